import { batch, effect, signal, untracked } from '@preact/signals';
import { isFailure, messageOf } from '../../../src/page/failure';
import { boxAround, type Quad } from '../../../src/page/geometry';
import type { Found } from '../../../src/protocol/library-worker';
import { tell } from '../../../src/protocol/rpc';
import type { QueryOptions } from '../../../src/search/query/search-types';
import { describeProblem } from '../../../src/search/query/syntax';
import { piecesOf } from '../../../src/text/placement';
import { placedText, textVersion } from '../document/document';
import { host } from '../document/host';
import { jump } from '../layout/history';
import { currentPage, revealBox } from '../layout/navigation';

export const findOpen = signal(false);
/** Those of the bar: the user's own, or those of the search result that was opened. */
export const findOptions = signal<QueryOptions>({ query: '', syntax: 'literal', prefix: true });
/** The hits that are on show, with the query that gave them. */
export const found = signal<(Found & { options: QueryOptions }) | null>(null);
export const currentHit = signal(-1);
/** Whether the answer to the bar's query has yet to come. */
export const isFinding = signal(false);
export const findHint = signal<string | null>(null);

/** What was last set in the bar itself. It comes back when the bar of a search result has been closed. */
let ownOptions = findOptions.value;
let latest = 0;

export function changeFind(changes: Partial<QueryOptions>): Promise<void> {
  ownOptions = { ...findOptions.value, loose: false, readAs: undefined, ...changes };
  return find(ownOptions);
}

/** Finds a query's hits and goes to one: the one with that number, else the first from the page in view. */
export async function find(options: QueryOptions, hit: number | 'near' | 'stay' = 'near'): Promise<void> {
  const requestId = ++latest;
  const version = textVersion.value;
  findOptions.value = options;
  isFinding.value = true;
  try {
    const result = options.query.trim() === '' ? null : await host.find(options);
    if (requestId !== latest) return;
    const pages = result?.pages ?? [];
    const near = Math.max(
      0,
      pages.findIndex((page) => page >= currentPage.value),
    );
    batch(() => {
      isFinding.value = false;
      found.value = result && { ...result, options };
      findHint.value = result?.problems.map(describeProblem).at(0) ?? null;
      currentHit.value = Math.min(hit === 'near' ? near : hit === 'stay' ? currentHit.value : hit, pages.length - 1);
    });
    if (hit !== 'stay') await showCurrentHit(hit === 'near' ? 'typing' : undefined);
  } catch (error) {
    if (requestId !== latest) return;
    // The file was replaced while it was searched.
    if (isFailure(error, 'cancelled') && version !== textVersion.value) return find(options, hit);
    batch(() => {
      isFinding.value = false;
      found.value = null;
      findHint.value = messageOf(error);
    });
  }
}

export function stepHit(by: 1 | -1): void {
  if (!findOpen.value) {
    findOpen.value = true;
    return tell(find(findOptions.value));
  }
  const count = found.value?.pages.length ?? 0;
  if (count === 0) return;
  currentHit.value = (Math.max(currentHit.value, by > 0 ? -1 : 0) + by + count) % count;
  tell(showCurrentHit());
}

export function closeFind(): void {
  latest++;
  findOptions.value = ownOptions;
  isFinding.value = false;
  batch(() => ([findOpen.value, found.value, findHint.value] = [false, null, null]));
}

/** The shapes to highlight on a page, each with the number of its hit. */
export async function hitQuads(options: QueryOptions, page: number): Promise<{ hit: number; quad: Quad }[]> {
  const [marks, text] = await Promise.all([host.marks(options, page), placedText(page)]);
  return marks.flatMap(({ hit, start, end }) => piecesOf(text, start, end).map(({ quad }) => ({ hit, quad })));
}

async function showCurrentHit(gesture?: string): Promise<void> {
  const [result, index] = [found.value, currentHit.value];
  const page = result?.pages[index];
  if (!result || page === undefined) return;
  const first = (await hitQuads(result.options, page)).find(({ hit }) => hit === index);
  if (first && currentHit.value === index && found.value?.options === result.options)
    await jump(() => revealBox(page, boxAround(first.quad)), gesture);
}

// The hits follow the file when it changes.
effect(() => {
  void textVersion.value;
  untracked(() => found.value && tell(find(findOptions.value, 'stay')));
});
