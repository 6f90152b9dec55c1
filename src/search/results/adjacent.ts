import type { Postings } from '../index/postings';
import { readOccurrences, readWithParts, type Occurrences } from './occurrences';
import type { Spans } from './spans';

/** Matches so far, by ascending start. Several may begin together, and differ in whether they took a skip. */
interface Candidates {
  readonly starts: ArrayLike<number>;
  readonly ends: ArrayLike<number>;
}

/**
 * Where each term begins as the one before it ends, or at the end of a skip from there. `selected` has the dictionary
 * entries of each term, and `offsets` leave room for stop words. The matches may overlap.
 */
export function findAdjacent(
  postings: Postings,
  selected: readonly (readonly number[])[],
  offsets: readonly number[],
  limit: number,
): Spans {
  const { positions, lengths } = readOccurrences(postings, selected[0], limit);
  let found: Candidates = {
    starts: positions,
    ends: positions.map((position) => position + (lengths?.get(position) ?? 1)),
  };
  for (let term = 1; term < selected.length && found.starts.length > 0; term++) {
    for (let stopWord = offsets[term - 1] + 1; stopWord < offsets[term]; stopWord++)
      found = extend(found, postings, () => 1);
    found = extend(found, postings, lengthFinder(readWithParts(postings, selected[term])));
  }
  return { starts: Int32Array.from(found.starts), ends: Int32Array.from(found.ends) };
}

/** `lengthAt` gives the length of the next term at a position, or 0 if it is not there. */
function extend(
  before: Candidates,
  { skipStarts, skipEnds }: Postings,
  lengthAt: (position: number) => number,
): Candidates {
  const [starts, ends]: number[][] = [[], []];
  const goOn = (start: number, position: number): void => {
    const length = lengthAt(position);
    if (length === 0 || isKnown(start, position + length)) return;
    starts.push(start);
    ends.push(position + length);
  };
  const isKnown = (start: number, end: number): boolean => {
    for (let i = starts.length - 1; i >= 0 && starts[i] === start; i--) if (ends[i] === end) return true;
    return false;
  };
  const skips = new Cursor(skipStarts);
  for (let i = 0; i < before.starts.length; i++) {
    const end = before.ends[i];
    goOn(before.starts[i], end);
    for (let skip = skips.seek(end); skip < skipStarts.length && skipStarts[skip] === end; skip++)
      goOn(before.starts[i], skipEnds[skip]);
  }
  return { starts, ends };
}

function lengthFinder({ positions, lengths }: Occurrences): (position: number) => number {
  const cursor = new Cursor(positions);
  return (position) => (positions[cursor.seek(position)] === position ? (lengths?.get(position) ?? 1) : 0);
}

/** Looks up values in an ascending list, each near to the one before. */
class Cursor {
  #at = 0;

  constructor(private readonly list: Int32Array) {}

  /** The index of the first item that is not below the value. */
  seek(value: number): number {
    const { list } = this;
    let at = this.#at;
    while (at < list.length && list[at] < value) at++;
    while (at > 0 && list[at - 1] >= value) at--;
    return (this.#at = at);
  }
}
