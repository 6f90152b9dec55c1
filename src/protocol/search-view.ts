import type {
  Completion,
  FacetFilter,
  Hit,
  QueryOptions,
  SearchRequest,
  SearchResult,
  SortKey,
} from '../search/query/search-types';
import type { IndexStatus } from './status';

/** What the user has set in the search view. It is saved with the workspace. */
export interface SearchForm extends Required<Omit<QueryOptions, 'readAs' | 'mayAsk'>> {
  /** Whether a file's rows are all its hits in the order of the pages, and not its best passages. */
  readonly pageOrder: boolean;
  readonly sort: SortKey;
  readonly filters: readonly FacetFilter[];
  readonly showFacets: boolean;
  /** Earlier queries, oldest first. */
  readonly history: readonly string[];
}

/** The first hits or passages of a file, and the content that they were read from. */
export interface FileRows {
  readonly contentKey: string;
  readonly rows: readonly Hit[];
}
export type RowKind = 'hits' | 'passages';

/** A filter or a switch that makes a search find less. `loose` and `prefix` do so when they are off. */
export type Narrowing =
  | { readonly kind: 'filter'; readonly filter: FacetFilter }
  | { readonly kind: 'matchCase' | 'wholeWords' | 'scope' | 'literal' | 'regex' | 'loose' | 'prefix' };

/** Why a search found nothing: without these `narrowings` it would find this many `files`. */
export interface Hindrance {
  readonly narrowings: readonly Narrowing[];
  readonly files: number;
}

export interface SearchStart {
  readonly form: SearchForm;
  readonly status: IndexStatus | null;
  readonly hasFolder: boolean;
  readonly extraFolders: readonly string[];
  readonly remoteCount: number;
}

/** What the search view may ask of the host. Files are named by their ids, and must be in the library or among the remote results. */
export interface SearchHostRequests {
  start(): SearchStart;
  saveForm(form: SearchForm): void;
  /** Reports the focus, because VS Code does not count a view as focused while the focus is inside its webview. */
  setFocused(isFocused: boolean): void;
  /** Searches the local index, and cancels the previous search. */
  search(request: SearchRequest): SearchResult;
  /** Searches the local index and the remote indexes, which may be slow. */
  searchEverywhere(request: SearchRequest): SearchResult;
  /** Finds the filters and switches that kept a search from finding anything. The next search cancels it. */
  hindrances(request: SearchRequest): Hindrance[];
  rows(id: string, options: QueryOptions, kind: RowKind, limit: number): FileRows;
  removeFolder(path: string): void;
  copy(text: string): void;
  complete(query: string): Completion[];
  open(id: string, options: QueryOptions, hit: HitPlace | null, focus: boolean): void;
  run(command: 'showIndexStatus' | 'openFolder' | 'addFolder' | 'getStarted' | 'signIn' | 'searchByMeaning'): void;
  /** Recognizes the text of these files' pictures. */
  recognize(ids: readonly string[]): void;
}

export type RowAction = 'copy' | 'copyAll' | 'dismiss';

export type HitPlace = Pick<Hit, 'index' | 'indexOnPage' | 'page' | 'inText'>;

/** What the host may ask of the search view. */
export interface SearchViewRequests {
  status(status: IndexStatus): void;
  /** The remote indexes have changed, or the way to reach them has. */
  remotesChanged(count: number): void;
  extraFolders(paths: readonly string[]): void;
  /** Files or folders have been renamed. The names are paths as results show them. */
  renamed(renames: readonly { from: string; to: string }[]): void;
  /** Puts the cursor in the search box, after making the changes. */
  focus(changes: Partial<SearchForm>): void;
  /** Sets the query, and leaves the focus where it is. */
  type(query: string): void;
  /** Opens the next or the previous hit. */
  step(by: 1 | -1): void;
  explain(id: string | null): void;
  /** Acts on the row with that key. */
  act(action: RowAction, key: string): void;
  toggleHelp(): void;
  toggleCollapsed(): void;
}
