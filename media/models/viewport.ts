/** The window onto the laid-out pages: what is in it, and where it must scroll to keep or to show a place. */
import type { Box } from '../../src/page/geometry';
import { total } from '../../src/page/statistics';
import { GAP, pageAt, rowOf, type Frame, type Layout, type Size } from './page-layout';

/** The visible part of a page grows in steps of this many pixels, so that a small scroll draws nothing anew. */
const VISIBLE_AREA_GRID = 256;
/** The find bar may cover this many pixels at the top of the window. */
const FIND_BAR_BOTTOM = 4 * GAP;

export interface ScrollPosition {
  readonly left: number;
  readonly top: number;
}

export interface Viewport {
  readonly layout: Layout;
  readonly scroll: ScrollPosition;
  readonly windowSize: Size;
}

/** A point of a page, as fractions of its width and height, and the window position that it keeps while the layout changes. */
export interface Anchor {
  readonly page: number;
  /** `middle` is the middle of the whole row. */
  readonly xFraction: number | 'middle';
  /** `top` is the upper edge of what is shown of the page, wherever trimming puts that. */
  readonly yFraction: number | 'top';
  readonly windowX: number | 'centre';
  readonly windowY: number;
}

export function topOf(page: number): Anchor {
  return { page, xFraction: 'middle', yFraction: 'top', windowX: 'centre', windowY: GAP };
}

/** Whether the window can scroll no further up (-1) or down (1). */
export function isAtEdge({ layout, scroll, windowSize }: Viewport, direction: 1 | -1): boolean {
  return direction < 0 ? scroll.top < 1 : scroll.top + windowSize.height >= layout.height - 1;
}

/** The page a third of the way down the window. The first and the last page count at the ends, however short they are. */
export function pageBeingRead(viewport: Viewport): number {
  const { layout, scroll, windowSize } = viewport;
  const isAtEnd = scroll.top > 0 && isAtEdge(viewport, 1);
  return pageAt(layout, scroll.top + (isAtEnd ? windowSize.height : Math.min(windowSize.height / 3, scroll.top)));
}

/** Whether the window is wide enough for a page's row. Other rows may be wider. */
export function rowFits({ layout, windowSize }: Viewport, page: number): boolean {
  return total(rowOf(layout, page), (other) => layout.sheets[other - 1].width + GAP) <= windowSize.width;
}

/** The anchor of what is now at a position of the window. There is none while there are no pages. */
export function anchorInWindow(
  viewport: Viewport,
  currentPage: number,
  { windowX, windowY }: Pick<Anchor, 'windowX' | 'windowY'>,
): (Anchor & { yFraction: number }) | undefined {
  const { layout, scroll, windowSize } = viewport;
  const page = pageAt(layout, scroll.top + windowY);
  const frame = layout.frames.at(page - 1);
  if (!frame) return undefined;
  const x = scroll.left + (windowX === 'centre' ? windowSize.width / 2 : windowX);
  const staysCentred = windowX === 'centre' && rowFits(viewport, currentPage);
  return {
    page,
    windowX,
    windowY,
    xFraction: staysCentred ? 'middle' : (x - frame.left) / frame.width,
    yFraction: (scroll.top + windowY - frame.top) / frame.height,
  };
}

/** The scroll position that puts an anchor at its place in the window, if the layout has its page. */
export function scrollFor(anchor: Anchor, layout: Layout, windowWidth: number): ScrollPosition | undefined {
  const frame = layout.frames[anchor.page - 1] as Frame | undefined;
  if (!frame) return undefined;
  const x = anchor.xFraction === 'middle' ? layout.width / 2 : frame.left + anchor.xFraction * frame.width;
  const y =
    anchor.yFraction === 'top' ? layout.sheets[anchor.page - 1].top : frame.top + anchor.yFraction * frame.height;
  return { left: x - (anchor.windowX === 'centre' ? windowWidth / 2 : anchor.windowX), top: y - anchor.windowY };
}

/**
 * The anchor that brings a box into view, and leaves it where it is if it is in view. The box is in pixels from the top left
 * corner of the page's frame. With `toTop` it goes to the top of the window in any case.
 */
export function anchorRevealing(
  viewport: Viewport,
  page: number,
  [left, top, right, bottom]: Box,
  { toTop = false } = {},
): Anchor {
  const { layout, scroll } = viewport;
  const { width, height } = viewport.windowSize;
  const frame = layout.frames[page - 1];
  const frameX = frame.left - scroll.left;
  const frameY = frame.top - scroll.top;

  const isPresent = layout.singlePage === null || layout.singlePage === page;
  const isSeenDown = isPresent && frameY + top >= FIND_BAR_BOTTOM && frameY + bottom <= height - GAP;
  const upperThird = Math.max(GAP, (height - (bottom - top)) / 3);
  const down = { page, yFraction: top / frame.height, windowY: toTop ? GAP : isSeenDown ? frameY + top : upperThird };
  if (rowFits(viewport, page)) return { ...down, xFraction: 'middle', windowX: 'centre' };

  const isSeenAcross = frameX + left >= 0 && frameX + right <= width;
  const centred = Math.max(GAP, (width - (right - left)) / 2);
  return { ...down, xFraction: left / frame.width, windowX: isSeenAcross ? frameX + left : centred };
}

/** The part of a frame that is in the window, widened to a grid, from the frame's top left corner. */
export function visibleArea({ scroll, windowSize }: Viewport, frame: Frame): Frame | null {
  const span = (from: number, length: number, limit: number): [start: number, length: number] => {
    const start = Math.max(0, Math.floor(from / VISIBLE_AREA_GRID) * VISIBLE_AREA_GRID);
    return [start, Math.min(limit, Math.ceil((from + length) / VISIBLE_AREA_GRID) * VISIBLE_AREA_GRID) - start];
  };
  const [left, width] = span(scroll.left - frame.left, windowSize.width, frame.width);
  const [top, height] = span(scroll.top - frame.top, windowSize.height, frame.height);
  return width > 0 && height > 0 ? { left, top, width, height } : null;
}
