/** The layout of `models/page-layout.ts`, kept up to date with the document, the window and the reader's choices. */
import { computed, signal } from '@preact/signals';
import { transformBox, type Box, type Matrix } from '../../../src/page/geometry';
import type { PageLayout, Zoom } from '../../../src/protocol/viewer';
import { layOut, pageTransform, shapeOf, type Frame, type Size } from '../../models/page-layout';
import { scaleOf } from '../../models/zoom';
import { settings, sizes } from '../document/document';
import { isTrimmed, shownBox } from './margins';

interface View {
  readonly zoom: Zoom;
  /** The turn of the view, in degrees clockwise. */
  readonly rotation: number;
  /** The page that a fitting zoom fits. It does not follow the scrolling, or pages of mixed sizes would jump. */
  readonly fittedPage: number;
  /** The page that is there when pages are shown one at a time. */
  readonly singlePage: number;
  /** The user's choice for this file, or undefined while the setting applies. */
  readonly chosenLayout?: PageLayout;
}

const view = signal<View>({ zoom: 'auto', rotation: 0, fittedPage: 1, singlePage: 1 });

export const zoom = computed(() => view.value.zoom);
export const rotation = computed(() => view.value.rotation);
export const windowSize = signal<Size>({ width: 0, height: 0 });
export const pixelRatio = signal(1);

// These are separate signals, so that a change to another part of the view does not lay out every page again.
const mode = computed(() => view.value.chosenLayout ?? settings.value.layout);
const fittedPage = computed(() => view.value.fittedPage);
const singlePage = computed(() => (mode.value === 'single' ? view.value.singlePage : null));
const shapes = computed(() => sizes.value.map((size, i) => shapeOf(size, shownBox(i + 1), rotation.value)));

/** CSS pixels to the point. */
export const scale = computed(() =>
  scaleOf(shapes.value, {
    zoom: zoom.value,
    fittedPage: fittedPage.value,
    mode: mode.value,
    isTrimmed: isTrimmed.value,
    windowSize: windowSize.value,
  }),
);

export const layout = computed(() =>
  layOut(shapes.value, {
    mode: mode.value,
    singlePage: singlePage.value,
    scale: scale.value,
    windowWidth: windowSize.value.width,
    pixelRatio: pixelRatio.value,
  }),
);

export function changeView(changes: Partial<View>): void {
  view.value = { ...view.peek(), ...changes };
}

export function chosenLayout(): PageLayout | undefined {
  return view.value.chosenLayout;
}

export function setWindowSize(size: Size): void {
  windowSize.value = size;
}

export function watchPixelRatio(): void {
  pixelRatio.value = devicePixelRatio;
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', watchPixelRatio, { once: true });
}

/** Page space to CSS pixels from the top-left corner of the page's frame. */
export function pageToFrame(page: number): Matrix {
  return pageTransform(sizes.value[page - 1], rotation.value, scale.value);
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
