/** What the skips of a document mean for matches that cross them. */
import { countUpTo, type Postings } from '../postings/postings';
import type { TextRange } from './page-reader';
import { SpanList, type Spans } from './spans';

/** The stretches that a reader passes over between two positions: at each place the longest skip that ends before the last. */
export function skippedBetween({ skipStarts, skipEnds }: Postings, start: number, end: number): TextRange[] {
  const skipped: [number, number][] = [];
  for (let skip = countUpTo(skipStarts, start); skipStarts[skip] < end; skip++) {
    const [from, to, last] = [skipStarts[skip], skipEnds[skip], skipped.at(-1)];
    if (to >= end || to === from) continue;
    if (last?.[0] === from) last[1] = to;
    else if (!last || from > last[1]) skipped.push([from, to]);
  }
  return skipped;
}

/** The spans, with only the words that are not skipped marked. They may overlap. */
export function wordsOfSpans(postings: Postings, { starts, ends }: Spans): Spans | undefined {
  // A match that skips something has a word on each side of it.
  if (starts.every((start, i) => ends[i] - start <= 2)) return undefined;
  const stretches: TextRange[] = [];
  starts.forEach((start, i) => {
    let from = start;
    for (const [skipStart, skipEnd] of ends[i] - start > 2 ? skippedBetween(postings, start, ends[i]) : []) {
      stretches.push([from, skipStart]);
      from = skipEnd;
    }
    stretches.push([from, ends[i]]);
  });
  if (stretches.length === starts.length) return undefined;
  const words = new SpanList(stretches.length);
  for (const [start, end] of stretches.sort(([a], [b]) => a - b)) words.add(start, end);
  return words.finish();
}
