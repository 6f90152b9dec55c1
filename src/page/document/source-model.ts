/** A PDF as it is written: its objects, operators, tags and revisions. Pages count from 1, and all else from 0. */
import type { Box } from '../geometry';

/** In the notation of qpdf's JSON version 2: `/Name`, `12 0 R`, `u:text`, `b:00ff`. */
export type PdfValue = null | boolean | number | string | readonly PdfValue[] | { readonly [key: string]: PdfValue };

/** The object number that stands for the trailer. No real object has it. */
export const TRAILER = 0;

export interface ObjectEntry {
  readonly number: number;
  readonly generation: number;
  readonly type: string | null;
  readonly subtype: string | null;
  /** The length of the stream as stored, before decoding. Null if the object is not a stream. */
  readonly streamBytes: number | null;
  /** The object's byte offset in the file. Null if it is inside an object stream. */
  readonly offset: number | null;
  readonly objectStream: number | null;
  /** Why the object cannot be read. */
  readonly problem?: string;
}

export interface ObjectRecord extends ObjectEntry {
  /** The object's value. For a stream, this is its dictionary. */
  readonly value: PdfValue;
  /** The numbers of the objects that refer to this one. */
  readonly referrers: readonly number[];
}

/** An object, or a value inside it by keys and indexes. */
export interface ValueAddress {
  readonly object: number;
  readonly path: readonly (string | number)[];
}

/** A row of the object tree. A row with an empty path is a whole indirect object. */
export interface ObjectNode extends ValueAddress {
  readonly key: string;
  readonly summary: string;
  readonly kind: 'page' | 'font' | 'image' | 'stream' | 'dictionary' | 'array' | 'value' | 'broken';
  readonly childCount: number;
}

export interface ObjectOverview {
  readonly objectCount: number;
  /** The number of each page's object. */
  readonly pages: readonly number[];
  /** What is wrong with the file as a whole. */
  readonly problems: readonly string[];
}

/** A place in an object's text. */
export interface ObjectPlace {
  readonly object: number;
  readonly line: number;
  readonly column: number;
  readonly length: number;
}

export interface Revision {
  /** Counts from 1, which is the file as it was first written. */
  readonly number: number;
  /** The length of the file after this save. */
  readonly bytes: number;
  /** In ISO 8601, as the file states it. */
  readonly modified: string | null;
  /** How many objects this revision added or changed. */
  readonly objects: number;
}

export interface OperatorRecord {
  readonly operator: string;
  readonly operands: readonly PdfValue[];
  /** The operands and the operator, in the syntax of a content stream. */
  readonly source: string;
  /** The number of form XObjects that the operator is nested in. An annotation's appearance counts as one. */
  readonly depth: number;
  /** The stream object that holds the operator, and the offset of its keyword in that stream's decoded bytes. */
  readonly object: number;
  readonly offset: number;
  /** The glyphs that the operator shows, as indexes in the page's paint order. */
  readonly glyphs: readonly number[];
  readonly annotation?: true;
  readonly problem?: string;
}

/** A glyph, or a path or image, by its place in the paint order. */
export type Painted = { readonly glyph: number } | { readonly paint: number };

export interface PaintRecord {
  readonly paint: number;
  readonly kind: 'path' | 'image';
  readonly box: Box;
  readonly facts: readonly Fact[];
}

export type Fact = readonly [name: string, value: string];

export interface OperatorDetail {
  readonly operator: string;
  readonly object: number;
  readonly offset: number;
  /** The graphics state after the operator has run. Empty if it never ran. */
  readonly state: readonly Fact[];
  /** The decoded text of each string operand. */
  readonly strings: readonly string[];
  /** The operand that names a resource, and where that is defined. */
  readonly resource: { readonly name: string; readonly address: ValueAddress } | null;
  readonly problem: string | null;
}

/** What to light up on a page, as SVG path data in page space. */
export interface LitArea {
  readonly page: number;
  readonly box: Box;
  readonly filled: string;
  readonly stroked: string;
}

/** An element of the structure tree. The tree's root has the id 0. */
export interface TagNode {
  readonly id: number;
  readonly type: string;
  /** The element's type after the role map is applied. */
  readonly role: string;
  readonly alt: string | null;
  readonly facts: readonly Fact[];
  /** The start of the element's own text, without that of its children. */
  readonly excerpt: string;
  readonly page: number | null;
  readonly object: number | null;
  readonly childCount: number;
}

/** Content of a page, by what the structure tree says of it. */
export interface TagArea {
  readonly kind: 'tagged' | 'artifact' | 'untagged';
  readonly label: string;
  /** Of tagged content: its place in the reading order of the page, from 1. */
  readonly order?: number;
  readonly box: Box;
}

export interface TagPlace {
  readonly kind: TagArea['kind'];
  /** The structure elements that hold the content, outermost first, each with its index among its siblings. */
  readonly path: readonly { readonly id: number; readonly index: number; readonly type: string }[];
  readonly alt: string | null;
}
