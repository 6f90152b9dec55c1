import { batch, computed, signal } from '@preact/signals';
import { invert, transformBox, transformPoint, type Box, type Point } from '../../../src/page/geometry';
import { total } from '../../../src/page/statistics';
import type { PageLayout, ViewPlace, Zoom } from '../../../src/protocol/viewer';
import { labels, loadPage, sizes } from '../document/document';
import {
  GAP,
  MAX_ZOOM,
  MIN_ZOOM,
  PIXELS_PER_POINT,
  chosenLayout,
  fittedPage,
  layout,
  pageAt,
  pageLayout,
  pageToFrame,
  rotation,
  rowOf,
  scale,
  singlePage,
  windowSize,
  zoom,
  type Frame,
} from './layout';

export const ZOOM_STEPS = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 3, 4, 8];

/** A point of a page, as fractions of its width and height, and the window position that it keeps while the layout changes. */
interface Anchor {
  readonly page: number;
  /** `middle` is that of the whole row. */
  readonly xFraction: number | 'middle';
  /** `top` is the upper edge of what is shown of the page, wherever trimming puts that. */
  readonly yFraction: number | 'top';
  readonly windowX: number | 'centre';
  readonly windowY: number;
}

export const scroll = signal({ left: 0, top: 0 });
/** The target of the last jump. It is the current page until the user scrolls, even if it is too near the end to reach the top. */
const chosenPage = signal<number | null>(null);

export const currentPage = computed(() => {
  const { height } = windowSize.value;
  const atEnd = scroll.value.top > 0 && scroll.value.top + height >= layout.value.height - 1;
  const page = pageAt(scroll.value.top + (atEnd ? height : Math.min(height / 3, scroll.value.top)));
  return Math.min(chosenPage.value ?? page, sizes.value.length);
});

let scroller: HTMLElement | null = null;
let anchor: Anchor = { page: 1, xFraction: 'middle', yFraction: 'top', windowX: 'centre', windowY: GAP };

export function attachScroller(element: HTMLElement | null): void {
  scroller = element;
}

export function focusPages(): void {
  scroller?.focus({ preventScroll: true });
}

/** Scrolls the anchor back to its place. Call it after every change of the layout. */
export function scrollToAnchor(): void {
  const page = Math.min(anchor.page, sizes.peek().length);
  if (page > 0) singlePage.value = page;
  const { frames, sheets } = layout.peek();
  const frame = frames[page - 1];
  if (!scroller || !frame || scroller.clientHeight === 0) return;
  const windowX = anchor.windowX === 'centre' ? scroller.clientWidth / 2 : anchor.windowX;
  const y = anchor.yFraction === 'top' ? sheets[page - 1].top : frame.top + anchor.yFraction * frame.height;
  const x = anchor.xFraction === 'middle' ? layout.peek().width / 2 : frame.left + anchor.xFraction * frame.width;
  scroller.scrollTo(x - windowX, y - anchor.windowY);
  scroll.value = { left: scroller.scrollLeft, top: scroller.scrollTop };
}

export function onScroll(): void {
  if (!scroller || scroller.clientHeight === 0) return;
  const { scrollLeft: left, scrollTop: top } = scroller;
  if (left === scroll.value.left && top === scroll.value.top) return;
  batch(() => ([scroll.value, chosenPage.value] = [{ left, top }, null]));
  anchor = anchorAt('centre', 0);
}

function anchorAt(windowX: Anchor['windowX'], windowY: number): Anchor & { yFraction: number } {
  const page = pageAt(scroll.value.top + windowY);
  const frame = layout.value.frames.at(page - 1);
  if (!frame) return { ...anchor, yFraction: 0 };
  const x = scroll.value.left + (windowX === 'centre' ? windowSize.value.width / 2 : windowX);
  return {
    page,
    windowX,
    windowY,
    xFraction: windowX === 'centre' && fitsAcross() ? 'middle' : (x - frame.left) / frame.width,
    yFraction: (scroll.value.top + windowY - frame.top) / frame.height,
  };
}

/** Whether the pages in view are there in all their width. Others may be wider. */
export function fitsAcross(): boolean {
  const row = rowOf(currentPage.value).map((page) => layout.value.sheets[page - 1]);
  return total(row, ({ width }) => width + GAP) <= windowSize.value.width;
}

export function currentPlace(): ViewPlace {
  const { page, xFraction, yFraction } = anchorAt('centre', 0);
  const across = xFraction === 'middle' ? undefined : xFraction;
  return { page, offset: yFraction, across, zoom: zoom.value, rotation: rotation.value };
}

export function restorePlace(place: ViewPlace): void {
  anchor = {
    page: place.page,
    xFraction: place.across ?? 'middle',
    yFraction: place.offset,
    windowX: 'centre',
    windowY: 0,
  };
  batch(
    () =>
      ([zoom.value, rotation.value, fittedPage.value, chosenPage.value] = [
        place.zoom,
        place.rotation,
        place.page,
        null,
      ]),
  );
  scrollToAnchor();
}

/** The page at a height of the window, plus the share of that page which is above there. */
export function placeAtHeight(windowY: number): number {
  const { page, yFraction } = anchorAt('centre', windowY);
  return page + Math.min(Math.max(yFraction, 0), 0.9999);
}

export function putPlaceAtHeight(place: number, windowY: number): void {
  const page = Math.min(Math.max(Math.floor(place), 1), sizes.value.length);
  [anchor, chosenPage.value] = [{ ...anchorAt('centre', windowY), page, yFraction: place - page }, null];
  scrollToAnchor();
}

export function setLayout(next: PageLayout): void {
  const page = currentPage.value;
  anchor = topOf(page);
  batch(() => ([chosenLayout.value, singlePage.value, fittedPage.value, chosenPage.value] = [next, page, page, page]));
}

/** `around` is the point of the window that stays where it is. */
export function setZoom(next: Zoom, around?: Point): void {
  const page = currentPage.value;
  anchor = next === 'page' ? topOf(page) : around ? anchorAt(...around) : anchorAt('centre', 0);
  if (typeof next !== 'number') anchor = { ...anchor, xFraction: 'middle', windowX: 'centre' };
  batch(() => {
    fittedPage.value = page;
    zoom.value = typeof next === 'number' ? Math.min(Math.max(next, MIN_ZOOM), MAX_ZOOM) : next;
  });
  scrollToAnchor();
}

export function zoomFactor(): number {
  return scale.value / PIXELS_PER_POINT;
}

export function stepZoom(by: 1 | -1): void {
  const now = zoomFactor();
  const next = by > 0 ? ZOOM_STEPS.find((step) => step > now * 1.01) : ZOOM_STEPS.findLast((step) => step < now * 0.99);
  setZoom(next ?? now * 2 ** by);
}

export function rotate(): void {
  anchor = topOf(currentPage.value);
  rotation.value = (rotation.value + 90) % 360;
}

function topOf(page: number): Anchor {
  return { page, xFraction: 'middle', yFraction: 'top', windowX: 'centre', windowY: GAP };
}

export function goToPage(wanted: number): void {
  const page = Math.min(Math.max(wanted, 1), sizes.value.length);
  [anchor, chosenPage.value] = [topOf(page), page];
  scrollToAnchor();
}

/** To the next or the previous page, or spread. With `toFoot`, to its lower end. Says whether there is one. */
export function turnPage(by: 1 | -1, toFoot = false): boolean {
  const page = (rowOf(currentPage.value).at(by > 0 ? -1 : 0) ?? 1) + by;
  if (page < 1 || page > sizes.value.length) return false;
  goToPage(rowOf(page)[0]);
  if (toFoot) anchor = { ...anchor, yFraction: 1, windowY: 0 };
  return true;
}

/**
 * The page that was typed. A number counts from the start of the file, as in results, links and queries. Anything else is a
 * printed label, and so is a number in brackets, as the toolbar shows it.
 */
export function pageNamed(text: string): number | undefined {
  const [typed, pageLabels] = [text.trim(), labels.value ?? []];
  const name = typed.replace(/^\(|\)$/g, '');
  const labelled = pageLabels.includes(name)
    ? pageLabels.indexOf(name)
    : pageLabels.findIndex((label) => label.toLowerCase() === name.toLowerCase());
  const page = /^#?\d+$/.test(typed) ? Number(typed.replace('#', '')) : name === '' ? 0 : labelled + 1;
  return page >= 1 && page <= sizes.value.length ? page : undefined;
}

/** Scrolls a box of a page into view, unless it is in view. With `toTop` it goes to the top in any case. */
export async function revealBox(page: number, box: Box, toTop = false): Promise<void> {
  await loadPage(page);
  const wasThere = pageLayout.value !== 'single' || singlePage.value === page;
  const frame = layout.value.frames[page - 1];
  const [left, top, right, bottom] = transformBox(pageToFrame(page), box);
  const { width, height } = windowSize.value;
  const [x, y] = [frame.left - scroll.value.left, frame.top - scroll.value.top];
  const seenAcross = x + left >= 0 && x + right <= width;
  // The find bar covers the top of the window.
  const seenDown = wasThere && !toTop && y + top >= 4 * GAP && y + bottom <= height - GAP;
  chosenPage.value = page;
  anchor = {
    page,
    xFraction: fitsAcross() ? 'middle' : left / frame.width,
    yFraction: top / frame.height,
    windowX: fitsAcross() ? 'centre' : seenAcross ? x + left : Math.max(GAP, (width - (right - left)) / 2),
    windowY: seenDown ? y + top : toTop ? GAP : Math.max(GAP, (height - (bottom - top)) / 3),
  };
  scrollToAnchor();
}

/** Puts a point at the top of the window, or without one the page. */
export async function revealPoint(page: number, point: Point | null | undefined): Promise<void> {
  if (point) await revealBox(page, [...point, ...point], true);
  else goToPage(page);
}

/** The point of a page that is at a position of the window. */
export function pointAt(windowX: number, windowY: number, on?: number): { page: number; point: Point } {
  const [x, y] = [scroll.value.left + windowX, scroll.value.top + windowY];
  const page = on ?? pageAt(y, x);
  const frame = layout.value.frames[page - 1];
  return { page, point: transformPoint(invert(pageToFrame(page)), x - frame.left, y - frame.top) };
}

/** Where a pointer is, in the page space of the given page or of the nearest one. */
export function locate(
  { clientX, clientY }: { clientX: number; clientY: number },
  on?: number,
): { page: number; point: Point } {
  const bounds = scroller?.getBoundingClientRect();
  onScroll();
  return pointAt(clientX - (bounds?.left ?? 0), clientY - (bounds?.top ?? 0), on);
}

/** Scrolls toward a pointer that is dragged past the window's edge, and says whether it is. */
export function scrollToward({ clientX, clientY }: { clientX: number; clientY: number }): boolean {
  const bounds = scroller?.getBoundingClientRect();
  if (!bounds) return false;
  const past = (at: number, from: number, to: number): number => (at < from ? at - from : at > to ? at - to : 0);
  const [x, y] = [past(clientX, bounds.left, bounds.right), past(clientY, bounds.top, bounds.bottom)];
  scroller?.scrollBy(x / 2, y / 2);
  return x !== 0 || y !== 0;
}

export function focusPageField(): void {
  document.getElementById('page-field')?.focus();
}

/** The sharp part moves in steps of this many pixels. */
const DETAIL_GRID = 256;

/** The part of a frame that is in the window, widened to a grid, in the frame's own coordinates. */
export function visibleArea(frame: Frame): Frame | null {
  const span = (from: number, length: number, limit: number): [number, number] => {
    const start = Math.max(0, Math.floor(from / DETAIL_GRID) * DETAIL_GRID);
    return [start, Math.min(limit, Math.ceil((from + length) / DETAIL_GRID) * DETAIL_GRID) - start];
  };
  const [left, width] = span(scroll.value.left - frame.left, windowSize.value.width, frame.width);
  const [top, height] = span(scroll.value.top - frame.top, windowSize.value.height, frame.height);
  return width > 0 && height > 0 ? { left, top, width, height } : null;
}
