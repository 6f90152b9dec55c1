/**
 * Selection works on the page model's glyphs, and not on hidden HTML text, so it reaches pages that are not drawn
 * and copies the same text as extraction gives.
 */
import { contains, type Box, type Point } from '../../src/page/geometry';
import type { TextPlace } from '../../src/page/structure-model';
import type { PlacedText } from '../../src/text/placement';

/** A distance across a line counts this many times as much as one along it, so that the pointer keeps to its line. */
const ACROSS_LINE_WEIGHT = 8;

export interface TextSelection {
  /** Where the selection was begun. It may lie after the focus. */
  readonly anchor: TextPlace;
  readonly focus: TextPlace;
}

/** The ends of a selection in reading order, or null if it is empty. */
export function orderedEnds(selection: TextSelection | null): [from: TextPlace, to: TextPlace] | null {
  if (!selection) return null;
  const { anchor, focus } = selection;
  const order = anchor.page - focus.page || anchor.offset - focus.offset;
  return order === 0 ? null : order < 0 ? [anchor, focus] : [focus, anchor];
}

/** The offsets of a page's text that a selection covers. */
export function rangeOnPage(selection: TextSelection | null, page: number): [start: number, end: number] | null {
  const [from, to] = orderedEnds(selection) ?? [];
  if (!from || !to || page < from.page || page > to.page) return null;
  return [page === from.page ? from.offset : 0, page === to.page ? to.offset : Infinity];
}

export function wholeDocument(pageCount: number): TextSelection {
  return { anchor: { page: 1, offset: 0 }, focus: { page: pageCount, offset: Number.MAX_SAFE_INTEGER } };
}

/** Selects the word or the line at a place. `text` is the text of the place's page. */
export function selectionAround(text: string, { page, offset }: TextPlace, unit: 'word' | 'line'): TextSelection {
  const word =
    unit === 'word'
      ? new Intl.Segmenter(undefined, { granularity: 'word' }).segment(text).containing(offset)
      : undefined;
  const start = word?.index ?? text.lastIndexOf('\n', offset) + 1;
  const end = word ? start + word.segment.length : text.indexOf('\n', offset);
  return { anchor: { page, offset: start }, focus: { page, offset: Math.max(start, end) } };
}

/** The glyph nearest to a point, and how far away it is. Being on the same line counts for more than being close. */
export function nearestGlyph(
  { quads }: PlacedText,
  [x, y]: Point,
): { index: number; distance: number; pastMiddle: boolean } {
  const best = { index: -1, distance: Infinity, pastMiddle: false };
  for (let at = 0; at < quads.length; at += 8) {
    const upX = quads[at + 6] - quads[at];
    const upY = quads[at + 7] - quads[at + 1];
    const height = Math.hypot(upX, upY) || 1;
    const along = ((x - quads[at]) * upY - (y - quads[at + 1]) * upX) / height;
    const across = ((x - quads[at]) * upX + (y - quads[at + 1]) * upY) / height;
    const width = Math.hypot(quads[at + 2] - quads[at], quads[at + 3] - quads[at + 1]);
    const distance = Math.max(-along, along - width, 0) + ACROSS_LINE_WEIGHT * Math.max(-across, across - height, 0);
    if (distance < best.distance) Object.assign(best, { index: at / 8, distance, pastMiddle: along > width / 2 });
  }
  return best;
}

/** The offset in the text of an edge of the glyph that is nearest to a point. */
export function nearestOffset(placed: PlacedText, point: Point, edge: 'nearer' | 'start'): number {
  const { index, pastMiddle } = nearestGlyph(placed, point);
  if (index < 0) return 0;
  const [start, end] = placed.ranges.subarray(3 * index);
  const rightToLeft = /[\p{sc=Hebrew}\p{sc=Arabic}]/u.test(placed.text[start]);
  return edge === 'nearer' && pastMiddle !== rightToLeft ? end : start;
}

/** The text of the glyphs whose middles are in a box, with a space wherever some are skipped. */
export function wordsIn({ text, ranges, quads }: PlacedText, box: Box): string {
  let words = '';
  let end = -1;
  for (let glyph = 0; 8 * glyph < quads.length; glyph++) {
    const [left, bottom, right, top] = [0, 1, 4, 5].map((i) => quads[8 * glyph + i]);
    const [from, to] = ranges.subarray(3 * glyph);
    if (to === end || !contains(box, (left + right) / 2, (bottom + top) / 2)) continue;
    words += (from === end ? '' : ' ') + text.slice(from, to);
    end = to;
  }
  return words.trim();
}
