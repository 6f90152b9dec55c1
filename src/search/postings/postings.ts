import { bytesOfInts, intsOf } from './bytes';
import type { Dictionary } from './dictionary';

/** What positions mean, apart from the words at them. */
export interface Layout<List = Int32Array> {
  /** The first position of each section (a page or a field's value), then the position after the last. */
  readonly sectionStarts: List;
  readonly wholeStarts: List;
  readonly wholeLengths: List;
  /**
   * Words are numbered in the order of the pages. A skip says that the text before one position also reads on at a later
   * one, past a running head, a footnote or the like. They ascend by `skipStarts`.
   */
  readonly skipStarts: List;
  readonly skipEnds: List;
  /** The zones, ascending and apart. A kind is a place in `ZONE_KINDS`. */
  readonly zoneStarts: List;
  readonly zoneEnds: List;
  readonly zoneKinds: List;
  /** Of the values of fields: each one's field, as its place among its document's; its page or 0; its words as a title. */
  readonly valueFields: List;
  readonly valuePages: List;
  readonly valueLengths: List;
}

export const LAYOUT_LISTS = [
  'sectionStarts',
  'wholeStarts',
  'wholeLengths',
  'skipStarts',
  'skipEnds',
  'zoneStarts',
  'zoneEnds',
  'zoneKinds',
  'valueFields',
  'valuePages',
  'valueLengths',
] as const satisfies (keyof Layout)[];

/** The length of each list, and then the lists. */
export function encodeLayout(layout: Partial<Layout<readonly number[]>>): Uint8Array {
  const lists = LAYOUT_LISTS.map((name) => layout[name] ?? []);
  return bytesOfInts([...lists.map(({ length }) => length), ...lists.flat()]);
}

export function decodeLayout(bytes: Uint8Array): Layout {
  const ints = intsOf(bytes);
  const layout: Partial<Record<keyof Layout, Int32Array>> = {};
  let at = LAYOUT_LISTS.length;
  LAYOUT_LISTS.forEach((name, i) => (layout[name] = ints.subarray(at, (at += ints[i]))));
  return layout as Layout;
}

/** The positions of one entry of a dictionary, ascending. */
export interface PositionList {
  readonly form: number;
  readonly positions: Int32Array;
}

/** The words of one document with their positions, or those of a whole segment as if it were one long document. */
export interface Postings extends Layout {
  readonly dictionary: Dictionary;
  /** Of those of the entries that occur. */
  read(entries: readonly number[]): PositionList[];
}

/** Sections count from 0. */
export function sectionAt({ sectionStarts }: Layout, position: number): number {
  return countUpTo(sectionStarts, position) - 1;
}

/** The number of positions that the whole word at this position covers, with those that a skip inside it passes over. */
export function wholeLengthAt(layout: Layout, position: number): number {
  if (!isInterrupted(layout, position)) return layout.wholeLengths[countUpTo(layout.wholeStarts, position) - 1];
  return layout.skipEnds[countUpTo(layout.skipStarts, position + 1) - 1] + 1 - position;
}

/** Whether the whole word at this position has a skip after its first part. */
export function isInterrupted({ wholeStarts }: Layout, position: number): boolean {
  return wholeStarts[countUpTo(wholeStarts, position) - 1] !== position;
}

/** How many of the ascending numbers are at most `value`. */
export function countUpTo(ascending: Int32Array, value: number): number {
  let low = 0;
  for (let high = ascending.length; low < high;) {
    const middle = (low + high) >> 1;
    if (ascending[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}
