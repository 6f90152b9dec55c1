/**
 * Runs a plan on one segment after another. It works on masks of a segment's documents and makes no object for a match,
 * since a common word matches nearly every file and only the best few are shown.
 */
import type { IndexedSegment, SearchDocument } from '../index/document';
import type { Schema } from '../index/schema';
import { textClausesOf, type Filter, type Plan, type TextClause } from '../query/plan';
import { ClauseMatcher } from './clause-matches';
import { ClauseResult, type Scope } from './clause-result';
import { documentsIn, intersection, maskOf, union, without, type Mask } from './masks';
import { pagesSatisfying } from './page-scope';

/** A document that satisfies the query. */
export interface Match {
  readonly document: SearchDocument;
  /** The clauses that make it match. Those under NOT, and in a branch of OR that fails, are not among them. */
  readonly clauses: readonly ClauseResult[];
  /** With scope `page`: 1 at the index of each page, from 0, that satisfies the query. */
  readonly pages: Uint8Array | null;
}

/** A clause, and the documents that it makes match. */
export interface Reason {
  readonly result: ClauseResult;
  readonly documents: Mask;
}

/** The documents of one segment that satisfy the query. */
export interface SegmentMatches {
  readonly home: IndexedSegment;
  readonly documents: Mask;
  /** In the order of the query. */
  readonly reasons: readonly Reason[];
  /** With scope `page`: the pages of each matching document, by its number. */
  readonly pages?: ReadonlyMap<number, Uint8Array>;
}

export function matchOf({ reasons, pages }: SegmentMatches, document: SearchDocument): Match {
  const { number } = document;
  const clauses = reasons.filter(({ documents }) => documents[number] === 1).map(({ result }) => result);
  return { document, clauses, pages: pages?.get(number) ?? null };
}

export function filterMatches(matches: SegmentMatches, test: (document: SearchDocument) => boolean): SegmentMatches {
  const { home } = matches;
  const kept = maskOf(home, documentsIn(home, matches.documents).filter(test));
  return { ...matches, documents: kept, reasons: narrowed(matches.reasons, kept) };
}

function narrowed(reasons: readonly Reason[], kept: Mask): Reason[] {
  return reasons.map(({ result, documents }) => ({ result, documents: intersection(documents, kept) }));
}

export class Evaluation {
  readonly #results = new Map<TextClause, ClauseResult>();

  constructor(
    private readonly scope: Scope,
    private readonly schema: Schema,
    private readonly unit: 'file' | 'page',
  ) {}

  run(plan: Plan): SegmentMatches[] {
    const { only, segments } = this.scope;
    return segments.map((home) => {
      const among = only ? maskOf(home, [only]) : home.liveMask;
      if (this.unit === 'page') return this.#matchPages(plan, home, among);
      const reasons: Reason[] = [];
      return { home, documents: this.#match(plan, home, among, reasons), reasons };
    });
  }

  /** Those of the documents `among` that satisfy the plan. Adds to `reasons` the clauses that make them do so. */
  #match(plan: Plan, home: IndexedSegment, among: Mask, reasons: Reason[]): Mask {
    this.scope.budget.check();
    if (!among.includes(1)) return among;
    switch (plan.type) {
      case 'filter':
        return maskOf(home, this.#passing(documentsIn(home, among), plan));
      case 'not':
        return without(among, this.#match(plan.clause, home, among, []));
      case 'or':
        return plan.clauses.map((clause) => this.#match(clause, home, among, reasons)).reduce(union, maskOf(home, []));
      case 'and': {
        const own: Reason[] = [];
        // A filter looks at each document, so it comes after the words that leave only a few.
        const ordered = [...plan.clauses.filter(hasWords), ...plan.clauses.filter((clause) => !hasWords(clause))];
        const kept = ordered.reduce((left, clause) => this.#match(clause, home, left, own), among);
        reasons.push(...narrowed(own, kept));
        return kept;
      }
      case 'text': {
        const result = this.#resultOf(plan);
        const documents = intersection(among, result.in(home).documents);
        reasons.push({ result, documents });
        return documents;
      }
    }
  }

  #matchPages(plan: Plan, home: IndexedSegment, among: Mask): SegmentMatches {
    const documents = maskOf(home, []);
    const byClause = new Map(textClausesOf(plan).map((clause) => [clause, maskOf(home, [])]));
    const pages = new Map<number, Uint8Array>();
    for (const document of documentsIn(home, this.#candidates(plan, home, among))) {
      this.scope.budget.check();
      const found = pagesSatisfying(plan, document, (clause) => this.#resultOf(clause));
      if (!found.pages.includes(1)) continue;
      documents[document.number] = 1;
      pages.set(document.number, found.pages);
      for (const clause of found.clauses) (byClause.get(clause) as Mask)[document.number] = 1;
    }
    const reasons = [...byClause].map(([clause, mask]) => ({ result: this.#resultOf(clause), documents: mask }));
    return { home, documents, reasons, pages };
  }

  /** The documents that have the words which a page needs to satisfy the plan. */
  #candidates(plan: Plan, home: IndexedSegment, among: Mask): Mask {
    if (plan.type === 'text') return intersection(among, this.#resultOf(plan).in(home).documents);
    if (plan.type === 'filter' || plan.type === 'not') return among;
    const masks = plan.clauses.map((clause) => this.#candidates(clause, home, among));
    return plan.type === 'and' ? masks.reduce(intersection, among) : masks.reduce(union, maskOf(home, []));
  }

  #passing(documents: readonly SearchDocument[], { test }: Filter): SearchDocument[] {
    return documents.filter((document) => {
      this.scope.budget.check();
      return test(document);
    });
  }

  #resultOf(clause: TextClause): ClauseResult {
    const result =
      this.#results.get(clause) ??
      new ClauseResult(new ClauseMatcher(clause, this.schema, this.unit === 'page'), this.scope);
    this.#results.set(clause, result);
    return result;
  }
}

function hasWords(plan: Plan): boolean {
  return textClausesOf(plan).length > 0;
}
