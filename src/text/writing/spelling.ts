/** A document's own words, which settle the line-end hyphens that their page left open. */
import { isCompoundByEvidence, isCompoundByParts, partsOf } from './compounds';

/** A word that a line end broke, and that its page does not show to be a compound. */
export interface HyphenGuess {
  readonly before: string;
  readonly after: string;
  /** Whether the page's text has the hyphen. */
  readonly kept: boolean;
  /** Whether the page has the word elsewhere without a hyphen, which leaves nothing to settle. */
  readonly isKnown?: boolean;
}

export interface SpelledText {
  readonly text: string;
  readonly hyphenGuesses?: readonly HyphenGuess[];
}

const WORD_WITH_HYPHENS = /[\p{L}\p{M}]+(?:-[\p{L}\p{M}]+)*/gu;
/** A typesetter that hyphenates mostly breaks a known word within so many. */
const MIN_WORDS_WITHOUT_BREAK = 2000;

export class Spelling {
  /** How often each word, and each pair of words with a hyphen between them, occurs. The keys are in lower case. */
  readonly #counts = new Map<string, number>();
  /** The words that line ends broke, without their hyphens. */
  readonly #broken = new Set<string>();
  #wordCount = 0;
  #hasBrokenWord: boolean | undefined;

  constructor(pages: readonly SpelledText[] = []) {
    for (const page of pages) this.add(page);
  }

  add({ text, hyphenGuesses = [] }: SpelledText): void {
    const words = text.toLowerCase().match(WORD_WITH_HYPHENS) ?? [];
    for (const word of words) this.#count(word, 1);
    for (const guess of hyphenGuesses) {
      if (!guess.isKnown) this.#count(spelled(guess, guess.kept).toLowerCase(), -1);
      this.#broken.add(spelled(guess, false));
    }
    this.#wordCount += words.length;
    if (!this.#hasBrokenWord) this.#hasBrokenWord = undefined;
  }

  readonly has = (spelling: string): boolean => this.#countOf(spelling) > 0;

  /** A page's text, or a part of it, with its guesses put right. */
  corrected(text: string, guesses: readonly HyphenGuess[] = []): string {
    return guesses.reduce((result, guess) => {
      if (guess.isKnown) return result;
      const [joined, hyphenated] = [false, true].map((kept) => this.#countOf(spelled(guess, kept)));
      const keeps = joined === hyphenated ? this.#seemsCompound(guess.before, guess.after) : hyphenated > joined;
      if (keeps === guess.kept) return result;
      const word = new RegExp(`(?<![\\p{L}\\p{M}])${spelled(guess, guess.kept)}(?![\\p{L}\\p{M}])`, 'gu');
      return result.replace(word, spelled(guess, keeps));
    }, text);
  }

  /** Whether the hyphen between the last word of a line, `head`, and the first of the next belongs to the word. */
  isCompound(head: string, tail: string): boolean {
    return isCompoundByEvidence(head, tail, this.has) ?? this.#seemsCompound(...partsOf(head, tail));
  }

  /** Whether the document has added hyphens to break its words. One that is printed from a browser or from Word has mostly not. */
  get breaksWords(): boolean {
    return (this.#hasBrokenWord ??= [...this.#broken].some(this.has));
  }

  #seemsCompound(before: string, after: string): boolean {
    const addsNoHyphens = this.#wordCount >= MIN_WORDS_WITHOUT_BREAK && !this.breaksWords;
    return (addsNoHyphens && this.has(after)) || isCompoundByParts(before, after, this.has);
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
