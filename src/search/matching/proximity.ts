import { countUpTo, type Postings } from '../postings/postings';
import type { Occurrences } from './occurrences';
import { skippedBetween } from './skips';
import { SpanList, uniteSpans, type Accept, type Spans } from './spans';

/** The stretches that the body of a document skips. `passed[n]` is the number of words in the first `n`. */
interface Flow {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly passed: Int32Array;
}

const flows = new WeakMap<Postings, Flow>();

/**
 * Finds terms within `slop` of each other. Distance is measured twice: in the order of the pages, and along the body
 * text without what it skips, such as running heads.
 */
export function findNear(
  postings: Postings,
  occurrences: readonly Occurrences[],
  offsets: readonly number[],
  slop: number,
  accept?: Accept,
): Spans {
  const inPageOrder = findWithin(occurrences, (positions) => wordNumbers(postings, positions), offsets, slop, accept);
  if (postings.skipStarts.length === 0) return inPageOrder;
  const { starts, ends, passed } = flowOf(postings);
  const isInFlow = (position: number): boolean => countUpTo(starts, position) === countUpTo(ends, position);
  const inFlow = occurrences.map(({ positions, lengths }) => ({ positions: positions.filter(isInFlow), lengths }));
  const numbersOf = (positions: Int32Array): Int32Array =>
    wordNumbers(postings, positions).map((number, i) => number - passed[countUpTo(starts, positions[i])]);
  const crossesSkip: Accept = (start, end) =>
    countUpTo(starts, start) < countUpTo(starts, end - 1) && (accept?.(start, end) ?? true);
  return uniteSpans([inPageOrder, findWithin(inFlow, numbersOf, offsets, slop, crossesSkip)]);
}

function flowOf(postings: Postings): Flow {
  const known = flows.get(postings);
  if (known) return known;
  const skipped = skippedBetween(postings, 0, Infinity);
  const starts = Int32Array.from(skipped, ([start]) => start);
  const ends = Int32Array.from(skipped, ([, end]) => end);
  const from = wordNumbers(postings, starts);
  const to = wordNumbers(postings, ends);
  const passed = new Int32Array(skipped.length + 1);
  for (let i = 0; i < skipped.length; i++) passed[i + 1] = passed[i] + to[i] - from[i];
  flows.set(postings, { starts, ends, passed });
  return { starts, ends, passed };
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
function findWithin(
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
    const isNextTighter = shifted[behind][cursors[behind] + 1] <= front;
    const isNextTaken = terms.some(
      (term) => term !== behind && positionOf(term) === occurrences[behind].positions[cursors[behind] + 1],
    );
    const isCandidate = accept !== undefined || !isNextTighter || isNextTaken;
    if (isCandidate && front - shifted[behind][cursors[behind]] <= slop) {
      const words = terms.map((term): [number, number] => [positionOf(term), endOf(term)]).sort(([a], [b]) => a - b);
      const start = words[0][0];
      const end = words[words.length - 1][1];
      if (start >= foundEnd && (!accept || accept(start, end))) {
        found.push(words);
        foundEnd = end;
      }
    }
    cursors[behind]++;
  }
  const spans = new SpanList(found.length);
  const words = new SpanList(found.length * terms.length);
  for (const match of found) {
    spans.add(match[0][0], match[match.length - 1][1]);
    for (const [start, end] of match) words.add(start, end);
  }
  return { ...spans.finish(), words: words.finish() };
}

/** Positions counted as a reader counts words: a hyphenated word is one, although its parts have a position each. */
function wordNumbers({ wholeStarts, wholeLengths }: Postings, positions: Int32Array): Int32Array {
  if (wholeStarts.length === 0) return positions;
  let passed = 0;
  let extra = 0;
  return positions.map((position) => {
    for (const begun = countUpTo(wholeStarts, position); passed < begun; passed++) extra += wholeLengths[passed] - 1;
    const unread = passed > 0 ? wholeStarts[passed - 1] + wholeLengths[passed - 1] - 1 - position : 0;
    return position - extra + Math.max(unread, 0);
  });
}
