/** A page's paths and images, reduced to what tells whether two are the same. */
import { rounded, roundedBox, type Box, type Point } from '../../page/geometry';
import { WHITE, type Page } from '../../page/page';
import { flatten, type PlacedImage, type Shape } from '../../page/shape';
import type { Drawing } from './comparison';

const CURVE_STEPS = 2;
/** In points: an edge that leans less is level or upright. */
const MAX_LEAN = 0.01;

export function drawingsOn(page: Page, digestOf: (image: PlacedImage) => string): Drawing[] {
  return [...page.shapes, ...page.images, ...page.overlays].flatMap((paint): Drawing[] => {
    const box = shownPart(paint, page);
    const isPaper = 'path' in paint && !paint.stroke && paint.fill?.color === WHITE && paint.after === 0;
    if (isPaper || !(box[0] <= box[2] && box[1] <= box[3])) return [];
    if ('path' in paint) return [{ look: lookOf(paint), box, ...measure(paint, box) }];
    // The matrix tells an image that was turned or mirrored.
    const look = `${digestOf(paint)} ${paint.matrix
      .slice(0, 4)
      .map((factor) => Math.sign(Math.round(factor)))
      .join()}`;
    return [{ look, box, length: 0, centre: [0, 0], isRectilinear: false }];
  });
}

function shownPart({ box, clip }: Shape | PlacedImage, { width, height }: Page): Box {
  const [left, bottom] = [0, 1].map((edge) => Math.max(box[edge], clip.box[edge], 0));
  return roundedBox([left, bottom, Math.min(box[2], clip.box[2], width), Math.min(box[3], clip.box[3], height)]);
}

function lookOf({ fill, stroke }: Shape): string {
  return [fill?.color, fill?.mixing, stroke?.color, stroke?.mixing, stroke?.width.toFixed(1)].join();
}

/** Measures a path's outline. A rectangle that is clipped, as a gradient's is, counts by its box alone. */
function measure(shape: Shape, box: Box): Pick<Drawing, 'length' | 'centre' | 'isRectilinear'> {
  let length = 0;
  let sumX = 0;
  let sumY = 0;
  let isRectilinear = true;
  for (const points of flatten(shape, CURVE_STEPS)) {
    for (let i = 1; i < points.length; i++) {
      const [x1, y1] = points[i - 1];
      const [x2, y2] = points[i];
      const step = Math.hypot(x2 - x1, y2 - y1);
      [length, sumX, sumY] = [length + step, sumX + (step * (x1 + x2)) / 2, sumY + (step * (y1 + y2)) / 2];
      isRectilinear &&= Math.min(Math.abs(x2 - x1), Math.abs(y2 - y1)) < MAX_LEAN;
    }
  }
  const fillsClip = isRectilinear && shape.box.some((edge, i) => Math.abs(edge - box[i]) > 1);
  const centre: Point =
    length > 0 && !fillsClip ? [rounded(sumX / length - box[0]), rounded(sumY / length - box[1])] : [0, 0];
  return { length: fillsClip ? 0 : rounded(length), centre, isRectilinear };
}
