import type {
  Completion,
  FacetFilter,
  Hit,
  Passage,
  QueryOptions,
  SearchRequest,
  SearchResult,
  SortKey,
} from '../search/query/search-types';
import type { IndexStatus } from './status';

/** What the user has set in the search view. It is saved with the workspace. */
export interface SearchForm extends Required<Omit<QueryOptions, 'readAs'>> {
  /** Whether a file's rows are all its hits in the order of the pages, and not its best passages. */
  readonly pageOrder: boolean;
  readonly sort: SortKey;
  readonly filters: readonly FacetFilter[];
  readonly showFacets: boolean;
  /** Oldest first. */
  readonly history: readonly string[];
}

/** What the search view may ask of the host. Files are named by their ids, and must be in the library or among the remote results. */
export interface SearchHostRequests {
  start(): { form: SearchForm; status: IndexStatus | null; hasFolder: boolean; remoteCount: number };
  saveForm(form: SearchForm): void;
  /** Cancels the search before it. */
  search(request: SearchRequest): SearchResult;
  /** The same with the remote indexes, which may be slow. */
  searchEverywhere(request: SearchRequest): SearchResult;
  hits(id: string, options: QueryOptions, from: number, to: number): Hit[];
  passages(id: string, options: QueryOptions, limit: number): Passage[];
  copy(text: string): void;
  complete(query: string): Completion[];
  open(id: string, options: QueryOptions, hit: HitPlace | null, focus: boolean): void;
  run(command: 'showIndexStatus' | 'openFolder' | 'addFolder' | 'getStarted' | 'signIn'): void;
}

export type RowAction = 'copy' | 'copyAll' | 'dismiss';

export type HitPlace = Pick<Hit, 'index' | 'indexOnPage' | 'page' | 'inText'>;

/** What the host may ask of the search view. */
export interface SearchViewRequests {
  status(status: IndexStatus): void;
  /** The remote indexes have changed, or the way to reach them has. */
  remotesChanged(count: number): void;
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
