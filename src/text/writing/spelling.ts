/** A document's own words, which settle the line-end hyphens that their page left open. */
import { isCompoundByParts } from './compounds';

/** A word that a line end broke, and that its page does not spell elsewhere. */
export interface HyphenGuess {
  readonly before: string;
  readonly after: string;
  /** Whether the page's text has the hyphen. */
  readonly kept: boolean;
}

export interface SpelledText {
  readonly text: string;
  readonly hyphenGuesses?: readonly HyphenGuess[];
}

const WORD_WITH_HYPHENS = /[\p{L}\p{M}]+(?:-[\p{L}\p{M}]+)*/gu;

export class Spelling {
  /** How often each word, and each pair of words with a hyphen between them, occurs. The keys are in lower case. */
  readonly #counts = new Map<string, number>();

  constructor(pages: readonly SpelledText[] = []) {
    for (const page of pages) this.add(page);
  }

  add({ text, hyphenGuesses = [] }: SpelledText): void {
    for (const word of text.toLowerCase().match(WORD_WITH_HYPHENS) ?? []) this.#count(word, 1);
    for (const guess of hyphenGuesses) this.#count(spelled(guess, guess.kept).toLowerCase(), -1);
  }

  readonly has = (spelling: string): boolean => this.#countOf(spelling) > 0;

  /** A page's text, or a part of it, with its guesses put right. */
  corrected(text: string, guesses: readonly HyphenGuess[] = []): string {
    return guesses.reduce((result, guess) => {
      const [joined, hyphenated] = [false, true].map((kept) => this.#countOf(spelled(guess, kept)));
      const keeps =
        joined === hyphenated ? isCompoundByParts(guess.before, guess.after, this.has) : hyphenated > joined;
      if (keeps === guess.kept) return result;
      const word = new RegExp(`(?<![\\p{L}\\p{M}])${spelled(guess, guess.kept)}(?![\\p{L}\\p{M}])`, 'gu');
      return result.replace(word, spelled(guess, keeps));
    }, text);
  }

  #count(word: string, change: number): void {
    const parts = word.split('-');
    const keys = parts.length === 1 ? parts : parts.slice(1).map((part, i) => `${parts[i]}-${part}`);
    for (const key of keys) this.#counts.set(key, (this.#counts.get(key) ?? 0) + change);
  }

  #countOf(spelling: string): number {
    return Math.max(this.#counts.get(spelling.toLowerCase()) ?? 0, 0);
  }
}

function spelled({ before, after }: HyphenGuess, withHyphen: boolean): string {
  return withHyphen ? `${before}-${after}` : before + after;
}
