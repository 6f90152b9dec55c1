/** Where the ink of a page is, and how much of the page is left when its margins are trimmed. */
import { grow, unite, type Box } from '../../src/page/geometry';
import { median } from '../../src/page/statistics';
import type { Size } from './page-layout';

/** A pixel is ink if its green differs from the paper's by this many levels of 255. */
const MIN_CONTRAST = 20;
/** The margin that trimming leaves, in points. */
const KEPT_MARGIN = 10;
/** The usual margins are told from this many odd pages, and as many even ones. */
const SAMPLE_PAGES = 4;

/** The box around the ink of an RGBA picture, in pixels from the top left. The paper has the commonest level. */
export function inkIn(data: ArrayLike<number>, { width, height }: Size): Box | null {
  const counts = new Uint32Array(256);
  for (let at = 1; at < data.length; at += 4) counts[data[at]]++;
  const paper = counts.indexOf(Math.max(...counts));
  let box: Box | null = null;
  // The last row and column lie partly beyond the page.
  for (let y = 0; y < height - 1; y++) {
    for (let x = 0; x < width - 1; x++) {
      if (Math.abs(data[4 * (y * width + x) + 1] - paper) < MIN_CONTRAST) continue;
      const pixel: Box = [x, y, x + 1, y + 1];
      box = unite(box ?? pixel, pixel);
    }
  }
  return box;
}

/** A few even (0) or odd (1) pages, spread over the document. */
export function samplePages(pageCount: number, parity: 0 | 1): number[] {
  const pairs = Array.from({ length: SAMPLE_PAGES }, (_, i) => Math.floor((pageCount * (i + 0.5)) / SAMPLE_PAGES / 2));
  return [...new Set(pairs.map((pair) => 2 * pair + 2 - parity))].filter((page) => page <= pageCount);
}

/** The median of each edge, over the pages that have ink. */
export function usualInk(inkOfPages: readonly (Box | null)[]): Box | undefined {
  const boxes = inkOfPages.filter((box) => box !== null);
  const edge = (side: number): number => median(boxes.map((box) => box[side]));
  return boxes.length > 0 ? [edge(0), edge(1), edge(2), edge(3)] : undefined;
}

/** What is shown of a trimmed page, in page space: the usual ink, and the page's ink where that reaches further. */
export function trimmedBox({ width, height }: Size, usual: Box, ink: Box | null | undefined): Box {
  const [left, bottom, right, top] = grow(unite(usual, ink ?? usual), KEPT_MARGIN);
  const box: Box = [Math.max(left, 0), Math.max(bottom, 0), Math.min(right, width), Math.min(top, height)];
  return box[0] < box[2] && box[1] < box[3] ? box : [0, 0, width, height];
}
