import { greatest } from '../../src/page/statistics';
import type { PageLayout, Zoom } from '../../src/protocol/viewer';
import { GAP, pagesAcross, type PageShape, type Size } from './page-layout';

/** A page at 100% has its printed size on a screen of 96 pixels to the inch. */
export const PIXELS_PER_POINT = 96 / 72;
export const ZOOM_STEPS = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 3, 4, 8];
const MIN_ZOOM = 0.05;
const MAX_ZOOM = 16;
/** Automatic zoom fits the width, up to this factor for a page that is no slide. */
const MAX_AUTO_ZOOM = 1.25;
/** The scale of a fitted page in a window that has no room, or has not been measured yet. */
const MIN_FITTED_SCALE = 0.005;
/** Browsers cannot scroll much further than this many pixels. */
const MAX_CONTENT_HEIGHT = 30_000_000;

export interface ScaleOptions {
  readonly zoom: Zoom;
  /** The page that a fitting zoom fits. */
  readonly fittedPage: number;
  readonly mode: PageLayout;
  readonly isTrimmed: boolean;
  readonly windowSize: Size;
}

/** The scale at which the pages are shown, in CSS pixels to the point. */
export function scaleOf(
  shapes: readonly PageShape[],
  { zoom, fittedPage, mode, isTrimmed, windowSize }: ScaleOptions,
): number {
  const shape = shapes.at(fittedPage - 1) ?? shapes.at(0);
  if (!shape) return PIXELS_PER_POINT;
  const { whole } = shape;
  const shown = isTrimmed ? (largestTrimmed(shapes, whole.width) ?? shape.shown) : shape.shown;
  const columns = pagesAcross({ mode, pageCount: shapes.length });
  const across = (windowSize.width - (columns + 1) * GAP) / (columns * shown.width);
  const down = (windowSize.height - 2 * GAP) / shown.height;
  const isSlide = whole.width > whole.height;
  const fits = {
    auto: isSlide ? across : Math.min(across, MAX_AUTO_ZOOM * PIXELS_PER_POINT),
    width: across,
    page: Math.min(across, down),
  };
  const wanted = typeof zoom === 'number' ? zoom * PIXELS_PER_POINT : Math.max(fits[zoom], MIN_FITTED_SCALE);
  return Math.min(wanted, MAX_CONTENT_HEIGHT / shown.height / shapes.length);
}

/**
 * The size that fits every trimmed page of this width, margin notes included. A cover without margins does not count.
 */
function largestTrimmed(shapes: readonly PageShape[], pageWidth: number): Size | undefined {
  const trimmed = shapes.filter(({ whole, shown }) => whole.width === pageWidth && shown.width < pageWidth);
  if (trimmed.length === 0) return undefined;
  return {
    width: greatest(trimmed, ({ shown }) => shown.width),
    height: greatest(trimmed, ({ shown }) => shown.height),
  };
}

export function clampZoom(zoom: Zoom): Zoom {
  return typeof zoom === 'number' ? Math.min(Math.max(zoom, MIN_ZOOM), MAX_ZOOM) : zoom;
}

/** The next step that differs from a zoom factor by more than 1%. Beyond the steps, the factor doubles or halves. */
export function zoomAfterStep(factor: number, by: 1 | -1): number {
  const next =
    by > 0 ? ZOOM_STEPS.find((step) => step > factor * 1.01) : ZOOM_STEPS.findLast((step) => step < factor * 0.99);
  return next ?? factor * 2 ** by;
}
