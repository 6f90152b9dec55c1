/** The first step of answering a question: how much of it each file has, from counts alone. No position is read. */
import { total } from '../../page/statistics';
import type { Language } from '../analysis/languages';
import type { IndexedSegment, SearchDocument } from '../index/document';
import { BODY } from '../index/schema';
import type { SearchIndex } from '../index/search-index';
import type { Budget } from '../query/budget';
import type { Selector } from '../query/plan';
import type { TermIndex } from '../segments/term-index';
import { neighboursOf, termsInName } from './naming';
import type { Question } from './question';
import { Terms, type Term } from './terms';

/** BM25's constants for whole files. */
const FILE_K1 = 2;
const FILE_B = 0.5;

/** Each is a share of the question's rare words, from 0 to 1. */
export interface FileEvidence {
  readonly document: SearchDocument;
  /** By BM25 over the file's text. */
  readonly words: number;
  /** Those in the file's name or title. */
  readonly name: number;
}

export class LikelyFiles {
  readonly #terms = new Map<Language, Terms>();
  readonly #counts = new Map<Term, Map<IndexedSegment, Uint32Array>>();
  readonly #rarities = new Map<Term, number>();

  constructor(
    private readonly index: SearchIndex,
    private readonly question: Question,
    private readonly budget: Budget,
  ) {}

  /** The question's terms in a document's language. */
  termsFor({ file: { language = 'english' } }: SearchDocument): Terms {
    const isKnown = (select: Selector): boolean =>
      this.index.segments.some((home) =>
        countsIn(home.segment.body, select).some((count, i) => count > 0 && home.documents[i]),
      );
    const terms = this.#terms.get(language) ?? new Terms(this.question, language, isKnown);
    this.#terms.set(language, terms);
    return terms;
  }

  /** The share of the question that some of its terms make up, by their rarity among files. */
  shareOf(terms: Terms, worth: (term: Term, number: number) => number): number {
    let number = 0;
    const found = total(terms.all, (term) => this.#rarityOf(term) * worth(term, number++));
    return found / total(terms.all, (term) => this.#rarityOf(term)) || 0;
  }

  evidenceOf(documents: readonly SearchDocument[]): FileEvidence[] {
    const { averageLength } = this.index.statisticsOf(BODY);
    const mayBeNamed = this.#nameTest();
    return documents.map((document) => {
      this.budget.check();
      const terms = this.termsFor(document);
      const damping = FILE_K1 * (1 - FILE_B + (FILE_B * document.file.words) / averageLength);
      const saturation = (term: Term): number => {
        const count = this.#countsOf(term).get(document.home)?.[document.number] ?? 0;
        return count / (count + damping);
      };
      const named = mayBeNamed(document, terms) ? termsInName(document.file, terms) : undefined;
      const name = named?.size ? this.shareOf(terms, (term) => Number(named.has(term))) : 0;
      return { document, words: this.shareOf(terms, saturation), name };
    });
  }

  /** Whether any field of a document has a term. That is cheaper to know than what its name has. */
  #nameTest(): (document: SearchDocument, terms: Terms) => boolean {
    const known = new Map<Terms, Map<IndexedSegment, Uint32Array>>();
    return ({ home, number }, terms) => {
      if (!known.has(terms)) {
        const joined = neighboursOf(terms.all).map(([first, second]) => terms.stemmed(first.word + second.word));
        const selectors = [...terms.all.map(({ select }) => select), ...joined];
        const select: Selector = (dictionary) => selectors.flatMap((each) => each(dictionary));
        const fieldsOf = ({ segment }: IndexedSegment): TermIndex => [...segment.fields.values()][0];
        known.set(terms, new Map(this.index.segments.map((each) => [each, countsIn(fieldsOf(each), select)])));
      }
      return (known.get(terms)?.get(home)?.[number] ?? 0) > 0;
    };
  }

  #countsOf(term: Term): Map<IndexedSegment, Uint32Array> {
    let counts = this.#counts.get(term);
    if (!counts) {
      counts = new Map(this.index.segments.map((home) => [home, countsIn(home.segment.body, term.select)]));
      this.#counts.set(term, counts);
    }
    return counts;
  }

  #rarityOf(term: Term): number {
    let rarity = this.#rarities.get(term);
    if (rarity === undefined) {
      let files = 0;
      for (const [{ documents }, counts] of this.#countsOf(term))
        for (let i = 0; i < counts.length; i++) if (counts[i] > 0 && documents[i]) files++;
      rarity = term.weight * Math.log(1 + (this.index.size - files + 0.5) / (files + 0.5));
      this.#rarities.set(term, rarity);
    }
    return rarity;
  }
}

/** How often each document of a segment has the selected words. */
function countsIn(terms: TermIndex, select: Selector): Uint32Array {
  const counts = new Uint32Array(terms.documentCount);
  for (const entry of select(terms.dictionary)) terms.tally(entry, counts);
  return counts;
}
