import { stemmerOf, stopWordsOf, type Stem } from '../analysis/language';
import type { Segment } from '../segments/segment';
import { IndexedSegment, SearchDocument, type Content } from './document';
import { ATTACHED_TEXT, BODY, Schema, VALUE_FIELDS, WORD_FIELDS } from './schema';
import type { SearchSettings } from './settings';

/** The documents that are searched together, and what ranking needs to know of them as a whole. */
export class SearchIndex {
  readonly schema: Schema;
  readonly stem: Stem | undefined;
  readonly stopWords: ReadonlySet<string>;
  /** Grows with every change of the documents, so that what was derived from the index can tell that it is stale. */
  version = 0;
  /** The number of pages in all documents together. */
  pageCount = 0;
  readonly #segments = new Set<IndexedSegment>();
  readonly #documents = new Map<string, SearchDocument>();
  readonly #fields = new Map<string, { documents: number; words: number }>();

  constructor(
    settings: SearchSettings,
    private readonly open: (document: SearchDocument) => Content,
  ) {
    this.schema = new Schema(settings);
    this.stem = settings.stemming === 'none' ? undefined : stemmerOf(settings.stemming);
    this.stopWords = stopWordsOf(settings.stopWords);
  }

  /** The segments that still have live documents. */
  get segments(): IndexedSegment[] {
    return [...this.#segments];
  }

  get documents(): SearchDocument[] {
    return [...this.#documents.values()];
  }

  get size(): number {
    return this.#documents.size;
  }

  /** The built-in names of all the fields that a query may name. */
  get fields(): string[] {
    const present = [...this.#fields]
      .filter(([field, { documents }]) => documents > 0 && field !== ATTACHED_TEXT)
      .map(([field]) => field);
    return [...new Set([...WORD_FIELDS, ...VALUE_FIELDS, ...present])];
  }

  /** Whether `attachment:` has any text to search. */
  get hasAttachedText(): boolean {
    return this.statisticsOf(ATTACHED_TEXT).documents > 0;
  }

  get(id: string): SearchDocument | undefined {
    return this.#documents.get(id);
  }

  /** Adds a segment's documents, or those that `takes` accepts. Each replaces the one with its id. */
  add(segment: Segment, takes: (number: number) => boolean = () => true): IndexedSegment {
    const home = new IndexedSegment(segment, this.open);
    segment.rows.forEach(({ id }, number) => {
      if (!takes(number)) return;
      this.delete(id);
      const document = (home.documents[number] = new SearchDocument(home, number));
      home.liveMask[number] = 1;
      home.liveCount++;
      this.#segments.add(home);
      this.#documents.set(id, document);
      this.#count(document, 1);
    });
    return home;
  }

  /**
   * Puts a merged segment in the place of its inputs. Documents that were deleted from them during the merge stay out.
   */
  replace(inputs: readonly IndexedSegment[], merged: Segment): IndexedSegment {
    const { version } = this;
    const home = this.add(merged, (number) => inputs.some((input) => input === this.get(merged.rows[number].id)?.home));
    this.version = version;
    return home;
  }

  delete(id: string): void {
    const document = this.#documents.get(id);
    if (!document) return;
    const { home, number } = document;
    home.documents[number] = undefined;
    home.liveMask[number] = 0;
    if (--home.liveCount === 0) this.#segments.delete(home);
    this.#documents.delete(id);
    this.#count(document, -1);
  }

  /** How many documents have words in the field, and how many they have on average. */
  statisticsOf(field: string): { documents: number; averageLength: number } {
    const { documents, words } = this.#fields.get(field) ?? { documents: 0, words: 0 };
    return { documents, averageLength: words / documents || 1 };
  }

  /** The mean number of words on a page. */
  get averagePageLength(): number {
    return (this.#fields.get(BODY)?.words ?? 0) / this.pageCount || 1;
  }

  #count({ file }: SearchDocument, sign: 1 | -1): void {
    this.version++;
    this.pageCount += sign * file.pages;
    const count = (field: string, length: number): void => {
      if (length === 0) return;
      const sums = this.#fields.get(field) ?? { documents: 0, words: 0 };
      this.#fields.set(field, sums);
      sums.documents += sign;
      sums.words += sign * length;
    };
    count(BODY, file.words);
    file.fields.forEach((field, i) => count(field, file.lengths[i]));
  }
}
