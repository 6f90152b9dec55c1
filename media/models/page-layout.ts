/** Where the pages lie in the scrolled content. Pages count from 1. */
import { transformBox, type Box, type Matrix } from '../../src/page/geometry';
import { greatest } from '../../src/page/statistics';
import type { PageLayout } from '../../src/protocol/viewer';

/** The space around and between the pages, in CSS pixels. */
export const GAP = 12;

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A rectangle from a top left corner. Unless said otherwise it is in CSS pixels, within the scrolled content. */
export interface Frame extends Size {
  readonly left: number;
  readonly top: number;
}

/** A page in points, turned as the view is. */
export interface PageShape {
  readonly whole: Size;
  /** The part within trimmed margins, from the page's top left corner. */
  readonly shown: Frame;
}

/** What decides which pages share a row. */
export interface Arrangement {
  readonly mode: PageLayout;
  readonly pageCount: number;
}

export interface Layout extends Arrangement {
  /** Each whole page. */
  readonly frames: readonly Frame[];
  /** The part of each page within trimmed margins. */
  readonly sheets: readonly Frame[];
  /** For each page, the lower edge of its row. */
  readonly rowBottoms: readonly number[];
  readonly width: number;
  readonly height: number;
  /** The only page that is there, when pages are shown one at a time. */
  readonly singlePage: number | null;
}

export interface LayoutOptions extends Pick<Layout, 'mode' | 'singlePage'> {
  /** CSS pixels to the point. */
  readonly scale: number;
  readonly windowWidth: number;
  /** Device pixels to the CSS pixel. */
  readonly pixelRatio: number;
}

/** Page space to pixels from the page's top left corner. `rotation` is in degrees clockwise. */
export function pageTransform({ width, height }: Size, rotation: number, scale: number): Matrix {
  const byQuarterTurn: readonly Matrix[] = [
    [scale, 0, 0, -scale, 0, height * scale],
    [0, scale, scale, 0, 0, 0],
    [-scale, 0, 0, scale, width * scale, 0],
    [0, -scale, -scale, 0, height * scale, width * scale],
  ];
  return byQuarterTurn[rotation / 90];
}

/** A page's shape in the rotated view. `shownBox` is the part of the page that is shown, in page space. */
export function shapeOf(size: Size, shownBox: Box, rotation: number): PageShape {
  const [left, top, right, bottom] = transformBox(pageTransform(size, rotation, 1), shownBox);
  const whole = rotation % 180 === 0 ? size : { width: size.height, height: size.width };
  return { whole, shown: { left, top, width: right - left, height: bottom - top } };
}

export function pagesAcross({ mode, pageCount }: Arrangement): 1 | 2 {
  return (mode === 'spreads' || mode === 'book') && pageCount > 1 ? 2 : 1;
}

/** The pages that stand side by side with a page, itself included. */
export function rowOf(arrangement: Arrangement, page: number): number[] {
  const leftPage = isOnLeft(arrangement, page) ? page : page - 1;
  const row = pagesAcross(arrangement) === 1 ? [page] : [leftPage, leftPage + 1];
  return row.filter((other) => other >= 1 && other <= arrangement.pageCount);
}

function isOnLeft({ mode }: Arrangement, page: number): boolean {
  return page % 2 === (mode === 'book' ? 0 : 1);
}

/** Lays the pages out. Every edge is put on a device pixel, since a canvas between pixels is blurred. */
export function layOut(
  shapes: readonly PageShape[],
  { mode, singlePage, scale, windowWidth, pixelRatio }: LayoutOptions,
): Layout {
  const snap = (length: number): number => Math.floor(length * pixelRatio + 0.01) / pixelRatio;
  const pixels = (points: number): number => snap(points * scale);
  const arrangement = { mode, pageCount: shapes.length };
  const across = pagesAcross(arrangement);
  const present = singlePage === null ? shapes : shapes.slice(singlePage - 1, singlePage);
  const widest = pixels(greatest(present, ({ shown }) => shown.width));
  const width = Math.max(windowWidth, across * (widest + GAP) + GAP);
  const frames: Frame[] = [];
  const sheets: Frame[] = [];
  const rowBottoms: number[] = [];
  let top = snap(GAP);
  while (frames.length < shapes.length) {
    const row = rowOf(arrangement, frames.length + 1);
    const bottom = top + pixels(greatest(row, (page) => shapes[page - 1].shown.height));
    for (const page of row) {
      const { whole, shown } = shapes[page - 1];
      const size = { width: pixels(shown.width), height: pixels(shown.height) };
      const inSpread = isOnLeft(arrangement, page) ? -size.width - GAP / 2 : GAP / 2;
      const left = snap(width / 2 + (across === 1 ? -size.width / 2 : inSpread));
      sheets.push({ left, top, ...size });
      const corner = { left: left - pixels(shown.left), top: top - pixels(shown.top) };
      frames.push({ ...corner, width: pixels(whole.width), height: pixels(whole.height) });
      rowBottoms.push(bottom);
    }
    if (singlePage === null) top = bottom + snap(GAP);
  }
  const height = (rowBottoms.at(singlePage === null ? -1 : singlePage - 1) ?? 0) + GAP;
  return { ...arrangement, singlePage, frames, sheets, rowBottoms, width, height };
}

/** The page at a point of the content. The gap above a page counts as part of it. */
export function pageAt(layout: Layout, y: number, x = 0): number {
  const { rowBottoms, width, singlePage, pageCount } = layout;
  if (singlePage !== null) return Math.min(singlePage, Math.max(pageCount, 1));
  let low = 0;
  for (let high = pageCount - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (rowBottoms[middle] <= y) low = middle + 1;
    else high = middle;
  }
  return rowOf(layout, low + 1).at(x < width / 2 ? 0 : -1) ?? 1;
}

/** The first page of the next or the previous row, if there is one. */
export function pageAfterTurn(arrangement: Arrangement, page: number, by: 1 | -1): number | undefined {
  const next = (rowOf(arrangement, page).at(by > 0 ? -1 : 0) ?? 1) + by;
  return next >= 1 && next <= arrangement.pageCount ? rowOf(arrangement, next)[0] : undefined;
}
