/** Synchronous searches of one local index. `retrieval/run-search.ts` searches several indexes together. */
import type { SearchDocument } from './index/document';
import type { SearchIndex } from './index/search-index';
import { rankFiles } from './local-retriever';
import { Budget } from './query/budget';
import { planQuery } from './query/query-plan';
import type { AnswerFit, Hit, Passage, QueryOptions, SearchRequest, SearchResult } from './query/search-types';
import type { QueryProblem } from './query/syntax';
import type { Meaning } from './question/meaning';
import { bestPassages, type FileHits } from './results/file-hits';
import { planSearch } from './retrieval/plan';
import { resultOf } from './retrieval/run-search';
import { runQuery } from './run-query';

/** Searches the whole index. Only the files from `offset` to `offset + limit` have their snippets read. */
export function search(index: SearchIndex, request: SearchRequest, budget = new Budget()): SearchResult {
  const ranking = rankFiles(index, planSearch(request), budget);
  return resultOf(ranking, { files: ranking.describe(ranking.references) });
}

/** The hits of a query in one document, as `search` numbers them; undefined if it does not match. */
export function findIn(
  index: SearchIndex,
  document: SearchDocument,
  options: QueryOptions,
  meaning?: Meaning,
): { hits: FileHits | undefined; problems: readonly QueryProblem[]; answer?: AnswerFit } {
  const { files, problems } = runQuery({ index, only: document, meaning }, planQuery(options), new Budget());
  const file = files.all().at(0);
  return { hits: file?.hits, problems, answer: file?.answer };
}

/** Some of the hits of one file, in the order of its pages. */
export function hitsOf(
  index: SearchIndex,
  id: string,
  options: QueryOptions,
  from: number,
  to: number,
  meaning?: Meaning,
): Hit[] {
  const document = index.get(id);
  return (document && findIn(index, document, options, meaning).hits?.slice(from, to)) ?? [];
}

/** The best passages of one file, as `search` ranks them. */
export function passagesOf(
  index: SearchIndex,
  id: string,
  options: QueryOptions,
  limit: number,
  meaning?: Meaning,
): Passage[] {
  const corpus = { index, filter: ({ file }: SearchDocument) => file.id === id, meaning };
  return runQuery(corpus, planQuery(options), new Budget())
    .files.all()
    .flatMap(({ hits }) => bestPassages(hits.candidates, limit));
}
