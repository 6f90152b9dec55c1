import { PART, WHOLE, type Postings } from '../index/postings';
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
  const positions = mergePositions(postings, entries, limit);
  const lengths = wholeLengthsOf(postings, entries, limit);
  const overlap = lengths && entries.some((entry) => postings.formOf(entry) === PART);
  return { positions: overlap ? withoutParts(positions, lengths) : positions, lengths };
}

/** One spelling is nearly always far commoner than the rest, so only the rest are sorted. */
function mergePositions(postings: Postings, entries: readonly number[], limit: number): Int32Array {
  let commonest = -1;
  let most = 0;
  let total = 0;
  for (let i = 0; i < entries.length; i++) {
    const count = Math.min(postings.countOf(entries[i]), limit);
    total += count;
    if (count > most) commonest = i;
    most = Math.max(most, count);
  }
  const positions = positionList(total);
  const rest = positionList(total - most);
  for (let i = 0, filled = 0; i < entries.length; i++) {
    if (i === commonest) postings.readPositions(entries[i], positions, 0, limit);
    else filled = postings.readPositions(entries[i], rest, filled, limit);
  }
  mergeInto(positions, entries.length > 2 ? rest.sort() : rest);
  return positions;
}

/** `target` has room for the `rest` at its end. Both ascend. */
function mergeInto(target: Int32Array, rest: Int32Array): void {
  for (let to = target.length - 1, j = rest.length - 1, i = to - rest.length; j >= 0; to--) {
    target[to] = i >= 0 && target[i] > rest[j] ? target[i--] : rest[j--];
  }
}

function wholeLengthsOf(postings: Postings, entries: readonly number[], limit: number): Occurrences['lengths'] {
  let lengths: Map<number, number> | undefined;
  for (const entry of entries) {
    if (postings.formOf(entry) !== WHOLE) continue;
    lengths ??= new Map();
    for (const position of positionsOf(postings, entry, limit)) lengths.set(position, postings.wholeLengthAt(position));
  }
  return lengths;
}

/** A hyphenated word that matches both whole and by a part is one occurrence. */
function withoutParts(positions: Int32Array, lengths: ReadonlyMap<number, number>): Int32Array {
  let end = 0;
  return positions.filter((position) => {
    if (position < end) return false;
    end = position + (lengths.get(position) ?? 1);
    return true;
  });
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
