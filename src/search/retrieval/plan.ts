import { planQuery, type QueryPlan } from '../query/query-plan';
import type { FacetFilter, SearchRequest, SortKey } from '../query/search-types';

/** All that a retriever is told. It is plain data, and says nothing about this machine, so that nothing can reach a cluster. */
export interface SearchPlan {
  readonly query: QueryPlan;
  /** Whether there is no query, and every file that passes the filters matches. */
  readonly matchesAll: boolean;
  readonly filters: readonly FacetFilter[];
  readonly sort: SortKey;
  readonly reverse: boolean;
  readonly offset: number;
  readonly limit: number;
  /** How many hits, and how many passages, of each file to show. */
  readonly hits: number;
  readonly facets: readonly string[];
  readonly facetLimit: number;
  readonly explain: boolean;
  /** Whether the answer will be fused with those of other retrievers, and so must list its `matches`. */
  readonly isFused: boolean;
}

export function planSearch(request: SearchRequest): SearchPlan {
  const { filters = [], sort = 'relevance', reverse = false, offset = 0, limit = 20, hits = 3 } = request;
  const { facets = [], facetLimit = 10, explain = false } = request;
  const query = planQuery(request);
  const matchesAll = request.query.trim() === '' && filters.length > 0;
  return {
    query,
    matchesAll,
    filters,
    sort,
    reverse,
    offset,
    limit,
    hits,
    facets,
    facetLimit,
    explain,
    isFused: false,
  };
}
