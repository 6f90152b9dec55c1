import { Failure } from '../../page/failure';

/** A query as it was written. `at` and `end` are offsets into its text. */
export type Query = Group | Negation | Boosted | Leaf;
export type Leaf = Word | Phrase | Pattern | Range;

export interface Group {
  readonly type: 'and' | 'or';
  readonly clauses: readonly Query[];
}

export interface Negation {
  readonly type: 'not';
  readonly clause: Query;
}

export interface Boosted {
  readonly type: 'boost';
  readonly clause: Query;
  readonly boost: number;
}

interface Written {
  readonly field: string | null;
  readonly at: number;
  readonly end: number;
}

export interface Word extends Written {
  readonly type: 'word';
  /** The word with its escapes resolved, and `ANY_CHARACTERS` and `ONE_CHARACTER` for its wildcards. */
  readonly text: string;
  readonly edits: number | null;
  /** Whether the word ends the query, and so may be half typed. */
  readonly open: boolean;
}

export interface Phrase extends Written {
  readonly type: 'phrase';
  readonly text: string;
  readonly slop: number;
  readonly open: boolean;
}

export interface Pattern extends Written {
  readonly type: 'regex';
  readonly source: string;
}

export interface Range extends Written {
  readonly type: 'range';
  readonly lower: Bound | null;
  readonly upper: Bound | null;
}

export interface Bound {
  readonly text: string;
  readonly inclusive: boolean;
}

/** Letters that no text uses (Linear B), so that the analyzer keeps a wildcard inside its word. */
export const ANY_CHARACTERS = '\u{100fa}';
export const ONE_CHARACTER = '\u{100f9}';

/** Something amiss in a query. After an `error` the rest still runs as best it can; a `hint` only informs. */
export interface QueryProblem {
  readonly severity: 'error' | 'hint';
  readonly message: string;
  /** Where the problem is in the query, counted from 1. */
  readonly column: number;
}

export function describeProblem({ message, column }: QueryProblem): string {
  return `${message} (column ${column})`;
}

/** Throws the first error among the problems. For callers whose query is complete, and not still being typed. */
export function refuseErrors(problems: readonly QueryProblem[]): void {
  const error = problems.find(({ severity }) => severity === 'error');
  if (error) throw new Failure('usage', describeProblem(error));
}

/** Nested boosts multiply, and a score must stay finite. */
const MAX_BOOST = 1e12;

export function combinedBoost(outer: number, inner: number): number {
  return Math.min(outer * inner, MAX_BOOST);
}

export function leavesOf(query: Query): Leaf[] {
  return 'clauses' in query ? query.clauses.flatMap(leavesOf) : 'clause' in query ? leavesOf(query.clause) : [query];
}

/** Whether a query has only `page:` and `region:` terms, which narrow the words beside them. */
export function isPlace(query: Query, fieldOf: (leaf: Leaf) => string | null): boolean {
  return leavesOf(query).every((leaf) => ['page', 'region'].includes(fieldOf(leaf) ?? ''));
}
