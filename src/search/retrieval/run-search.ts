/** The one path of a search: plan, retrieve, fuse, present. */
import type { SearchRequest, SearchResult } from '../query/search-types';
import { fuse, type Fused } from './fuse';
import { planSearch, type SearchPlan } from './plan';
import type { Presented, Ranking, Retrieved, Retriever } from './retriever';

/** Of each facet, each retriever gives this many values to add up, or as many as are wanted. */
const FUSED_FACET_VALUES = 1000;

/** Where several retrievers have a file, the earliest one's is shown. */
export async function runSearch(
  request: SearchRequest,
  retrievers: readonly Retriever[],
  signal?: AbortSignal,
): Promise<SearchResult> {
  const plan = planSearch(request);
  if (retrievers.length === 1) {
    const answer = await retrievers[0].retrieve(plan, signal);
    return resultOf(answer, await answer.present(answer.references));
  }
  const { fused, answers } = await retrieveAndFuse(plan, retrievers, signal);
  const shown = new Set(fused.references);
  const parts = await Promise.all(
    answers.map((answer) => answer.present(answer.references.filter((reference) => shown.has(reference)))),
  );
  const byId = new Map(parts.flatMap(({ files }) => files.map((file) => [file.id, file])));
  const files = fused.references.flatMap(({ id }) => byId.get(id) ?? []);
  const result = resultOf(fused, { files, gaps: parts.flatMap(({ gaps = [] }) => gaps) });
  return fused.isUpperBound ? { ...result, isUpperBound: true } : result;
}

export function resultOf(ranking: Omit<Ranking, 'matches'>, presented: Presented): SearchResult {
  const { total, facets, problems, readAs, gaps } = ranking;
  return {
    total,
    files: presented.files,
    facets: Object.fromEntries(Object.entries(facets).map(([name, { values }]) => [name, values])),
    problems,
    ...(readAs && { readAs }),
    ...(gaps && { gaps: [...new Set([...gaps, ...(presented.gaps ?? [])])] }),
  };
}

async function retrieveAndFuse(
  plan: SearchPlan,
  retrievers: readonly Retriever[],
  signal?: AbortSignal,
): Promise<{ fused: Fused; answers: Retrieved[] }> {
  const asked = retrievers.map(() => plan.offset + plan.limit);
  const facetLimit = Math.max(FUSED_FACET_VALUES, plan.facetLimit);
  const ask = (source: number): Promise<Retrieved> =>
    retrievers[source].retrieve({ ...plan, isFused: true, offset: 0, limit: asked[source], facetLimit }, signal);
  const answers = await Promise.all(retrievers.map((_, source) => ask(source)));
  for (;;) {
    const fused = fuse(plan, answers, asked);
    if (fused.tooShort === undefined) return { fused, answers };
    // This is rare, since a double nearly always gives its place to the same file of the earlier index.
    asked[fused.tooShort] *= 2;
    answers[fused.tooShort] = await ask(fused.tooShort);
  }
}
