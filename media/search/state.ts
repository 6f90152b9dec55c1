import { batch, computed, signal } from '@preact/signals';
import { isFailure, messageOf } from '../../src/page/failure';
import { tell } from '../../src/protocol/rpc';
import type { SearchForm } from '../../src/protocol/search-view';
import type { IndexStatus } from '../../src/protocol/status';
import type { FacetFilter, FileResult, Hit, SearchRequest, SearchResult } from '../../src/search/query/search-types';
import { host } from './host';

const FILES_PER_PAGE = 20;
const HITS_PER_FILE = 4;
export const HITS_PER_EXPANSION = 200;
export const FACET_LIMIT = 50;
const FACETS = ['folder', 'author', 'keywords', 'year', 'modified', 'pages', 'size', 'producer'];
const TYPING_DEBOUNCE_MS = 60;
/** While files are being indexed, the results are brought up to date this often. */
const REFRESH_MS = 600;
/** Remote indexes are asked once the typing has paused. */
const REMOTE_DEBOUNCE_MS = 200;
const MAX_HISTORY = 100;

export const form = signal<SearchForm>({
  query: '',
  syntax: 'query',
  wholeWords: false,
  loose: true,
  pageOrder: false,
  matchCase: false,
  prefix: true,
  scope: 'file',
  sort: 'relevance',
  filters: [],
  showFacets: false,
  history: [],
});
export const status = signal<IndexStatus | null>(null);
export const hasFolder = signal(true);
export const remoteCount = signal(0);
/** Whether the remote indexes have yet to answer the displayed search. */
export const awaitsRemote = signal(false);
export const showHelp = signal(false);
/** The displayed search, which lags behind the form while a request runs. */
export const shown = signal<{ request: SearchRequest; result: SearchResult; pageOrder: boolean } | null>(null);
export const error = signal<string | null>(null);
export const busy = signal(false);

/** What the user has done to the rows of one search, by file id. */
export const moreHits = signal<ReadonlyMap<string, readonly Hit[]>>(new Map());
export const collapsed = signal<ReadonlySet<string>>(new Set());
/** The keys of the rows that are hidden until the next search. */
export const dismissed = signal<ReadonlySet<string>>(new Set());
export const explained = signal<ReadonlySet<string>>(new Set());
export const selectedKey = signal<string | null>(null);

export const hasPlace = computed(() => /\bgeo:/i.test(form.value.query));
export const isEmpty = computed(() => form.value.query.trim() === '' && form.value.filters.length === 0);

/** A loose query that the user wants read only as a query. */
let insistedOn: string | undefined;
let latest = 0;
let running: Promise<void> | undefined;
let timer: number | undefined;
/** Whether the form has changed since the displayed search. */
let stale = false;

export function updateForm(changes: Partial<SearchForm>, typing = false): void {
  form.value = { ...form.value, ...changes };
  const onlyView = Object.keys(changes).every((key) => key === 'showFacets' || key === 'history');
  stale ||= !onlyView;
  clearTimeout(timer);
  timer = setTimeout(
    () => {
      timer = undefined;
      tell(host.saveForm(form.value));
      if (stale || 'showFacets' in changes) void runSearch();
    },
    typing ? TYPING_DEBOUNCE_MS : 0,
  );
}

export function readAsQuery(): void {
  insistedOn = form.value.query;
  updateForm({ query: insistedOn });
}

export function setStatus(next: IndexStatus): void {
  const changed = next.version !== status.value?.version || next.pending !== status.value.pending;
  status.value = next;
  if (!changed || isEmpty.value || timer !== undefined) return;
  timer = setTimeout(
    () => {
      timer = undefined;
      void runSearch();
    },
    next.pending > 0 ? REFRESH_MS : 0,
  );
}

export function setRemoteCount(count: number): void {
  remoteCount.value = count;
  updateForm({ query: form.value.query });
}

export function addFilter(filter: FacetFilter): void {
  // A folder filter replaces the previous one, which is its parent.
  const others = form.value.filters.filter(
    ({ field, value }) => field !== filter.field || (field !== 'folder' && value !== filter.value),
  );
  updateForm({ filters: [...others, filter] });
}

export function removeFilter(filter: FacetFilter): void {
  updateForm({
    filters: form.value.filters.filter(({ field, value }) => field !== filter.field || value !== filter.value),
  });
}

export function remember(): void {
  const { query, history } = form.value;
  if (query.trim() === '' || history.at(-1) === query) return;
  updateForm({ history: [...history.filter((old) => old !== query), query].slice(-MAX_HISTORY) });
}

export function toggled(set: ReadonlySet<string>, id: string, on = !set.has(id)): ReadonlySet<string> {
  return new Set(on ? [...set, id] : [...set].filter((other) => other !== id));
}

/** Resolves once the results are those of the current form. */
export async function settled(): Promise<void> {
  if (stale) void runSearch();
  // A later search, such as one for a change of the index, takes the place of the one that is awaited.
  for (let awaited; awaited !== running;) await (awaited = running);
}

export function runSearch(): Promise<void> {
  return (running = searchForm());
}

async function searchForm(): Promise<void> {
  const { query, syntax, wholeWords, loose, matchCase, prefix, scope, filters, showFacets, pageOrder } = form.value;
  if (query !== insistedOn) insistedOn = undefined;
  const sort = form.value.sort === 'distance' && !hasPlace.value ? 'relevance' : form.value.sort;
  const oneFile = filters.some(({ field }) => field === 'path');
  const request: SearchRequest = {
    query,
    syntax,
    wholeWords,
    loose,
    readAs: insistedOn === undefined ? undefined : 'query',
    matchCase,
    prefix,
    scope,
    filters,
    sort,
    explain: true,
    limit: Math.max(FILES_PER_PAGE, stale ? 0 : (shown.value?.result.files.length ?? 0)),
    hits: oneFile ? HITS_PER_EXPANSION : HITS_PER_FILE,
    facets: showFacets ? FACETS : [],
    facetLimit: FACET_LIMIT,
  };
  // To bring a list up to date does not take its remote files away meanwhile, unless an index may keep it waiting.
  const isRefresh = !stale && hasRemoteFiles() && !shown.value?.result.gaps?.length;
  await showLatest(async () => {
    const result = isEmpty.value ? null : await (isRefresh ? host.searchEverywhere(request) : host.search(request));
    return () => {
      if (stale) resetRows();
      else dropChangedHits(result?.files ?? []);
      stale = form.value.query !== query;
      shown.value = result && { request: { ...request, readAs: result.readAs }, result, pageOrder };
      if (!isRefresh) void addRemoteFiles(request);
    };
  });
}

export async function loadMoreFiles(): Promise<void> {
  if (!shown.value || busy.value || stale) return;
  const { request, result, pageOrder } = shown.value;
  if (result.files.length >= result.total) return;
  await showLatest(async () => {
    const next = { ...request, offset: result.files.length, limit: FILES_PER_PAGE, facets: [] };
    const more = await (hasRemoteFiles() ? host.searchEverywhere(next) : host.search(next));
    const known = new Set(result.files.map(({ id }) => id));
    const files = [...result.files, ...more.files.filter(({ id }) => !known.has(id))];
    // Files that two remote indexes have are counted twice until both are listed.
    const total = files.length > result.files.length ? more.total : files.length;
    return () => {
      shown.value = { request, pageOrder, result: { ...result, total, files, gaps: more.gaps ?? result.gaps } };
      if (awaitsRemote.value) void addRemoteFiles(request);
    };
  });
}

function hasRemoteFiles(): boolean {
  return shown.value?.result.files.some(({ source }) => source) ?? false;
}

/** The local results are shown already, and nothing waits for this. */
async function addRemoteFiles(request: SearchRequest): Promise<void> {
  const [requestId, local] = [latest, shown.value];
  awaitsRemote.value = remoteCount.value > 0 && local !== null;
  if (!local || !awaitsRemote.value) return;
  await new Promise((resolve) => setTimeout(resolve, REMOTE_DEBOUNCE_MS));
  if (requestId !== latest) return;
  const all = await host
    .searchEverywhere({ ...request, limit: Math.max(FILES_PER_PAGE, local.result.files.length) })
    .catch((failure: unknown) => ({ ...local.result, gaps: [messageOf(failure)] }));
  if (requestId !== latest) return;
  const result = { ...all, didYouMean: local.result.didYouMean };
  batch(() => {
    shown.value = { ...local, request: { ...request, readAs: result.readAs }, result };
    awaitsRemote.value = false;
  });
}

/** The hits or the passages of a file that are loaded. */
export function hitsOf(file: FileResult): readonly Hit[] {
  return moreHits.value.get(file.id) ?? (shown.value?.pageOrder ? file.hits : file.passages);
}

/** How many of them there are in all. */
export function rowCountOf(file: FileResult): number {
  const { length = Infinity } = moreHits.value.get(file.id) ?? {};
  // A remote file's count is the server's guess, until a request brings fewer than it asked for.
  if (file.source && length < HITS_PER_EXPANSION) return length;
  return shown.value?.pageOrder ? Math.max(file.hitCount, file.hasMoreHits ? file.passageCount : 0) : file.passageCount;
}

export async function loadMoreHits(file: FileResult): Promise<void> {
  if (!shown.value) return;
  const { request, pageOrder } = shown.value;
  const known = hitsOf(file);
  const wanted = known.length + HITS_PER_EXPANSION;
  const all = pageOrder
    ? [...known, ...(await host.hits(file.id, request, known.length, wanted))]
    : await host.passages(file.id, request, wanted);
  const now = shown.peek();
  if (now?.request.query === request.query && now.pageOrder === pageOrder)
    moreHits.value = new Map(moreHits.value).set(file.id, all);
}

function resetRows(): void {
  moreHits.value = new Map();
  selectedKey.value = null;
  for (const keys of [collapsed, explained, dismissed]) keys.value = new Set();
}

function dropChangedHits(files: readonly FileResult[]): void {
  const counts = new Map(shown.value?.result.files.map(({ id, hitCount }) => [id, hitCount]));
  const same = new Set(files.filter(({ id, hitCount }) => counts.get(id) === hitCount).map(({ id }) => id));
  moreHits.value = new Map([...moreHits.value].filter(([id]) => same.has(id)));
}

/** Makes a request, and shows its answer unless a later one has been made since. */
async function showLatest(request: () => Promise<() => unknown>): Promise<void> {
  const requestId = ++latest;
  busy.value = true;
  try {
    const show = await request();
    if (requestId === latest) batch(() => [show(), (error.value = null)]);
  } catch (failure) {
    if (requestId === latest && !isFailure(failure, 'cancelled'))
      [error.value, shown.value] = [messageOf(failure), null];
  } finally {
    if (requestId === latest) busy.value = false;
  }
}
