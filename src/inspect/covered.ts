import Flatbush from 'flatbush';
import { contains, grow, type Point } from '../page/geometry';
import { isInvisible, type Glyph, type Page } from '../page/page';
import { CURVE_STEPS, flatten, type Paint, type Shape } from '../page/shape';

/** Nothing thinner hides a letter. */
const MIN_THICKNESS_PT = 2;
/** A path with more numbers is a drawing, and too slow to test for each glyph. */
const MAX_PATH_LENGTH = 20_000;
/** A letter is covered if both of these points are. Each is a share of its advance, and ems above the baseline. */
const PROBES: readonly Point[] = [
  [0.25, 0.1],
  [0.75, 0.5],
];
/** In vertical writing the origin is on the centre line, so the probes move across by this much. */
const VERTICAL_PROBE_SHIFT_EM = 0.3;

interface Cover extends Paint {
  readonly hides: (point: Point) => boolean;
}

/** The glyphs that something opaque is painted over, as in a redaction that left the text in the file. */
export function coveredGlyphs(page: Page): Glyph[] {
  const covers: Cover[] = [
    ...page.images.filter(({ opaque }) => opaque).map((image) => ({ ...image, hides: () => true })),
    ...page.shapes
      .filter(
        ({ opaqueFill, opaqueStroke, path }) =>
          (opaqueFill || opaqueStroke >= MIN_THICKNESS_PT) && path.length <= MAX_PATH_LENGTH,
      )
      .map(coverOf),
    ...page.coveredAreas.map((box) => ({ box, after: Infinity, clip: box, hides: () => true })),
  ].filter(({ box }) => Math.min(box[2] - box[0], box[3] - box[1]) >= MIN_THICKNESS_PT);
  if (covers.length === 0) return [];
  const index = new Flatbush(covers.length);
  for (const { box } of covers) index.add(...box);
  index.finish();
  return page.glyphs.filter((glyph) => {
    const { x, y, run, character } = glyph;
    if (character.kind === 'space' || character.kind === 'empty' || isInvisible(run)) return false;
    return PROBES.every(([along, up]) => {
      const height = run.font.vertical ? up - VERTICAL_PROBE_SHIFT_EM : up;
      const point: Point = [
        x + run.alongX * character.advance * along + run.upX * height,
        y + run.alongY * character.advance * along + run.upY * height,
      ];
      const hides = (cover: Cover): boolean =>
        cover.after > glyph.index && cover.clip !== null && contains(cover.clip, ...point) && cover.hides(point);
      return index.search(...point, ...point).some((i) => hides(covers[i]));
    });
  });
}

function coverOf(shape: Shape): Cover {
  const half = shape.opaqueStroke / 2;
  const box = grow(shape.box, half);
  let subpaths: Point[][] | undefined;
  const hides = (point: Point): boolean => {
    subpaths ??= flatten(shape, CURVE_STEPS);
    const winding = subpaths.reduce((sum, points) => sum + windingOf(points, point), 0);
    if (shape.opaqueFill && (shape.evenOdd ? winding % 2 !== 0 : winding !== 0)) return true;
    return subpaths.some((points) => points.some((to, i) => i > 0 && isAlong(points[i - 1], to, point, half)));
  };
  return { box, after: shape.after, clip: shape.clip, hides };
}

function windingOf(points: readonly Point[], [x, y]: Point): number {
  let winding = 0;
  points.forEach(([x1, y1], i) => {
    const [x2, y2] = points[(i + 1) % points.length];
    if (y1 <= y !== y2 <= y && x1 + ((y - y1) * (x2 - x1)) / (y2 - y1) > x) winding += y2 > y1 ? 1 : -1;
  });
  return winding;
}

function isAlong([x1, y1]: Point, [x2, y2]: Point, [x, y]: Point, reach: number): boolean {
  const length = Math.hypot(x2 - x1, y2 - y1);
  const along = ((x - x1) * (x2 - x1) + (y - y1) * (y2 - y1)) / length;
  return along >= 0 && along <= length && Math.abs((x - x1) * (y2 - y1) - (y - y1) * (x2 - x1)) / length <= reach;
}
