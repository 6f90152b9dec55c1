import type { SearchDocument } from '../index/document';
import { BODY, type Schema } from '../index/schema';
import type { Budget } from '../query/budget';
import type { Plan, TextClause } from '../query/plan';
import { ClauseMatcher, type ClauseMatch } from './clause-matches';

/** A document that satisfies the query. */
export interface Match {
  readonly document: SearchDocument;
  /** The clauses that make it match. Those under NOT, and in a branch of OR that fails, are not among them. */
  readonly clauses: readonly ClauseResult[];
  /** With scope `page`: 1 at the index of each page, from 0, that satisfies the query. */
  readonly pages: Uint8Array | null;
}

export interface ClauseResult {
  readonly matcher: ClauseMatcher;
  readonly matches: ReadonlyMap<SearchDocument, ClauseMatch>;
  /** For each field, the number of documents that the clause matches in it. */
  readonly frequencies: ReadonlyMap<string, number>;
  /** About how many pages have it, were its matches spread at random over each document. */
  readonly pageFrequency: number;
  /** By field. Ranking fills it in. */
  readonly factors: Map<string, FieldFactors>;
}

/** The parts of a clause's score in one field that are the same in all documents. */
export interface FieldFactors {
  readonly documents: number;
  readonly averageLength: number;
  readonly rarity: number;
  readonly weight: number;
}

/** Runs a plan over documents. Every clause is checked in every document, so totals and rarities are exact. */
export class Evaluation {
  readonly #results = new Map<TextClause, ClauseResult>();

  constructor(
    private readonly documents: readonly SearchDocument[],
    private readonly schema: Schema,
    private readonly scope: 'file' | 'page',
    private readonly budget: Budget,
  ) {}

  run(plan: Plan): Match[] {
    const matches: Match[] = [];
    for (const document of this.documents) {
      this.budget.check();
      const clauses: ClauseResult[] = [];
      const pages = this.scope === 'page' ? this.#pagesOf(plan, document, clauses) : null;
      if (pages ? pages.includes(1) : this.#holds(plan, document, clauses)) matches.push({ document, clauses, pages });
    }
    return matches;
  }

  /** Adds the clauses that match to `reasons`, unless the plan as a whole fails. */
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
        return result.matches.has(document) && reasons.push(result) > 0;
      }
    }
  }

  #pagesOf(plan: Plan, document: SearchDocument, reasons: ClauseResult[]): Uint8Array {
    const pages = new Uint8Array(document.content.info.pages);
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

  /** A bookmark, annotation or form value holds for its page. A named field of the whole file holds for them all. */
  #markPages({ matcher, matches }: ClauseResult, document: SearchDocument, pages: Uint8Array): void {
    if (matches.get(document)?.counts.has(BODY)) {
      for (const start of matcher.bodySpans(document).starts) pages[document.content.body.sectionAt(start)] = 1;
    }
    for (const group of document.groups) {
      for (const start of matcher.fieldSpans(group).starts) {
        const { page } = group.values[group.postings.sectionAt(start)];
        if (page !== null) pages[page - 1] = 1;
        else if (matcher.clause.field !== null) pages.fill(1);
      }
    }
  }

  #resultOf(clause: TextClause): ClauseResult {
    const known = this.#results.get(clause);
    if (known) return known;
    const matcher = new ClauseMatcher(clause, this.schema, this.scope === 'page');
    const matches = new Map<SearchDocument, ClauseMatch>();
    const frequencies = new Map<string, number>();
    let pageFrequency = 0;
    for (const document of this.documents) {
      this.budget.check();
      const match = matcher.match(document);
      if (!match) continue;
      matches.set(document, match);
      const { pages } = document.content.info;
      pageFrequency += pages * (1 - Math.exp(-(match.counts.get(BODY) ?? 0) / Math.max(pages, 1)));
      for (const field of match.counts.keys()) frequencies.set(field, (frequencies.get(field) ?? 0) + 1);
    }
    const result = { matcher, matches, frequencies, pageFrequency, factors: new Map<string, FieldFactors>() };
    this.#results.set(clause, result);
    return result;
  }
}
