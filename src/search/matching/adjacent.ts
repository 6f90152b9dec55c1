import { countUpTo, seek, type Postings } from '../postings/postings';
import { endsOf, readOccurrences, readWithParts, type Occurrences } from './occurrences';
import { SpanList, uniteSpans, type Spans } from './spans';

/** A position after all others. */
const NOWHERE = 2 ** 30;

/**
 * Finds a phrase: each term must begin where the one before it ends, or just after skipped text (such as a running
 * head) that begins there. `selected` has the dictionary entries of each term, and `offsets` leave room for stop words.
 * The matches may overlap.
 */
export function findAdjacent(
  postings: Postings,
  selected: readonly (readonly number[])[],
  offsets: readonly number[],
): Spans {
  const first = readOccurrences(postings, selected[0]);
  let found: Spans = { starts: first.positions, ends: endsOf(first) };
  for (let term = 1; term < selected.length && found.starts.length > 0; term++) {
    for (let stopWord = offsets[term - 1] + 1; stopWord < offsets[term]; stopWord++)
      found = extend(found, postings, undefined);
    const isFirstAgain = !first.lengths && selected[term].join() === selected[0].join();
    found = extend(found, postings, isFirstAgain ? first : readWithParts(postings, selected[term]));
  }
  return found;
}

/**
 * Finds a text that is parted into words in any way, but not character by character, as the numbers on an axis are.
 * `entriesOf` gives the dictionary entries of the word that lies between two of its offsets.
 */
export function findInGroups(
  postings: Postings,
  length: number,
  entriesOf: (from: number, to: number) => readonly number[],
): Spans {
  // For each offset: the matches of the text before it.
  const reached = Array.from({ length: length + 1 }, (): { spans: Spans; endsInSingle: boolean }[] => []);
  for (let from = 0; from < length; from++) {
    for (let to = from + 1; to <= length && (from === 0 || reached[from].length > 0); to++) {
      const entries = entriesOf(from, to);
      if (entries.length === 0) continue;
      const word = readWithParts(postings, entries);
      const isSingle = to - from === 1;
      const before = reached[from].filter(({ endsInSingle }) => !(endsInSingle && isSingle));
      const found =
        from === 0
          ? [{ starts: word.positions, ends: endsOf(word) }]
          : before.map(({ spans }) => extend(spans, postings, word));
      for (const spans of found) if (spans.starts.length > 0) reached[to].push({ spans, endsInSingle: isSingle });
    }
  }
  return uniteSpans(reached[length].map(({ spans }) => spans));
}

/** The matches that the next term follows, made to end after it. With no term, any word may follow. */
function extend(before: Spans, { skipStarts, skipEnds }: Postings, term: Occurrences | undefined): Spans {
  const positions = term?.positions;
  const found = new SpanList(Math.min(before.ends.length, positions?.length ?? Infinity));
  const add = (start: number, next: number): void => {
    const after = next + (term?.lengths?.get(next) ?? 1);
    // Two ways through the skips may meet again.
    if (!found.endsWith(start, after)) found.add(start, after);
  };
  let at = 0;
  let skip = 0;
  // No occurrence of the term and no skip begins in this stretch, so most matches are passed over at once.
  let emptyFrom = 0;
  let emptyTo = 0;
  for (let i = 0; i < before.ends.length; i++) {
    const end = before.ends[i];
    if (end >= emptyFrom && end < emptyTo) continue;
    if (positions) at = seek(positions, at, end);
    if (!positions || (at < positions.length && positions[at] === end)) add(before.starts[i], end);
    for (skip = seek(skipStarts, skip, end); skip < skipStarts.length && skipStarts[skip] === end; skip++) {
      const next = skipEnds[skip];
      if (!positions || positions[countUpTo(positions, next) - 1] === next) add(before.starts[i], next);
    }
    if (!positions) continue;
    emptyFrom = end + 1;
    emptyTo = Math.min(
      at < positions.length ? positions[at] : NOWHERE,
      skip < skipStarts.length ? skipStarts[skip] : NOWHERE,
    );
  }
  return found.unfused;
}
