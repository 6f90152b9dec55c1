import { RE2JS } from 're2js';
import { Failure, messageOf } from '../../page/failure';
import { fold, foldAccents } from '../analysis/fold';
import type { SearchIndex } from '../index/search-index';
import type { Dictionary } from '../postings/dictionary';
import { findSimilar } from '../postings/fuzzy';
import type { Budget } from './budget';
import type { Selector } from './plan';
import { ANY_CHARACTERS, ONE_CHARACTER, type Bound } from './syntax';

/** The longest word that is matched fuzzily. Longer words are checksums and the like, which nobody misspells. */
const MAX_FUZZY_LENGTH = 64;

/** A stem may differ from the words that have it in this many of its last letters. */
const STEM_ENDING_LENGTH = 3;
const ENTRIES_PER_BUDGET_CHECK = 64;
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
      (dictionary) => dictionary.find(bytes),
      (spelling) => spelling === cased,
    );
  }

  prefix(start: string): Selector {
    const bytes = encoder.encode(fold(start));
    const cased = foldAccents(start);
    return this.#cased(
      (dictionary) => dictionary.findPrefix(bytes),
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
    const start = prefixed ? '' : [...wanted].slice(0, Math.max(1, wanted.length - STEM_ENDING_LENGTH)).join('');
    const candidates = prefixed ? this.#matching((other) => stem(other) === wanted) : this.prefix(start);
    return (dictionary) => {
      const related = candidates(dictionary).filter((entry) => stem(dictionary.spellingOf(entry)) === wanted);
      return [...new Set([...exact(dictionary), ...related])];
    };
  }

  wildcard(pattern: string): Selector {
    const [start, ...rest] = pattern.split(ANY_CHARACTERS);
    if (rest.length > 0 && rest.join('') === '' && !start.includes(ONE_CHARACTER)) return this.prefix(start);
    const cased = [...foldAccents(pattern)];
    const folded = [...fold(pattern)];
    const literals = fold(pattern).split(new RegExp(`${ANY_CHARACTERS}|${ONE_CHARACTER}`));
    const opening = encoder.encode(literals[0]);
    const longest = encoder.encode(literals.toSorted((a, b) => b.length - a.length)[0]);
    const narrow: Selector = (dictionary) =>
      opening.length > 0 || longest.length === 0 ? dictionary.findPrefix(opening) : dictionary.findInside(longest);
    const select = this.#matching((word) => fitsWildcard([...word], folded), narrow);
    return this.#cased(select, (spelling) => fitsWildcard([...spelling], cased));
  }

  regex(source: string): Selector {
    const cased = compileRegex(foldAccents(source), true);
    const anyCase = compileRegex(foldAccents(source), false);
    return this.#cased(
      this.#matching((word) => anyCase.testExact(word)),
      (spelling) => cased.testExact(spelling),
    );
  }

  /** A selector for each distance, from `edits` down to 0. */
  fuzzy(word: string, edits: number): Selector[] {
    if (word.length > MAX_FUZZY_LENGTH) return [this.exact(word)];
    const near = oncePerDictionary((dictionary) => [...findSimilar(dictionary, fold(word), edits)]);
    const within =
      (limit: number): Selector =>
      (dictionary) =>
        near(dictionary).flatMap(([entry, distance]) => (distance <= limit ? entry : []));
    return [...Array.from({ length: edits }, (_, i) => within(edits - i)), this.exact(word)];
  }

  /** The words between two others in the alphabet. */
  between(lower: Bound | null, upper: Bound | null): Selector {
    const low = fold(lower?.text ?? '');
    const high = fold(upper?.text ?? '');
    return this.#matching(
      (word) =>
        (!lower || word > low || (lower.inclusive && word === low)) &&
        (!upper || word < high || (upper.inclusive && word === high)),
    );
  }

  #cased(select: Selector, test: (spelling: string) => boolean): Selector {
    if (!this.matchCase) return select;
    return (dictionary) => select(dictionary).filter((entry) => test(foldAccents(dictionary.spellingOf(entry))));
  }

  /** Selects the words that pass a test. Segments share most of their words, so each word is tested once. */
  #matching(test: (word: string) => boolean, narrow = this.prefix('')): Selector {
    const verdicts = new Map<string, boolean>();
    return (dictionary) =>
      narrow(dictionary).filter((entry, i) => {
        if (i % ENTRIES_PER_BUDGET_CHECK === 0) this.budget.check();
        const word = dictionary.wordOf(entry);
        const verdict = verdicts.get(word) ?? test(word);
        verdicts.set(word, verdict);
        return verdict;
      });
  }
}

export function oncePerDictionary<T>(find: (dictionary: Dictionary) => T): (dictionary: Dictionary) => T {
  const known = new Map<Dictionary, T>();
  return (dictionary) => known.get(dictionary) ?? (known.set(dictionary, find(dictionary)).get(dictionary) as T);
}

/** Compiles a user's pattern. RE2 runs in linear time, so no pattern can backtrack without end. */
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

/**
 * Whether a word matches a wildcard pattern. After a mismatch only the last `*` takes one more character, which bounds
 * the time by the product of the lengths.
 */
function fitsWildcard(word: readonly string[], pattern: readonly string[]): boolean {
  let at = 0;
  let next = 0;
  let star = -1;
  let starAt = 0;
  while (at < word.length) {
    if (pattern[next] === ANY_CHARACTERS) {
      star = next++;
      starAt = at;
    } else if (pattern[next] === ONE_CHARACTER || pattern[next] === word[at]) {
      at++;
      next++;
    } else if (star >= 0) {
      at = ++starAt;
      next = star + 1;
    } else return false;
  }
  return pattern.slice(next).every((character) => character === ANY_CHARACTERS);
}
