/** The server chooses a file's likeliest pages. They are then ranked and cut into snippets here, by the rules of a local index. */
import type { SearchSettings } from '../search/index/settings';
import { Budget } from '../search/query/budget';
import { compileQuery } from '../search/query/compile';
import type { Plan } from '../search/query/plan';
import type { FileResult, Hit, SearchRequest } from '../search/query/search-types';
import { Evaluation } from '../search/results/evaluation';
import { scoreFiles } from '../search/results/found';
import { describe } from '../search/search';
import { pagesOf, type FileHit } from './answers';
import { PartialIndex, type FileHead } from './stored-file';
import { unpackHead } from './stored-format';

/** The name of the list that has a file's first pages with hits, and counts them all. */
export const FIRST_PAGES = 'first';

export interface RemoteFile extends FileResult {
  /** For merging lists. */
  readonly head: FileHead;
}

export function describeHit(hit: FileHit, request: SearchRequest, settings: SearchSettings, url: string): RemoteFile {
  const head = unpackHead(hit.fields.head?.[0] ?? '');
  const pages = pagesOf(hit);
  const index = new PartialIndex(head, pages, settings);
  const budget = new Budget();
  const { plan, circles } = compileQuery(index, request, budget);
  // The file is known to match, and the pages at hand need not have all that it takes.
  const anyPart: Plan = { type: 'or', clauses: [{ type: 'filter', test: () => true }, ...(plan ? wordsOf(plan) : [])] };
  const matches = new Evaluation({ segments: index.segments, budget }, index.schema, 'file').run(anyPart);
  const [found] = scoreFiles(matches, index, budget);
  const file = describe(found, index, request, circles);
  const withHits = hit.inner_hits[FIRST_PAGES]?.hits.total.value ?? 0;
  const seen = new Set(found.hits.pages).size;
  const placed = <T extends Hit>(own: T): T =>
    own.inText && own.page !== null ? { ...own, indexOnPage: own.index - found.hits.pages.indexOf(own.page) } : own;
  return {
    ...file,
    hits: file.hits.map(placed),
    passages: file.passages.map(placed),
    id: `${url}/${hit._id}`,
    score: hit._score ?? 0,
    passageCount: file.passageCount + Math.max(withHits - seen, 0),
    source: { index: url, folder: head.folder },
    ...(withHits > seen && { hasMoreHits: true }),
    head,
  };
}

function wordsOf(plan: Plan): Plan[] {
  return plan.type === 'text' ? [plan] : 'clauses' in plan ? plan.clauses.flatMap(wordsOf) : [];
}
