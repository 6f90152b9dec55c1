/** Runs the model in `src/state/search-results.ts`: it asks the host what the model wants to know, and decides when. */
import { computed, signal } from '@preact/signals';
import { isFailure, messageOf } from '../../src/page/failure';
import { tell } from '../../src/protocol/rpc';
import type { SearchForm, SearchHostRequests } from '../../src/protocol/search-view';
import type { IndexStatus } from '../../src/protocol/status';
import type { FacetFilter, FileResult } from '../../src/search/query/search-types';
import { hitsOf } from '../../src/state/result-rows';
import * as model from '../../src/state/search-results';
import { withFilter, withoutFilter } from '../models/facet-filters';
import { withQuery } from '../models/query-history';
import { host } from './host';

const TYPING_DEBOUNCE_MS = 60;
/** While files are being indexed, the results are brought up to date this often. */
const REFRESH_MS = 600;
/** Remote indexes are asked, and the cause of an empty result is looked for, once the typing has paused. */
const FOLLOW_UP_MS = 200;

/** Where the PDFs come from. */
interface Folders {
  /** Whether the workspace has a folder. */
  readonly hasFolder: boolean;
  /** The folders outside the workspace that are searched too. */
  readonly extraFolders: readonly string[];
}

export const results = signal(model.NO_RESULTS);
export const form = computed(() => results.value.form);
/** The displayed search, which lags behind the form while a request runs. */
export const shown = computed(() => results.value.shown);
export const status = signal<IndexStatus | null>(null);
export const folders = signal<Folders>({ hasFolder: true, extraFolders: [] });
export const isHelpShown = signal(false);

let formTimer: number | undefined;
let refreshTimer: number | undefined;
let running: Promise<void> | undefined;

export function change(changes: Partial<model.Results>): void {
  results.value = { ...results.value, ...changes };
}

export function updateForm(changes: Partial<SearchForm>, { isTyping = false } = {}): void {
  results.value = model.changeForm(results.value, changes);
  clearTimeout(formTimer);
  formTimer = setTimeout(
    () => {
      tell(host.saveForm(form.value));
      searchIfDue();
    },
    isTyping ? TYPING_DEBOUNCE_MS : 0,
  );
}

/** Takes over what the host has kept and knows, without searching yet. */
export function restore({
  form,
  remoteCount,
  status: indexStatus,
  hasFolder,
  extraFolders,
}: ReturnType<SearchHostRequests['start']>): void {
  change({ form, remoteCount });
  status.value = indexStatus;
  folders.value = { hasFolder, extraFolders };
}

export function setExtraFolders(extraFolders: readonly string[]): void {
  folders.value = { ...folders.value, extraFolders };
}

export function setHelpShown(isShown: boolean): void {
  isHelpShown.value = isShown;
}

export function readAsQuery(): void {
  results.value = model.insistOnQuery(results.value);
  searchIfDue();
}

export function setStatus(next: IndexStatus): void {
  const hasChanged =
    next.version !== status.value?.version || next.pending !== status.value.pending || hasGainedMeaning(next);
  status.value = next;
  if (!hasChanged) return;
  results.value = model.noticeIndex(results.value);
  refreshIn(next.pending > 0 ? REFRESH_MS : 0);
}

/** Whether a question that words alone have answered can now be answered by meaning. */
function hasGainedMeaning({ embedding }: IndexStatus): boolean {
  const { readAs, meaning } = shown.value?.result ?? {};
  const hasStartedOrEnded = (embedding === null) !== (status.value?.embedding === null);
  return readAs === 'question' && meaning?.kind !== 'used' && hasStartedOrEnded;
}

export function setRemoteCount(count: number): void {
  results.value = model.noticeRemotes(results.value, count);
  searchIfDue();
}

export function addFilter(filter: FacetFilter): void {
  updateForm({ filters: withFilter(form.value.filters, filter) });
}

export function removeFilter(filter: FacetFilter): void {
  updateForm({ filters: withoutFilter(form.value.filters, filter) });
}

/** Adds the query to the history. */
export function remember(): void {
  const history = withQuery(form.value.history, form.value.query);
  if (history !== form.value.history) updateForm({ history });
}

/** Resolves once the results are those of the current form. */
export async function settled(): Promise<void> {
  searchIfDue();
  // A later search takes the place of the one that is awaited.
  for (let awaited; awaited !== running;) await (awaited = running);
}

export function searchIfDue(): void {
  if (model.needsSearch(results.value)) running = run(model.beginSearch(results.value));
}

export async function loadMoreFiles(): Promise<void> {
  const next = model.beginNextPage(results.value);
  if (next !== results.value) await (running = run(next));
}

export async function loadMoreHits(file: FileResult): Promise<void> {
  if (!shown.value) return;
  const { search, request, pageOrder } = shown.value;
  const wanted = hitsOf(results.value, file).length + model.HITS_PER_EXPANSION;
  const rows = await host.rows(file.id, request, pageOrder ? 'hits' : 'passages', wanted);
  results.value = model.expand(results.value, search, file.id, rows);
}

function refreshIn(ms: number): void {
  refreshTimer ??= setTimeout(() => {
    refreshTimer = undefined;
    searchIfDue();
  }, ms);
}

async function run(begun: model.Results): Promise<void> {
  results.value = begun;
  const asked = begun.running;
  if (!asked) return;
  try {
    const result = await (asked.includesRemote ? host.searchEverywhere(asked.request) : host.search(asked.request));
    results.value = model.answer(results.value, asked, result);
  } catch (failure) {
    results.value = model.fail(results.value, asked, isFailure(failure, 'cancelled') ? null : messageOf(failure));
  }
  if (results.value.running) return;
  if (model.needsSearch(results.value)) refreshIn(REFRESH_MS);
  tell(followUp());
}

/** Asks the remote indexes, and then why nothing was found. The local results are shown already, so nothing waits for this. */
async function followUp(): Promise<void> {
  const local = shown.value;
  if (!local || !(local.awaitsRemote || local.result.total === 0)) return;
  await new Promise((resolve) => setTimeout(resolve, FOLLOW_UP_MS));
  if (local !== shown.value || results.value.running) return;
  if (local.awaitsRemote) {
    const all = await host
      .searchEverywhere(model.remoteRequest(results.value, local))
      .catch((failure: unknown) =>
        isFailure(failure, 'cancelled') ? null : { ...local.result, gaps: [messageOf(failure)] },
      );
    if (!all) return;
    results.value = model.answerRemote(results.value, local, all);
  }
  const empty = shown.value;
  const isFinallyEmpty = empty?.result.total === 0 && !empty.awaitsRemote;
  if (!isFinallyEmpty || results.value.running) return;
  const hindrances = await host.hindrances(empty.request).catch(() => []);
  results.value = model.answerHindrances(results.value, empty, hindrances);
}
