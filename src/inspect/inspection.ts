import type { Box, Matrix } from '../page/geometry';

/** All that the overlays of one page draw, in page space and in arrays that pass cheaply to a webview. */
export interface PageInspection {
  readonly page: number;
  readonly userToPage: Matrix;
  /** For each glyph, in paint order: its text, its quad, its origin, its `GLYPH_FLAGS`, its size, its place in `fontList`. */
  readonly texts: readonly string[];
  readonly quads: Float32Array;
  readonly origins: Float32Array;
  readonly flags: Uint16Array;
  readonly sizes: Float32Array;
  readonly fonts: Uint16Array;
  readonly fontList: readonly { readonly id: string; readonly name: string }[];
  /** Quads, eight numbers each. */
  readonly words: Float32Array;
  readonly lines: Float32Array;
  readonly blocks: Float32Array;
  readonly inferredSpaces: Float32Array;
  /** The first glyph of each line, in reading order, and of each line as it is painted. */
  readonly readingOrder: readonly number[];
  readonly paintOrder: readonly number[];
  readonly marked: readonly { readonly box: Box; readonly label: string }[];
  readonly images: readonly Box[];
  /** The points of all paths, with a NaN pair before each subpath. */
  readonly paths: Float32Array;
  /** How many paths were left out, on a page with too many to draw. */
  readonly pathsLeftOut: number;
}
