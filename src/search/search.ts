import { Failure } from '../page/failure';
import type { SearchDocument } from './index/document';
import type { SearchIndex } from './index/search-index';
import { Budget } from './query/budget';
import { compileQuery, type CompiledQuery } from './query/compile';
import { ORDERED_FIELDS } from './query/filters';
import type { Plan } from './query/plan';
import type { QueryProblem } from './query/syntax';
import { distanceKm } from './query/values';
import { Evaluation, type Match } from './results/evaluation';
import { countFacet, facetFor } from './results/facets';
import { Hits } from './results/hits';
import { scoreOf } from './results/ranking';
import type { FileResult, QueryOptions, ScorePart, SearchRequest, SearchResult, SortKey } from './query/search-types';

const EVERYTHING: Plan = { type: 'filter', test: () => true };
const byName = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

interface Ranked {
  readonly match: Match;
  readonly score: number;
  readonly distance: number;
  /** What it is sorted by, highest first. */
  order: number;
}

/** Searches the whole index. Only the files from `offset` to `offset + limit` have their hits read. */
export function search(index: SearchIndex, request: SearchRequest, budget = new Budget()): SearchResult {
  const { filters = [], offset = 0, limit = 20, sort = 'relevance' } = request;
  const now = Date.now();
  const tests = filters.map(({ field, value }) => ({ facet: facetFor(field, index, now), value }));
  const facets = (request.facets ?? []).map((name) => ({ name, facet: facetFor(name, index, now) }));
  const compiled = compileQuery(index, request, budget);
  if (sort === 'distance' && compiled.circles.length === 0) {
    throw new Failure('usage', 'sorting by distance needs a geo: term in the query');
  }
  const plan = request.query.trim() === '' && filters.length > 0 ? EVERYTHING : compiled.plan;
  const evaluation = new Evaluation(index.documents, index.schema, request.scope ?? 'file', budget);
  const matches = (plan ? evaluation.run(plan) : []).filter(({ document }) =>
    tests.every(({ facet, value }) => facet.valuesOf(document).includes(value)),
  );
  const ranked = matches.map((match) => ({
    match,
    score: scoreOf(match, index),
    distance: compiled.circles.length > 0 ? nearest(match.document, compiled) : NaN,
    order: NaN,
  }));
  const documents = matches.map(({ document }) => document);
  return {
    total: matches.length,
    files: sortBy(sort, request.reverse ? -1 : 1, ranked, index, budget)
      .slice(offset, offset + limit)
      .map((file) => describe(file, index, request)),
    facets: Object.fromEntries(
      facets.map(({ name, facet }) => [name, countFacet(facet, documents, request.facetLimit ?? 10)]),
    ),
    problems: compiled.problems,
  };
}

/** The hits of a query in one document, as `search` numbers them; undefined if it does not match. */
export function findIn(
  index: SearchIndex,
  document: SearchDocument,
  options: QueryOptions,
  budget = new Budget(),
): { hits: Hits | undefined; problems: readonly QueryProblem[] } {
  const { plan, problems } = compileQuery(index, options, budget);
  const match = plan && new Evaluation([document], index.schema, options.scope ?? 'file', budget).run(plan).at(0);
  return { hits: match ? new Hits(match, index.schema) : undefined, problems };
}

function nearest({ content: { info } }: SearchDocument, { circles }: CompiledQuery): number {
  const { location } = info;
  return location ? Math.min(...circles.map((circle) => distanceKm(circle, location))) : NaN;
}

/** The best, newest, largest or nearest first; files without the value last, in either direction. */
function sortBy(key: SortKey, sign: number, ranked: Ranked[], index: SearchIndex, budget: Budget): Ranked[] {
  const pathOf = ({ match }: Ranked): string => match.document.file.path;
  const byPath = (a: Ranked, b: Ranked): number => (pathOf(a) < pathOf(b) ? -1 : 1);
  if (key === 'name') {
    const nameOf = (file: Ranked): string => pathOf(file).slice(pathOf(file).lastIndexOf('/') + 1);
    return ranked.sort((a, b) => sign * (byName.compare(nameOf(a), nameOf(b)) || byPath(a, b)));
  }
  const valueOf = ({ match, score, distance }: Ranked): number => {
    budget.check();
    if (key === 'hits') return new Hits(match, index.schema).count;
    return key === 'distance' ? -distance : (ORDERED_FIELDS.get(key)?.value(match.document) ?? score);
  };
  for (const file of ranked) {
    const value = sign * valueOf(file);
    file.order = Number.isNaN(value) ? -Number.MAX_VALUE : value;
  }
  return ranked.sort((a, b) => b.order - a.order || b.score - a.score || byPath(a, b));
}

function describe({ match, score, distance }: Ranked, index: SearchIndex, request: SearchRequest): FileResult {
  const { document } = match;
  const hits = new Hits(match, index.schema);
  const title = index.schema.isStored('title') ? document.textsOf('title').at(0) : undefined;
  const explanation: ScorePart[] = [];
  if (request.explain) scoreOf(match, index, explanation);
  return {
    id: document.file.id,
    path: document.file.path,
    ...(title !== undefined && { title }),
    pages: document.content.info.pages,
    score,
    hitCount: hits.count,
    fields: hits.fields,
    ...(!Number.isNaN(distance) && { distanceKm: distance }),
    hits: hits.slice(0, request.hits ?? 3),
    ...(request.explain && { explanation }),
  };
}
