/** Scrolls, zooms and turns the pages. An anchor keeps the reader's place while the layout changes. */
import { batch, computed, signal } from '@preact/signals';
import { invert, transformBox, transformPoint, type Box, type Point } from '../../../src/page/geometry';
import type { PageLayout, ViewPlace, Zoom } from '../../../src/protocol/viewer';
import { pageAfterTurn, pageAt } from '../../models/page-layout';
import {
  anchorInWindow,
  anchorRevealing,
  pageBeingRead,
  rowFits,
  scrollFor,
  topOf,
  type Anchor,
  type ScrollPosition,
  type Viewport,
} from '../../models/viewport';
import { PIXELS_PER_POINT, clampZoom, zoomAfterStep } from '../../models/zoom';
import { loadPage, sizes } from '../document/document';
import { changeView, layout, pageToFrame, rotation, scale, windowSize, zoom } from './layout';

const scroll = signal<ScrollPosition>({ left: 0, top: 0 });
/** The target of the last jump. It is the current page until the user scrolls, even if it is too near the end to reach the top. */
const chosenPage = signal<number | null>(null);

export const viewport = computed((): Viewport => ({
  layout: layout.value,
  scroll: scroll.value,
  windowSize: windowSize.value,
}));
export const currentPage = computed(() =>
  Math.min(chosenPage.value ?? pageBeingRead(viewport.value), sizes.value.length),
);

let scroller: HTMLElement | null = null;
let anchor = topOf(1);

export function attachScroller(element: HTMLElement | null): void {
  scroller = element;
}

export function focusPages(): void {
  scroller?.focus({ preventScroll: true });
}

/** Scrolls the anchor back to its place. Call it after every change of the layout. */
export function scrollToAnchor(): void {
  const page = Math.min(anchor.page, sizes.peek().length);
  if (page > 0) changeView({ singlePage: page });
  if (!scroller || scroller.clientHeight === 0) return;
  const position = scrollFor({ ...anchor, page }, layout.peek(), scroller.clientWidth);
  if (!position) return;
  scroller.scrollTo(position.left, position.top);
  scroll.value = { left: scroller.scrollLeft, top: scroller.scrollTop };
}

export function onScroll(): void {
  if (!scroller || scroller.clientHeight === 0) return;
  const { scrollLeft: left, scrollTop: top } = scroller;
  if (left === scroll.value.left && top === scroll.value.top) return;
  batch(() => {
    scroll.value = { left, top };
    chosenPage.value = null;
  });
  anchor = anchorAt('centre', 0);
}

function anchorAt(windowX: Anchor['windowX'], windowY: number): Anchor & { yFraction: number } {
  return anchorInWindow(viewport.value, currentPage.value, { windowX, windowY }) ?? { ...anchor, yFraction: 0 };
}

/** Whether the pages in view are there in all their width. */
export function fitsAcross(): boolean {
  return rowFits(viewport.value, currentPage.value);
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
  batch(() => {
    changeView({ zoom: place.zoom, rotation: place.rotation, fittedPage: place.page });
    chosenPage.value = null;
  });
  scrollToAnchor();
}

/** The page at a height of the window, plus the share of that page which is above there. */
export function placeAtHeight(windowY: number): number {
  const { page, yFraction } = anchorAt('centre', windowY);
  return page + Math.min(Math.max(yFraction, 0), 0.9999);
}

export function putPlaceAtHeight(place: number, windowY: number): void {
  const page = Math.min(Math.max(Math.floor(place), 1), sizes.value.length);
  anchor = { ...anchorAt('centre', windowY), page, yFraction: place - page };
  chosenPage.value = null;
  scrollToAnchor();
}

export function setLayout(next: PageLayout): void {
  const page = currentPage.value;
  anchor = topOf(page);
  batch(() => {
    changeView({ chosenLayout: next, singlePage: page, fittedPage: page });
    chosenPage.value = page;
  });
}

/** Sets the zoom. `around` is the point of the window that stays where it is. */
export function setZoom(next: Zoom, around?: Point): void {
  const page = currentPage.value;
  anchor = next === 'page' ? topOf(page) : around ? anchorAt(...around) : anchorAt('centre', 0);
  if (typeof next !== 'number') anchor = { ...anchor, xFraction: 'middle', windowX: 'centre' };
  changeView({ fittedPage: page, zoom: clampZoom(next) });
  scrollToAnchor();
}

export function zoomFactor(): number {
  return scale.value / PIXELS_PER_POINT;
}

export function stepZoom(by: 1 | -1): void {
  setZoom(zoomAfterStep(zoomFactor(), by));
}

export function rotate(): void {
  anchor = topOf(currentPage.value);
  changeView({ rotation: (rotation.value + 90) % 360 });
}

export function goToPage(wanted: number): void {
  const page = Math.min(Math.max(wanted, 1), sizes.value.length);
  anchor = topOf(page);
  chosenPage.value = page;
  scrollToAnchor();
}

/** Goes to the next or the previous page or spread, and says whether there is one. With `toFoot`, to its lower end. */
export function turnPage(by: 1 | -1, { toFoot = false } = {}): boolean {
  const page = pageAfterTurn(layout.value, currentPage.value, by);
  if (page === undefined) return false;
  goToPage(page);
  if (toFoot) anchor = { ...anchor, yFraction: 1, windowY: 0 };
  return true;
}

/** Scrolls a box of a page into view, unless it is in view. With `toTop` it goes to the top in any case. */
export async function revealBox(page: number, box: Box, { toTop = false } = {}): Promise<void> {
  await loadPage(page);
  const revealing = anchorRevealing(viewport.value, page, transformBox(pageToFrame(page), box), { toTop });
  chosenPage.value = page;
  anchor = revealing;
  scrollToAnchor();
}

/** Puts a point at the top of the window, or without one the page. */
export async function revealPoint(page: number, point: Point | null | undefined): Promise<void> {
  if (point) await revealBox(page, [...point, ...point], { toTop: true });
  else goToPage(page);
}

/** The point of a page that is at a position of the window. */
export function pointAt(windowX: number, windowY: number, on?: number): { page: number; point: Point } {
  const x = scroll.value.left + windowX;
  const y = scroll.value.top + windowY;
  const page = on ?? pageAt(layout.value, y, x);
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
  const x = past(clientX, bounds.left, bounds.right);
  const y = past(clientY, bounds.top, bounds.bottom);
  scroller?.scrollBy(x / 2, y / 2);
  return x !== 0 || y !== 0;
}

export function focusPageField(): void {
  document.getElementById('page-field')?.focus();
}
