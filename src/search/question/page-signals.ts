/** Scores the pages of one document for a question, from positions alone. No text is read. */
import { total } from '../../page/statistics';
import { ZONE_KINDS } from '../../page/structure-model';
import { countUpTo, sectionAt, type Postings } from '../postings/postings';
import { PAGE_B, PAGE_K1, PAGE_WEIGHTS, PASSAGE_WORDS } from './weights';

const HEADING = ZONE_KINDS.indexOf('heading');
const POINTER = ZONE_KINDS.indexOf('pointer');

type Signal = keyof typeof PAGE_WEIGHTS;

/** A term of the question, and where the document has it. */
export interface PlacedTerm {
  readonly positions: Int32Array;
  /** How much it counts, before its rarity is known. */
  readonly weight: number;
  /** Its places among the question's words. */
  readonly places: readonly number[];
}

interface Occurrence {
  readonly position: number;
  readonly term: number;
}

export class PageSignals {
  /** Each term's weight, times its rarity among the document's pages. */
  readonly weights: readonly number[];
  /** The occurrences that count, in order, for each page that has any. */
  readonly occurrences = new Map<number, Occurrence[]>();
  readonly #scores = new Map<number, number>();
  /** The pages that have words. Of a remote file, only some are at hand. */
  readonly #pageCount: number;

  constructor(
    private readonly body: Postings,
    private readonly terms: readonly PlacedTerm[],
  ) {
    const { sectionStarts } = body;
    this.#pageCount = sectionStarts.filter((start, i) => i > 0 && start > sectionStarts[i - 1]).length;
    this.weights = terms.map(({ positions, weight }, term) => weight * this.#rarity(this.#collect(positions, term)));
    for (const [page, occurrences] of this.occurrences) {
      occurrences.sort((a, b) => a.position - b.position);
      this.#add(page, 'words', this.#bm25(page, occurrences));
      this.#add(page, 'coverage', this.#bestWindow(occurrences));
      this.#addTitles(page, occurrences);
    }
    this.#addNearness();
  }

  /** The pages that have a score. */
  get pages(): number[] {
    return [...this.#scores.keys()];
  }

  scoreOf(page: number): number {
    return this.#scores.get(page) ?? 0;
  }

  /** The numbers of the terms on a page. */
  termsOn(page: number): Set<number> {
    return new Set(this.occurrences.get(page)?.map(({ term }) => term));
  }

  /** Credits a page that the question names, or that has what it names, with a share of all the terms' weight. */
  addReference(page: number, share: number): void {
    const weight = total(
      this.weights.filter((_, term) => this.terms[term].positions.length > 0),
      (value) => value,
    );
    this.#add(page, 'reference', share * (weight || 1));
  }

  #add(page: number, signal: Signal, score: number): void {
    this.#scores.set(page, this.scoreOf(page) + PAGE_WEIGHTS[signal] * score);
  }

  /**
   * Notes a term's occurrences, and returns on how many pages it is. Contents, indexes and running heads count only for
   * a word that is nowhere else, such as a phone number in the foot, and then at its first place.
   */
  #collect(positions: Int32Array, term: number): number {
    const inText = positions.filter((position) => this.body.zoneKinds[this.#zoneAt(position)] !== POINTER);
    const pageAt = (position: number): number => sectionAt(this.body, position) + 1;
    for (const position of inText.length > 0 ? inText : positions.subarray(0, 1)) {
      const occurrences = this.occurrences.get(pageAt(position));
      if (occurrences) occurrences.push({ position, term });
      else this.occurrences.set(pageAt(position), [{ position, term }]);
    }
    return new Set((inText.length > 0 ? inText : positions).map(pageAt)).size;
  }

  #zoneAt(position: number): number {
    return stretchAt(this.body.zoneStarts, this.body.zoneEnds, position);
  }

  #rarity(pages: number): number {
    return Math.log(1 + (this.#pageCount - pages + 0.5) / (pages + 0.5));
  }

  #bm25(page: number, occurrences: readonly Occurrence[]): number {
    const { sectionStarts } = this.body;
    const relativeLength =
      ((sectionStarts[page] - sectionStarts[page - 1]) * this.#pageCount) / sectionStarts[sectionStarts.length - 1];
    const damping = PAGE_K1 * (1 - PAGE_B + PAGE_B * relativeLength);
    const counts = new Map<number, number>();
    for (const { term } of occurrences) counts.set(term, (counts.get(term) ?? 0) + 1);
    return total([...counts], ([term, count]) => (this.weights[term] * count) / (count + damping));
  }

  /** The greatest weight of distinct terms in any stretch of about a paragraph. */
  #bestWindow(occurrences: readonly Occurrence[]): number {
    const counts = new Int32Array(this.terms.length);
    let covered = 0;
    let best = 0;
    let first = 0;
    for (const { position, term } of occurrences) {
      if (counts[term]++ === 0) covered += this.weights[term];
      for (; occurrences[first].position <= position - PASSAGE_WORDS; first++) {
        const left = occurrences[first].term;
        if (--counts[left] === 0) covered -= this.weights[left];
      }
      best = Math.max(best, covered);
    }
    return best;
  }

  /** A page gets its best heading, its best stretch of prominent type, and its best caption. */
  #addTitles(page: number, occurrences: readonly Occurrence[]): void {
    const { zoneStarts, zoneEnds, zoneKinds, captionStarts, captionEnds } = this.body;
    const best = (starts: Int32Array, ends: Int32Array, counts: (stretch: number) => boolean): number => {
      let score = 0;
      for (let i = 0; i < occurrences.length;) {
        const stretch = stretchAt(starts, ends, occurrences[i++].position);
        if (stretch < 0 || !counts(stretch)) continue;
        const terms = new Set([occurrences[i - 1].term]);
        while (i < occurrences.length && occurrences[i].position < ends[stretch]) terms.add(occurrences[i++].term);
        const filled = Math.min(1, terms.size / (ends[stretch] - starts[stretch]));
        score = Math.max(score, (total([...terms], (term) => this.weights[term]) * (1 + filled)) / 2);
      }
      return score;
    };
    this.#add(
      page,
      'heading',
      best(zoneStarts, zoneEnds, (zone) => zoneKinds[zone] === HEADING),
    );
    this.#add(
      page,
      'prominence',
      best(zoneStarts, zoneEnds, (zone) => zoneKinds[zone] !== HEADING),
    );
    this.#add(
      page,
      'caption',
      best(captionStarts, captionEnds, () => true),
    );
  }

  /** Each two terms that follow each other in the question, and are as close on the page, count by the rarity of that pair. */
  #addNearness(): void {
    const inOrder = this.terms
      .flatMap(({ places }, term) => places.map((place) => ({ place, term })))
      .sort((a, b) => a.place - b.place);
    const seen = new Set<string>();
    for (let i = 1; i < inOrder.length; i++) {
      const first = this.terms[inOrder[i - 1].term];
      const second = this.terms[inOrder[i].term];
      const pair = `${inOrder[i - 1].term} ${inOrder[i].term}`;
      if (first === second || seen.has(pair)) continue;
      seen.add(pair);
      const reach = inOrder[i].place - inOrder[i - 1].place;
      const pages = new Set<number>();
      for (const position of first.positions) {
        const isNear = second.positions[countUpTo(second.positions, position)] <= position + reach;
        if (isNear && this.body.zoneKinds[this.#zoneAt(position)] !== POINTER)
          pages.add(sectionAt(this.body, position) + 1);
      }
      for (const page of pages)
        this.#add(page, 'nearness', Math.min(first.weight, second.weight) * this.#rarity(pages.size));
    }
  }
}

/** The number of the stretch that holds a position, or -1. */
export function stretchAt(starts: Int32Array, ends: Int32Array, position: number): number {
  const stretch = countUpTo(starts, position) - 1;
  return stretch >= 0 && position < ends[stretch] ? stretch : -1;
}
