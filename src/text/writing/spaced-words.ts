/** Words that were typed with a space after each letter, as in the headings of memos and forms. */
import { splitWhere } from '../../page/statistics';
import type { Word } from '../../page/text-model';

/** Fewer single letters in a row are initials, or words in their own right. */
const MIN_LETTERS = 4;
/** A gap this many times the narrowest lies between two words. */
const WORD_GAP_RATIO = 1.4;
const CASED_LETTER = /^[\p{Lu}\p{Ll}]$/u;

/** The words of a line that may be the next letter of the word before them. */
export function continuedLetters(words: readonly Word[]): Word[] {
  let singles = 0;
  for (const { letters } of words) if (letters.length === 1) singles++;
  if (singles < MIN_LETTERS - 1) return [];
  const runs = splitWhere(words, (a, b) => !(a.letters.length === 1 && isOneLetter(a) && isOneLetter(b)));
  return runs
    .filter((run) => run.length >= MIN_LETTERS)
    .flatMap((run) => {
      const gaps = run.slice(1).map(({ letters }, i) => letters[0].start - run[i].letters[0].end);
      const narrowest = gaps.reduce((a, b) => Math.min(a, b));
      return run.slice(1).filter((_, i) => gaps[i] <= WORD_GAP_RATIO * narrowest);
    });
}

/** Whether a word is one cased letter, perhaps followed by punctuation. */
function isOneLetter({ letters }: Word): boolean {
  return letters.every(({ text }, i) => (i === 0 ? CASED_LETTER.test(text) : /^\p{P}$/u.test(text)));
}
