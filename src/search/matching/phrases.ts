import type { Dictionary } from '../postings/dictionary';
import type { Postings } from '../postings/postings';
import type { Selector, Sequence } from '../query/plan';
import { oncePerDictionary } from '../query/selectors';
import { findAdjacent, findInGroups } from './adjacent';
import { readOccurrences } from './occurrences';
import { findNear } from './proximity';
import { wordsOfSpans } from './skips';
import { NO_SPANS, fuseSpans, uniteSpans, type Accept, type Spans } from './spans';

const remembering = new WeakMap<Selector, Selector>();

/**
 * The dictionary entries that a selector picks. A term is looked up once in each segment, however many of its documents
 * are then read.
 */
export function entriesOf(select: Selector, dictionary: Dictionary): readonly number[] {
  const remembered = remembering.get(select) ?? oncePerDictionary(select);
  remembering.set(select, remembered);
  return remembered(dictionary);
}

/** The sequence and its other spellings, as far as a dictionary has all their words. */
export function spellingsIn(dictionary: Dictionary, sequence: Sequence): Sequence[] {
  return [sequence, ...(sequence.others ?? [])].filter(({ terms }) =>
    terms.every(({ select }) => entriesOf(select, dictionary).length > 0),
  );
}

/** Where a sequence matches, in any of its spellings. `testOf` gives the test that the matches of one spelling must pass. */
export function findMatches(
  postings: Postings,
  sequence: Sequence,
  testOf: (spelling: Sequence) => Accept | undefined,
): Spans {
  const found = findSpelling(postings, sequence, testOf);
  const others = sequence.others?.map((spelling) => findSpelling(postings, spelling, testOf));
  return others ? uniteSpans([found, ...others]) : found;
}

function findSpelling(
  postings: Postings,
  sequence: Sequence,
  testOf: (spelling: Sequence) => Accept | undefined,
): Spans {
  const { terms, slop, groups } = sequence;
  const selected: (readonly number[])[] = [];
  for (const { select } of terms) {
    const entries = entriesOf(select, postings.dictionary);
    if (entries.length === 0) return NO_SPANS;
    selected.push(entries);
  }
  const offsets = terms.map(({ offset }) => offset);
  const accept = testOf(sequence);
  if (slop > 0 && terms.length > 1) {
    const occurrences = selected.map((entries) => readOccurrences(postings, entries));
    return findNear(postings, occurrences, offsets, slop, accept);
  }
  const all = groups
    ? findInGroups(postings, groups.length, (from, to) => entriesOf(groups[from][to - from - 1], postings.dictionary))
    : findAdjacent(postings, selected, offsets);
  const spans = accept ? keep(all, accept) : all;
  const words = wordsOfSpans(postings, spans);
  const { starts, ends } = fuseSpans(spans);
  return { starts, ends, words };
}

function keep({ starts, ends }: Spans, accept: Accept): Spans {
  const kept = { starts: new Int32Array(starts.length), ends: new Int32Array(starts.length) };
  let count = 0;
  for (let i = 0; i < starts.length; i++) {
    if (!accept(starts[i], ends[i])) continue;
    kept.starts[count] = starts[i];
    kept.ends[count++] = ends[i];
  }
  return { starts: kept.starts.subarray(0, count), ends: kept.ends.subarray(0, count) };
}
