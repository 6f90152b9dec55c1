import type { Postings } from '../postings/postings';
import { readOccurrences, readWithParts, type Occurrences } from './occurrences';
import type { Spans } from './spans';

/**
 * Where each term begins as the one before it ends, or at the end of a skip from there. `selected` has the dictionary
 * entries of each term, and `offsets` leave room for stop words. The matches may overlap.
 */
export function findAdjacent(
  postings: Postings,
  selected: readonly (readonly number[])[],
  offsets: readonly number[],
): Spans {
  const { positions, lengths } = readOccurrences(postings, selected[0]);
  const ends = new Int32Array(positions.length);
  for (let i = 0; i < ends.length; i++) ends[i] = positions[i] + (lengths?.get(positions[i]) ?? 1);
  let found: Spans = { starts: positions, ends };
  for (let term = 1; term < selected.length && found.starts.length > 0; term++) {
    for (let stopWord = offsets[term - 1] + 1; stopWord < offsets[term]; stopWord++)
      found = extend(found, postings, undefined);
    found = extend(found, postings, readWithParts(postings, selected[term]));
  }
  return found;
}

/** The matches that the next term follows, made to end after it. With no term, any word may follow. */
function extend(before: Spans, { skipStarts, skipEnds }: Postings, term: Occurrences | undefined): Spans {
  const [starts, ends]: number[][] = [[], []];
  const [skips, occurrences] = [new Cursor(skipStarts), term && new Cursor(term.positions)];
  for (let i = 0; i < before.starts.length; i++) {
    const [start, end] = [before.starts[i], before.ends[i]];
    let skip = skips.seek(end);
    for (
      let next = end;
      next >= 0;
      next = skip < skipStarts.length && skipStarts[skip] === end ? skipEnds[skip++] : -1
    ) {
      if (occurrences && !occurrences.has(next)) continue;
      const after = next + (term?.lengths?.get(next) ?? 1);
      // Two ways through the skips may meet again.
      if (starts.at(-1) === start && ends.at(-1) === after) continue;
      starts.push(start);
      ends.push(after);
    }
  }
  return { starts: new Int32Array(starts), ends: new Int32Array(ends) };
}

/** Looks up values in an ascending list, each near to the one before. */
class Cursor {
  #at = 0;

  constructor(private readonly list: Int32Array) {}

  has(value: number): boolean {
    return this.seek(value) < this.list.length && this.list[this.#at] === value;
  }

  /** The index of the first item that is not below the value. */
  seek(value: number): number {
    const { list } = this;
    let at = this.#at;
    while (at < list.length && list[at] < value) at++;
    while (at > 0 && list[at - 1] >= value) at--;
    return (this.#at = at);
  }
}
