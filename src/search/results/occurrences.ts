import { PART, WHOLE, countUpTo, type Postings } from '../index/postings';
import { positionList } from './scratch';

/** Where a term occurs in a document. */
export interface Occurrences {
  /** Ascending. */
  readonly positions: Int32Array;
  /** The lengths of the few occurrences that cover more than one position. */
  readonly lengths: ReadonlyMap<number, number> | undefined;
}

export function positionsOf(postings: Postings, entry: number, limit = Infinity): Int32Array {
  const positions = positionList(Math.min(postings.countOf(entry), limit));
  postings.readPositions(entry, positions, 0, positions.length);
  return positions;
}

/** Reads the positions of the entries. With a `limit`, at least that many of the first are right. */
export function readOccurrences(postings: Postings, entries: readonly number[], limit = Infinity): Occurrences {
  if (entries.length === 1 && postings.formOf(entries[0]) !== WHOLE)
    return { positions: positionsOf(postings, entries[0], limit), lengths: undefined };
  const counts = entries.map((entry) => Math.min(postings.countOf(entry), limit));
  const positions = positionList(counts.reduce((a, b) => a + b, 0));
  const longest = counts.reduce((best, count, i) => (count > counts[best] ? i : best), 0);

  // One spelling is nearly always far commoner than the rest: sort the rest, and merge them into it from the back.
  const rest = positionList(positions.length - (counts[longest] ?? 0));
  let lengths: Map<number, number> | undefined;
  let filled = 0;
  entries.forEach((entry, i) => {
    const target = i === longest ? positions : rest;
    const from = i === longest ? 0 : filled;
    const to = postings.readPositions(entry, target, from, limit);
    if (i !== longest) filled = to;
    if (postings.formOf(entry) !== WHOLE) return;
    for (const position of target.subarray(from, to)) {
      (lengths ??= new Map()).set(position, postings.wholeLengths[countUpTo(postings.wholeStarts, position) - 1]);
    }
  });
  if (entries.length > 2) rest.sort();
  for (let i = counts[longest] - 1, j = rest.length - 1, to = positions.length - 1; j >= 0; to--) {
    positions[to] = i >= 0 && positions[i] > rest[j] ? positions[i--] : rest[j--];
  }
  if (!lengths || !entries.some((entry) => postings.formOf(entry) === PART)) return { positions, lengths };

  // A hyphenated word that matches both whole and by a part is one occurrence.
  let end = 0;
  const distinct = positions.filter((position) => {
    if (position < end) return false;
    end = position + (lengths?.get(position) ?? 1);
    return true;
  });
  return { positions: distinct, lengths };
}

/** The number of positions that `readOccurrences` would give, mostly without reading them. */
export function countOccurrences(postings: Postings, entries: readonly number[]): number {
  let count = 0;
  const jointed: number[] = [];
  for (const entry of entries) {
    if (entries.length > 1 && postings.wholeStarts.length > 0 && postings.formOf(entry) >= WHOLE) jointed.push(entry);
    else count += postings.countOf(entry);
  }
  if (jointed.length < 2) return count + (jointed.length === 1 ? postings.countOf(jointed[0]) : 0);
  return count + readOccurrences(postings, jointed).positions.length;
}
