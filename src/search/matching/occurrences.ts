import { PART, WHOLE } from '../postings/dictionary';
import { countUpTo, isInterrupted, wholeLengthAt, type PositionList, type Postings } from '../postings/postings';

/** Above this ratio of lengths, the longer of two lists is copied in stretches and not compared item by item. */
const MIN_GALLOPING_RATIO = 32;

/** Where a term occurs. */
export interface Occurrences {
  /** The first position of each occurrence, ascending. */
  readonly positions: Int32Array;
  /** The lengths of the few occurrences that cover more than one position. */
  readonly lengths: ReadonlyMap<number, number> | undefined;
}

/** Reads where the entries occur. A hyphenated word that matches both whole and by a part is one occurrence. */
export function readOccurrences(postings: Postings, entries: readonly number[]): Occurrences {
  const lists = postings.read(entries);
  const { positions, lengths } = occurrencesOf(postings, lists);
  const overlap = lengths && lists.some(({ form }) => form === PART);
  return { positions: overlap ? withoutParts(postings, positions, lengths) : positions, lengths };
}

/**
 * As `readOccurrences`, but the matching parts of a hyphenated word are listed too, since a phrase may go on with any
 * of them.
 */
export function readWithParts(postings: Postings, entries: readonly number[]): Occurrences {
  return occurrencesOf(postings, postings.read(entries));
}

/** The position after each occurrence. */
export function endsOf({ positions, lengths }: Occurrences): Int32Array {
  const ends = new Int32Array(positions.length);
  for (let i = 0; i < ends.length; i++) ends[i] = positions[i] + 1;
  for (const [position, length] of lengths ?? [])
    for (let i = countUpTo(positions, position) - 1; i >= 0 && positions[i] === position; i--)
      ends[i] = position + length;
  return ends;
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

/**
 * Merges ascending lists. The two shortest are merged first, so that the one long list of a common word is copied once.
 */
function mergeAll(lists: Int32Array[]): Int32Array {
  const given = lists.sort((a, b) => b.length - a.length);
  // Each merge is at least as long as the one before, so the shortest list is at the end of `given` or is the next one
  // in `merged`.
  const merged: Int32Array[] = [];
  let next = 0;
  const takeShortest = (): Int32Array => {
    const isGiven =
      given.length > 0 && (next === merged.length || given[given.length - 1].length < merged[next].length);
    return (isGiven ? given.pop() : merged.at(next++)) ?? new Int32Array();
  };
  for (let left = given.length; left > 1; left--) merged.push(merge(takeShortest(), takeShortest()));
  return takeShortest();
}

function merge(short: Int32Array, long: Int32Array): Int32Array {
  const merged = new Int32Array(short.length + long.length);
  const gallops = long.length > MIN_GALLOPING_RATIO * short.length;
  let copied = 0;
  for (let i = 0; i < short.length; i++) {
    const position = short[i];
    if (gallops) {
      const end = countUpTo(long, position);
      merged.set(long.subarray(copied, end), copied + i);
      copied = end;
    } else for (; copied < long.length && long[copied] <= position; copied++) merged[copied + i] = long[copied];
    merged[copied + i] = position;
  }
  merged.set(long.subarray(copied), copied + short.length);
  return merged;
}

function withoutParts(postings: Postings, positions: Int32Array, lengths: ReadonlyMap<number, number>): Int32Array {
  const kept = new Int32Array(positions.length);
  let count = 0;
  let end = 0;
  for (const position of positions) {
    if (position < end) continue;
    const length = lengths.get(position);
    // A word may be interrupted by other text, such as a running head. Occurrences in that text are not its parts.
    end = position + (length === undefined || isInterrupted(postings, position) ? 1 : length);
    kept[count++] = position;
  }
  return kept.subarray(0, count);
}
