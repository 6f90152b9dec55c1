import Flatbush from 'flatbush';
import { commonPart, contains, grow, invert, transformPoint, type Box, type Point } from '../page/geometry';
import type { Page } from '../page/page';
import { CURVE_STEPS, flatten, type Ink, type Outline, type PlacedImage, type Shape } from '../page/shape';
import type { ShadedImage } from './black-images';

/** A path with more numbers is a drawing, and too slow to test for each glyph. */
const MAX_PATH_LENGTH = 20_000;

/** Out of 255. No text can be read through a pixel with this much alpha. */
const MIN_OPAQUE_ALPHA = 250;

const BLACK = '#000000';

/** What one shape or image lays on a point. */
export interface Coat extends Ink {
  readonly isImage: boolean;
  /** The number of glyphs painted before it. */
  readonly after: number;
  /** The lesser side of its box, in points. */
  readonly thickness: number;
  /** The part of its box that the clip leaves. */
  readonly box: Box;
}

/** A page's shapes and images, by place. */
export class PaintStack {
  readonly #paints: readonly (Shape | PlacedImage)[];
  readonly #index: Flatbush | undefined;
  readonly #flattened = new Map<Outline, Point[][]>();

  constructor({ shapes, images, overlays }: Page) {
    this.#paints = [...shapes, ...images, ...overlays].sort((a, b) => a.order - b.order);
    if (this.#paints.length === 0) return;
    this.#index = new Flatbush(this.#paints.length);
    for (const paint of this.#paints) this.#index.add(...extentOf(paint));
    this.#index.finish();
  }

  /**
   * The paint on a point, from the top down. Paint that may or may not reach the point counts as see-through. So does a
   * masked image, unless it is opaque for `reach` points around: the strokes of a picture of letters hide no more than
   * the letters do.
   */
  *coatsAt(point: Point, reach = 0): Generator<Coat> {
    for (const i of this.#index?.search(...point, ...point).sort((a, b) => b - a) ?? []) {
      const paint = this.#paints[i];
      const { box, outlines } = paint.clip;
      if (!contains(box, ...point) || outlines?.some((outline) => this.#encloses(outline, point) === false)) continue;
      const ink = 'path' in paint ? this.#inkOfShape(paint, point) : inkOfImage(paint, point, reach);
      if (!ink) continue;
      const isCertain = outlines?.every(({ path }) => path.length <= MAX_PATH_LENGTH);
      const [left, bottom, right, top] = extentOf(paint);
      yield {
        color: ink.color,
        mixing: isCertain ? ink.mixing : 'see-through',
        isImage: !('path' in paint),
        after: paint.after,
        thickness: Math.min(right - left, top - bottom),
        box: commonPart([left, bottom, right, top], box),
      };
    }
  }

  #inkOfShape(shape: Shape, point: Point): Ink | null {
    const { fill, stroke, path } = shape;
    if (path.length > MAX_PATH_LENGTH) return { color: null, mixing: 'see-through' };
    const isUnderPen = (points: readonly Point[]): boolean =>
      points.some((to, i) => i > 0 && stroke && isAlong(points[i - 1], to, point, stroke));
    if (stroke && this.#subpathsOf(shape).some(isUnderPen)) return stroke;
    return fill && this.#encloses(shape, point) ? fill : null;
  }

  /** Whether a point lies inside an outline. Undefined if the outline is too long to test. */
  #encloses(outline: Outline, point: Point): boolean | undefined {
    if (outline.path.length > MAX_PATH_LENGTH) return undefined;
    const winding = this.#subpathsOf(outline).reduce((sum, points) => sum + windingOf(points, point), 0);
    return outline.evenOdd ? winding % 2 !== 0 : winding !== 0;
  }

  #subpathsOf(outline: Outline): Point[][] {
    const subpaths = this.#flattened.get(outline) ?? flatten(outline, CURVE_STEPS);
    this.#flattened.set(outline, subpaths);
    return subpaths;
  }
}

function extentOf(paint: Shape | PlacedImage): Box {
  return 'path' in paint && paint.stroke ? grow(paint.box, paint.stroke.width / 2) : paint.box;
}

/** An image has a colour only where it is known to be black for `reach` points around. */
function inkOfImage({ matrix, opaque, masked, alpha, black }: ShadedImage, [x, y]: Point, reach: number): Ink | null {
  const toImage = invert(matrix);
  const isInside = (inImage: Point): boolean => contains([0, 0, 1, 1], ...inImage);
  if (!isInside(transformPoint(toImage, x, y))) return null;
  const isOpaqueAt = ([across, up]: Point): boolean => {
    if (!alpha) return false;
    const column = Math.min(Math.floor(across * alpha.width), alpha.width - 1);
    const row = Math.min(Math.floor((1 - up) * alpha.height), alpha.height - 1);
    return alpha.levels[row * alpha.width + column] >= MIN_OPAQUE_ALPHA;
  };
  const steps = [-reach, 0, reach];
  const around = (): Point[] => steps.flatMap((dx) => steps.map((dy) => transformPoint(toImage, x + dx, y + dy)));
  const hides = opaque && (!masked || around().filter(isInside).every(isOpaqueAt));
  const isBlack = black !== undefined && isAllBlack(black, around());
  return { color: isBlack ? BLACK : null, mixing: hides ? 'opaque' : 'see-through' };
}

/** Whether all pixels are black in the rectangle that holds some points of an image's unit square. */
function isAllBlack({ width, height, pixels }: NonNullable<ShadedImage['black']>, points: readonly Point[]): boolean {
  const pixelAt = (share: number, count: number): number => Math.min(Math.max(Math.floor(share * count), 0), count - 1);
  const columns = points.map(([across]) => pixelAt(across, width));
  const rows = points.map(([, up]) => pixelAt(1 - up, height));
  const left = Math.min(...columns);
  const right = Math.max(...columns);
  for (let row = Math.min(...rows); row <= Math.max(...rows); row++)
    if (pixels.subarray(row * width + left, row * width + right + 1).includes(0)) return false;
  return true;
}

function windingOf(points: readonly Point[], [x, y]: Point): number {
  let winding = 0;
  points.forEach(([x1, y1], i) => {
    const [x2, y2] = points[(i + 1) % points.length];
    if (y1 <= y !== y2 <= y && x1 + ((y - y1) * (x2 - x1)) / (y2 - y1) > x) winding += y2 > y1 ? 1 : -1;
  });
  return winding;
}

function isAlong([x1, y1]: Point, [x2, y2]: Point, [x, y]: Point, pen: NonNullable<Shape['stroke']>): boolean {
  const reach = pen.width / 2;
  if (pen.roundEnds && Math.min(Math.hypot(x - x1, y - y1), Math.hypot(x - x2, y - y2)) <= reach) return true;
  const length = Math.hypot(x2 - x1, y2 - y1);
  const along = ((x - x1) * (x2 - x1) + (y - y1) * (y2 - y1)) / length;
  return along >= 0 && along <= length && Math.abs((x - x1) * (y2 - y1) - (y - y1) * (x2 - x1)) / length <= reach;
}
