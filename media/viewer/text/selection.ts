import { signal } from '@preact/signals';
import { boxAround, type Quad } from '../../../src/page/geometry';
import { groupBy } from '../../../src/page/statistics';
import type { PageStretch, TextPlace } from '../../../src/page/structure-model';
import { tell } from '../../../src/protocol/rpc';
import { piecesOf } from '../../../src/text/placement';
import {
  nearestOffset,
  orderedEnds,
  rangeOnPage,
  selectionAround,
  wholeDocument,
  type TextSelection,
} from '../../models/text-selection';
import { placedText, sizes } from '../document/document';
import { host } from '../document/host';
import { trackDrag } from '../layout/drag';
import { currentPage, locate } from '../layout/navigation';

const MAX_SEARCHED_WORDS = 30;

let dragEndedAt = -Infinity;

const selection = signal<TextSelection | null>(null);
const isDragging = signal(false);

/** The selection, once the mouse has finished making it. */
export function finishedSelection(): TextSelection | null {
  return isDragging.value ? null : selection.value;
}

export function orderedSelection(): [from: TextPlace, to: TextPlace] | null {
  return orderedEnds(selection.value);
}

export function selectedOn(page: number): [start: number, end: number] | null {
  return rangeOnPage(selection.value, page);
}

export function selectAll(): void {
  selection.value = wholeDocument(sizes.value.length);
}

export function clearSelection(): void {
  selection.value = null;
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

/**
 * The ranges of text that a copy of the selection would have. The first call reads the pages around it, which may take
 * seconds; a selection within one line needs none of them.
 */
export async function copiedRanges(): Promise<PageStretch[]> {
  const [from, to] = orderedSelection() ?? [];
  if (!from || !to) return [];
  const isInOneLine = from.page === to.page && piecesOf(await placedText(from.page), from.offset, to.offset).length < 2;
  return isInOneLine ? [{ page: from.page, from: from.offset, to: to.offset }] : host.copiedRanges(from, to);
}

export async function searchSelection(): Promise<void> {
  await host.searchAll((await selectedText(2)).trim().split(/\s+/, MAX_SEARCHED_WORDS).join(' '));
}

/** The selected text of the first `maxPages` pages of the selection. */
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

/**
 * Copies a link to the selection's part on its first page, since a link has only one. Without a selection it leads to
 * the page.
 */
export async function copySelectionLink(): Promise<void> {
  const first = (await selectedQuads()).at(0);
  await host.copyLink(first?.page ?? currentPage.value, first ? boxAround(first.quads.flat()) : null);
}

/** A drag selects characters, a double click a word, a triple click a line; Shift extends. */
export function beginSelection(event: MouseEvent): void {
  const caretAt = async (pointer: MouseEvent, edge: 'nearer' | 'start' = 'nearer'): Promise<TextPlace> => {
    const { page, point } = locate(pointer);
    return { page, offset: nearestOffset(await placedText(page), point, edge) };
  };
  if (event.detail >= 2)
    return tell(caretAt(event, 'start').then((caret) => selectAround(caret, event.detail === 2 ? 'word' : 'line')));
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
  isDragging.value = true;
  trackDrag(event, extend, (hasMoved) => {
    isDragging.value = false;
    if (hasMoved) dragEndedAt = performance.now();
    const isWithinTwoPages =
      selection.value !== null && Math.abs(selection.value.anchor.page - selection.value.focus.page) <= 1;
    // Start reading the pages now, so that a highlight is ready once the user has chosen its colour.
    if (hasMoved && isWithinTwoPages) tell(copiedRanges());
  });
}

/** Whether a click is only the end of a drag. The browser sends one if a drag begins and ends on the same element. */
export function endsDrag(click: MouseEvent): boolean {
  return click.detail > 0 && click.timeStamp <= dragEndedAt;
}

async function selectAround(place: TextPlace, unit: 'word' | 'line'): Promise<void> {
  selection.value = selectionAround((await placedText(place.page)).text, place, unit);
}
