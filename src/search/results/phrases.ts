import type { Postings } from '../index/postings';
import type { Sequence } from '../query/plan';
import { findAdjacent } from './adjacent';
import { countOccurrences, readOccurrences } from './occurrences';
import { findNear } from './proximity';
import { wordsOfSpans } from './skips';
import { NO_SPANS, fuseSpans, type Accept, type Spans } from './spans';

export function countMatches(postings: Postings, sequence: Sequence, accept?: Accept): number {
  const isWord = sequence.terms.length === 1 && !accept;
  const counted = isWord ? countOccurrences(postings, sequence.terms[0].select(postings)) : undefined;
  return counted ?? findMatches(postings, sequence, accept).starts.length;
}

/** Where a sequence matches. With a `limit`, at least that many of the first spans are right. `marking` leaves what they skip unmarked. */
export function findMatches(
  postings: Postings,
  { terms, slop }: Sequence,
  accept?: Accept,
  { limit = Infinity, marking = false } = {},
): Spans {
  const selected: (readonly number[])[] = [];
  for (const { select } of terms) {
    const entries = select(postings);
    if (entries.length === 0) return NO_SPANS;
    selected.push(entries);
  }
  const early = terms.length === 1 && !accept ? limit : Infinity;
  const offsets = terms.map(({ offset }) => offset);
  if (slop > 0 && terms.length > 1)
    return findNear(
      postings,
      selected.map((entries) => readOccurrences(postings, entries)),
      offsets,
      slop,
      accept,
    );
  const all = findAdjacent(postings, selected, offsets, early);
  const spans = accept ? keep(all, accept) : all;
  const words = marking ? wordsOfSpans(postings, spans) : undefined;
  return { ...fuseSpans(spans), words };
}

function keep({ starts, ends }: Spans, accept: Accept): Spans {
  const accepted = Array.from(starts, (start, i) => accept(start, ends[i]));
  return { starts: starts.filter((_, i) => accepted[i]), ends: ends.filter((_, i) => accepted[i]) };
}
