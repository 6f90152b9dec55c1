import { WHOLE, countUpTo, type Postings } from '../index/postings';
import { positionsOf, readOccurrences, type Occurrences } from './occurrences';
import { firstOf, positionList } from './scratch';
import type { Spans } from './spans';

/**
 * By position: `base` plus the length of the occurrence that begins or ends there. Raising `base` clears them all, and
 * looking one up needs neither sorted spellings nor a merge.
 */
let marks = new Int32Array(0);
let base = 0;

/**
 * Where each term begins as the one before it ends, but for the stop words between them. `selected` has the entries of
 * each term. The rarest gives the candidates, which then grow to either side. The matches may overlap.
 */
export function findAdjacent(
  postings: Postings,
  selected: readonly (readonly number[])[],
  offsets: readonly number[],
  limit: number,
): Spans {
  let rarest = 0;
  for (let term = 0, fewest = Infinity; term < selected.length; term++) {
    let size = 0;
    for (const entry of selected[term]) size += postings.countOf(entry);
    if (size < fewest) rarest = term;
    fewest = Math.min(fewest, size);
  }
  const occurrences = readOccurrences(postings, selected[rarest], limit);
  const starts = occurrences.positions;
  const ends = endsOf(occurrences);
  let count = starts.length;
  for (let term = rarest + 1; term < selected.length && count > 0; term++) {
    count = grow(postings, selected[term], ends, starts, count, offsets[term] - offsets[term - 1] - 1, 1);
  }
  for (let term = rarest - 1; term >= 0 && count > 0; term--) {
    count = grow(postings, selected[term], starts, ends, count, offsets[term + 1] - offsets[term] - 1, -1);
  }
  return count === starts.length ? { starts, ends } : { starts: firstOf(starts, count), ends: firstOf(ends, count) };
}

function endsOf({ positions, lengths }: Occurrences): Int32Array {
  const ends = positionList(positions.length);
  addOne(positions, ends);
  lengths?.forEach((length, position) => {
    const at = countUpTo(positions, position) - 1;
    if (positions[at] === position) ends[at] = position + length;
  });
  return ends;
}

function addOne(positions: Int32Array, target: Int32Array): void {
  for (let i = 0; i < positions.length; i++) target[i] = positions[i] + 1;
}

/** Keeps the candidates that have the term beyond their `edges`, and moves those over it. Gives their number. */
function grow(
  postings: Postings,
  entries: readonly number[],
  edges: Int32Array,
  otherEdges: Int32Array,
  count: number,
  skipped: number,
  direction: 1 | -1,
): number {
  const size = postings.sectionStarts[postings.sectionStarts.length - 1] + 1;
  if (marks.length < size || base > 2 ** 30) [marks, base] = [new Int32Array(Math.max(size, marks.length)), 0];
  const own = marks;
  const floor = base;
  const shift = direction > 0 ? 0 : 1;
  base++;
  for (const entry of entries) if (postings.formOf(entry) !== WHOLE) postings.markPositions(entry, own, shift, base);
  // A word read across its joints outranks its own parts.
  for (const entry of entries) if (postings.formOf(entry) === WHOLE) markWholes(postings, entry, floor, direction);
  return advance(own, floor, size, edges, otherEdges, count, skipped, direction);
}

function advance(
  own: Int32Array,
  floor: number,
  size: number,
  edges: Int32Array,
  otherEdges: Int32Array,
  count: number,
  skipped: number,
  direction: number,
): number {
  // Whole numbers throughout: a product of 0 and -1 would turn the loop to floating point.
  const step = Math.imul(direction, skipped);
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const at = edges[i] + step;
    const length = at >= 0 && at < size ? own[at] - floor : 0;
    edges[kept] = at + Math.imul(direction, length);
    otherEdges[kept] = otherEdges[i];
    kept += (0 - length) >>> 31; // 1 if it is above 0, without a branch that the processor would guess wrong.
  }
  return kept;
}

function markWholes(postings: Postings, entry: number, floor: number, direction: 1 | -1): void {
  for (const position of positionsOf(postings, entry)) {
    const length = postings.wholeLengthAt(position);
    base = Math.max(base, (marks[direction > 0 ? position : position + length] = floor + length));
  }
}
