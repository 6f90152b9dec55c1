import { commonPart, transformBox, type Box } from '../../page/geometry';
import { CLOSE, CURVE, LINE, MOVE, OPERANDS, type Clip, type Outline, type Paint, type Shape } from '../../page/shape';
import { mixingOf, type GraphicsState } from './graphics-state';

/** What an operator does with a path. `evenOdd` is the rule for what lies inside it. */
export interface Painting {
  readonly fills: boolean;
  readonly strokes: boolean;
  readonly evenOdd: boolean;
}

/** A circle or a rounded box has at most this many path segments. The outlines of most letters have more. */
const MAX_PLAIN_FIGURE_SEGMENTS = 8;
/** A clip of more outlines counts as unknown, so that a stream that only adds them cannot take quadratic time. */
const MAX_CLIP_OUTLINES = 16;

/** A path's lines and curves. Closing it counts if that draws a line. */
export function countSegments(path: Float32Array): number {
  let count = 0;
  for (let at = 0, start = 0; at < path.length; at += 1 + OPERANDS[path[at]]) {
    if (path[at] === MOVE) start = at;
    else if (path[at] !== CLOSE || path[at - 2] !== path[start + 1] || path[at - 1] !== path[start + 2]) count++;
  }
  return count;
}

export function mayOutlineLetters({ strokes }: Painting, path: Float32Array, segments: number): boolean {
  return segments > MAX_PLAIN_FIGURE_SEGMENTS && !strokes && isCurved(path);
}

export function isCurved(path: Float32Array): boolean {
  for (let at = 0; at < path.length; at += 1 + OPERANDS[path[at]]) if (path[at] === CURVE) return true;
  return false;
}

export function rectanglePath([left, bottom, right, top]: Box): Float32Array {
  return Float32Array.of(MOVE, left, bottom, LINE, right, bottom, LINE, right, top, LINE, left, top, CLOSE);
}

export function createShape(painting: Painting, path: Float32Array, state: GraphicsState, place: Paint): Shape {
  const { ctm, paint, roundEnds } = state;
  const { box, after, order, clip } = place;
  const fill = { color: state.fillsPattern ? null : paint.fill, mixing: mixingOf(state, paint.fillOpacity) };
  const stroke = {
    color: state.strokesPattern ? null : paint.stroke,
    mixing: mixingOf(state, paint.strokeOpacity),
    width: paint.lineWidth * Math.sqrt(Math.abs(ctm[0] * ctm[3] - ctm[1] * ctm[2])),
    roundEnds,
  };
  return {
    box,
    after,
    order,
    clip,
    path,
    matrix: ctm,
    evenOdd: painting.evenOdd,
    fill: painting.fills ? fill : null,
    stroke: painting.strokes ? stroke : null,
  };
}

/** The clip after an outline is added to it. `bounds` are in the outline's own coordinates. */
export function clipTo({ box: outer, outlines }: Clip, outline: Outline, bounds: Box): Clip {
  const box = transformBox(outline.matrix, bounds);
  const isKnown = outlines && outlines.length < MAX_CLIP_OUTLINES;
  return {
    box: commonPart(outer, box),
    outlines: isUprightRectangle(outline) ? outlines : isKnown ? [...outlines, outline] : null,
  };
}

/** Whether an outline is an axis-aligned rectangle, as the operator `re` makes it. */
function isUprightRectangle({ path, matrix: [a, b, c, d] }: Outline): boolean {
  const isUpright = (b === 0 && c === 0) || (a === 0 && d === 0);
  if (path.length !== 13) return false;
  const [, x1, y1, verb2, x2, y2, verb3, x3, y3, verb4, x4, y4, end] = path;
  const hasFourCorners = verb2 === LINE && verb3 === LINE && verb4 === LINE && end === CLOSE;
  return isUpright && hasFourCorners && y1 === y2 && x2 === x3 && y3 === y4 && x4 === x1;
}
