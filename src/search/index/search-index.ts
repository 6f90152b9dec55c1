import { stemmerOf, stopWordsOf, type Stem } from '../analysis/language';
import type { SearchSettings } from './settings';
import { SearchDocument, type Content, type DocumentFile } from './document';
import type { Postings } from './postings';
import { BODY, Schema, VALUE_FIELDS, WORD_FIELDS } from './schema';
import { Vocabulary } from './vocabulary';

/** The documents that are searched together, and what ranking needs to know of them as a whole. */
export class SearchIndex {
  readonly schema: Schema;
  readonly vocabulary = new Vocabulary();
  readonly stem: Stem | undefined;
  readonly stopWords: ReadonlySet<string>;
  /** Grows with every change, so that what was derived from the index can tell that it is stale. */
  version = 0;
  /** Of all documents together. */
  pageCount = 0;
  readonly #documents = new Map<string, SearchDocument>();
  readonly #fields = new Map<string, { documents: number; words: number }>();

  constructor(settings: SearchSettings) {
    this.schema = new Schema(settings);
    this.stem = settings.stemming === 'none' ? undefined : stemmerOf(settings.stemming);
    this.stopWords = stopWordsOf(settings.stopWords);
  }

  get documents(): SearchDocument[] {
    return [...this.#documents.values()];
  }

  /** The built-in names of all the fields that a query may name. */
  get fields(): string[] {
    const present = [...this.#fields].filter(([, { documents }]) => documents > 0).map(([field]) => field);
    return [...new Set([...WORD_FIELDS, ...VALUE_FIELDS, ...present])];
  }

  get(id: string): SearchDocument | undefined {
    return this.#documents.get(id);
  }

  /** Adds a document, or replaces the one with its id. No two documents may share one `Postings` object. */
  set(file: DocumentFile, content: Content): void {
    this.delete(file.id);
    const document = new SearchDocument(file, content, this.schema);
    this.#documents.set(file.id, document);
    this.#count(document, 1);
    for (const postings of postingsOf(document)) this.vocabulary.add(postings);
  }

  delete(id: string): void {
    const document = this.#documents.get(id);
    if (!document) return;
    this.#documents.delete(id);
    this.#count(document, -1);
    for (const postings of postingsOf(document)) this.vocabulary.remove(postings);
  }

  /** How many documents have words in the field, and how many they have on average. */
  statisticsOf(field: string): { documents: number; averageLength: number } {
    const { documents, words } = this.#fields.get(field) ?? { documents: 0, words: 0 };
    return { documents, averageLength: words / documents || 1 };
  }

  /** In words. */
  get averagePageLength(): number {
    return (this.#fields.get(BODY)?.words ?? 0) / this.pageCount || 1;
  }

  #count(document: SearchDocument, sign: 1 | -1): void {
    this.version++;
    this.pageCount += sign * document.content.info.pages;
    for (const [field, length] of document.lengths) {
      const { documents, words } = this.#fields.get(field) ?? { documents: 0, words: 0 };
      if (length > 0) this.#fields.set(field, { documents: documents + sign, words: words + sign * length });
    }
  }
}

function postingsOf({ content, groups }: SearchDocument): Postings[] {
  return [content.body, ...groups.map(({ postings }) => postings)];
}
