import type { Matrix } from '../geometry';

/** The invisible text that a copy adds to one page, so that any viewer can search and select it. */
export interface TextLayer {
  readonly page: number;
  /** The matrix leads from the layer's own space, in which the text is upright, to the page's user space. */
  readonly matrix: Matrix;
  readonly lines: readonly LayerLine[];
  /** Set if several of its figures were recognized with little confidence. */
  readonly hasDoubtfulFigures?: boolean;
}

export interface LayerLine {
  /** The font size is in units of the layer's own space, as the places of the pieces are. */
  readonly size: number;
  readonly pieces: readonly LayerPiece[];
}

/** A word, or the space between two words. Its characters are listed from left to right, and share its width. */
export interface LayerPiece {
  readonly characters: readonly string[];
  readonly left: number;
  readonly right: number;
  readonly baseline: number;
}

/** A page gives its layer, or the reason why it gets none. A layer has no lines if no words were recognized. */
export type TextLayerOutcome = TextLayer | 'not-needed' | 'unreadable-text' | 'damaged';
