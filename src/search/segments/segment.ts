import type { GeoPoint } from '../../page/document/document-info';
import type { Definition } from '../analysis/definitions';
import type { Language } from '../analysis/languages';
import type { Analyzer } from '../analysis/tokenizer';
import { intsOf } from '../postings/bytes';
import { parseBytes, Parts, type ByteSource } from './parts';
import { TermIndex } from './term-index';

/** The name of the term index of the pages. Those of fields are named by their analyzer. */
export const BODY_INDEX = 'text';
/** The name of the term index of attachments. They have their own, so that no other query pays for their words. */
export const ATTACHED_INDEX = 'attached';

/** A heading or a caption, and where it begins in its page's text. */
export type Signpost = readonly [kind: 'heading' | 'caption', text: string, page: number, offset: number];

export interface DocumentFile {
  /** Whatever the caller knows the file by. */
  readonly id: string;
  /** A relative path, with `/` between its parts. */
  readonly path: string;
  readonly size: number;
  /** A key that identifies the file's content. */
  readonly key: string;
}

/**
 * What is kept in memory of every document: enough to filter, score and sort it. A property that it lacks is left out.
 */
export interface DocumentRow extends DocumentFile {
  readonly pages: number;
  /** The number of words on its pages. */
  readonly words: number;
  /** The document's indexed fields other than the body. `lengths` has the number of words in each. */
  readonly fields: readonly string[];
  readonly lengths: readonly number[];
  readonly title?: string;
  /** The language of its pages, unless that is English. */
  readonly language?: Language;
  readonly created?: string;
  readonly modified?: string;
  readonly location?: GeoPoint;
  readonly encrypted?: true;
  readonly tagged?: true;
  readonly hasForm?: true;
  /** Whether most of its pages are pictures of text. */
  readonly scanned?: true;
  /** How many pages have recognized text. */
  readonly recognized?: number;
  /** Whether some text of its attachments is not in the index. */
  readonly hasAttachmentGap?: true;
}

/** One value of one of a document's fields. `field` is the field's built-in name, whatever a setting calls it. */
export interface FieldValue {
  readonly field: string;
  readonly text: string;
  readonly page: number | null;
}

/**
 * The index of some documents, which never changes. Its parts are read when they are needed:
 *
 *     table         a row for each document, and the analyzers of the fields, as JSON
 *     values        for each document, the values of its fields, as JSON
 *     signs         for each document, the sign filters of its pages
 *     definitions   for each document, the short forms that it defines, as JSON
 *     signposts     for each document, its headings and captions, as JSON
 *     NAME.*        a term index of the pages, one of the attachments, and one of the fields of each analyzer
 */
export class Segment {
  readonly parts: Parts;
  readonly rows: readonly DocumentRow[];
  readonly body: TermIndex;
  readonly attached: TermIndex;
  readonly fields: ReadonlyMap<Analyzer, TermIndex>;

  constructor(readonly source: ByteSource) {
    const parts = (this.parts = new Parts(source));
    const { rows, analyzers } = parseBytes(parts.read('table')) as { rows: DocumentRow[]; analyzers: Analyzer[] };
    this.rows = rows;
    this.body = new TermIndex(parts, BODY_INDEX, rows.length);
    this.attached = new TermIndex(parts, ATTACHED_INDEX, rows.length);
    this.fields = new Map(analyzers.map((analyzer) => [analyzer, new TermIndex(parts, analyzer, rows.length)]));
  }

  valuesOf(document: number): FieldValue[] {
    const stored = parseBytes(this.parts.ofDocument('values', document)) as [string, string, number?][];
    return stored.map(([field, text, page = null]) => ({ field, text, page }));
  }

  definitionsOf(document: number): Definition[] {
    return parseBytes(this.parts.ofDocument('definitions', document)) as Definition[];
  }

  signpostsOf(document: number): Signpost[] {
    return parseBytes(this.parts.ofDocument('signposts', document)) as Signpost[];
  }

  signsOf(document: number): Int32Array {
    return intsOf(this.parts.ofNextDocument('signs', document));
  }
}
