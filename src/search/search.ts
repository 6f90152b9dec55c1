import { Failure } from '../page/failure';
import type { SearchDocument } from './index/document';
import type { SearchIndex } from './index/search-index';
import { Budget } from './query/budget';
import { ORDERED_FIELDS } from './query/filters';
import type { FileResult, Passage, QueryOptions, SearchRequest, SearchResult, SortKey } from './query/search-types';
import type { QueryProblem } from './query/syntax';
import { distanceKm, type Circle } from './query/values';
import { runQuery } from './readings';
import { countFacet, facetFor } from './results/facets';
import { bestPassages, type FileHits } from './results/file-hits';
import type { FoundFile } from './results/found';

const byName = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

interface Ranked extends FoundFile {
  readonly distance: number;
  /** What it is sorted by, highest first. */
  order: number;
}

/** Searches the whole index. Only the files from `offset` to `offset + limit` have their snippets read. */
export function search(index: SearchIndex, request: SearchRequest, budget = new Budget()): SearchResult {
  const { filters = [], offset = 0, limit = 20, sort = 'relevance' } = request;
  const now = Date.now();
  const tests = filters.map(({ field, value }) => ({ facet: facetFor(field, index, now), value }));
  const facets = (request.facets ?? []).map((name) => ({ name, facet: facetFor(name, index, now) }));
  const passes = (document: SearchDocument): boolean =>
    tests.every(({ facet, value }) => facet.valuesOf(document).includes(value));
  const corpus = { index, documents: index.documents, filter: tests.length > 0 ? passes : undefined };
  const { files, problems, circles, readAs } = runQuery(corpus, request, budget);
  if (sort === 'distance' && circles.length === 0) {
    throw new Failure('usage', 'sorting by distance needs a geo: term in the query');
  }
  const ranked = files.map((file) => ({ ...file, distance: nearest(file.document, circles), order: NaN }));
  const documents = files.map(({ document }) => document);
  return {
    total: files.length,
    files: sortBy(sort, request.reverse ? -1 : 1, ranked, budget)
      .slice(offset, offset + limit)
      .map((file) => describe(file, index, request)),
    facets: Object.fromEntries(
      facets.map(({ name, facet }) => [name, countFacet(facet, documents, request.facetLimit ?? 10)]),
    ),
    problems,
    ...(readAs && { readAs }),
  };
}

/** The hits of a query in one document, as `search` numbers them; undefined if it does not match. */
export function findIn(
  index: SearchIndex,
  document: SearchDocument,
  options: QueryOptions,
  budget = new Budget(),
): { hits: FileHits | undefined; problems: readonly QueryProblem[] } {
  const { files, problems } = runQuery({ index, documents: [document] }, options, budget);
  return { hits: files.at(0)?.hits, problems };
}

/** The best passages of one file, as `search` ranks them. */
export function passagesOf(index: SearchIndex, id: string, options: QueryOptions, limit: number): Passage[] {
  const corpus = { index, documents: index.documents, filter: ({ file }: SearchDocument) => file.id === id };
  return runQuery(corpus, options, new Budget()).files.flatMap(({ hits }) => bestPassages(hits.candidates, limit));
}

function nearest({ content: { info } }: SearchDocument, circles: readonly Circle[]): number {
  const { location } = info;
  return location && circles.length > 0 ? Math.min(...circles.map((circle) => distanceKm(circle, location))) : NaN;
}

/** The best, newest, largest or nearest first; files without the value last, in either direction. */
function sortBy(key: SortKey, sign: number, ranked: Ranked[], budget: Budget): Ranked[] {
  const pathOf = ({ document }: Ranked): string => document.file.path;
  const byPath = (a: Ranked, b: Ranked): number => (pathOf(a) < pathOf(b) ? -1 : 1);
  if (key === 'name') {
    const nameOf = (file: Ranked): string => pathOf(file).slice(pathOf(file).lastIndexOf('/') + 1);
    return ranked.sort((a, b) => sign * (byName.compare(nameOf(a), nameOf(b)) || byPath(a, b)));
  }
  const valueOf = ({ document, hits, score, distance }: Ranked): number => {
    budget.check();
    if (key === 'hits') return hits.count;
    return key === 'distance' ? -distance : (ORDERED_FIELDS.get(key)?.value(document) ?? score);
  };
  for (const file of ranked) {
    const value = sign * valueOf(file);
    file.order = Number.isNaN(value) ? -Number.MAX_VALUE : value;
  }
  return ranked.sort((a, b) => b.order - a.order || b.score - a.score || byPath(a, b));
}

function describe(file: Ranked, index: SearchIndex, request: SearchRequest): FileResult {
  const { document, hits, score, distance } = file;
  const title = index.schema.isStored('title') ? document.textsOf('title').at(0) : undefined;
  const { candidates } = hits;
  const wanted = request.hits ?? 3;
  return {
    id: document.file.id,
    path: document.file.path,
    ...(title !== undefined && { title }),
    pages: document.content.info.pages,
    score,
    hitCount: hits.count,
    textHitCount: hits.textCount,
    fields: hits.fields,
    ...(!Number.isNaN(distance) && { distanceKm: distance }),
    hits: hits.slice(0, wanted),
    passageCount: candidates.length,
    passages: bestPassages(candidates, wanted),
    ...(request.explain && { explanation: file.explain() }),
  };
}
