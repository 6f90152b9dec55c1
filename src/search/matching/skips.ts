/** Handles matches that cross a skip: text that interrupts a document's body, such as a running head or a footnote. */
import { countUpTo, type Postings } from '../postings/postings';
import type { TextRange } from './page-reader';
import { SpanList, uniteSpans, type Spans } from './spans';

/** The stretches that a reader passes over between two positions: at each place the longest skip that ends before the last. */
export function skippedBetween({ skipStarts, skipEnds }: Postings, start: number, end: number): TextRange[] {
  const skipped: [number, number][] = [];
  for (let skip = countUpTo(skipStarts, start); skipStarts[skip] < end; skip++) {
    const from = skipStarts[skip];
    const to = skipEnds[skip];
    const last = skipped.at(-1);
    if (to >= end || to === from) continue;
    if (last?.[0] === from) last[1] = to;
    else if (!last || from > last[1]) skipped.push([from, to]);
  }
  return skipped;
}

/** The spans, with only the words that are not skipped marked. They may overlap. */
export function wordsOfSpans(postings: Postings, { starts, ends }: Spans): Spans | undefined {
  // A match that skips something has a word on each side of it.
  const maySkip = (i: number): boolean => ends[i] - starts[i] > 2;
  let first = 0;
  while (first < starts.length && !maySkip(first)) first++;
  if (first === starts.length) return undefined;
  const unbroken = new SpanList(starts.length);
  const pieces: TextRange[] = [];
  for (let i = 0; i < starts.length; i++) {
    const skipped = maySkip(i) ? skippedBetween(postings, starts[i], ends[i]) : undefined;
    if (!skipped?.length) unbroken.add(starts[i], ends[i]);
    else {
      const edges = [starts[i], ...skipped.flat(), ends[i]];
      for (let edge = 0; edge < edges.length; edge += 2) pieces.push([edges[edge], edges[edge + 1]]);
    }
  }
  if (pieces.length === 0) return undefined;
  const broken = new SpanList(pieces.length);
  for (const [start, end] of pieces.sort(([a], [b]) => a - b)) broken.add(start, end);
  return uniteSpans([unbroken.finish(), broken.finish()]);
}
