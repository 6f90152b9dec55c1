/** One list of a local index's files and those of remote ones. */
import { total } from '../page/statistics';
import type { SearchIndex } from '../search/index/search-index';
import { Budget } from '../search/query/budget';
import type { FacetValue, FileResult, SearchRequest, SearchResult, SortKey } from '../search/query/search-types';
import { wallClock } from '../search/query/values';
import { runQuery } from '../search/readings';
import { facetFor, orderFacet } from '../search/results/facets';
import { search } from '../search/search';
import type { RemoteIndex } from './remote-index';
import { identitiesOf, sortName } from './stored-file';

/** Of each facet, each side gives this many values to add up. */
const MERGED_FACET_VALUES = 1000;

interface Entry {
  readonly file: FileResult;
  readonly rank: number;
  readonly values: { readonly size: number; readonly created?: string | null; readonly modified?: string | null };
}

/** `read` runs work that reads from the local cache. A file that several have is shown once, as the local one if it is there. */
export async function searchTogether(
  local: SearchIndex,
  read: <T>(work: () => T) => Promise<T>,
  remotes: readonly Pick<RemoteIndex, 'search'>[],
  request: SearchRequest,
): Promise<SearchResult> {
  const { offset = 0, limit = 20, facets: names = [], sort = 'relevance' } = request;
  const fromStart = { ...request, offset: 0, limit: offset + limit, facetLimit: MERGED_FACET_VALUES };
  const own = await read(() => search(local, fromStart));
  // Filters aside, so that a file stays the local one under any of them. A filter without a query asks for all files.
  const matching = await read(() =>
    request.query.trim() === ''
      ? local.documents
      : runQuery({ index: local }, { ...request, readAs: own.readAs }, new Budget()).files.map(
          ({ document }) => document,
        ),
  );
  const besides = matching.flatMap(({ file }) => identitiesOf(file));
  const asked = { ...fromStart, readAs: own.total > 0 ? own.readAs : request.readAs };
  const theirs = await Promise.all(remotes.map((remote) => remote.search(asked, besides)));
  const all = [own, ...theirs];
  const entries: Entry[] = own.files.map((file, rank) => ({
    file,
    rank,
    values: local.get(file.id)?.file ?? { size: 0 },
  }));
  const listed = new Set<string>();
  let doubles = 0;
  for (const { files } of theirs) {
    const fresh = files.filter(({ head }) => !identitiesOf(head.file).some((identity) => listed.has(identity)));
    doubles += files.length - fresh.length;
    for (const [rank, { head, ...file }] of fresh.entries()) {
      entries.push({ file, rank, values: { ...head.facts.info, size: head.file.size } });
      for (const identity of identitiesOf(head.file)) listed.add(identity);
    }
  }
  const facetOf = (name: string): FacetValue[] => {
    const counts = new Map<string, number>();
    for (const { value, count } of all.flatMap(({ facets }) => facets[name] ?? []))
      counts.set(value, (counts.get(value) ?? 0) + count);
    return orderFacet(facetFor(name, local, Date.now()), counts, request.facetLimit ?? 10);
  };
  return {
    total: total(all, (result) => result.total) - doubles,
    files: entries
      .sort(orderBy(sort, request.reverse ? -1 : 1))
      .slice(offset, offset + limit)
      .map(({ file }) => file),
    facets: Object.fromEntries(names.map((name) => [name, facetOf(name)])),
    problems: [
      ...new Map(all.flatMap(({ problems }) => problems).map((problem) => [problem.message, problem])).values(),
    ],
    readAs: (all.find((result) => result.total > 0) ?? own).readAs,
    gaps: theirs.flatMap(({ gaps }) => gaps),
  };
}

/** The scores of two indexes cannot be compared, so by relevance their files take turns. */
function orderBy(key: SortKey, sign: number): (a: Entry, b: Entry) => number {
  const valueOf = ({ file, values }: Entry): number => {
    const dates = key === 'created' || key === 'modified' ? wallClock(values[key] ?? undefined) : NaN;
    const value =
      key === 'pages'
        ? file.pages
        : key === 'size'
          ? values.size
          : key === 'distance'
            ? -(file.distanceKm ?? NaN)
            : dates;
    return Number.isNaN(value) ? -Number.MAX_VALUE : sign * value;
  };
  if (key !== 'name') return (a, b) => valueOf(b) - valueOf(a) || a.rank - b.rank;
  return (a, b) => {
    const [first, second] = [sortName(a.file.path), sortName(b.file.path)];
    return first === second ? a.rank - b.rank : first < second ? -sign : sign;
  };
}
