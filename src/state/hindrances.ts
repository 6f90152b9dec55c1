/** Why a search finds nothing: the switches and filters without which it would find something. */
import type { Hindrance, Narrowing } from '../protocol/search-view';
import type { SearchRequest } from '../search/query/search-types';

/** What narrows a search, the likeliest cause first. */
function narrowingsOf(request: SearchRequest): Narrowing[] {
  const { filters = [], syntax = 'query', matchCase, wholeWords, scope, loose, prefix } = request;
  const isQuery = syntax === 'query';
  const switches = [
    matchCase === true && 'matchCase',
    !isQuery && wholeWords === true && 'wholeWords',
    isQuery && scope === 'page' && 'scope',
    !isQuery && syntax !== 'question' && syntax,
    isQuery && loose === false && 'loose',
    isQuery && prefix === false && 'prefix',
  ] as const;
  return [
    ...filters.map((filter): Narrowing => ({ kind: 'filter', filter })),
    ...switches.flatMap((kind): Narrowing[] => (kind === false ? [] : [{ kind }])),
  ];
}

/** The changes to a form or a request that remove the given narrowings. */
export function lifting(
  { filters = [] }: Pick<SearchRequest, 'filters'>,
  narrowings: readonly Narrowing[],
): Pick<SearchRequest, 'filters' | 'syntax' | 'matchCase' | 'wholeWords' | 'scope' | 'loose' | 'prefix'> {
  const has = (kind: Narrowing['kind']): boolean => narrowings.some((narrowing) => narrowing.kind === kind);
  const lifted = narrowings.flatMap((narrowing) => (narrowing.kind === 'filter' ? narrowing.filter : []));
  return {
    filters: filters.filter((kept) => !lifted.some(({ field, value }) => field === kept.field && value === kept.value)),
    ...(has('matchCase') && { matchCase: false }),
    ...(has('wholeWords') && { wholeWords: false }),
    ...(has('scope') && { scope: 'file' }),
    ...((has('literal') || has('regex')) && { syntax: 'query' }),
    ...(has('loose') && { loose: true }),
    ...(has('prefix') && { prefix: true }),
  };
}

/**
 * Finds why a search is empty: each narrowing that is the cause by itself, or else one minimal set of them. `count`
 * gives how many files a request finds.
 */
export async function findHindrances(
  request: SearchRequest,
  count: (request: SearchRequest) => Promise<number>,
): Promise<Hindrance[]> {
  const without = async (narrowings: readonly Narrowing[]): Promise<Hindrance> => {
    const wider = { ...request, ...lifting(request, narrowings), readAs: undefined, mayAsk: false };
    return { narrowings, files: await count({ ...wider, sort: 'relevance', limit: 0, facets: [], explain: false }) };
  };
  const all = narrowingsOf(request);
  const single: Hindrance[] = [];
  for (const narrowing of all) single.push(await without([narrowing]));
  // Without a query, a filter that is taken away leaves nothing to search for, but it is the cause all the same.
  if (request.query.trim() === '' && request.filters?.length === 1) return single.slice(0, 1);
  if (all.length < 2 || single.some(({ files }) => files > 0)) return single.filter(({ files }) => files > 0);

  let least = await without(all);
  if (least.files === 0) return [];
  for (const narrowing of all.toReversed()) {
    const fewer = await without(least.narrowings.filter((other) => other !== narrowing));
    if (fewer.files > 0) least = fewer;
  }
  return [least];
}
