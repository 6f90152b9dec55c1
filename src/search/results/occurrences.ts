import { total } from '../../page/statistics';
import { PART, WHOLE, type Postings } from '../index/postings';

/** Where a term occurs in a document. */
export interface Occurrences {
  /** Ascending. */
  readonly positions: Int32Array;
  /** The lengths of the few occurrences that cover more than one position. */
  readonly lengths: ReadonlyMap<number, number> | undefined;
}

/** The positions of the entries, ascending. */
export function positionsOf(postings: Postings, entries: readonly number[]): Int32Array {
  if (entries.length === 1) return postings.positionsOf(entries[0]);
  if (entries.length === 0) return new Int32Array();
  const half = entries.length >> 1;
  return merge(positionsOf(postings, entries.slice(0, half)), positionsOf(postings, entries.slice(half)));
}

function merge(a: Int32Array, b: Int32Array): Int32Array {
  const merged = new Int32Array(a.length + b.length);
  for (let i = 0, j = 0; i + j < merged.length;)
    merged[i + j] = j === b.length || (i < a.length && a[i] <= b[j]) ? a[i++] : b[j++];
  return merged;
}

/** A hyphenated word that matches both whole and by a part is one occurrence. */
export function readOccurrences(postings: Postings, entries: readonly number[]): Occurrences {
  const { positions, lengths } = readWithParts(postings, entries);
  const overlap = lengths && entries.some((entry) => postings.formOf(entry) === PART);
  return { positions: overlap ? withoutParts(postings, positions, lengths) : positions, lengths };
}

/** Here the matching parts of such a word are listed too, since a phrase may go on with any of them. */
export function readWithParts(postings: Postings, entries: readonly number[]): Occurrences {
  return { positions: positionsOf(postings, entries), lengths: wholeLengthsOf(postings, entries) };
}

function wholeLengthsOf(postings: Postings, entries: readonly number[]): Occurrences['lengths'] {
  let lengths: Map<number, number> | undefined;
  for (const entry of entries) {
    if (postings.formOf(entry) !== WHOLE) continue;
    lengths ??= new Map();
    for (const position of postings.positionsOf(entry)) lengths.set(position, postings.wholeLengthAt(position));
  }
  return lengths;
}

function withoutParts(postings: Postings, positions: Int32Array, lengths: ReadonlyMap<number, number>): Int32Array {
  let end = 0;
  return positions.filter((position) => {
    if (position < end) return false;
    // What an interrupted word passes over has occurrences of its own.
    end = position + (lengths.has(position) && !postings.isInterrupted(position) ? (lengths.get(position) ?? 1) : 1);
    return true;
  });
}

/** The number of occurrences, mostly without reading them. Undefined if some may lie inside an interrupted word. */
export function countOccurrences(postings: Postings, entries: readonly number[]): number | undefined {
  const countIn = (some: readonly number[]): number => total(some, (entry) => postings.countOf(entry));
  const broken = entries.filter((entry) => postings.formOf(entry) >= WHOLE);
  if (broken.length === 0) return countIn(entries);
  const { positions, lengths = [] } = readOccurrences(postings, broken);
  if ([...lengths].some(([position]) => postings.isInterrupted(position))) return undefined;
  return countIn(entries) - countIn(broken) + positions.length;
}
