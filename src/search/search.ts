import { Failure } from '../page/failure';
import type { SearchDocument } from './index/document';
import type { SearchIndex } from './index/search-index';
import { Budget } from './query/budget';
import { ORDERED_FIELDS } from './query/filters';
import type {
  FileResult,
  Hit,
  Passage,
  QueryOptions,
  SearchRequest,
  SearchResult,
  SortKey,
} from './query/search-types';
import type { QueryProblem } from './query/syntax';
import { distanceKm, type Circle } from './query/values';
import { runQuery } from './readings';
import { countFacet, facetFor } from './results/facets';
import { bestPassages, type FileHits } from './results/file-hits';
import { byPath, byScore, type FoundFile } from './results/found';
import { topOf } from './results/top';

const byName = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

/** Searches the whole index. Only the files from `offset` to `offset + limit` have their snippets read. */
export function search(index: SearchIndex, request: SearchRequest, budget = new Budget()): SearchResult {
  const { filters = [], offset = 0, limit = 20, sort = 'relevance' } = request;
  const now = Date.now();
  const tests = filters.map(({ field, value }) => ({ facet: facetFor(field, index, now), value }));
  const facets = (request.facets ?? []).map((name) => ({ name, facet: facetFor(name, index, now) }));
  const passes = (document: SearchDocument): boolean =>
    tests.every(({ facet, value }) => facet.valuesOf(document).includes(value));
  const corpus = { index, filter: tests.length > 0 ? passes : undefined };
  const { files, problems, circles, readAs } = runQuery(corpus, request, budget);
  if (sort === 'distance' && circles.length === 0) {
    throw new Failure('usage', 'sorting by distance needs a geo: term in the query');
  }
  const documents = facets.length > 0 ? files.map(({ document }) => document) : [];
  const compare = orderBy(sort, request.reverse ? -1 : 1, files, circles, budget);
  return {
    total: files.length,
    files: topOf(files, offset + limit, compare)
      .slice(offset)
      .map((file) => describe(file, index, request, circles)),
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
  const { files, problems } = runQuery({ index, only: document }, options, budget);
  return { hits: files.at(0)?.hits, problems };
}

/** Some of the hits of one file, in the order of its pages. */
export function hitsOf(index: SearchIndex, id: string, options: QueryOptions, from: number, to: number): Hit[] {
  const document = index.get(id);
  return (document && findIn(index, document, options).hits?.slice(from, to)) ?? [];
}

/** The best passages of one file, as `search` ranks them. */
export function passagesOf(index: SearchIndex, id: string, options: QueryOptions, limit: number): Passage[] {
  const corpus = { index, filter: ({ file }: SearchDocument) => file.id === id };
  return runQuery(corpus, options, new Budget()).files.flatMap(({ hits }) => bestPassages(hits.candidates, limit));
}

function nearest({ file: { location } }: SearchDocument, circles: readonly Circle[]): number {
  return location && circles.length > 0 ? Math.min(...circles.map((circle) => distanceKm(circle, location))) : NaN;
}

/** The best, newest, largest or nearest first; files without the value last, in either direction. */
function orderBy(
  key: SortKey,
  sign: number,
  files: readonly FoundFile[],
  circles: readonly Circle[],
  budget: Budget,
): (a: FoundFile, b: FoundFile) => number {
  if (key === 'relevance') return (a, b) => sign * (b.score - a.score) || byPath(a, b);
  if (key === 'name') {
    const nameOf = ({ document: { file } }: FoundFile): string => file.path.slice(file.path.lastIndexOf('/') + 1);
    return (a, b) => sign * (byName.compare(nameOf(a), nameOf(b)) || byPath(a, b));
  }
  const valueOf = (file: FoundFile): number => {
    budget.check();
    const { document } = file;
    const value =
      key === 'hits'
        ? file.hits.count
        : key === 'distance'
          ? -nearest(document, circles)
          : ORDERED_FIELDS.get(key)?.value(document);
    return value === undefined || Number.isNaN(value) ? -Number.MAX_VALUE : sign * value;
  };
  const values = new Map(files.map((file) => [file, valueOf(file)]));
  return (a, b) => (values.get(b) ?? 0) - (values.get(a) ?? 0) || byScore(a, b);
}

export function describe(
  file: FoundFile,
  index: SearchIndex,
  request: SearchRequest,
  circles: readonly Circle[],
): FileResult {
  const { document, hits, score } = file;
  const distance = nearest(document, circles);
  const title = index.schema.isStored('title') ? document.file.title : undefined;
  const { candidates } = hits;
  const wanted = request.hits ?? 3;
  return {
    id: document.file.id,
    path: document.file.path,
    contentKey: document.file.key,
    ...(title !== undefined && { title }),
    pages: document.file.pages,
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
