import { LocalRetriever } from '../../search/local-retriever';
import { Budget } from '../../search/query/budget';
import type { SearchRequest, SearchResult } from '../../search/query/search-types';
import type { Retriever } from '../../search/retrieval/retriever';
import { runSearch } from '../../search/retrieval/run-search';
import type { Library } from '../indexing/library';

export interface LibrarySearch {
  /** The indexes to search beside the library. */
  readonly others?: readonly Retriever[];
  readonly signal?: AbortSignal;
  /** Ends the local query. `signal` cannot, because the query blocks the thread that would deliver the abort. */
  readonly budget?: Budget;
}

export function searchLibrary(
  library: Library,
  request: SearchRequest,
  { others = [], signal, budget = new Budget() }: LibrarySearch = {},
): Promise<SearchResult> {
  const local = new LocalRetriever(library.index, (work) => library.withRepair(work), budget);
  return runSearch(request, [local, ...others], signal);
}
