/**
 * The search view: its form, the results on show, and what the user has done to their rows. Answers come late and in any
 * order, so each is given with the request that it answers. Each function gives the state after one event.
 */
import type { FileRows, Hindrance, SearchForm } from '../protocol/search-view';
import type { FileResult, SearchRequest, SearchResult } from '../search/query/search-types';
import { renamed, type Rename } from './renames';

const FILES_PER_PAGE = 20;
const HITS_PER_FILE = 4;
export const HITS_PER_EXPANSION = 200;
const FACET_LIMIT = 50;
const FACETS = ['folder', 'author', 'keywords', 'year', 'modified', 'pages', 'size', 'producer'];

/** A request for a list of files. */
export interface Asked {
  /** Names what is searched for. It stays the same when a list is brought up to date, or made longer. */
  readonly search: string;
  readonly request: SearchRequest;
  readonly pageOrder: boolean;
  readonly indexChanges: number;
  readonly includesRemote: boolean;
}

export interface Shown extends Asked {
  readonly result: SearchResult;
  /** Whether the remote indexes have yet to answer. */
  readonly awaitsRemote: boolean;
  /** Why nothing was found. Null until that is known. */
  readonly hindrances: readonly Hindrance[] | null;
}

export interface Results {
  readonly form: SearchForm;
  /** A loose query that the user wants read only as a query. */
  readonly insistedOn: string | null;
  /** Counters of the changes to the local index, and to the list of remote indexes. */
  readonly indexChanges: number;
  readonly remoteChanges: number;
  readonly remoteCount: number;
  /** The latest search that was asked for, and the request that has no answer yet. */
  readonly searched: Asked | null;
  readonly running: Asked | null;
  readonly shown: Shown | null;
  readonly error: string | null;
  /** The rows that "Show all" has loaded, by file id. */
  readonly expanded: ReadonlyMap<string, FileRows>;
  /** The ids of the files whose rows are collapsed, and of those whose score is explained. */
  readonly collapsed: ReadonlySet<string>;
  readonly explained: ReadonlySet<string>;
  /** The keys of the rows that the user has dismissed. */
  readonly dismissed: ReadonlySet<string>;
  readonly selectedKey: string | null;
}

const UNTOUCHED_ROWS = {
  expanded: new Map<string, FileRows>(),
  collapsed: new Set<string>(),
  explained: new Set<string>(),
  dismissed: new Set<string>(),
  selectedKey: null,
};

export const EMPTY_FORM: SearchForm = {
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
};

export const NO_RESULTS: Results = {
  form: EMPTY_FORM,
  insistedOn: null,
  indexChanges: 0,
  remoteChanges: 0,
  remoteCount: 0,
  searched: null,
  running: null,
  shown: null,
  error: null,
  ...UNTOUCHED_ROWS,
};

export function isEmpty({ query, filters }: SearchForm): boolean {
  return query.trim() === '' && filters.length === 0;
}

export function hasPlace({ query }: SearchForm): boolean {
  return /\bgeo:/i.test(query);
}

export function changeForm(state: Results, changes: Partial<SearchForm>): Results {
  const form = { ...state.form, ...changes };
  return { ...state, form, insistedOn: form.query === state.insistedOn ? state.insistedOn : null };
}

export function insistOnQuery(state: Results): Results {
  return { ...state, insistedOn: state.form.query };
}

export function noticeIndex(state: Results): Results {
  return { ...state, indexChanges: state.indexChanges + 1 };
}

export function noticeRemotes(state: Results, remoteCount: number): Results {
  return { ...state, remoteCount, remoteChanges: state.remoteChanges + 1 };
}

/** The form's filters after files or folders were renamed. The renames are of paths as results show them. */
export function followFilters({ filters }: SearchForm, renames: readonly Rename[]): SearchForm['filters'] {
  return filters.map(({ field, value }) => {
    const isPath = field === 'folder' || field === 'path';
    return { field, value: (isPath ? renamed(value, renames) : undefined) ?? value };
  });
}

function optionsOf({ form, insistedOn }: Results): SearchRequest {
  const { query, syntax, wholeWords, loose, matchCase, prefix, scope, filters } = form;
  const sort = form.sort === 'distance' && !hasPlace(form) ? 'relevance' : form.sort;
  const readAs = insistedOn === null ? undefined : 'query';
  return { query, syntax, wholeWords, loose, mayAsk: true, readAs, matchCase, prefix, scope, filters, sort };
}

function searchOf(state: Results): string {
  return JSON.stringify([optionsOf(state), state.form.pageOrder, state.remoteChanges]);
}

/** Whether the form asks for something that has not been searched for. */
export function hasNewSearch(state: Results): boolean {
  const lacksFacets = state.form.showFacets && !state.searched?.request.facets?.length;
  return state.searched?.search !== searchOf(state) || lacksFacets;
}

/** Whether a search is due. One that only brings the list up to date waits for the running request, which may be slow. */
export function needsSearch(state: Results): boolean {
  return hasNewSearch(state) || (!state.running && state.searched?.indexChanges !== state.indexChanges);
}

function hasRemoteFiles(shown: Shown | null): boolean {
  return shown?.result.files.some(({ source }) => source) ?? false;
}

/** Begins a search, and leaves its request in `running`. An empty form needs no request. */
export function beginSearch(state: Results): Results {
  const { form, indexChanges } = state;
  const search = searchOf(state);
  const current = state.shown?.search === search ? state.shown : null;
  const isOneFile = form.filters.some(({ field }) => field === 'path');
  const request = {
    ...optionsOf(state),
    explain: true,
    limit: Math.max(FILES_PER_PAGE, current?.result.files.length ?? 0),
    hits: isOneFile ? HITS_PER_EXPANSION : HITS_PER_FILE,
    facets: form.showFacets ? FACETS : [],
    facetLimit: FACET_LIMIT,
  };
  // A refresh asks for the remote files at once, so that they do not vanish meanwhile, unless a remote index may keep
  // it waiting.
  const includesRemote = hasRemoteFiles(current) && !current?.result.gaps?.length;
  const asked = { search, request, pageOrder: form.pageOrder, indexChanges, includesRemote };
  if (!isEmpty(form)) return { ...state, searched: asked, running: asked };
  return { ...state, ...UNTOUCHED_ROWS, searched: asked, running: null, shown: null, error: null };
}

/** Asks for the next files of the list, if it has more and is up to date. */
export function beginNextPage(state: Results): Results {
  const { shown } = state;
  if (!shown || state.running || needsSearch(state) || shown.result.files.length >= shown.result.total) return state;
  const request = { ...shown.request, offset: shown.result.files.length, limit: FILES_PER_PAGE, facets: [] };
  const { search, pageOrder, indexChanges } = shown;
  return { ...state, running: { search, request, pageOrder, indexChanges, includesRemote: hasRemoteFiles(shown) } };
}

export function answer(state: Results, asked: Asked, result: SearchResult): Results {
  if (asked !== state.running) return state;
  const answered = { ...state, running: null, error: null };
  if (asked.request.offset && state.shown) return { ...answered, shown: withNextPage(state.shown, result) };
  const request = { ...asked.request, readAs: result.readAs };
  const awaitsRemote = state.remoteCount > 0 && !asked.includesRemote;
  return show(answered, { ...asked, request, result, awaitsRemote, hindrances: null });
}

function withNextPage(shown: Shown, page: SearchResult): Shown {
  const { result } = shown;
  const known = new Set(result.files.map(({ id }) => id));
  const files = [...result.files, ...page.files.filter(({ id }) => !known.has(id))];
  // A total that is an upper bound becomes exact when a page brings nothing new.
  const total = files.length > result.files.length ? page.total : files.length;
  return { ...shown, result: { ...result, total, files, gaps: page.gaps ?? result.gaps } };
}

/** Records that a request failed. Without a message it was cancelled, and is due again. */
export function fail(state: Results, asked: Asked, message: string | null): Results {
  if (asked !== state.running) return state;
  if (message === null) return noticeIndex({ ...state, running: null });
  return { ...state, ...UNTOUCHED_ROWS, running: null, shown: null, error: message };
}

/** The request for the local and the remote files together, after `local` has been shown. */
export function remoteRequest(state: Results, local: Shown): SearchRequest {
  const limit = Math.max(FILES_PER_PAGE, local.result.files.length);
  return { ...local.request, readAs: optionsOf(state).readAs, limit };
}

export function answerRemote(state: Results, local: Shown, all: SearchResult): Results {
  if (local !== state.shown || state.running) return state;
  const result = { ...all, didYouMean: local.result.didYouMean };
  return show(state, { ...local, request: { ...local.request, readAs: result.readAs }, result, awaitsRemote: false });
}

export function answerHindrances(state: Results, shown: Shown, hindrances: readonly Hindrance[]): Results {
  return shown === state.shown ? { ...state, shown: { ...shown, hindrances } } : state;
}

/** Adds a file's rows that were loaded for `search`, unless the search or the file's content has changed since. */
export function expand(state: Results, search: string, id: string, rows: FileRows): Results {
  const isCurrent = state.shown?.search === search && hasContent(state.shown.result.files, id, rows);
  return isCurrent ? { ...state, expanded: new Map(state.expanded).set(id, rows) } : state;
}

function hasContent(files: readonly FileResult[], id: string, { contentKey }: FileRows): boolean {
  return files.some((file) => file.id === id && file.contentKey === contentKey);
}

function show(state: Results, shown: Shown): Results {
  if (shown.search !== state.shown?.search) return { ...state, ...UNTOUCHED_ROWS, shown };
  // A loose query that is now read in another way has other hits in the same content.
  const isReadAlike = shown.request.readAs === state.shown.request.readAs;
  const kept = [...state.expanded].filter(([id, rows]) => isReadAlike && hasContent(shown.result.files, id, rows));
  return { ...state, shown, expanded: new Map(kept) };
}
