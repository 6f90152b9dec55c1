/** The hits of a question in one document: on each page that answers it, the sentence that does. The best page comes first. */
import { greatest, total } from '../../page/statistics';
import { BODY, type Schema } from '../index/schema';
import type { Hit, PageMark } from '../query/search-types';
import { hitInText, type Candidate, type FileHits } from '../results/file-hits';
import { PageReader, type TextRange } from '../matching/page-reader';
import { excerptOf } from '../results/snippet';
import type { DocumentAnswer } from './document-answer';
import { neighboursOf } from './naming';
import { isPointer, sentencesOf, type Sentence } from './sentences';
import { NAMING_WEIGHT } from './weights';

/** A snippet goes on with the next sentences while it is shorter than the first length, and never passes the second. */
const MIN_SNIPPET_LENGTH = 160;
const MAX_SNIPPET_LENGTH = 420;
/** The words of so many sentences or rows on either side count for a share, and so do neighbours in the question once more. */
const CONTEXT_SENTENCES = 3;
const CONTEXT_SHARE = 0.3;
/** A heading or a caption with the same words goes before a sentence that only mentions them. */
const TITLE_FACTOR = 1.25;

interface PlacedWord {
  readonly range: TextRange;
  readonly term: number;
}

interface AnswerPlace {
  readonly text: string;
  /** What the viewer highlights, and what the snippet shows. */
  readonly sentence: TextRange;
  readonly shown: TextRange;
  readonly words: readonly TextRange[];
}

export class AnswerHits implements FileHits {
  readonly #reader: PageReader;

  constructor(
    private readonly answer: DocumentAnswer,
    private readonly schema: Schema,
  ) {
    this.#reader = new PageReader(answer.document, answer.body, schema.analyzerOf(BODY));
  }

  get count(): number {
    return this.answer.pages.length;
  }

  get textCount(): number {
    return this.count;
  }

  get fields(): string[] {
    return [this.schema.nameOf(BODY)];
  }

  get pages(): number[] {
    return this.answer.pages.map(({ page }) => page);
  }

  get candidates(): Candidate[] {
    return this.answer.pages.map(({ page, score }) => ({ score, read: () => this.#hitOn(page) }));
  }

  slice(from: number, to: number): Hit[] {
    const inPageOrder = this.pages.sort((a, b) => a - b);
    return inPageOrder.slice(from, to).map((page) => this.#hitOn(page));
  }

  marksOn(page: number): PageMark[] {
    const hit = this.pages.indexOf(page);
    if (hit < 0) return [];
    const [start, end] = this.#placeOn(page).sentence;
    return [{ hit, start, end }];
  }

  #hitOn(page: number): Hit {
    const place = { index: this.pages.indexOf(page), page };
    const hit = hitInText(this.answer.document.content, this.schema, place, () => {
      const { text, sentence, shown, words } = this.#placeOn(page);
      return { range: sentence, ...excerptOf(text, shown, words) };
    });
    return { ...hit, indexOnPage: 0 };
  }

  #placeOn(page: number): AnswerPlace {
    const text = this.#reader.textOf(page);
    const words = (this.answer.signals.occurrences.get(page) ?? []).map(({ position, term }) => ({
      range: this.#reader.rangeOn(page, position, position + 1),
      term,
    }));
    const all = sentencesOf(text, this.answer.document.content.layout(page));
    const counts = (sentence: Sentence): boolean => !isPointer(sentence) || termsIn(sentence, words).size > 0;
    const sentences = all.some(counts) ? all.filter(counts) : all;
    if (sentences.length === 0) return { text, sentence: [0, 0], shown: [0, 0], words: [] };
    const scores = this.#scoreSentences(page, sentences, words);
    const best = scores.indexOf(greatest(scores, (score) => score));
    const { from, to, role } = sentences[best];
    // A heading only announces the answer.
    const end = role === 'heading' ? (sentences.at(best + 1)?.to ?? to) : to;
    const shownEnd = sentences.slice(best).find((next) => next.to >= Math.max(end, from + MIN_SNIPPET_LENGTH))?.to;
    const shown = [from, Math.min(shownEnd ?? sentences[sentences.length - 1].to, from + MAX_SNIPPET_LENGTH)] as const;
    return { text, sentence: [from, end], shown, words: words.map(({ range }) => range) };
  }

  /** Words and meaning count as they do for pages. What the question names, such as "Table 3", goes before both. */
  #scoreSentences(page: number, sentences: readonly Sentence[], words: readonly PlacedWord[]): number[] {
    const { signals, referenced, closeness, meaningShare } = this.answer;
    const terms = sentences.map((sentence) => termsIn(sentence, words));
    // The words that name the file tell no sentence from another, and the rarer a word is on the page, the more it does.
    const weights = this.answer.terms.all.map((term, i) => {
      const count = terms.filter((present) => present.has(i)).length;
      return (this.answer.named.has(term) ? NAMING_WEIGHT : 1) * (signals.weights[i] / (1 + Math.log(count || 1)));
    });
    const weightOf = (some: Iterable<number>): number => total([...some], (term) => weights[term]);
    const pairs = neighboursOf(this.answer.terms.all).map((pair) =>
      pair.map((term) => this.answer.terms.all.indexOf(term)),
    );
    const byWords = terms.map((present, i) => {
      if (present.size === 0) return 0;
      const near = terms
        .slice(Math.max(0, i - CONTEXT_SENTENCES), i + CONTEXT_SENTENCES + 1)
        .flatMap((other) => [...other]);
      const around = new Set(near.filter((term) => !present.has(term)));
      const paired = pairs.filter((pair) => pair.every((term) => present.has(term))).flat();
      const { role } = sentences[i];
      const score = weightOf(present) + CONTEXT_SHARE * (weightOf(around) + weightOf(paired));
      return role === 'heading' || role === 'caption' ? TITLE_FACTOR * score : score;
    });
    const most = greatest(byWords, (score) => score) || 1;
    const chunk = closeness?.get(page);
    const position = referenced.find((place) => place.page === page)?.position;
    const [named] = position === undefined ? [-1] : this.#reader.rangeOn(page, position, position + 1);
    return sentences.map(({ from, to }, i) => {
      const isClosest = chunk !== undefined && chunk.from <= from && to <= chunk.to;
      const isNamed = from <= named && named < to;
      return ((1 - meaningShare) * byWords[i]) / most + meaningShare * Number(isClosest) + Number(isNamed);
    });
  }
}

function termsIn({ from, to }: Sentence, words: readonly PlacedWord[]): Set<number> {
  return new Set(words.flatMap(({ range: [start], term }) => (from <= start && start < to ? term : [])));
}
