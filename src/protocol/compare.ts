import type { Alignment, ChangeSide, Side, TextChange } from '../compare/model/comparison';

/** A change of text or of drawings, as the viewers list and mark it. */
export interface ShownChange extends Readonly<Record<Side, ChangeSide>> {
  readonly kind: TextChange['kind'] | 'drawing';
}

export interface ShownComparison {
  readonly changes: readonly ShownChange[];
  readonly unrelated: boolean;
  readonly alignment: Alignment;
  /** A sentence that names the differences which are not listed, if there are any. */
  readonly others: string | undefined;
  readonly warnings: readonly string[];
}

/** What one of two viewers that stand side by side is told. */
export interface ComparisonState {
  readonly side: Side;
  /** How much of the comparison is done, from 0 to 1. */
  readonly progress?: number;
  readonly result?: ShownComparison;
  readonly error?: string;
}

/** An instruction from one of two compared viewers to the other: show a change, or scroll and zoom to match it. */
export type Lead = { readonly change: number } | { readonly place: number; readonly zoom: number | string };
