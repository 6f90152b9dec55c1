/** The words of an index, for completing and correcting them. They are read from the segments' dictionaries as they are. */
import { PART, type Dictionary } from '../postings/dictionary';
import type { Segment } from '../segments/segment';
import type { TermIndex } from '../segments/term-index';
import type { IndexedSegment } from './document';
import type { SearchIndex } from './search-index';

/** Chooses the term indexes of a segment whose words are counted. */
export type TermsOf = (segment: Segment) => readonly TermIndex[];

const ownTerms: TermsOf = ({ body, fields }) => [body, ...fields.values()];
export const attachedTerms: TermsOf = ({ attached }) => [attached];

/** The folded words of the entries that `select` picks, and how often each occurs other than as a fragment of a hyphenated word. */
export function countWords(
  index: SearchIndex,
  select: (dictionary: Dictionary) => Iterable<number>,
  termsOf: TermsOf = ownTerms,
): Map<string, number> {
  const counts = new Map<string, number>();
  for (const home of index.segments) {
    for (const terms of termsOf(home.segment)) {
      const { dictionary } = terms;
      for (const entry of select(dictionary)) {
        const word = dictionary.wordOf(entry);
        const count = dictionary.formOf(entry) === PART ? 0 : liveCount(home, terms, entry);
        if (count > 0) counts.set(word, (counts.get(word) ?? 0) + count);
      }
    }
  }
  return counts;
}

function liveCount({ documents, liveCount: live }: IndexedSegment, terms: TermIndex, entry: number): number {
  if (live === documents.length) return terms.dictionary.countOf(entry);
  let count = 0;
  for (const cursor = terms.cursorOf(entry); cursor.next();) if (documents[cursor.document]) count += cursor.count;
  return count;
}
