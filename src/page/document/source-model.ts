/** A PDF as it is written: its objects, operators, tags and revisions. Pages count from 1, and all else from 0. */
import type { Box } from '../geometry';

/** In the notation of qpdf's JSON version 2: `/Name`, `12 0 R`, `u:text`, `b:00ff`. */
export type PdfValue = null | boolean | number | string | readonly PdfValue[] | { readonly [key: string]: PdfValue };

/** No object has this number, so it stands for the trailer. */
export const TRAILER = 0;

export interface ObjectEntry {
  readonly number: number;
  readonly generation: number;
  readonly type: string | null;
  readonly subtype: string | null;
  /** As it is stored. Null for what is no stream. */
  readonly streamBytes: number | null;
  /** In the file. Null in an object stream. */
  readonly offset: number | null;
  readonly objectStream: number | null;
  /** Why it cannot be read. */
  readonly problem?: string;
}

export interface ObjectRecord extends ObjectEntry {
  /** Of a stream, its dictionary. */
  readonly value: PdfValue;
  /** The objects that refer to it. */
  readonly referrers: readonly number[];
}

/** An object, or a value inside it by keys and indexes. */
export interface ValueAddress {
  readonly object: number;
  readonly path: readonly (string | number)[];
}

/** A row of the object tree. An empty path means that it is an object of its own. */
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
  /** How many it added or changed. */
  readonly objects: number;
}

export interface OperatorRecord {
  readonly operator: string;
  readonly operands: readonly PdfValue[];
  /** The operands and the operator, in the syntax of a content stream. */
  readonly source: string;
  /** The number of forms that it is inside. An annotation's appearance is one. */
  readonly depth: number;
  /** The stream that has it, and the place of its keyword in that stream's decoded bytes. */
  readonly object: number;
  readonly offset: number;
  /** Places in the page's paint order. */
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
  /** After the operator has run. Empty if it never did. */
  readonly state: readonly Fact[];
  /** What each of its strings says. */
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
  /** What the role map makes of its type. */
  readonly role: string;
  readonly alt: string | null;
  readonly facts: readonly Fact[];
  /** The start of the text that it holds itself. */
  readonly excerpt: string;
  readonly page: number | null;
  readonly object: number | null;
  readonly childCount: number;
}

/** Content of a page, by what the structure tree says of it. */
export interface TagArea {
  readonly kind: 'tagged' | 'artifact' | 'untagged';
  readonly label: string;
  readonly box: Box;
}

export interface TagPlace {
  readonly kind: TagArea['kind'];
  /** The elements that hold it, outermost first, each with its place among its siblings. */
  readonly path: readonly { readonly id: number; readonly index: number; readonly type: string }[];
  readonly alt: string | null;
}
