import { countUpTo, type Postings } from '../index/postings';
import type { Sequence } from '../query/plan';
import { findAdjacent } from './adjacent';
import { countOccurrences, readOccurrences, type Occurrences } from './occurrences';
import { skippedBetween, wordsOfSpans } from './skips';
import { NO_SPANS, SpanList, fuseSpans, uniteSpans, type Spans } from './spans';

/** Says whether a match, from its first position to before its end, counts. */
export type Accept = (start: number, end: number) => boolean;

export function countMatches(postings: Postings, sequence: Sequence, accept?: Accept): number {
  const isWord = sequence.terms.length === 1 && !accept;
  const counted = isWord ? countOccurrences(postings, sequence.terms[0].select(postings)) : undefined;
  return counted ?? findMatches(postings, sequence, accept).starts.length;
}

/** Where a sequence matches. With a `limit`, at least that many of the first spans are right. */
export function findMatches(postings: Postings, { terms, slop }: Sequence, accept?: Accept, limit = Infinity): Spans {
  const selected: (readonly number[])[] = [];
  for (const { select } of terms) {
    const entries = select(postings);
    if (entries.length === 0) return NO_SPANS;
    selected.push(entries);
  }
  const early = terms.length === 1 && !accept ? limit : Infinity;
  const offsets = terms.map(({ offset }) => offset);
  if (slop > 0 && terms.length > 1) {
    const occurrences = selected.map((entries) => readOccurrences(postings, entries));
    const inPageOrder = findNear(occurrences, (positions) => wordNumbers(postings, positions), offsets, slop, accept);
    return uniteSpans([inPageOrder, findNearInFlow(postings, occurrences, offsets, slop, accept)]);
  }
  const all = findAdjacent(postings, selected, offsets, early);
  const spans = accept ? keep(all, accept) : all;
  const words = postings.skipStarts.length > 0 ? wordsOfSpans(postings, spans) : undefined;
  return { ...fuseSpans(spans), words };
}

function keep({ starts, ends }: Spans, accept: Accept): Spans {
  const accepted = Array.from(starts, (start, i) => accept(start, ends[i]));
  return { starts: starts.filter((_, i) => accepted[i]), ends: ends.filter((_, i) => accepted[i]) };
}

/** Proximity along the body, whose words are numbered without those that it skips. */
function findNearInFlow(
  postings: Postings,
  occurrences: readonly Occurrences[],
  offsets: readonly number[],
  slop: number,
  accept?: Accept,
): Spans {
  const skipped = skippedBetween(postings, 0, Infinity);
  if (skipped.length === 0) return NO_SPANS;
  const starts = Int32Array.from(skipped, ([start]) => start);
  const lengths = wordNumbers(postings, Int32Array.from(skipped.flat()));
  const passed = [0];
  for (let i = 0; i < skipped.length; i++) passed.push(passed[i] + lengths[2 * i + 1] - lengths[2 * i]);
  const isInFlow = (position: number): boolean => position >= (skipped[countUpTo(starts, position) - 1]?.[1] ?? 0);
  const inFlow = occurrences.map((found) => ({ ...found, positions: found.positions.filter(isInFlow) }));
  const numbersOf = (positions: Int32Array): Int32Array =>
    wordNumbers(postings, positions).map((number, i) => number - passed[countUpTo(starts, positions[i])]);
  const crossesSkip: Accept = (start, end) =>
    countUpTo(starts, start) < countUpTo(starts, end - 1) && (accept?.(start, end) ?? true);
  return findNear(inFlow, numbersOf, offsets, slop, crossesSkip);
}

/**
 * Lucene's proximity: shift each term's positions back by its place in the phrase, and the terms match where the
 * shifted positions lie within `slop` of each other.
 *
 *     text     b a        "a b"~2:  a is at 1 - 0 = 1
 *     position 0 1                  b is at 0 - 1 = -1, so a swap costs 2
 *
 * A cursor on each term moves forward, always the one that is furthest behind. A word that the phrase repeats needs
 * an occurrence for each time.
 */
function findNear(
  occurrences: readonly Occurrences[],
  numbersOf: (positions: Int32Array) => Int32Array,
  offsets: readonly number[],
  slop: number,
  accept?: Accept,
): Spans {
  const shifted = occurrences.map(({ positions }, term) => numbersOf(positions).map((at) => at - offsets[term]));
  const cursors = occurrences.map(() => 0);
  const positionOf = (term: number): number => occurrences[term].positions[cursors[term]];
  const endOf = (term: number): number => positionOf(term) + (occurrences[term].lengths?.get(positionOf(term)) ?? 1);
  const terms = cursors.map((_, term) => term);
  const found: [start: number, end: number][][] = [];
  let foundEnd = 0;
  while (cursors.every((cursor, term) => cursor < shifted[term].length)) {
    const repeated = terms.find((term) =>
      terms.some((other) => other < term && positionOf(other) === positionOf(term)),
    );
    if (repeated !== undefined) {
      cursors[repeated]++;
      continue;
    }
    let behind = 0;
    let front = -Infinity;
    for (const term of terms) {
      if (shifted[term][cursors[term]] < shifted[behind][cursors[behind]]) behind = term;
      front = Math.max(front, shifted[term][cursors[term]]);
    }
    // A later occurrence that is still not in front makes a tighter match.
    const tighter = shifted[behind][cursors[behind] + 1] <= front;
    const taken = terms.some(
      (term) => term !== behind && positionOf(term) === occurrences[behind].positions[cursors[behind] + 1],
    );
    if ((accept || !tighter || taken) && front - shifted[behind][cursors[behind]] <= slop) {
      const words = terms.map((term): [number, number] => [positionOf(term), endOf(term)]).sort(([a], [b]) => a - b);
      const [start, end] = [words[0][0], words[words.length - 1][1]];
      if (start >= foundEnd && (!accept || accept(start, end))) {
        found.push(words);
        foundEnd = end;
      }
    }
    cursors[behind]++;
  }
  const [spans, words] = [new SpanList(found.length), new SpanList(found.length * terms.length)];
  for (const match of found) {
    spans.add(match[0][0], match[match.length - 1][1]);
    for (const [start, end] of match) words.add(start, end);
  }
  return { ...spans.finish(), words: words.finish() };
}

/** Positions counted as a reader counts words: a hyphenated word is one, although its parts have a position each. */
function wordNumbers({ wholeStarts, wholeLengths }: Postings, positions: Int32Array): Int32Array {
  if (wholeStarts.length === 0) return positions;
  let [passed, extra] = [0, 0];
  return positions.map((position) => {
    for (const begun = countUpTo(wholeStarts, position); passed < begun; passed++) extra += wholeLengths[passed] - 1;
    const unread = passed > 0 ? wholeStarts[passed - 1] + wholeLengths[passed - 1] - 1 - position : 0;
    return position - extra + Math.max(unread, 0);
  });
}
