import type { Box } from '../geometry';

/** A photograph, a chart or a diagram, whether it is an image or is drawn. */
export interface Figure {
  readonly page: number;
  /** Its place among the figures of its page, from 1. */
  readonly index: number;
  /** Without its caption. */
  readonly box: Box;
  /** How its caption names it, as in "Figure 3". */
  readonly label: string | null;
  readonly caption: string | null;
}

export interface PictureArea {
  readonly page: number;
  /** The whole page, if left out. */
  readonly box?: Box;
  /** In pixels to the inch. */
  readonly resolution: number;
  /** The resolution is lowered until the longer side has at most this many pixels. Without it, too large a picture fails. */
  readonly maxSide?: number;
}

export interface PictureOfPage {
  readonly png: Uint8Array;
  readonly width: number;
  readonly height: number;
  /** What the picture shows of the page. */
  readonly box: Box;
}

export function figureFileName({ page, index }: Figure): string {
  return `page-${page}-figure-${index}.png`;
}

/** Whether "3", "fig 3" or "Figure 3" names a figure. */
export function isNamed({ label }: Pick<Figure, 'label'>, name: string): boolean {
  const numberOf = (text: string): string =>
    text
      .replace(/^\s*(?:\p{L}{3,}\.?|\p{sc=Han})\s*/u, '')
      .replace(/[.:\s]+$/, '')
      .toLowerCase();
  return label !== null && numberOf(label) === numberOf(name.trim());
}
