import type { Point, Quad } from '../page/geometry';
import { glyphQuad, type Glyph } from '../page/page';
import { glyphsOf, type MappedText } from '../page/text-model';

/** Glyphs further apart than this, along or across a baseline, are highlighted apart. */
const MAX_ALONG_EM = 2.5;
const MAX_ACROSS_EM = 0.6;
/** The cosine of the greatest angle between glyphs of one straight line. */
const MIN_PARALLEL_COSINE = 0.9999;

/** A page's text with the place of every glyph in it, in arrays that pass cheaply to a webview. */
export interface PlacedText {
  readonly text: string;
  /** For each glyph: the start and end of its part of `text`, and the number of the stretch of line that it is on. */
  readonly ranges: Uint32Array;
  /** For each glyph: the eight coordinates of its quad. */
  readonly quads: Float32Array;
}

export function placeText({ text, sources }: MappedText): PlacedText {
  const ranges: number[] = [];
  const quads: number[] = [];
  let previous: Glyph | undefined;
  let stretch = 0;
  for (let start = 0, end = 1; start < text.length; start = end++) {
    const letter = sources[start];
    if (!letter) continue;
    while (sources[end] === letter) end++;
    for (const glyph of glyphsOf(letter)) {
      if (previous && !areInLine(previous, glyph)) stretch++;
      previous = glyph;
      ranges.push(start, end, stretch);
      quads.push(...glyphQuad(glyph).flat());
    }
  }
  return { text, ranges: Uint32Array.from(ranges), quads: Float32Array.from(quads) };
}

function areInLine(a: Glyph, b: Glyph): boolean {
  const x = a.run.alongX / a.run.emWidth;
  const y = a.run.alongY / a.run.emWidth;
  const size = Math.max(a.run.size, b.run.size);
  const parallel = (x * b.run.alongX + y * b.run.alongY) / b.run.emWidth > MIN_PARALLEL_COSINE;
  const along = (b.x - a.x) * x + (b.y - a.y) * y;
  const across = (b.y - a.y) * x - (b.x - a.x) * y;
  return parallel && Math.abs(along) < MAX_ALONG_EM * size && Math.abs(across) < MAX_ACROSS_EM * size;
}

/** A part of the text that lies on one stretch of line. */
export interface Piece {
  readonly start: number;
  readonly end: number;
  readonly quad: Quad;
}

/** The pieces that cover the text from `start` to `end`. */
export function piecesOf({ ranges, quads }: PlacedText, start: number, end: number): Piece[] {
  const pieces: Piece[] = [];
  const count = ranges.length / 3;
  let first = 0;
  for (let high = count; first < high;) {
    const middle = (first + high) >> 1;
    if (ranges[3 * middle + 1] <= start) first = middle + 1;
    else high = middle;
  }
  while (first < count && ranges[3 * first] < end) {
    const joins = (i: number): boolean => ranges[3 * i] < end && ranges[3 * i + 2] === ranges[3 * first + 2];
    let next = first + 1;
    while (next < count && joins(next)) next++;
    pieces.push({
      start: ranges[3 * first],
      end: ranges[3 * next - 2],
      quad: enclose(quads.subarray(8 * first, 8 * next)),
    });
    first = next;
  }
  return pieces;
}

/** The rectangle around some quads, turned as the first of them is. */
export function enclose(quads: Float32Array): Quad {
  const flat = quads[2] === quads[0] && quads[3] === quads[1];
  const [dx, dy] = flat ? [quads[7] - quads[1], quads[0] - quads[6]] : [quads[2] - quads[0], quads[3] - quads[1]];
  const length = Math.hypot(dx, dy);
  const [cos, sin] = length > 0 ? [dx / length, dy / length] : [1, 0];
  let left = Infinity;
  let bottom = Infinity;
  let right = -Infinity;
  let top = -Infinity;
  for (let i = 0; i < quads.length; i += 2) {
    const u = quads[i] * cos + quads[i + 1] * sin;
    const v = quads[i + 1] * cos - quads[i] * sin;
    [left, bottom, right, top] = [Math.min(left, u), Math.min(bottom, v), Math.max(right, u), Math.max(top, v)];
  }
  const back = (u: number, v: number): Point => [u * cos - v * sin, u * sin + v * cos];
  return [back(left, bottom), back(right, bottom), back(right, top), back(left, top)];
}
