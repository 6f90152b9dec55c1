/** The ways in which a written copy of a PDF can differ from the original. Pages count from 1. */
import type { FormValue } from './document-parts';
import type { NetEdits } from './edits';
import type { TextLayer } from './text-layer';
import type { Quad } from '../geometry';

export type Change =
  | { readonly type: 'fill'; readonly values: readonly (readonly [name: string, value: FormValue])[] }
  | { readonly type: 'mark'; readonly highlights: readonly Highlight[]; readonly color: Rgb }
  | PagesChange
  /** An incremental update leaves the file's bytes as they are, and appends the edits. */
  | { readonly type: 'update'; readonly edits: NetEdits };

export interface PagesChange {
  readonly type: 'pages';
  /** The copy has these pages, in this order. Without them, it keeps the whole file. */
  readonly pages?: readonly number[];
  /** The pages are turned clockwise by this many degrees, a multiple of 90. */
  readonly rotate?: number;
  readonly layers?: readonly TextLayer[];
}

/** A colour whose components run from 0 to 1. */
export type Rgb = readonly [red: number, green: number, blue: number];

export interface Highlight {
  readonly page: number;
  /** In the page's own user space. */
  readonly quads: readonly Quad[];
}

export interface MergeInput {
  /** Errors and warnings call the file by this name. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly password: string | undefined;
}

export interface WrittenCopy {
  readonly bytes: Uint8Array;
  readonly warnings: readonly string[];
}
