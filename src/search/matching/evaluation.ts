import { concatenated } from '../../page/statistics';
import type { SearchDocument } from '../index/document';
import type { Schema } from '../index/schema';
import { sectionAt } from '../postings/postings';
import type { Plan, TextClause } from '../query/plan';
import { bodyOf, ClauseMatcher } from './clause-matches';
import { ClauseResult, type Scope } from './clause-result';
import { fieldGroupsOf } from './field-group';

/** A document that satisfies the query. */
export interface Match {
  readonly document: SearchDocument;
  /** The clauses that make it match. Those under NOT, and in a branch of OR that fails, are not among them. */
  readonly clauses: readonly ClauseResult[];
  /** With scope `page`: 1 at the index of each page, from 0, that satisfies the query. */
  readonly pages: Uint8Array | null;
}

/** Runs a plan. Only the documents that have a word which it needs are looked at one by one. */
export class Evaluation {
  readonly #results = new Map<TextClause, ClauseResult>();

  constructor(
    private readonly scope: Scope,
    private readonly schema: Schema,
    private readonly unit: 'file' | 'page',
  ) {}

  run(plan: Plan): Match[] {
    const matches: Match[] = [];
    const { only, segments, budget } = this.scope;
    const all = (): SearchDocument[] =>
      segments.flatMap(({ documents }) => documents.filter((document) => document !== undefined));
    for (const document of only ? [only] : (this.#candidates(plan) ?? all())) {
      budget.check();
      const clauses: ClauseResult[] = [];
      const pages = this.unit === 'page' ? this.#pagesOf(plan, document, clauses) : null;
      if (pages ? pages.includes(1) : this.#holds(plan, document, clauses)) matches.push({ document, clauses, pages });
    }
    return matches;
  }

  /** A list of documents that includes all that match the plan. Undefined if any document may match. */
  #candidates(plan: Plan): readonly SearchDocument[] | undefined {
    if (plan.type === 'text') return this.#resultOf(plan).documents;
    if (plan.type === 'filter' || plan.type === 'not') return undefined;
    const lists = plan.clauses.map((clause) => this.#candidates(clause)).filter((list) => list !== undefined);
    if (plan.type === 'and') return lists.sort((a, b) => a.length - b.length).at(0);
    return lists.length < plan.clauses.length ? undefined : [...new Set(concatenated(lists))];
  }

  /**
   * Whether a document satisfies the plan. Adds the clauses that match to `reasons`, unless the plan as a whole fails.
   */
  #holds(plan: Plan, document: SearchDocument, reasons: ClauseResult[]): boolean {
    switch (plan.type) {
      case 'filter':
        return plan.test(document);
      case 'not':
        return !this.#holds(plan.clause, document, []);
      case 'or': {
        let holds = false;
        for (const clause of plan.clauses) holds = this.#holds(clause, document, reasons) || holds;
        return holds;
      }
      case 'and': {
        const before = reasons.length;
        const holds = plan.clauses.every((clause) => this.#holds(clause, document, reasons));
        if (!holds) reasons.length = before;
        return holds;
      }
      case 'text': {
        const result = this.#resultOf(plan);
        return result.has(document) && reasons.push(result) > 0;
      }
    }
  }

  #pagesOf(plan: Plan, document: SearchDocument, reasons: ClauseResult[]): Uint8Array {
    const pages = new Uint8Array(document.file.pages);
    if (plan.type === 'filter') {
      const { test, onPage } = plan;
      return onPage ? pages.map((_, i) => Number(onPage(document, i + 1))) : pages.fill(Number(test(document)));
    }
    if (plan.type === 'not') return this.#pagesOf(plan.clause, document, []).map((holds) => 1 - holds);
    if (plan.type === 'text') {
      if (this.#holds(plan, document, reasons)) this.#markPages(this.#resultOf(plan), document, pages);
      return pages;
    }
    const before = reasons.length;
    const all = plan.clauses
      .map((clause) => this.#pagesOf(clause, document, reasons))
      .reduce((a, b) => a.map((holds, i) => (plan.type === 'and' ? holds & b[i] : holds | b[i])));
    if (!all.includes(1)) reasons.length = before;
    return all;
  }

  /**
   * Marks the pages on which a clause matches. A bookmark, annotation or form value holds for its page. A named field
   * of the whole file holds for them all.
   */
  #markPages(result: ClauseResult, document: SearchDocument, pages: Uint8Array): void {
    const { matcher } = result;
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
  }

  #resultOf(clause: TextClause): ClauseResult {
    let result = this.#results.get(clause);
    if (!result)
      this.#results.set(
        clause,
        (result = new ClauseResult(new ClauseMatcher(clause, this.schema, this.unit === 'page'), this.scope)),
      );
    return result;
  }
}
