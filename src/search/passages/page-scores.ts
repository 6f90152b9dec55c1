/** Scores the pages of one document for a query, from positions alone. No text is read. */
import { total } from '../../page/statistics';
import { ZONE_KINDS } from '../../page/structure-model';
import { sectionAt, seek, type Postings } from '../postings/postings';
import type { Signal } from '../query/search-types';
import { PAGE_B, PAGE_K1, POINTER_SHARE, SHARE_FOR_HAVING, SIGNALS, SIGNAL_WEIGHTS } from './weights';

const HEADING = ZONE_KINDS.indexOf('heading');
const POINTER = ZONE_KINDS.indexOf('pointer');

/** Stretches of positions, ascending. */
interface Stretches {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** One word or phrase of the query, and where the document has it. */
export interface QueryPart extends Stretches {
  /** The part's rarity among pages, times its boost. */
  readonly weight: number;
  /** The pages, from 1, that have the part exactly as it was typed. Only set if it also matches other forms. */
  readonly exactPages?: ReadonlySet<number>;
}

/** A heading, a bookmark or a stretch of prominent type that has some of the query. */
export interface Title {
  readonly page: number;
  /** The number of words in the title, and how many of them the query matches. */
  readonly length: number;
  matched: number;
  /** The parts of the query in it. */
  readonly parts: Set<QueryPart>;
}

export class PageScores {
  /** For each signal that the document has, its score for each page from 0. */
  readonly #scores = new Map<Signal, Float64Array>();
  readonly #totals: Float64Array;
  readonly #weight: number;
  /** The titles that have some of the query, by the number of their zone. */
  readonly #titles = new Map<number, Title>();

  /** `parts` are in the order of the query. */
  constructor(
    private readonly body: Postings,
    parts: readonly QueryPart[],
    bookmarks: readonly Title[],
    private readonly averageLength: number,
  ) {
    this.#weight = total(parts, ({ weight }) => weight);
    const inProse = parts.map((part) => this.#addWords(part));
    for (let i = 1; i < parts.length; i++)
      this.#addNearness(inProse[i - 1], inProse[i], this.#weight / (parts.length - 1));
    if (parts.length > 1) this.#addPhrases(inProse);
    for (const [zone, title] of this.#titles)
      this.#addTitle(body.zoneKinds[zone] === HEADING ? 'heading' : 'prominence', title);
    for (const title of bookmarks) this.#addTitle('heading', title);
    const columns = SIGNALS.map((signal) => this.#scores.get(signal)).filter((column) => column !== undefined);
    this.#totals = columns.length === 1 ? columns[0] : sumOf(columns, body.sectionStarts.length - 1);
  }

  /** Pages count from 1. */
  scoreOf(page: number): number {
    return this.#totals[page - 1];
  }

  signalsOf(page: number): { signal: Signal; score: number }[] {
    return SIGNALS.map((signal) => ({ signal, score: this.#scores.get(signal)?.[page - 1] ?? 0 })).filter(
      ({ score }) => score > 0,
    );
  }

  #column(signal: Signal): Float64Array {
    const column = this.#scores.get(signal) ?? new Float64Array(this.body.sectionStarts.length - 1);
    this.#scores.set(signal, column);
    return column;
  }

  /**
   * Adds a part's BM25 and notes the titles that have it. Returns its matches outside contents, indexes and running
   * heads.
   */
  #addWords(part: QueryPart): Stretches {
    const { sectionStarts, zoneStarts, zoneEnds, zoneKinds } = this.body;
    const { starts, ends, weight, exactPages } = part;
    const prose = { starts: new Int32Array(starts.length), ends: new Int32Array(starts.length) };
    const scores = this.#column('words');
    let kept = 0;
    let zone = 0;
    let page = 0;
    for (let i = 0; i < starts.length;) {
      page = seek(sectionStarts, page, starts[i] + 1);
      const first = i;
      const keptBefore = kept;
      for (; i < starts.length && starts[i] < sectionStarts[page]; i++) {
        if (zone < zoneEnds.length && zoneEnds[zone] <= starts[i]) zone = seek(zoneEnds, zone, starts[i] + 1);
        const inZone = zone < zoneEnds.length && zoneStarts[zone] <= starts[i];
        if (inZone && zoneKinds[zone] === POINTER) continue;
        if (inZone) this.#noteTitle(zone, page, part, ends[i] - starts[i]);
        prose.starts[kept] = starts[i];
        prose.ends[kept++] = ends[i];
      }
      const frequency = kept > keptBefore ? kept - keptBefore : i - first;
      const share = kept > keptBefore ? 1 : POINTER_SHARE;
      const lengthFactor = 1 - PAGE_B + (PAGE_B * (sectionStarts[page] - sectionStarts[page - 1])) / this.averageLength;
      const saturation = frequency / (frequency + PAGE_K1 * lengthFactor);
      scores[page - 1] += SIGNAL_WEIGHTS.words * share * weight * saturation;
      if (exactPages?.has(page)) this.#column('spelling')[page - 1] += SIGNAL_WEIGHTS.spelling * share * weight;
    }
    return { starts: prose.starts.subarray(0, kept), ends: prose.ends.subarray(0, kept) };
  }

  #noteTitle(zone: number, page: number, part: QueryPart, words: number): void {
    const length = this.body.zoneEnds[zone] - this.body.zoneStarts[zone];
    const title = this.#titles.get(zone) ?? { page, length, matched: 0, parts: new Set() };
    this.#titles.set(zone, title);
    noteMatch(title, part, words);
  }

  #addTitle(signal: 'heading' | 'prominence', { page, length, matched, parts }: Title): void {
    const covered = total([...parts], ({ weight }) => weight) / this.#weight || 0;
    const filled = Math.min(1, matched / length);
    const fit = covered ** 2 * (SHARE_FOR_HAVING + (1 - SHARE_FOR_HAVING) * filled);
    const scores = this.#column(signal);
    scores[page - 1] = Math.max(scores[page - 1], SIGNAL_WEIGHTS[signal] * this.#weight * fit);
  }

  /** Each page gets 1 / the least distance between two parts. The reverse order is one word further. */
  #addNearness(first: Stretches, second: Stretches, weight: number): void {
    const { sectionStarts } = this.body;
    const scores = this.#column('nearness');
    let before = 0;
    let page = 0;
    for (let i = 0; i < second.starts.length;) {
      page = seek(sectionStarts, page, second.starts[i] + 1);
      let distance = Infinity;
      for (; i < second.starts.length && second.starts[i] < sectionStarts[page]; i++) {
        while (before < first.ends.length && first.ends[before] <= second.starts[i]) before++;
        if (before > 0 && first.starts[before - 1] >= sectionStarts[page - 1])
          distance = Math.min(distance, second.starts[i] - first.ends[before - 1] + 1);
        if (before < first.ends.length && first.starts[before] < sectionStarts[page])
          distance = Math.min(distance, Math.max(0, first.starts[before] - second.ends[i]) + 2);
      }
      scores[page - 1] += (SIGNAL_WEIGHTS.nearness * weight) / distance;
    }
  }

  #addPhrases([first, ...rest]: readonly Stretches[]): void {
    for (const end of rest.reduce(endsOfFollowers, first.ends))
      this.#column('phrase')[sectionAt(this.body, end - 1)] = SIGNAL_WEIGHTS.phrase * this.#weight;
  }
}

function sumOf(columns: readonly Float64Array[], length: number): Float64Array {
  const sums = new Float64Array(length);
  for (const column of columns) for (let i = 0; i < length; i++) sums[i] += column[i];
  return sums;
}

/** A part's repeats in one title count once. */
export function noteMatch(title: Title, part: QueryPart, words: number): void {
  if (!title.parts.has(part)) title.matched += words;
  title.parts.add(part);
}

/** The ends of the stretches that begin at one of these positions. */
function endsOfFollowers(positions: Int32Array, { starts, ends }: Stretches): Int32Array {
  const found: number[] = [];
  let at = 0;
  for (const position of positions) {
    while (at < starts.length && starts[at] < position) at++;
    if (at < starts.length && starts[at] === position) found.push(ends[at]);
  }
  return Int32Array.from(found);
}
