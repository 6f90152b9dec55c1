import type { AttachedText } from '../../page/document/attached-text';
import type { DocumentInfo } from '../../page/document/document-info';
import type { PageLayout, Section } from '../../page/structure-model';
import type { StoredText } from '../postings/postings-writer';
import type { WordBox } from '../postings/word-boxes';
import type { DocumentRow, FieldValue, Segment } from '../segments/segment';
import { BODY } from './schema';

/** What is known of a PDF without its pages' words. Pages count from 1. */
export interface ContentFacts {
  readonly info: DocumentInfo;
  /** Each page's number as it is printed. */
  readonly labels: readonly string[];
  readonly sections: readonly Section[];
  readonly fonts: readonly string[];
  /** Whether most of its pages are pictures of text. */
  readonly scanned: boolean;
  /** The pages whose text comes from text recognition. */
  readonly recognized: readonly number[];
}

/** What was read from a PDF's bytes, whatever the file is called. */
export interface Content extends ContentFacts {
  text(page: number): StoredText;
  wordBoxes(page: number): readonly WordBox[];
  layout(page: number): PageLayout;
  /** These are no facts and no field values, so that nothing that exports or publishes those can take them along. */
  attachedTexts(): readonly AttachedText[];
}

/** A segment as a part of an index. */
export class IndexedSegment {
  /**
   * The documents by their number. Undefined for one that was deleted from the index, because its file changed or is
   * gone.
   */
  readonly documents: (SearchDocument | undefined)[];
  liveCount = 0;
  /** By a document's number: 1 unless it is deleted. */
  readonly liveMask: Uint8Array;
  /** The numbers of pages and of words from the documents' rows, as columns, since ranking reads them for every match. */
  readonly pageCounts: Uint32Array;
  readonly wordCounts: Uint32Array;
  /** The texts of a field for each document, for the fields that facets and filters have asked for. */
  readonly #columns = new Map<string, string[][]>();

  constructor(
    readonly segment: Segment,
    readonly open: (document: SearchDocument) => Content,
  ) {
    const { rows } = segment;
    this.documents = rows.map(() => undefined);
    this.liveMask = new Uint8Array(rows.length);
    this.pageCounts = new Uint32Array(rows.map(({ pages }) => pages));
    this.wordCounts = new Uint32Array(rows.map(({ words }) => words));
  }

  /** The numbers of the documents that are not deleted. */
  get live(): number[] {
    return this.documents.flatMap((document) => document?.number ?? []);
  }

  column(field: string): readonly string[][] {
    const { segment } = this;
    const read = (document: number): string[] =>
      segment.valuesOf(document).flatMap((value) => (value.field === field ? value.text : []));
    const column = this.#columns.get(field) ?? segment.rows.map((_, document) => read(document));
    this.#columns.set(field, column);
    return column;
  }
}

/** One PDF in the index. */
export class SearchDocument {
  readonly file: DocumentRow;

  constructor(
    readonly home: IndexedSegment,
    /** The document's number in its segment. */
    readonly number: number,
  ) {
    this.file = home.segment.rows[number];
  }

  /** The document's text and facts. Reading this opens its stored record. */
  get content(): Content {
    return this.home.open(this);
  }

  get values(): FieldValue[] {
    return this.home.segment.valuesOf(this.number);
  }

  textsOf(field: string): readonly string[] {
    return this.home.column(field)[this.number];
  }

  /** The number of words in a field. */
  lengthOf(field: string): number {
    const { words, fields, lengths } = this.file;
    return field === BODY ? words : (lengths[fields.indexOf(field)] ?? 0);
  }
}
