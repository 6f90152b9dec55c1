/** One list of a local index's files and those of remote ones. */
import { messageOf } from '../page/failure';
import { total } from '../page/statistics';
import type { SearchIndex } from '../search/index/search-index';
import { Budget } from '../search/query/budget';
import type { FacetValue, FileResult, SearchRequest, SearchResult, SortKey } from '../search/query/search-types';
import { wallClock } from '../search/query/values';
import { readingsOfText, runQuery } from '../search/readings';
import { facetFor, orderFacet } from '../search/results/facets';
import { search } from '../search/search';
import type { Match, RemoteIndex, RemoteResult } from './remote-index';
import { identitiesOf, sortName } from './stored-file';

/** Of each facet, each side gives this many values to add up, or as many as are wanted. */
const MERGED_FACET_VALUES = 1000;
/** So many of a remote index's matches are checked for being local too, or in an earlier index. */
const CHECKED_MATCHES = 1000;
const NOTHING: RemoteResult = { total: 0, files: [], facets: {}, problems: [], gaps: [], matches: [] };

/** An index that may be down. */
export interface Remote {
  readonly url: string;
  open(): Promise<Pick<RemoteIndex, 'search'>>;
}

interface Entry {
  readonly file: FileResult;
  readonly rank: number;
  readonly values: { readonly size: number; readonly created?: string | null; readonly modified?: string | null };
  readonly isDouble?: boolean;
  /** Whether its index has more matches, which have not been fetched. */
  readonly isLastFetched?: boolean;
}

/**
 * A file that several have is shown once, as the local one if it is there. Doubles are found here: a remote index is
 * asked the same whatever this machine has. `read` runs work that reads from the local cache.
 */
export async function searchTogether(
  local: SearchIndex,
  read: <T>(work: () => T) => Promise<T>,
  remotes: readonly Remote[],
  request: SearchRequest,
): Promise<SearchResult> {
  const { offset = 0, limit = 20, facets: names = [], facetLimit = 10, sort = 'relevance' } = request;
  const fromStart = {
    ...request,
    offset: 0,
    limit: offset + limit,
    facetLimit: Math.max(MERGED_FACET_VALUES, facetLimit),
  };
  const localResult = await read(() => search(local, fromStart));
  // Filters aside, so that a file stays the local one under any of them. A filter without a query asks for all files.
  const matching = await read(() =>
    request.query.trim() === ''
      ? local.documents
      : runQuery({ index: local }, { ...request, readAs: localResult.readAs }, new Budget()).files.map(
          ({ document }) => document,
        ),
  );
  const localEntries = localResult.files.map((file, rank): Entry => ({
    file,
    rank,
    values: local.get(file.id)?.file ?? { size: 0 },
  }));
  const localIdentities = matching.flatMap(({ file }) => identitiesOf(file));

  // A double nearly always gives its place to the local file. Where one does not, the list may need more of its index.
  for (let fetched = offset + limit; ; fetched *= 2) {
    const answers = await Promise.all(
      remotes.map((remote) => ask(remote, { ...fromStart, limit: fetched, explain: false })),
    );
    const remoteResults = withoutWiderReadings(localResult, answers, request.query);
    const { doubles, isUpperBound } = findDoubles(localIdentities, remoteResults);
    const ordered = [...localEntries, ...remoteResults.flatMap((result) => entriesOf(result, doubles, fetched))].sort(
      orderBy(sort, request.reverse ? -1 : 1),
    );
    const certain = ordered.slice(0, ordered.findIndex(({ isLastFetched }) => isLastFetched) + 1 || Infinity);
    const files = certain.flatMap(({ file, isDouble }) => (isDouble ? [] : file));
    if (files.length < offset + limit && certain.at(-1)?.isLastFetched) continue;

    const all = [localResult, ...remoteResults];
    const facetOf = (name: string): FacetValue[] =>
      orderFacet(facetFor(name, local, Date.now()), countFacet(name, all, doubles), facetLimit);
    return {
      total: total(all, (result) => result.total) - doubles.size,
      ...(isUpperBound && { isUpperBound }),
      files: files.slice(offset, offset + limit),
      facets: Object.fromEntries(names.map((name) => [name, facetOf(name)])),
      problems: [
        ...new Map(all.flatMap(({ problems }) => problems).map((problem) => [problem.message, problem])).values(),
      ],
      readAs: (all.find((result) => result.total > 0) ?? localResult).readAs,
      gaps: remoteResults.flatMap(({ gaps }) => gaps),
    };
  }
}

/** An index that refuses or is down costs only its own files. */
async function ask(remote: Remote, request: SearchRequest): Promise<RemoteResult> {
  try {
    return await (await remote.open()).search(request, CHECKED_MATCHES);
  } catch (error) {
    const message = messageOf(error);
    return { ...NOTHING, gaps: [message.startsWith(remote.url) ? message : `${remote.url}: ${message}`] };
  }
}

/** Where the local index has found something, a loose query is read no more widely than it was there. */
function withoutWiderReadings(
  localResult: SearchResult,
  remoteResults: readonly RemoteResult[],
  query: string,
): RemoteResult[] {
  const width = ({ readAs }: SearchResult): number => (readAs ? readingsOfText(query).indexOf(readAs) : 0);
  return remoteResults.map((result) =>
    localResult.total > 0 && result.readAs !== localResult.readAs && width(result) > width(localResult)
      ? { ...NOTHING, gaps: result.gaps }
      : result,
  );
}

/** The remote matches, by their ids, that are local or in an earlier index. */
function findDoubles(
  localIdentities: readonly string[],
  remoteResults: readonly RemoteResult[],
): { doubles: Map<string, Match>; isUpperBound: boolean } {
  const seen = new Set(localIdentities);
  const doubles = new Map<string, Match>();
  for (const { matches } of remoteResults) {
    for (const match of matches)
      if (match.identities.some((identity) => seen.has(identity))) doubles.set(match.id, match);
    for (const { identities } of matches) for (const identity of identities) seen.add(identity);
  }
  const sources = Number(localIdentities.length > 0) + remoteResults.filter((result) => result.total > 0).length;
  return { doubles, isUpperBound: sources > 1 && remoteResults.some((result) => result.total > result.matches.length) };
}

function entriesOf({ files, total: all }: RemoteResult, doubles: ReadonlyMap<string, Match>, fetched: number): Entry[] {
  return files.map(({ head, ...file }, rank) => ({
    file,
    rank,
    values: { ...head.facts.info, size: head.file.size },
    isDouble: doubles.has(file.id),
    isLastFetched: rank === files.length - 1 && all > fetched,
  }));
}

function countFacet(
  name: string,
  results: readonly SearchResult[],
  doubles: ReadonlyMap<string, Match>,
): Map<string, number> {
  const counts = new Map<string, number>();
  const add = (value: string, count: number): unknown => counts.set(value, (counts.get(value) ?? 0) + count);
  for (const { value, count } of results.flatMap(({ facets }) => facets[name] ?? [])) add(value, count);
  for (const { facets } of doubles.values()) for (const value of facets[name]) add(value, -1);
  return new Map([...counts].filter(([, count]) => count > 0));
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
    const first = sortName(a.file.path);
    const second = sortName(b.file.path);
    return first === second ? a.rank - b.rank : first < second ? -sign : sign;
  };
}
