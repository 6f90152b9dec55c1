/** With scope `page`, one page must satisfy the whole query. */
import type { SearchDocument } from '../index/document';
import { sectionAt } from '../postings/postings';
import type { Plan, TextClause } from '../query/plan';
import { bodyOf } from './clause-matches';
import type { ClauseResult } from './clause-result';
import { fieldGroupsOf } from './field-group';
import { intersection, union } from './masks';

export interface SatisfyingPages {
  /** 1 at the index of each page, from 0, that satisfies the plan. */
  readonly pages: Uint8Array;
  /** The clauses that make them do so. */
  readonly clauses: readonly TextClause[];
}

export function pagesSatisfying(
  plan: Plan,
  document: SearchDocument,
  resultOf: (clause: TextClause) => ClauseResult,
): SatisfyingPages {
  const none = new Uint8Array(document.file.pages);
  switch (plan.type) {
    case 'filter': {
      const { test, onPage } = plan;
      const pages = onPage ? none.map((_, i) => Number(onPage(document, i + 1))) : none.fill(Number(test(document)));
      return { pages, clauses: [] };
    }
    case 'not':
      return { pages: pagesSatisfying(plan.clause, document, resultOf).pages.map((holds) => 1 - holds), clauses: [] };
    case 'text': {
      const result = resultOf(plan);
      return result.has(document)
        ? { pages: pagesWith(result, document), clauses: [plan] }
        : { pages: none, clauses: [] };
    }
    default: {
      const parts = plan.clauses.map((clause) => pagesSatisfying(clause, document, resultOf));
      const pages = parts.map((part) => part.pages).reduce(plan.type === 'and' ? intersection : union);
      return { pages, clauses: pages.includes(1) ? parts.flatMap(({ clauses }) => clauses) : [] };
    }
  }
}

/**
 * The pages on which a clause matches. A bookmark, annotation or form value holds for its page. A named field of the
 * whole file holds for them all.
 */
function pagesWith(result: ClauseResult, document: SearchDocument): Uint8Array {
  const { matcher } = result;
  const pages = new Uint8Array(document.file.pages);
  if (result.bodyCount(document) > 0) {
    const body = bodyOf(document);
    for (const start of matcher.bodySpans(document, body).starts) pages[sectionAt(body, start)] = 1;
  }
  for (const group of fieldGroupsOf(document.home)) {
    for (const start of group.within(document, matcher.fieldSpans(group)).starts) {
      const page = group.valueAt(start)?.page;
      if (page) pages[page - 1] = 1;
      else if (matcher.clause.field !== null) pages.fill(1);
    }
  }
  return pages;
}
