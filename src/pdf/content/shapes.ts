import { transformBox, type Box } from '../../page/geometry';
import { CLOSE, CURVE, MOVE, OPERANDS, type Shape } from '../../page/shape';
import { OPS } from '../pdfjs/core';
import type { GraphicsState } from './typesetter';

const STROKES_ONLY = new Set<number>([OPS.stroke, OPS.closeStroke]);
const FILLS_ONLY = new Set<number>([OPS.fill, OPS.eoFill]);
const EVEN_ODD = new Set<number>([OPS.eoFill, OPS.eoFillStroke, OPS.closeEOFillStroke]);

/** A path's lines and curves. Closing it counts if that draws a line. */
export function countSegments(path: Float32Array): number {
  let count = 0;
  for (let at = 0, start = 0; at < path.length; at += 1 + OPERANDS[path[at]]) {
    if (path[at] === MOVE) start = at;
    else if (path[at] !== CLOSE || path[at - 2] !== path[start + 1] || path[at - 1] !== path[start + 2]) count++;
  }
  return count;
}

/** `after` is the number of glyphs painted before it. */
export function createShape(
  operator: number,
  path: Float32Array,
  bounds: Float32Array,
  state: GraphicsState,
  after: number,
): Shape {
  const { ctm, paint, clip } = state;
  const solid = !state.seeThrough && clip !== null;
  const strokeWidth = FILLS_ONLY.has(operator)
    ? 0
    : paint.lineWidth * Math.sqrt(Math.abs(ctm[0] * ctm[3] - ctm[1] * ctm[2]));
  return {
    path,
    matrix: ctm,
    box: transformBox(ctm, bounds),
    after,
    clip,
    evenOdd: EVEN_ODD.has(operator),
    opaqueFill: solid && !STROKES_ONLY.has(operator) && paint.fillOpacity === 1 && !state.patterned,
    opaqueStroke: solid && paint.strokeOpacity === 1 ? strokeWidth : 0,
  };
}

/** The clip after a path is added to it; null once it is not a rectangle. */
export function clipTo(clip: Box | null, box: Box, path?: Float32Array | null): Box | null {
  if (!clip || (path && (countSegments(path) > 4 || (path.includes(CURVE) && path.length > 16)))) return null;
  return [Math.max(clip[0], box[0]), Math.max(clip[1], box[1]), Math.min(clip[2], box[2]), Math.min(clip[3], box[3])];
}
