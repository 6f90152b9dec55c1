/** Finds the words of a hidden text in the other texts of its file. */
import { eng as COMMON_WORDS } from 'stopword';
import { fold } from '../search/analysis/fold';
import { wordsOf } from '../search/analysis/tokenizer';
import type { Finding } from './finding-kinds';

/** A shorter word gives nothing away by itself, though the whole text may. */
const MIN_WORD_LENGTH = 4;
const MIN_TEXT_LENGTH = 2;

export interface NamedText {
  /** Where the text is, such as `the Title`. */
  readonly place: string;
  readonly text: string;
  /** Whether it is too long to be searched to its end, or cannot be read. */
  readonly isCut?: boolean;
}

export function findTraces(hidden: readonly string[], others: readonly NamedText[]): NonNullable<Finding['alsoIn']>[] {
  const searched = others.map(({ place, text }) => {
    const words = wordsOf(text, 'standard').map(fold);
    return { place, words: new Set(words), phrase: ` ${words.join(' ')} ` };
  });
  return hidden.map((text) => {
    const words = wordsOf(text, 'standard');
    const phrase = words.map(fold).join(' ');
    const isTelling = (word: string): boolean => !COMMON_WORDS.includes(fold(word));
    const telling = [...new Set(words)].filter((word) => word.length >= MIN_WORD_LENGTH && isTelling(word));
    return searched.flatMap((other) => {
      const isWhole = phrase.length >= MIN_TEXT_LENGTH && words.some(isTelling) && other.phrase.includes(` ${phrase} `);
      const found = isWhole ? [text] : telling.filter((word) => other.words.has(fold(word)));
      return found.length > 0 ? [{ place: other.place, words: found }] : [];
    });
  });
}
