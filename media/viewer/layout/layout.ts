import { computed, signal } from '@preact/signals';
import { transformBox, type Box, type Matrix } from '../../../src/page/geometry';
import { greatest } from '../../../src/page/statistics';
import type { PageLayout, Zoom } from '../../../src/protocol/viewer';
import { settings, sizes, type PageSize } from '../document/document';
import { isTrimmed, shownBox } from './margins';

/** A page at 100% has its printed size on a screen of 96 pixels to the inch. */
export const PIXELS_PER_POINT = 96 / 72;
export const [MIN_ZOOM, MAX_ZOOM] = [0.05, 16];
/** Automatic zoom fits the width, up to this for a page that is no slide. */
const MAX_AUTO_ZOOM = 1.25;
/** In CSS pixels, around and between the pages. */
export const GAP = 12;
/** Browsers cannot scroll much further than this many pixels. */
const MAX_HEIGHT = 30_000_000;

/** In CSS pixels, within the scrolled content. */
export interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export const zoom = signal<Zoom>('auto');
/** Degrees clockwise. */
export const rotation = signal(0);
/** The page that a fitting zoom fits. It does not follow the scrolling, or pages of mixed sizes would jump. */
export const fittedPage = signal(1);
export const windowSize = signal({ width: 0, height: 0 });
export const pixelRatio = signal(devicePixelRatio);

export const chosenLayout = signal<PageLayout | undefined>(undefined);
export const pageLayout = computed(() => chosenLayout.value ?? settings.value.layout);
/** The one that is there when pages are shown one at a time. */
export const singlePage = signal(1);

/** The pages that stand side by side with a page, itself included. */
export function rowOf(page: number): number[] {
  const first = { continuous: page, single: page, spreads: page - ((page + 1) % 2), book: page - (page % 2) };
  const row = pagesAcross.value === 1 ? [page] : [first[pageLayout.value], first[pageLayout.value] + 1];
  return row.filter((other) => other >= 1 && other <= sizes.value.length);
}

const pagesAcross = computed(() => (['spreads', 'book'].includes(pageLayout.value) && sizes.value.length > 1 ? 2 : 1));

/** In points, turned as the view is: each whole page, and from its top left the part of it that is shown. */
const shapes = computed(() =>
  sizes.value.map(({ width, height }, i) => {
    const [left, top, right, bottom] = transformBox(turning(i + 1, 1), shownBox(i + 1));
    const whole = rotation.value % 180 === 0 ? { width, height } : { width: height, height: width };
    return { whole, shown: { left, top, width: right - left, height: bottom - top } };
  }),
);

/** Trimmed pages differ in size, and a note in the margin must fit too. A cover that has no margins does not count. */
function largestTrimmed({ width }: PageSize): PageSize | undefined {
  const trimmed = shapes.value.filter(({ whole, shown }) => whole.width === width && shown.width < width);
  if (trimmed.length === 0) return undefined;
  return {
    width: greatest(trimmed, ({ shown }) => shown.width),
    height: greatest(trimmed, ({ shown }) => shown.height),
  };
}

/** CSS pixels to the point. */
export const scale = computed(() => {
  const shape = shapes.value.at(fittedPage.value - 1) ?? shapes.value.at(0);
  if (!shape) return PIXELS_PER_POINT;
  const { whole } = shape;
  const shown = isTrimmed.value ? (largestTrimmed(whole) ?? shape.shown) : shape.shown;
  const across = (windowSize.value.width - (pagesAcross.value + 1) * GAP) / (pagesAcross.value * shown.width);
  const down = (windowSize.value.height - 2 * GAP) / shown.height;
  const isSlide = whole.width > whole.height;
  const fits = {
    auto: isSlide ? across : Math.min(across, MAX_AUTO_ZOOM * PIXELS_PER_POINT),
    width: across,
    page: Math.min(across, down),
  };
  const wanted = typeof zoom.value === 'number' ? zoom.value * PIXELS_PER_POINT : Math.max(fits[zoom.value], 0.005);
  return Math.min(wanted, MAX_HEIGHT / shown.height / sizes.value.length);
});

/**
 * Where each page lies: its `frame` is all of it, and its `sheet` the part within trimmed margins. Every edge is on a
 * device pixel, since a canvas between pixels is blurred.
 */
export const layout = computed(() => {
  const snap = (length: number): number => Math.floor(length * pixelRatio.value + 0.01) / pixelRatio.value;
  const pixels = (points: number): number => snap(points * scale.value);
  const isSingle = pageLayout.value === 'single';
  const present = isSingle ? shapes.value.slice(singlePage.value - 1, singlePage.value) : shapes.value;
  const widest = pixels(greatest(present, ({ shown }) => shown.width));
  const width = Math.max(windowSize.value.width, pagesAcross.value * (widest + GAP) + GAP);
  const [frames, sheets, rowBottoms]: [Frame[], Frame[], number[]] = [[], [], []];
  for (let page = 1, top = snap(GAP); page <= shapes.value.length;) {
    const row = rowOf(page);
    const bottom = top + pixels(greatest(row, (other) => shapes.value[other - 1].shown.height));
    for (; row.includes(page); page++) {
      const { whole, shown } = shapes.value[page - 1];
      const size = { width: pixels(shown.width), height: pixels(shown.height) };
      const isLeft = page % 2 === (pageLayout.value === 'book' ? 0 : 1);
      const fromMiddle = pagesAcross.value === 1 ? -size.width / 2 : isLeft ? -size.width - GAP / 2 : GAP / 2;
      const left = snap(width / 2 + fromMiddle);
      sheets.push({ left, top, ...size });
      const corner = { left: left - pixels(shown.left), top: top - pixels(shown.top) };
      frames.push({ ...corner, width: pixels(whole.width), height: pixels(whole.height) });
      rowBottoms.push(bottom);
    }
    if (!isSingle) top = bottom + snap(GAP);
  }
  return {
    frames,
    sheets,
    rowBottoms,
    width,
    height: (rowBottoms.at(isSingle ? singlePage.value - 1 : -1) ?? 0) + GAP,
  };
});

/** The page, from 1, at a point of the content. The gap above a page counts as part of it. */
export function pageAt(y: number, x = 0): number {
  const { rowBottoms, width } = layout.value;
  if (pageLayout.value === 'single') return Math.min(singlePage.value, Math.max(rowBottoms.length, 1));
  let low = 0;
  for (let high = rowBottoms.length - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (rowBottoms[middle] <= y) low = middle + 1;
    else high = middle;
  }
  return rowOf(low + 1).at(x < width / 2 ? 0 : -1) ?? 1;
}

/** Page space to CSS pixels from the top-left corner of the page's frame. */
export function pageToFrame(page: number): Matrix {
  return turning(page, scale.value);
}

/** A box of page space, within the scrolled content. */
export function frameOf(page: number, box: Box): Frame {
  const [left, top, right, bottom] = transformBox(pageToFrame(page), box);
  const frame = layout.value.frames[page - 1];
  return { left: frame.left + left, top: frame.top + top, width: right - left, height: bottom - top };
}

export function styleOf({ left, top, width, height }: Frame): Record<keyof Frame, string> {
  return { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` };
}

function turning(page: number, s: number): Matrix {
  const { width, height } = sizes.value[page - 1];
  const turns: readonly Matrix[] = [
    [s, 0, 0, -s, 0, height * s],
    [0, s, s, 0, 0, 0],
    [-s, 0, 0, s, width * s, 0],
    [0, -s, -s, 0, height * s, width * s],
  ];
  return turns[rotation.value / 90];
}

function watchPixelRatio(): void {
  pixelRatio.value = devicePixelRatio;
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', watchPixelRatio, { once: true });
}
watchPixelRatio();
