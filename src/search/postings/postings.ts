import { bytesOfInts } from './bytes';
import type { Dictionary } from './dictionary';

/** What lies at the word positions of a document, apart from the words: sections, broken words, skips and zones. */
export interface Layout<List = Int32Array> {
  /** The first position of each section (a page or a field's value), then the position after the last. */
  readonly sectionStarts: List;
  /** The first position of each word that soft breaks divide, and its number of parts. */
  readonly wholeStarts: List;
  readonly wholeLengths: List;
  /**
   * Words are numbered in the order of the pages. A skip says that the text before one position also reads on at a later
   * one, past a running head, a footnote or the like. They ascend by `skipStarts`.
   */
  readonly skipStarts: List;
  readonly skipEnds: List;
  /** The ranking zones, ascending and without overlaps. A kind is an index into `ZONE_KINDS`. */
  readonly zoneStarts: List;
  readonly zoneEnds: List;
  readonly zoneKinds: List;
  /** The captions, and the titles and heads of tables, ascending and without overlaps. */
  readonly captionStarts: List;
  readonly captionEnds: List;
  /**
   * For each field value: its field's index in `DocumentRow.fields`, its page or 0, and its words without a section
   * number.
   */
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
  'captionStarts',
  'captionEnds',
  'valueFields',
  'valuePages',
  'valueLengths',
] as const satisfies (keyof Layout)[];

/** Encodes a layout as the length of each list, and then the lists. */
export function encodeLayout(layout: Partial<Layout<readonly number[]>>): Uint8Array {
  const lists = LAYOUT_LISTS.map((name) => layout[name] ?? []);
  return bytesOfInts([...lists.map(({ length }) => length), ...lists.flat()]);
}

/** Reads the layout that begins at `start` among the integers. */
export function decodeLayout(ints: Int32Array, start: number): Layout {
  let at = start + LAYOUT_LISTS.length;
  let list = start;
  const next = (): Int32Array => ints.subarray(at, (at += ints[list++]));
  return {
    sectionStarts: next(),
    wholeStarts: next(),
    wholeLengths: next(),
    skipStarts: next(),
    skipEnds: next(),
    zoneStarts: next(),
    zoneEnds: next(),
    zoneKinds: next(),
    captionStarts: next(),
    captionEnds: next(),
    valueFields: next(),
    valuePages: next(),
    valueLengths: next(),
  };
}

/** The positions of one entry of a dictionary, ascending. */
export interface PositionList {
  readonly form: number;
  readonly positions: Int32Array;
}

/** The words of one document with their positions, or those of a whole segment as if it were one long document. */
export interface Postings extends Layout {
  readonly dictionary: Dictionary;
  /** The positions of the given dictionary entries. An entry that does not occur may be left out. */
  read(entries: readonly number[]): PositionList[];
}

/** The section that holds a position, counted from 0. */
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

/** The index of the first item of an ascending list that is not below the value. It is sought from `from`, in growing steps. */
export function seek(list: Int32Array, from: number, value: number): number {
  let at = from;
  for (let step = 1; at < list.length && list[at] < value; step *= 2) {
    if (at + step >= list.length || list[at + step] >= value) step = 1;
    at += step;
  }
  while (at > 0 && list[at - 1] >= value) at--;
  return at;
}
