/** The viewer's find bar: its query, its hits and the current one. */
import type { Found } from '../../src/protocol/library-worker';
import type { QueryOptions } from '../../src/search/query/search-types';
import { describeProblem } from '../../src/search/query/syntax';

export interface FindState {
  readonly isOpen: boolean;
  /** The options in the bar: the user's, or those of the search result that was opened. */
  readonly options: QueryOptions;
  /** The options that were last set in the bar itself. They come back when the bar of a search result is closed. */
  readonly typedOptions: QueryOptions;
  /** The hits that are on show, with the query that gave them. */
  readonly found: (Found & { readonly options: QueryOptions }) | null;
  /** The number of the current hit from 0, or -1 for none. */
  readonly currentHit: number;
  /** Whether the answer to the bar's query has yet to come. */
  readonly isFinding: boolean;
  /** What is wrong with the query, or why it failed. */
  readonly hint: string | null;
  /** The number of the only request whose answer is still wanted. */
  readonly request: number;
}

/** The hit that an answer makes current: the one with a number, the first from the page in view, or the same as before. */
export type HitTarget = number | 'near' | 'stay';

const FIRST_OPTIONS: QueryOptions = { query: '', syntax: 'literal', prefix: true };

export const CLOSED: FindState = {
  isOpen: false,
  options: FIRST_OPTIONS,
  typedOptions: FIRST_OPTIONS,
  found: null,
  currentHit: -1,
  isFinding: false,
  hint: null,
  request: 0,
};

/** A change that the user makes in the bar. It ends the loose matching that a search result may have brought along. */
export function editOptions(state: FindState, changes: Partial<QueryOptions>): FindState {
  const syntax = isQuestion(state.options) ? 'question' : state.options.syntax;
  return { ...state, typedOptions: { ...state.options, syntax, loose: false, readAs: undefined, ...changes } };
}

/** Whether the bar holds a question: its own, or that of a search result. */
export function isQuestion({ syntax, readAs }: QueryOptions): boolean {
  return syntax === 'question' || readAs === 'question';
}

export function begin(state: FindState, options: QueryOptions): FindState {
  return { ...state, options, isFinding: true, request: state.request + 1 };
}

/** `result` is null for an empty query. */
export function answer(
  state: FindState,
  request: number,
  result: Found | null,
  { target, pageInView }: { target: HitTarget; pageInView: number },
): FindState {
  if (request !== state.request) return state;
  const pages = result?.pages ?? [];
  // The answers to a question come best first, wherever the view is.
  const firstFromPage = isQuestion(state.options) ? 0 : pages.findIndex((page) => page >= pageInView);
  const wanted = target === 'near' ? Math.max(firstFromPage, 0) : target === 'stay' ? state.currentHit : target;
  return {
    ...state,
    isFinding: false,
    found: result && { ...result, options: state.options },
    hint: result?.problems.map(describeProblem).at(0) ?? null,
    currentHit: Math.min(wanted, pages.length - 1),
  };
}

export function fail(state: FindState, request: number, message: string): FindState {
  return request === state.request ? { ...state, isFinding: false, found: null, hint: message } : state;
}

/** Goes to the next or the previous hit, round the ends. With no current hit, it goes to the first or the last. */
export function step(state: FindState, by: 1 | -1): FindState {
  const count = state.found?.pages.length ?? 0;
  if (count === 0) return state;
  const from = Math.max(state.currentHit, by > 0 ? -1 : 0);
  return { ...state, currentHit: (from + by + count) % count };
}

export function close(state: FindState): FindState {
  return {
    ...state,
    isOpen: false,
    options: state.typedOptions,
    found: null,
    isFinding: false,
    hint: null,
    request: state.request + 1,
  };
}
