/** Counts the matches of a sequence in the pages of all documents of a segment, with as little reading as will do. */
import { WHOLE } from '../postings/dictionary';
import { isInterrupted } from '../postings/postings';
import type { Sequence } from '../query/plan';
import { documentAt, type AllPostings, type TermIndex } from '../segments/term-index';
import { readOccurrences } from './occurrences';
import { entriesOf, findMatches, spellingsIn } from './phrases';
import type { Accept, Spans } from './spans';

export interface BodyMatching {
  /** The test that the matches of a spelling must pass, with positions that count from the start of their document. */
  testOf(spelling: Sequence): ((document: number, start: number, end: number) => boolean) | undefined;
  /** Counts the matches in one document by reading it alone. */
  countIn(document: number): number;
}

/**
 * Counts a sequence's matches in each document into `counts`, which must start as zeros. Returns the matches in the
 * whole segment if counting had to find them.
 */
export function countInBodies(
  body: TermIndex,
  sequence: Sequence,
  matching: BodyMatching,
  counts: Uint32Array,
): Spans | undefined {
  const spellings = spellingsIn(body.dictionary, sequence);
  if (spellings.length === 0) return undefined;
  // However far apart the documents lie, the words of a proximity could reach from one to the next.
  if (spellings.some(({ terms, slop }) => terms.length > 1 && slop > 0)) {
    for (const document of documentsWithAllTerms(body, spellings)) counts[document] = matching.countIn(document);
    return undefined;
  }
  const testOf = (spelling: Sequence): Accept | undefined => {
    const test = matching.testOf(spelling);
    if (!test) return undefined;
    return (start, end) => {
      const document = documentAt(body.all, start);
      const first = body.all.documentStarts[document];
      return test(document, start - first, end - first);
    };
  };
  const isWord = sequence.terms.length === 1 && !matching.testOf(sequence);
  if (
    isWord &&
    spellings.every((other) => other === sequence || findMatches(body.all, other, testOf).starts.length === 0)
  ) {
    countWord(body, entriesOf(sequence.terms[0].select, body.dictionary), matching, counts);
    return undefined;
  }
  const spans = findMatches(body.all, sequence, testOf);
  addByDocument(body.all, spans.starts, counts);
  return spans;
}

/**
 * Counts a single word. The posting lists have the counts, so only the positions of the few hyphenated words are read.
 */
function countWord(body: TermIndex, entries: readonly number[], matching: BodyMatching, counts: Uint32Array): void {
  const broken: number[] = [];
  for (const entry of entries) {
    if (body.dictionary.formOf(entry) >= WHOLE) broken.push(entry);
    else body.tally(entry, counts);
  }
  if (broken.length === 0) return;
  const { positions, lengths = [] } = readOccurrences(body.all, broken);
  addByDocument(body.all, positions, counts);
  // Other occurrences may lie inside an interrupted word.
  const interrupted = [...lengths].flatMap(([position]) =>
    isInterrupted(body.all, position) ? documentAt(body.all, position) : [],
  );
  for (const document of new Set(interrupted)) counts[document] = matching.countIn(document);
}

function addByDocument({ documentStarts }: AllPostings, positions: Int32Array, counts: Uint32Array): void {
  let document = 0;
  for (const position of positions) {
    while (document + 1 < documentStarts.length && documentStarts[document + 1] <= position) document++;
    counts[document]++;
  }
}

function documentsWithAllTerms(body: TermIndex, spellings: readonly Sequence[]): number[] {
  const tallies = spellings.map(({ terms }) =>
    terms.map(({ select }) => {
      const counts = new Uint32Array(body.documentCount);
      for (const entry of entriesOf(select, body.dictionary)) body.tally(entry, counts);
      return counts;
    }),
  );
  const documents = Array.from({ length: body.documentCount }, (_, document) => document);
  return documents.filter((document) => tallies.some((terms) => terms.every((counts) => counts[document] > 0)));
}
