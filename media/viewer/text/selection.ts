import { signal } from '@preact/signals';
import { boxAround, type Point, type Quad } from '../../../src/page/geometry';
import { groupBy } from '../../../src/page/statistics';
import type { PageStretch, TextPlace } from '../../../src/page/structure-model';
import { tell } from '../../../src/protocol/rpc';
import { piecesOf, type PlacedText } from '../../../src/text/placement';
import { placedText, sizes } from '../document/document';
import { host } from '../document/host';
import { trackDrag } from '../layout/drag';
import { currentPage, locate } from '../layout/navigation';

const MAX_SEARCHED_WORDS = 30;

let dragEndedAt = -Infinity;

/** Whether the mouse is still making the selection. */
export const isSelecting = signal(false);

/**
 * Selection works on the page model's glyphs, and not on hidden HTML text, so it reaches pages that are not drawn
 * and copies the same text as extraction gives.
 */
export const selection = signal<{ readonly anchor: TextPlace; readonly focus: TextPlace } | null>(null);

export function orderedSelection(): [from: TextPlace, to: TextPlace] | null {
  if (!selection.value) return null;
  const { anchor, focus } = selection.value;
  const order = anchor.page - focus.page || anchor.offset - focus.offset;
  return order === 0 ? null : order < 0 ? [anchor, focus] : [focus, anchor];
}

export function selectedOn(page: number): [start: number, end: number] | null {
  const [from, to] = orderedSelection() ?? [];
  if (!from || !to || page < from.page || page > to.page) return null;
  return [page === from.page ? from.offset : 0, page === to.page ? to.offset : Infinity];
}

export function selectAll(): void {
  selection.value = {
    anchor: { page: 1, offset: 0 },
    focus: { page: sizes.value.length, offset: Number.MAX_SAFE_INTEGER },
  };
}

/** The quads of what a copy of the selection would have, on each page, in page space. */
export async function selectedQuads(): Promise<{ page: number; quads: Quad[] }[]> {
  const parts = [];
  for (const [page, ranges] of groupBy(await copiedRanges(), (range) => range.page)) {
    const text = await placedText(page);
    parts.push({ page, quads: ranges.flatMap(({ from, to }) => piecesOf(text, from, to)).map(({ quad }) => quad) });
  }
  return parts.filter(({ quads }) => quads.length > 0);
}

/** The first call reads the pages around the selection, which may take seconds. A part of one line needs none of them. */
export async function copiedRanges(): Promise<PageStretch[]> {
  const [from, to] = orderedSelection() ?? [];
  if (!from || !to) return [];
  const isInOneLine = from.page === to.page && piecesOf(await placedText(from.page), from.offset, to.offset).length < 2;
  return isInOneLine ? [{ page: from.page, from: from.offset, to: to.offset }] : host.copiedRanges(from, to);
}

export async function searchSelection(): Promise<void> {
  await host.searchAll((await selectedText(2)).trim().split(/\s+/, MAX_SEARCHED_WORDS).join(' '));
}

/** Stops after so many pages. */
export async function selectedText(maxPages: number): Promise<string> {
  const [from, to] = orderedSelection() ?? [];
  const parts: string[] = [];
  for (let page = from?.page ?? 1; to && page <= to.page && parts.length < maxPages; page++) {
    const range = selectedOn(page) ?? [0, 0];
    parts.push((await placedText(page)).text.slice(...range));
  }
  return parts.join('\n');
}

export async function copySelection(): Promise<void> {
  const [from, to] = orderedSelection() ?? [];
  if (from && to) await host.copyText(from, to);
}

/** A link has one page, so it leads to the part of the selection on the first. With none, it leads to the page. */
export async function copySelectionLink(): Promise<void> {
  const first = (await selectedQuads()).at(0);
  await host.copyLink(first?.page ?? currentPage.value, first ? boxAround(first.quads.flat()) : null);
}

/** A drag selects characters, a double click a word, a triple click a line; Shift extends. */
export function beginSelection(event: MouseEvent): void {
  const caretAt = async (pointer: MouseEvent, snap = true): Promise<TextPlace> => {
    const { page, point } = locate(pointer);
    return { page, offset: nearestOffset(await placedText(page), point, snap) };
  };
  if (event.detail >= 2) return tell(caretAt(event, false).then((caret) => selectAround(caret, event.detail === 2)));
  const kept = event.shiftKey ? selection.value?.anchor : undefined;
  const anchor = kept ? Promise.resolve(kept) : caretAt(event);
  let latest: MouseEvent;
  const extend = (pointer: MouseEvent): void => {
    latest = pointer;
    tell(
      Promise.all([anchor, caretAt(pointer)]).then(
        ([from, focus]) => latest === pointer && (selection.value = { anchor: from, focus }),
      ),
    );
  };
  extend(event);
  isSelecting.value = true;
  trackDrag(event, extend, (hasMoved) => {
    isSelecting.value = false;
    if (hasMoved) dragEndedAt = performance.now();
    // The pages are read while the user chooses a colour.
    if (hasMoved && selection.value && Math.abs(selection.value.anchor.page - selection.value.focus.page) <= 1)
      tell(copiedRanges());
  });
}

/** A drag that begins and ends on one element is a click on it too. */
export function endsDrag(click: MouseEvent): boolean {
  return click.detail > 0 && click.timeStamp <= dragEndedAt;
}

async function selectAround({ page, offset }: TextPlace, word: boolean): Promise<void> {
  const { text } = await placedText(page);
  const found = word
    ? new Intl.Segmenter(undefined, { granularity: 'word' }).segment(text).containing(offset)
    : undefined;
  const start = found?.index ?? text.lastIndexOf('\n', offset) + 1;
  const end = found ? start + found.segment.length : text.indexOf('\n', offset);
  selection.value = { anchor: { page, offset: start }, focus: { page, offset: Math.max(start, end) } };
}

/** The glyph nearest to a point, and how far away it is. Being on the same line counts for more than being close. */
export function nearestGlyph(
  { quads }: PlacedText,
  [x, y]: Point,
): { index: number; distance: number; pastMiddle: boolean } {
  const best = { index: -1, distance: Infinity, pastMiddle: false };
  for (let at = 0; at < quads.length; at += 8) {
    const [upX, upY] = [quads[at + 6] - quads[at], quads[at + 7] - quads[at + 1]];
    const height = Math.hypot(upX, upY) || 1;
    const along = ((x - quads[at]) * upY - (y - quads[at + 1]) * upX) / height;
    const across = ((x - quads[at]) * upX + (y - quads[at + 1]) * upY) / height;
    const width = Math.hypot(quads[at + 2] - quads[at], quads[at + 3] - quads[at + 1]);
    const distance = Math.max(-along, along - width, 0) + 8 * Math.max(-across, across - height, 0);
    if (distance < best.distance) Object.assign(best, { index: at / 8, distance, pastMiddle: along > width / 2 });
  }
  return best;
}

/** With `snap`, the nearer edge of the nearest glyph; without, its start. */
function nearestOffset(placed: PlacedText, point: Point, snap: boolean): number {
  const { index, pastMiddle } = nearestGlyph(placed, point);
  if (index < 0) return 0;
  const [start, end] = placed.ranges.subarray(3 * index);
  const rightToLeft = /[\p{sc=Hebrew}\p{sc=Arabic}]/u.test(placed.text[start]);
  return snap && pastMiddle !== rightToLeft ? end : start;
}
