import { boxAround, transformPoint, type Box, type Point } from '../../page/geometry';
import { MAX_RULES_PER_PAGE } from '../../page/limits';
import { WHITE, type Rule } from '../../page/page';
import { CURVE, LINE, MOVE, QUADRATIC } from '../../page/shape';
import type { GraphicsState } from './graphics-state';
import { isCurved, type Painting } from './shapes';

/** In points. A filled rectangle thicker than this is a background, not a line. */
const MAX_FILL_THICKNESS = 4;
/** In points: how far an edge may lean and still be level or upright. */
const MAX_LEAN = 0.3;
/** So many shaded areas and curves are enough to tell a chart from a table. */
const MAX_SHADES = 3000;
const MAX_FIGURES = 1000;
/** In points, along both axes. The mitred corners of a cell's border are smaller. */
const MIN_SLANT = 2;

/** In points: the width of a drawn bullet. A page with more dots is a chart. */
const DOT_WIDTH = { min: 2, max: 8 };
const MAX_DOTS = 200;

/** What the paths of a page say about its text. See `Page`. */
export interface LineArt {
  readonly rules: Rule[];
  readonly shades: Rule[];
  readonly figures: Box[];
}

/** Adds what one painted path shows. `bounds` is its box. */
export function collectLineArt(
  { fills, strokes }: Painting,
  path: Float32Array,
  bounds: Box,
  state: GraphicsState,
  { rules, shades, figures }: LineArt,
): void {
  if (rules.length >= MAX_RULES_PER_PAGE) return;
  const { ctm, paint } = state;
  const stretches = polylines(path, state);
  if (figures.length < MAX_FIGURES && (isCurved(path) || stretches.some(isSlanted))) figures.push(bounds);
  for (const corners of stretches) {
    // Three to six points may be a rectangle, depending on how its path is closed.
    if (fills && corners.length >= 3 && corners.length <= 6) {
      const box = boxAround(corners);
      const thin = Math.min(box[2] - box[0], box[3] - box[1]) <= MAX_FILL_THICKNESS;
      if (thin && !strokes) rules.push({ box, color: paint.fill });
      const isShade = !thin && paint.fill !== WHITE && paint.fillOpacity > 0 && !isSlanted(corners);
      if (isShade && shades.length < MAX_SHADES) shades.push({ box, color: paint.fill });
    }
    if (!strokes) continue;
    const halfX = (paint.lineWidth * Math.hypot(ctm[0], ctm[2])) / 2;
    const halfY = (paint.lineWidth * Math.hypot(ctm[1], ctm[3])) / 2;
    for (let i = 1; i < corners.length; i++) {
      const [left, bottom, right, top] = boxAround([corners[i - 1], corners[i]]);
      const width = right - left;
      const height = top - bottom;
      if (height <= MAX_LEAN && width > height) {
        rules.push({ box: [left, bottom - halfY, right, top + halfY], color: paint.stroke });
      } else if (width <= MAX_LEAN && height > width) {
        rules.push({ box: [left - halfX, bottom, right + halfX, top], color: paint.stroke });
      }
    }
  }
}

/** Adds a filled box that is no path, if it is thin enough for a rule. */
export function collectBar(box: Box, color: string, { rules }: LineArt): void {
  const isThin = Math.min(box[2] - box[0], box[3] - box[1]) <= MAX_FILL_THICKNESS;
  if (isThin && rules.length < MAX_RULES_PER_PAGE) rules.push({ box, color });
}

function isSlanted(corners: readonly Point[]): boolean {
  const leans = ([x, y]: Point, [otherX, otherY]: Point): boolean =>
    Math.abs(x - otherX) > MIN_SLANT && Math.abs(y - otherY) > MIN_SLANT;
  return corners.some((corner, i) => i > 0 && leans(corner, corners[i - 1]));
}

export function collectDot(box: Box, dots: Box[]): void {
  const width = box[2] - box[0];
  const height = box[3] - box[1];
  if (width >= DOT_WIDTH.min && width <= DOT_WIDTH.max && Math.abs(width - height) < 1 && dots.length < MAX_DOTS)
    dots.push(box);
}

/** The path's stretches of straight edges, in page space. */
function polylines(path: Float32Array, { ctm }: GraphicsState): Point[][] {
  const found: Point[][] = [];
  let corners: Point[] = [];
  let start: Point | undefined;
  for (let at = 0; at < path.length;) {
    const verb = path[at++];
    if (verb > QUADRATIC) {
      if (start) corners.push(start);
      continue;
    }
    at += verb === CURVE ? 6 : verb === QUADRATIC ? 4 : 2;
    const point = transformPoint(ctm, path[at - 2], path[at - 1]);
    if (verb === MOVE) start = point;
    if (verb !== LINE) {
      if (corners.length > 1) found.push(corners);
      corners = [];
    }
    corners.push(point);
  }
  if (corners.length > 1) found.push(corners);
  return found;
}
