import { RE2JS } from 're2js';
import { Failure, messageOf } from '../../page/failure';
import { fold, foldAccents } from '../analysis/fold';
import type { SearchIndex } from '../index/search-index';
import type { Budget } from './budget';
import type { Selector } from './plan';
import { ANY_CHARACTERS, ONE_CHARACTER, type Bound } from './syntax';

/** Up to this many words are looked up one by one in each document; for more, its dictionary is scanned. */
const MAX_LOOKUPS = 24;
/** Longer words are checksums and the like, which nobody misspells. */
const MAX_FUZZY_LENGTH = 64;

const encoder = new TextEncoder();

/** Makes the selectors for each kind of term. Words are given as they were typed. */
export class Selectors {
  constructor(
    private readonly index: SearchIndex,
    readonly matchCase: boolean,
    private readonly budget: Budget,
  ) {}

  exact(word: string): Selector {
    const bytes = encoder.encode(fold(word));
    const cased = foldAccents(word);
    return this.#cased(
      (postings) => postings.find(bytes, []),
      (spelling) => spelling === cased,
    );
  }

  prefix(start: string): Selector {
    const bytes = encoder.encode(fold(start));
    const cased = foldAccents(start);
    return this.#cased(
      (postings) => postings.findPrefix(bytes),
      (spelling) => spelling.startsWith(cased),
    );
  }

  /** The word, and with stemming the other words of its stem. */
  word(word: string): Selector {
    const { stem, schema } = this.index;
    const exact = this.exact(word);
    if (!stem || this.matchCase) return exact;
    const wanted = stem(word);
    // Stemmers change only the end of a word, but Arabic's and Irish's take prefixes off too.
    const prefixed = ['arabic', 'irish'].includes(schema.settings.stemming);
    const start = prefixed ? '' : [...wanted].slice(0, Math.max(1, wanted.length - 3)).join('');
    const candidates = prefixed ? this.#matching((other) => stem(other) === wanted) : this.prefix(start);
    return (postings) => {
      const related = candidates(postings).filter((entry) => stem(postings.spellingOf(entry)) === wanted);
      return [...new Set([...exact(postings), ...related])];
    };
  }

  wildcard(pattern: string): Selector {
    const [start, ...rest] = pattern.split(ANY_CHARACTERS);
    if (rest.length > 0 && rest.join('') === '' && !start.includes(ONE_CHARACTER)) return this.prefix(start);
    const cased = [...foldAccents(pattern)];
    const folded = [...fold(pattern)];
    const literal = fold(pattern)
      .split(new RegExp(`${ANY_CHARACTERS}|${ONE_CHARACTER}`))
      .sort((a, b) => b.length - a.length)[0];
    const select = this.#matching((word) => word.includes(literal) && fitsWildcard([...word], folded));
    return this.#cased(select, (spelling) => fitsWildcard([...spelling], cased));
  }

  regex(source: string): Selector {
    const [cased, anyCase] = [compileRegex(foldAccents(source), true), compileRegex(foldAccents(source), false)];
    return this.#cased(
      this.#matching((word) => anyCase.testExact(word)),
      (spelling) => cased.testExact(spelling),
    );
  }

  /** A selector for each distance, from `edits` down to 0. */
  fuzzy(word: string, edits: number): Selector[] {
    if (word.length > MAX_FUZZY_LENGTH) return [this.exact(word)];
    this.#catchUp();
    const near = [...this.index.vocabulary.near(fold(word), edits)];
    const within = (limit: number): Selector =>
      this.#among(near.filter(([, distance]) => distance <= limit).map(([number]) => number));
    return [...Array.from({ length: edits }, (_, i) => within(edits - i)), this.exact(word)];
  }

  /** The words between two others in the alphabet. */
  between(lower: Bound | null, upper: Bound | null): Selector {
    const [low, high] = [fold(lower?.text ?? ''), fold(upper?.text ?? '')];
    return this.#matching(
      (word) =>
        (!lower || word > low || (lower.inclusive && word === low)) &&
        (!upper || word < high || (upper.inclusive && word === high)),
    );
  }

  #cased(select: Selector, test: (spelling: string) => boolean): Selector {
    if (!this.matchCase) return select;
    return (postings) => select(postings).filter((entry) => test(foldAccents(postings.spellingOf(entry))));
  }

  #catchUp(): void {
    this.budget.excluding(() => this.index.vocabulary.catchUp());
  }

  #matching(test: (word: string) => boolean): Selector {
    this.#catchUp();
    const numbers: number[] = [];
    this.index.vocabulary.words.forEach((word, number) => {
      if (number % 64 === 0) this.budget.check();
      if (test(word)) numbers.push(number);
    });
    return this.#among(numbers);
  }

  #among(numbers: readonly number[]): Selector {
    const { vocabulary } = this.index;
    if (numbers.length <= MAX_LOOKUPS) {
      const words = numbers.map((number) => encoder.encode(vocabulary.words[number]));
      return (postings) => words.reduce<number[]>((found, word) => postings.find(word, found), []);
    }
    const wanted = new Uint8Array(vocabulary.words.length);
    for (const number of numbers) wanted[number] = 1;
    return (postings) => {
      const wordNumbers = vocabulary.numbersIn(postings);
      const found: number[] = [];
      for (let entry = 0; entry < wordNumbers.length; entry++) if (wanted[wordNumbers[entry]]) found.push(entry);
      return found;
    };
  }
}

/** RE2 runs in linear time, so no pattern can backtrack without end. */
export function compileRegex(source: string, matchCase: boolean): RE2JS {
  const compile = (flags: number): RE2JS => RE2JS.compile(source, flags);
  try {
    // Without flags first, so that an error quotes the pattern as it was typed.
    const cased = compile(0);
    return matchCase ? cased : compile(RE2JS.CASE_INSENSITIVE);
  } catch (error) {
    const cause = messageOf(error).replace(/^error parsing regexp: /, '');
    throw new Failure('usage', `the regular expression is wrong: ${cause}`);
  }
}

export function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

/** After a mismatch only the last `*` takes one more character, which bounds the time by the product of the lengths. */
function fitsWildcard(word: readonly string[], pattern: readonly string[]): boolean {
  let [at, next, star, starAt] = [0, 0, -1, 0];
  while (at < word.length) {
    if (pattern[next] === ANY_CHARACTERS) [star, starAt] = [next++, at];
    else if (pattern[next] === ONE_CHARACTER || pattern[next] === word[at]) [at, next] = [at + 1, next + 1];
    else if (star >= 0) [at, next] = [++starAt, star + 1];
    else return false;
  }
  return pattern.slice(next).every((character) => character === ANY_CHARACTERS);
}
