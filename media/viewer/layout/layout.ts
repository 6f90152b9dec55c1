import { computed, signal } from '@preact/signals';
import type { Matrix } from '../../../src/page/geometry';
import type { Zoom } from '../../../src/protocol/viewer';
import { sizes, type PageSize } from '../document';

/** A page at 100% has its printed size on a screen of 96 pixels to the inch. */
export const PIXELS_PER_POINT = 96 / 72;
export const [MIN_ZOOM, MAX_ZOOM] = [0.05, 16];
/** Automatic zoom fits the width, up to this. */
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

function turned({ width, height }: PageSize): PageSize {
  return rotation.value % 180 === 0 ? { width, height } : { width: height, height: width };
}

/** CSS pixels to the point. */
export const scale = computed(() => {
  const page = turned(sizes.value.at(fittedPage.value - 1) ?? sizes.value.at(0) ?? { width: 612, height: 792 });
  const across = (windowSize.value.width - 2 * GAP) / page.width;
  const down = (windowSize.value.height - 2 * GAP) / page.height;
  const fits = {
    auto: Math.min(across, MAX_AUTO_ZOOM * PIXELS_PER_POINT),
    width: across,
    page: Math.min(across, down),
  };
  const wanted = typeof zoom.value === 'number' ? zoom.value * PIXELS_PER_POINT : Math.max(fits[zoom.value], 0.005);
  return Math.min(wanted, MAX_HEIGHT / page.height / Math.max(sizes.value.length, 1));
});

/** Where each page lies. Every edge is on a device pixel, since a canvas between pixels is blurred. */
export const layout = computed(() => {
  const snap = (length: number): number => Math.floor(length * pixelRatio.value + 0.01) / pixelRatio.value;
  const pages = sizes.value.map(turned);
  const widest = pages.reduce((most, { width }) => Math.max(most, width), 0);
  const width = Math.max(windowSize.value.width, snap(widest * scale.value) + 2 * GAP);
  let top = snap(GAP);
  const frames = pages.map((size): Frame => {
    const frame = {
      left: snap((width - size.width * scale.value) / 2),
      top,
      width: snap(size.width * scale.value),
      height: snap(size.height * scale.value),
    };
    top += frame.height + snap(GAP);
    return frame;
  });
  return { frames, width, height: top };
});

/** The page, from 1, at a height in the content. The gap above a page counts as part of it. */
export function pageAt(y: number): number {
  const { frames } = layout.value;
  let low = 0;
  for (let high = frames.length - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (frames[middle].top + frames[middle].height <= y) low = middle + 1;
    else high = middle;
  }
  return low + 1;
}

/** Page space to CSS pixels from the top-left corner of the page's frame. */
export function pageToFrame(page: number): Matrix {
  const s = scale.value;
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
