import { PART, WHOLE } from '../postings/dictionary';
import { isInterrupted, wholeLengthAt, type PositionList, type Postings } from '../postings/postings';

/** Where a term occurs. */
export interface Occurrences {
  /** Ascending. */
  readonly positions: Int32Array;
  /** The lengths of the few occurrences that cover more than one position. */
  readonly lengths: ReadonlyMap<number, number> | undefined;
}

/** A hyphenated word that matches both whole and by a part is one occurrence. */
export function readOccurrences(postings: Postings, entries: readonly number[]): Occurrences {
  const lists = postings.read(entries);
  const { positions, lengths } = occurrencesOf(postings, lists);
  const overlap = lengths && lists.some(({ form }) => form === PART);
  return { positions: overlap ? withoutParts(postings, positions, lengths) : positions, lengths };
}

/** Here the matching parts of such a word are listed too, since a phrase may go on with any of them. */
export function readWithParts(postings: Postings, entries: readonly number[]): Occurrences {
  return occurrencesOf(postings, postings.read(entries));
}

function occurrencesOf(postings: Postings, lists: readonly PositionList[]): Occurrences {
  let lengths: Map<number, number> | undefined;
  for (const { form, positions } of lists) {
    if (form !== WHOLE) continue;
    lengths ??= new Map();
    for (const position of positions) lengths.set(position, wholeLengthAt(postings, position));
  }
  return { positions: mergeAll(lists.map(({ positions }) => positions)), lengths };
}

/** The shortest first, so that the one long list of a common word is copied once. */
function mergeAll(lists: Int32Array[]): Int32Array {
  if (lists.length < 2) return lists.at(0) ?? new Int32Array();
  const [longest, ...others] = lists.sort((a, b) => b.length - a.length);
  const rest = new Int32Array(others.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const list of others) {
    rest.set(list, filled);
    filled += list.length;
  }
  return merge(longest, others.length > 1 ? rest.sort() : rest);
}

function merge(a: Int32Array, b: Int32Array): Int32Array {
  const merged = new Int32Array(a.length + b.length);
  for (let i = 0, j = 0; i + j < merged.length;)
    merged[i + j] = j === b.length || (i < a.length && a[i] <= b[j]) ? a[i++] : b[j++];
  return merged;
}

function withoutParts(postings: Postings, positions: Int32Array, lengths: ReadonlyMap<number, number>): Int32Array {
  let end = 0;
  return positions.filter((position) => {
    if (position < end) return false;
    // What an interrupted word passes over has occurrences of its own.
    end = position + (lengths.has(position) && !isInterrupted(postings, position) ? (lengths.get(position) ?? 1) : 1);
    return true;
  });
}
