/** What the inspector's pointer and arrow keys pick on a page. Glyphs are numbered in paint order, from 0. */
import Flatbush from 'flatbush';
import type { PageInspection } from '../../src/inspect/inspection';
import { boxAround, transformPoint, type Matrix, type Point, type Quad } from '../../src/page/geometry';
import type { PaintRecord } from '../../src/page/document/source-model';

/** A glyph is on another line if its origin is higher or lower by this share of the font size. */
const MIN_LINE_DROP_EM = 0.3;
/** A step up or down counts this many times as much as one sideways, so that the next line wins over a later one. */
const VERTICAL_WEIGHT = 2;

/** The glyph, or the path or image, whose record is on show. */
export type Pin =
  | { readonly page: number; readonly glyph: number; readonly paint?: undefined }
  | { readonly page: number; readonly glyph?: undefined; readonly paint: PaintRecord };

const indexes = new WeakMap<PageInspection, Flatbush>();

export function quadAt(quads: Float32Array, index: number): Quad {
  const corner = (i: number): Point => [quads[8 * index + 2 * i], quads[8 * index + 2 * i + 1]];
  return [corner(0), corner(1), corner(2), corner(3)];
}

/** The glyphs at a point, the one whose middle is nearest first. */
export function glyphsAt(data: PageInspection, [x, y]: Point, reach: number): number[] {
  if (data.texts.length === 0) return [];
  let index = indexes.get(data);
  if (!index) {
    indexes.set(data, (index = new Flatbush(data.texts.length)));
    for (let i = 0; i < data.texts.length; i++) index.add(...boxAround(quadAt(data.quads, i)));
    index.finish();
  }
  const distance = (i: number): number => {
    const [a, , c] = quadAt(data.quads, i);
    return Math.hypot((a[0] + c[0]) / 2 - x, (a[1] + c[1]) / 2 - y);
  };
  const inside = index.search(x, y, x, y);
  return (inside.length > 0 ? inside : index.search(x - reach, y - reach, x + reach, y + reach)).sort(
    (a, b) => distance(a) - distance(b) || a - b,
  );
}

/** Whether a click pins one of the glyphs under it, whatever paths and images lie there. */
export function isGlyphNext(pin: Pin | null, page: number, glyphs: readonly number[]): boolean {
  if (pin?.page !== page) return glyphs.length > 0;
  return !pin.paint && glyphs.indexOf(pin.glyph) + 1 < glyphs.length;
}

/** Each click goes on to the next of what lies at a point: its glyphs, and then its paths and images from the top down. */
export function nextPin(
  pin: Pin | null,
  page: number,
  glyphs: readonly number[],
  paints: readonly PaintRecord[],
): Pin | null {
  const candidates: Pin[] = [...glyphs.map((glyph) => ({ page, glyph })), ...paints.map((paint) => ({ page, paint }))];
  const isPinned = ({ glyph, paint }: Pin): boolean =>
    pin?.page === page && pin.glyph === glyph && pin.paint?.paint === paint?.paint;
  return candidates.at(candidates.findIndex(isPinned) + 1) ?? candidates.at(0) ?? null;
}

/** The nearest glyph on a line that is lower (1) or higher (-1) on the screen, or -1 if there is none. */
export function glyphOnNextLine(data: PageInspection, glyph: number, direction: 1 | -1, toScreen: Matrix): number {
  const originOf = (i: number): Point => transformPoint(toScreen, data.origins[2 * i], data.origins[2 * i + 1]);
  const [fromX, fromY] = originOf(glyph);
  const leastDrop = MIN_LINE_DROP_EM * data.sizes[glyph] * Math.abs(toScreen[0] + toScreen[1]);
  let nearest = { glyph: -1, distance: Infinity };
  for (let i = 0; i < data.texts.length; i++) {
    const [x, y] = originOf(i);
    const drop = (y - fromY) * direction;
    const distance = Math.abs(x - fromX) + VERTICAL_WEIGHT * drop;
    if (drop > leastDrop && distance < nearest.distance) nearest = { glyph: i, distance };
  }
  return nearest.glyph;
}
