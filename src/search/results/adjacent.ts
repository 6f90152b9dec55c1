import { countUpTo, type Postings } from '../index/postings';
import { readOccurrences, readWithParts, type Occurrences } from './occurrences';
import type { Spans } from './spans';

/**
 * Where each term begins as the one before it ends, but for the stop words between them. `selected` has the dictionary
 * entries of each term. The matches may overlap.
 */
export function findAdjacent(
  postings: Postings,
  selected: readonly (readonly number[])[],
  offsets: readonly number[],
  limit: number,
): Spans {
  const { positions, lengths } = readOccurrences(postings, selected[0], limit);
  let spans: Spans = { starts: positions, ends: positions.map((position) => position + (lengths?.get(position) ?? 1)) };
  for (let term = 1; term < selected.length && spans.starts.length > 0; term++) {
    spans = extend(spans, readWithParts(postings, selected[term]), offsets[term] - offsets[term - 1] - 1);
  }
  return spans;
}

/** Keeps the spans that the next term follows, and makes them end after it. It reuses their arrays. */
function extend({ starts, ends }: Spans, { positions, lengths }: Occurrences, stopWords: number): Spans {
  let kept = 0;
  for (let i = 0; i < starts.length; i++) {
    const wanted = ends[i] + stopWords;
    if (positions[countUpTo(positions, wanted) - 1] !== wanted) continue;
    starts[kept] = starts[i];
    ends[kept++] = wanted + (lengths?.get(wanted) ?? 1);
  }
  return { starts: starts.subarray(0, kept), ends: ends.subarray(0, kept) };
}
