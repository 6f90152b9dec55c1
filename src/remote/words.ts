/** A text's words as the server gets them: folded, with a space between each two. */
import { RAISED_DIGIT } from '../page/superscripts';
import { fold } from '../search/analysis/fold';
import { isUnspaced, tokenText, tokenize, wordsOf, type SourceText } from '../search/analysis/tokenizer';
import type { StoredText } from '../search/postings/postings-writer';

/** How many words on each side are indexed with a word's other reading (joined or split). */
const READING_CONTEXT = 4;
/** How many words on each side are indexed with a place where the text continues elsewhere. */
const CONTINUATION_CONTEXT = 24;

/** How many characters at the end of a page are searched for a hyphenated word. */
const PAGE_END_LENGTH = 8;

export interface PageWords {
  /** The page's words as a person reads them: a word that a line's end broke is one. */
  readonly words: readonly string[];
  readonly starts: readonly number[];
  /** For each word that could be read as one word or as two, the reading that `words` lacks, with its neighbours. */
  readonly others: readonly string[];
}

export function foldedWords(text: string): string {
  return wordsOf(text, 'standard').map(fold).join(' ');
}

export function wordsOfPage(source: SourceText): PageWords {
  const { text } = source;
  const tokens = tokenize(source, 'standard');
  const breaks = new Set(source.softBreaks);
  const words: string[] = [];
  const starts: number[] = [];
  const readings: { from: number; to: number; text: string }[] = [];
  const isSuperscriptEdge = (i: number): boolean =>
    tokens.ends[i - 1] === tokens.starts[i] &&
    RAISED_DIGIT.test(text.slice(tokens.starts[i] - 1, tokens.starts[i] + 1));
  const goesOn = (i: number): boolean =>
    i < tokens.starts.length && (breaks.has(tokens.starts[i]) || isSuperscriptEdge(i));
  for (let first = 0, end = 1; first < tokens.starts.length; first = end++) {
    while (goesOn(end)) end++;
    const parts = tokens.starts.slice(first, end).map((_, i) => fold(tokenText(text, tokens, first + i)));
    const touches = (i: number): boolean => i === 0 || tokens.ends[first + i - 1] === tokens.starts[first + i];
    const areLetters = parts.every((part) => /^\p{L}+$/u.test(part));
    // 10-20 is not 1020.
    const mayJoin = parts.length > 1 && !parts.some(isUnspaced) && (areLetters || parts.every((_, i) => touches(i)));
    const isOneWord = mayJoin && areLetters && parts.every((_, i) => touches(i));
    const read = isOneWord ? [parts.join('')] : parts;
    if (mayJoin)
      readings.push({ from: words.length, to: words.length + read.length, text: parts.join(isOneWord ? ' ' : '') });
    words.push(...read);
    starts.push(...tokens.starts.slice(first, first + read.length));
  }
  const others = readings.map(({ from, to, text: reading }) =>
    [...words.slice(Math.max(from - READING_CONTEXT, 0), from), reading, ...words.slice(to, to + READING_CONTEXT)].join(
      ' ',
    ),
  );
  return { words, starts, others };
}

/** The words around each place where the text steps over a running head or a footnote, or a word runs onto the next page. */
export function bridges(
  pages: readonly StoredText[],
  words: readonly PageWords[],
): { pages: number[]; text: string }[] {
  const indexAt = (page: number, offset: number): number => {
    const index = words[page - 1].starts.findIndex((start) => start >= offset);
    return index < 0 ? words[page - 1].starts.length : index;
  };
  return pages.flatMap(({ continuations, text }, i) => {
    const runsOn = i + 1 < pages.length && /\p{L}[-\u2010]\s*$/u.test(text.slice(-PAGE_END_LENGTH));
    const last = { from: { page: i + 1, offset: text.length }, to: { page: i + 2, offset: 0 }, hyphenated: true };
    return [...continuations, ...(runsOn ? [last] : [])].flatMap(({ from, to, hyphenated }) => {
      const end = indexAt(from.page, from.offset);
      const start = indexAt(to.page, to.offset);
      const before = words[from.page - 1].words.slice(Math.max(end - CONTINUATION_CONTEXT, 0), end).join(' ');
      const after = words[to.page - 1].words.slice(start, start + CONTINUATION_CONTEXT).join(' ');
      return [`${before} ${after}`, ...(hyphenated ? [before + after] : [])].map((bridgeText) => ({
        pages: [...new Set([from.page, to.page])],
        text: bridgeText,
      }));
    });
  });
}
