/** The other ways in which a word is written, which loose matching finds too. */
import { fold } from '../analysis/fold';
import { isUnspaced, wordsOf } from '../analysis/tokenizer';
import type { Dictionary } from '../postings/dictionary';
import { asLongNumber, otherNotations, quantityForms } from './notations';
import type { Selector, Sequence } from './plan';
import type { Selectors } from './selectors';

/** Where a word may be parted: between letters and digits, and before a capital in camelCase. */
export const SEAM = /(?<=\p{L})(?=\d)|(?<=\d)(?=\p{L})|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/u;
/** Each seam doubles the number of spellings. A word with more pieces is only tried all joined and all parted. */
const MAX_PIECES = 5;
/** The shortest word that is sought inside camelCase names or with a hyphen. Shorter ones match too often by chance. */
const MIN_LETTERS = 4;
/** The fewest letters in each half of a hyphenated word such as plug-in. */
const MIN_HALF = 2;
const MAX_LETTERS = 24;
const VERSION = /^v?\d+(\.\d+)+$/i;
const THOUSANDS = /(?<=^\d+)(?=(?:\d{3})+(?:\.\d+)?$)/;
const UMLAUTS: Readonly<Record<string, string>> = { ä: 'ae', ö: 'oe', ü: 'ue', Ä: 'Ae', Ö: 'Oe', Ü: 'Ue' };

const encoder = new TextEncoder();

/**
 * The other spellings of a term. `words` are the words of that term of the query, as the standard analyzer splits it.
 */
export function otherSpellings(words: readonly string[], selectors: Selectors): Sequence[] {
  if (words.some(isUnspaced)) return [];
  const joined = words.join('');
  const sequence = (spelling: readonly string[]): Sequence => ({
    terms: spelling.map((word, offset) => ({ offset, select: selectors.exact(word) })),
    slop: 0,
  });
  const single = (select: Selector): Sequence => ({ terms: [{ offset: 0, select }], slop: 0 });
  const others = regroupings(words).map(sequence);
  const number = asLongNumber(words);
  if (number) others.push(inAnyGroups(number, selectors));
  if (!isPlainWord(joined)) return others;

  if (/[aou]e/i.test(joined)) others.push(single(withUmlauts(joined, selectors)));
  if (!selectors.matchCase) others.push(single(inCamelCase(joined)));
  return [...others, ...hyphenations(words).map((halves): Sequence => ({ ...sequence(halves), hyphenated: true }))];
}

/** The other spellings of a phrase. Only its numbers and units may differ from what was typed. */
export function otherPhrases(words: readonly string[], selectors: Selectors): Sequence[] {
  if (words.some(isUnspaced)) return [];
  const others = phraseSpellings(words).map((spelling) => ({
    terms: spelling.map((word, offset) => ({ offset, select: selectors.word(word) })),
    slop: 0,
  }));
  const number = words.every((word) => /\d/.test(word) || !/\p{Ll}/u.test(word)) && asLongNumber(words);
  return number ? [...others, inAnyGroups(number, selectors)] : others;
}

export function phraseSpellings(words: readonly string[]): string[][] {
  const all = [words, ...otherNotations(words)].flatMap((notation) => [notation, ...quantityForms(notation)]);
  return distinctFrom(words, all);
}

function inAnyGroups(number: string, selectors: Selectors): Sequence {
  const groups = Array.from(number, (_, from) =>
    Array.from(number.slice(from), (__, last) => selectors.exact(number.slice(from, from + last + 1))),
  );
  const whole = groups[0][number.length - 1];
  const dotted = withPoints(number, selectors);
  groups[0][number.length - 1] = (dictionary) => [...whole(dictionary), ...dotted(dictionary)];
  return { terms: [], slop: 0, groups };
}

/** Selects the words in which points part the groups of a number, as in 555.123.4567. */
function withPoints(number: string, selectors: Selectors): Selector {
  const openings = Array.from(number.slice(1), (_, i) => selectors.prefix(`${number.slice(0, i + 1)}.`));
  return (dictionary) =>
    openings
      .flatMap((select) => select(dictionary))
      .filter((entry) => asLongNumber([dictionary.wordOf(entry)]) === fold(number));
}

/** The words joined or parted otherwise, with their umlauts spelled out, as a version, or in another notation. */
export function regroupings(words: readonly string[]): string[][] {
  const joined = words.join('');
  const spellings = [
    ...[words, ...distinctFrom(words, otherNotations(words))].flatMap(partings),
    joined.split(THOUSANDS),
    [spellOutUmlauts(joined)],
  ];
  if (VERSION.test(joined)) spellings.push([/^v/i.test(joined) ? joined.slice(1) : `v${joined}`]);
  const number = asLongNumber(words);
  const usualGroups = number ? [[number], number.match(/.{1,4}/g) ?? []] : [];
  return distinctFrom(words, [...spellings.filter((spelling) => mayRegroup(words, spelling)), ...usualGroups]);
}

function distinctFrom(words: readonly string[], spellings: readonly (readonly string[])[]): string[][] {
  const distinct = new Set(spellings.map((spelling) => spelling.join(' ')));
  distinct.delete(words.join(' '));
  return [...distinct].map((spelling) => wordsOf(spelling, 'standard'));
}

/** The halves that a hyphen may make of a single word. */
export function hyphenations([word, ...rest]: readonly string[]): string[][] {
  const cuts = rest.length === 0 && isPlainWord(word) ? word.length - 2 * MIN_HALF + 1 : 0;
  return Array.from({ length: cuts }, (_, i) => [word.slice(0, MIN_HALF + i), word.slice(MIN_HALF + i)]);
}

function isPlainWord(word: string): boolean {
  return /^\p{L}+$/u.test(word) && word.length >= MIN_LETTERS && word.length <= MAX_LETTERS;
}

/** Every way of joining and parting the words at their seams. */
function partings(words: readonly string[]): string[][] {
  const [first, ...rest] = words.flatMap((word) => word.split(SEAM));
  if (rest.length >= MAX_PIECES) return [[words.join('')], [first, ...rest]];
  return rest.reduce(
    (ways, piece) => ways.flatMap((way) => [[...way, piece], way.with(-1, way[way.length - 1] + piece)]),
    [[first]],
  );
}

/**
 * Whether `spelling` may stand for `words`. 2,418.60 is 2418.60, but 10-20 is not 1020: numbers are joined only by
 * thousands.
 */
function mayRegroup(words: readonly string[], spelling: readonly string[]): boolean {
  const meetings = words.slice(1).filter((word, i) => /\d$/.test(words[i]) && /^\d/.test(word));
  return spelling.length >= words.length || meetings.every((word) => /^\d{3}(?!\d)/.test(word));
}

function spellOutUmlauts(word: string): string {
  return word.normalize('NFC').replace(/[äöü]/gi, (letter) => UMLAUTS[letter]);
}

/** Selects the words whose umlauts `word` spells out: Bruecke finds Brücke, but not Brucke. */
function withUmlauts(word: string, selectors: Selectors): Selector {
  const begun = selectors.prefix(word.slice(0, word.search(/[aou]e/i) + 1));
  const wanted = fold(word);
  return (dictionary) =>
    begun(dictionary).filter((entry) => {
      const spelling = dictionary.formOf(entry) === 0 ? '' : dictionary.spellingOf(entry);
      return /[äöü]/i.test(spelling) && fold(spellOutUmlauts(spelling)) === wanted;
    });
}

/** Selects the camelCase names of which the word is one part or several, as `gate` is of `openGateValve`. */
function inCamelCase(word: string): Selector {
  const wanted = fold(word);
  const humps = word.split(SEAM).map(fold);
  const capitalized = humps.map((hump) => hump[0].toUpperCase() + hump.slice(1)).join('');
  const atStart = encoder.encode(wanted);
  const inside = encoder.encode(capitalized);
  const hasWord = (dictionary: Dictionary, entry: number): boolean => {
    const parts = dictionary.formOf(entry) === 0 ? [] : dictionary.spellingOf(entry).split(SEAM).map(fold);
    return (
      parts.length > 1 && parts.some((_, from) => parts.some((__, to) => parts.slice(from, to + 1).join('') === wanted))
    );
  };
  return (dictionary) =>
    [...new Set([...dictionary.findPrefix(atStart), ...dictionary.findInside(inside)])].filter((entry) =>
      hasWord(dictionary, entry),
    );
}
