import type { Box } from '../../page/geometry';
import type { Analyzer } from '../analysis/tokenizer';
import type { SearchDocument } from '../index/document';
import type { Dictionary } from '../postings/dictionary';

/** A query made ready to run on one index. It drives the results and the highlights alike. */
export type Plan =
  | { readonly type: 'and' | 'or'; readonly clauses: readonly Plan[] }
  | { readonly type: 'not'; readonly clause: Plan }
  | Filter
  | TextClause;

export interface Filter {
  readonly type: 'filter';
  readonly test: (document: SearchDocument) => boolean;
  /** Tests one page, under scope `page`. Set for a filter that holds only for some pages. */
  readonly onPage?: (document: SearchDocument, page: number) => boolean;
}

export interface TextClause {
  readonly type: 'text';
  /** The clause as it was written in the query. */
  readonly label: string;
  /** The field's built-in name, or null for the default fields. */
  readonly field: string | null;
  readonly boost: number;
  /** What to look for in text that an analyzer has split. */
  readonly sequences: ReadonlyMap<Analyzer, Sequence>;
  /** The word with its signs, such as `\section`, if loose matching is to prefer the pages that have them. */
  readonly signed?: { readonly text: string; readonly pattern: RegExp };
  /** Where a hit must lie: in the pages' text, or in a field's value that belongs to a page. */
  readonly place: Place | null;
}

/** Words at given distances from each other; a single word is a sequence of one. */
export interface Sequence {
  readonly terms: readonly Term[];
  readonly slop: number;
  /** Other spellings, which match as well. */
  readonly others?: readonly Sequence[];
  /**
   * In the place of terms: a long number that matches however it is parted into words. `groups[i][n]` selects the word
   * of `n + 1` characters that begins at its character `i`.
   */
  readonly groups?: readonly (readonly Selector[])[];
  /** Whether its words must be joined by a hyphen in the text. */
  readonly hyphenated?: true;
  /** Narrower readings, the narrowest last. A document that matches more of them ranks above one that matches fewer. */
  readonly closer?: readonly Sequence[];
}

export interface Term {
  /** The place in the sequence, which skips stop words. */
  readonly offset: number;
  readonly select: Selector;
}

/** Picks the entries of a segment's dictionary that stand for a term. */
export type Selector = (dictionary: Dictionary) => readonly number[];

export interface Place {
  /**
   * Whether a hit lies in this place. `boxes` gives the boxes of the hit's words. It is slow, and is called only for a
   * region.
   */
  includes(page: number, pageCount: number, boxes: () => readonly Box[]): boolean;
}

/** The clauses of words that may make a document match, in the order of the query. Those under NOT do not. */
export function textClausesOf(plan: Plan): TextClause[] {
  return plan.type === 'text' ? [plan] : 'clauses' in plan ? plan.clauses.flatMap(textClausesOf) : [];
}
