/** Reads a question: its words, and the pages and figures that it names. None of its signs is syntax. */
import { fold } from '../analysis/fold';
import { CONTRACTION } from '../analysis/function-words';
import { isUnspaced, wordsOf } from '../analysis/tokenizer';
import { splitProse } from './sentences';
import { AFTERTHOUGHT_WEIGHT } from './weights';

export interface Question {
  /** Its sentences that ask, without those that only say how to answer. */
  readonly asking: string;
  readonly words: readonly QuestionWord[];
  /** The numbers after "page" or "slide", as typed. */
  readonly pages: readonly string[];
  /** Names such as "Table 3". */
  readonly references: readonly Reference[];
}

export interface QuestionWord {
  /** As it was typed. In a script without spaces it is two characters, as in the index. */
  readonly text: string;
  /** Less than 1 in a sentence that only says how to answer. */
  readonly weight: number;
}

export interface Reference {
  /** The folded ways to write its kind, such as "figure" and "fig". */
  readonly kinds: readonly string[];
  readonly number: string;
}

const PAGE_WORDS = ['page', 'pages', 'slide', 'p', 'pp', 'pg', 'seite', 'folie', 'pagina'];
const REFERENCE_KINDS = [
  ['figure', 'fig'],
  ['table', 'tab'],
  ['abbildung', 'abb'],
  ...['tabelle', 'tableau', 'tabla', 'tabella', 'figura', 'listing', 'algorithm', 'exhibit', 'note'].map((kind) => [
    kind,
  ]),
  ...['section', 'chapter', 'appendix', 'part', 'item', 'article'].map((kind) => [kind]),
];
/** A number, an appendix's letter, or both. */
const REFERENCE_NUMBER = /^(?:[A-Z]?\d+(?:\.\d+)*[a-zA-Z]?|[IVX]+|[B-H])$/;
const ROMAN_NUMBER = /^[ivx]+$/;
const QUESTION_MARK = /[?？؟]/;

export function readQuestion(text: string): Question {
  const spaced = text.replace(/\?(?=\p{Lu})/gu, '? ');
  const sentences = splitProse(spaced, { from: 0, to: spaced.length, role: 'paragraph' }).map(({ from, to }) =>
    spaced.slice(from, to),
  );
  // What follows the last question mark, or else the first sentence, mostly says what form the answer should have.
  const lastAsking = Math.max(
    sentences.findLastIndex((sentence) => QUESTION_MARK.test(sentence)),
    0,
  );
  const all = sentences.flatMap((sentence, i) =>
    inPairs(wordsOf(sentence.replace(CONTRACTION, ' '), 'standard')).map((word) => ({
      text: word,
      weight: i <= lastAsking ? 1 : AFTERTHOUGHT_WEIGHT,
    })),
  );
  const namesPage = (i: number): boolean =>
    i >= 0 && PAGE_WORDS.includes(fold(all[i].text)) && isPageNumber(all.at(i + 1)?.text ?? '');
  return {
    asking: sentences.slice(0, lastAsking + 1).join(' '),
    words: all.filter((_, i) => !namesPage(i) && !namesPage(i - 1)),
    pages: all.filter((_, i) => namesPage(i - 1)).map((word) => word.text),
    references: all.flatMap((word, i) => {
      const kinds = REFERENCE_KINDS.find((names) => names.includes(fold(word.text)));
      const number = all.at(i + 1)?.text ?? '';
      return kinds && REFERENCE_NUMBER.test(number) ? { kinds, number } : [];
    }),
  };
}

function isPageNumber(word: string): boolean {
  return /^\d{1,5}$/.test(word) || (ROMAN_NUMBER.test(word) && word !== 'i');
}

/** The index pairs each character of a script without spaces with the next. */
export function inPairs(words: readonly string[]): string[] {
  return words.flatMap((word, i) => {
    if (!isUnspaced(word)) return word;
    if (isUnspaced(words.at(i + 1) ?? '')) return word + words[i + 1];
    return i > 0 && isUnspaced(words[i - 1]) ? [] : word;
  });
}
