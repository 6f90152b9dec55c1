/** Runs the model in `models/find.ts`: it asks the host for hits, and scrolls to them. */
import { computed, effect, signal, untracked, type ReadonlySignal } from '@preact/signals';
import { isFailure, messageOf } from '../../../src/page/failure';
import { boxAround, type Quad } from '../../../src/page/geometry';
import { tell } from '../../../src/protocol/rpc';
import type { QueryOptions } from '../../../src/search/query/search-types';
import { piecesOf } from '../../../src/text/placement';
import * as model from '../../models/find';
import { placedText, textVersion } from '../document/document';
import { host } from '../document/host';
import { jump } from '../layout/history';
import { currentPage, revealBox } from '../layout/navigation';

const state = signal(model.CLOSED);

export const findState: ReadonlySignal<model.FindState> = state;
/** The hits alone, for the pages, which a keystroke in the bar must not draw again. */
export const found = computed(() => state.value.found);
export const currentHit = computed(() => state.value.currentHit);

export function openFind(): void {
  state.value = { ...state.value, isOpen: true };
}

export function closeFind(): void {
  state.value = model.close(state.value);
}

export function changeFind(changes: Partial<QueryOptions>): Promise<void> {
  state.value = model.editOptions(state.value, changes);
  return find(state.value.typedOptions);
}

/** Opens the bar with a query from elsewhere. With `stay`, the view does not move and no hit is current. */
export function showHits(options: QueryOptions, target: model.HitTarget = 'near'): Promise<void> {
  openFind();
  if (target === 'stay') state.value = { ...state.value, currentHit: -1 };
  return find(options, target);
}

/** Finds a query's hits, and goes to the one that `target` names. */
export async function find(options: QueryOptions, target: model.HitTarget = 'near'): Promise<void> {
  const version = textVersion.value;
  state.value = model.begin(state.value, options);
  const { request } = state.value;
  try {
    const result = options.query.trim() === '' ? null : await host.find(options);
    if (request !== state.value.request) return;
    state.value = model.answer(state.value, request, result, { target, pageInView: currentPage.value });
    if (target !== 'stay') await showCurrentHit(target === 'near' ? 'typing' : undefined);
  } catch (error) {
    const wasFileReplaced = isFailure(error, 'cancelled') && version !== textVersion.value;
    if (wasFileReplaced && request === state.value.request) return find(options, target);
    state.value = model.fail(state.value, request, messageOf(error));
  }
}

export function stepHit(by: 1 | -1): void {
  if (!state.value.isOpen) return tell(showHits(state.value.options));
  state.value = model.step(state.value, by);
  tell(showCurrentHit());
}

/** The shapes to highlight on a page, each with the number of its hit. */
export async function hitQuads(options: QueryOptions, page: number): Promise<{ hit: number; quad: Quad }[]> {
  const [marks, text] = await Promise.all([host.marks(options, page), placedText(page)]);
  return marks.flatMap(({ hit, start, end }) => piecesOf(text, start, end).map(({ quad }) => ({ hit, quad })));
}

async function showCurrentHit(gesture?: string): Promise<void> {
  const { found: result, currentHit: index } = state.value;
  const page = result?.pages[index];
  if (!result || page === undefined) return;
  const first = (await hitQuads(result.options, page)).find(({ hit }) => hit === index);
  const isStillCurrent = currentHit.value === index && found.value?.options === result.options;
  if (first && isStillCurrent) await jump(() => revealBox(page, boxAround(first.quad)), gesture);
}

/** Finds the hits again whenever the text of the file changes. */
export function keepHitsFresh(): void {
  effect(() => {
    void textVersion.value;
    untracked(() => found.value && tell(find(state.value.options, 'stay')));
  });
}
