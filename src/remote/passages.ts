/** The server chooses a file's likeliest pages. They are then ranked and cut into snippets here, by the rules of a local index. */
import { describeFile } from '../search/describe-file';
import type { SearchSettings } from '../search/index/settings';
import { Budget } from '../search/query/budget';
import { compileQuery } from '../search/query/compile';
import { textClausesOf, type Plan } from '../search/query/plan';
import type { QueryReading } from '../search/query/query-plan';
import type { FileResult, Hit } from '../search/query/search-types';
import type { Circle } from '../search/query/values';
import { Evaluation } from '../search/matching/evaluation';
import { scoreFiles, type FoundFile } from '../search/results/found';
import { runQuery } from '../search/run-query';
import { pagesOf, type FileHit } from './answers';
import { PartialIndex, type FileHead } from './stored-file';
import { unpackHead } from './stored-format';

/** The name of the `inner_hits` list that holds a file's first pages with hits. Its total counts all such pages. */
export const FIRST_PAGES = 'first';

/** A remote file with its fetched pages, as an index of its own. */
export interface FetchedFile {
  readonly id: string;
  readonly url: string;
  readonly hit: FileHit;
  readonly head: FileHead;
  readonly index: PartialIndex;
}

export function unpackFile(hit: FileHit, settings: SearchSettings, url: string): FetchedFile {
  const head = unpackHead(hit.fields.head?.[0] ?? '');
  return { id: `${url}/${hit._id}`, url, hit, head, index: new PartialIndex(head, pagesOf(hit), settings) };
}

/** Builds the search result for a fetched file. `wanted` is how many hits and passages to give. */
export function describeFetched(
  { id, url, hit, head, index }: FetchedFile,
  reading: QueryReading,
  wanted: number,
): FileResult {
  const { found, circles } = reading.syntax === 'question' ? answerIn(index, reading) : matchIn(index, reading);
  const file = describeFile(found, index, { hits: wanted, explain: false }, circles);
  // Nearly every page has some word of a question, and only the best are hits.
  const pagesWithHits = found.answer ? 0 : (hit.inner_hits[FIRST_PAGES]?.hits.total.value ?? 0);
  const fetchedPagesWithHits = new Set(found.hits.pages).size;
  const withIndexOnPage = <T extends Hit>(row: T): T =>
    row.inText && row.page !== null ? { ...row, indexOnPage: row.index - found.hits.pages.indexOf(row.page) } : row;
  return {
    ...file,
    hits: file.hits.map(withIndexOnPage),
    passages: file.passages.map(withIndexOnPage),
    id,
    score: hit._score ?? 0,
    passageCount: file.passageCount + Math.max(pagesWithHits - fetchedPagesWithHits, 0),
    source: { index: url, folder: head.folder },
    ...(pagesWithHits > fetchedPagesWithHits && { hasMoreHits: true }),
  };
}

function matchIn(index: PartialIndex, reading: QueryReading): { found: FoundFile; circles: readonly Circle[] } {
  const budget = new Budget();
  const { plan, circles } = compileQuery(index, reading, budget);
  // The server has matched the whole file, but the fetched pages alone may not satisfy the query. So any one term will
  // do.
  const anyPart: Plan = {
    type: 'or',
    clauses: [{ type: 'filter', test: () => true }, ...(plan ? textClausesOf(plan) : [])],
  };
  const matches = new Evaluation({ segments: index.segments, budget }, index.schema, 'file').run(anyPart);
  return { found: scoreFiles(matches, index, budget).all()[0], circles };
}

/** The server also takes words that only begin as the question's do. A file that has no others is left with no hits. */
function answerIn(index: PartialIndex, reading: QueryReading): ReturnType<typeof matchIn> {
  const found = runQuery({ index }, { readings: [reading] }, new Budget())
    .files.all()
    .at(0);
  return found ? { found, circles: [] } : matchIn(index, reading);
}
