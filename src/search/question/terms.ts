/** The terms of a question for the documents of one language: its telling words, each with the forms that count as it. */
import { fold } from '../analysis/fold';
import { functionWordsOf } from '../analysis/function-words';
import { stemmerOf, type Stem } from '../analysis/language';
import type { Language } from '../analysis/languages';
import { isUnspaced } from '../analysis/tokenizer';
import type { Dictionary } from '../postings/dictionary';
import { findSimilar } from '../postings/fuzzy';
import type { Selector } from '../query/plan';
import { oncePerDictionary } from '../query/selectors';
import { regroupings } from '../query/spellings';
import type { Question } from './question';

/** Terms beyond this many are left out. */
const MAX_TERMS = 48;
/** A year, alone or as a fiscal or calendar year: 2022, FY2022, FY22. */
const YEAR = /^(?:(?:fy|cy)?((?:19|20)\d\d)|(?:fy|cy)(\d\d))$/;
/** The shortest word that is taken for misspelled if no file has it. */
const MIN_MISSPELLED_LENGTH = 6;
/** A word begins with at least this many letters of its stem. Snowball's English rules change one letter more at most. */
const MIN_STEM_OPENING = 2;
const CHANGED_STEM_LETTERS = { english: 1, other: 3 };

export interface Term {
  /** The folded word, and its stem. */
  readonly word: string;
  readonly stem: string;
  readonly weight: number;
  /** The term's places among the question's words. */
  readonly places: readonly number[];
  /** Picks the single words that count as the term. */
  readonly select: Selector;
  /** The folded phrases that count as it too, such as "ads 1115" for ads1115. */
  readonly phrases: readonly (readonly string[])[];
}

const encoder = new TextEncoder();

export class Terms {
  readonly all: readonly Term[];
  readonly stem: Stem;
  readonly functionWords: ReadonlySet<string>;
  readonly #selectors = new Map<string, Selector>();

  /** `isKnown` says whether any file has a word that a selector picks. */
  constructor(
    { words }: Question,
    private readonly language: Language,
    isKnown: (select: Selector) => boolean,
  ) {
    this.stem = stemmerOf(language);
    this.functionWords = functionWordsOf(language);
    const placed = words.map((word, place) => ({ ...word, place }));
    const hasLowerCase = words.some(({ text }) => /\p{Ll}/u.test(text));
    // "IT" and "WHO" are names, unless the whole question is in capitals.
    const isAcronym = (text: string): boolean => hasLowerCase && /^\p{Lu}{2,}$/u.test(text);
    const telling = placed.filter(({ text }) => !this.functionWords.has(fold(text)) || isAcronym(text));
    const byStem = new Map<string, Term>();
    for (const { text, weight, place } of telling.length > 0 ? telling : placed) {
      const stem = yearForms(fold(text)).at(0) ?? this.stem(text);
      const known = byStem.get(stem);
      if (known)
        byStem.set(stem, { ...known, weight: Math.max(weight, known.weight), places: [...known.places, place] });
      else if (byStem.size < MAX_TERMS)
        byStem.set(stem, { ...this.#formsOf(text, isKnown), stem, weight, places: [place] });
    }
    this.all = [...byStem.values()];
  }

  /** Picks the words that have the same stem as this one. It gives the same array for a dictionary each time. */
  stemmed(word: string): Selector {
    const wanted = this.stem(word);
    const known = this.#selectors.get(wanted);
    if (known) return known;
    const changed = CHANGED_STEM_LETTERS[this.language === 'english' ? 'english' : 'other'];
    const hasEndings = /^\p{L}{2,}$/u.test(wanted) && !isUnspaced(word);
    const opening = encoder.encode(wanted.slice(0, Math.max(MIN_STEM_OPENING, wanted.length - changed)));
    const exact = encoder.encode(fold(word));
    const select = oncePerDictionary((dictionary) => {
      if (isUnspaced(word)) return dictionary.findPrefix(exact);
      const hasStem = (entry: number): boolean => this.stem(dictionary.spellingOf(entry)) === wanted;
      return [
        ...new Set([...dictionary.find(exact), ...(hasEndings ? dictionary.findPrefix(opening).filter(hasStem) : [])]),
      ];
    });
    this.#selectors.set(wanted, select);
    return select;
  }

  #formsOf(text: string, isKnown: (select: Selector) => boolean): Pick<Term, 'word' | 'select' | 'phrases'> {
    const word = fold(text);
    const years = yearForms(word);
    const spellings = years.length > 0 ? years.map((year) => [year]) : isUnspaced(text) ? [] : regroupings([text]);
    const withUmlauts = this.language === 'german' ? [text.replace(/([aou])e/gi, '$1\u0308').normalize()] : [];
    const singles = [text, ...withUmlauts, ...spellings.filter(({ length }) => length === 1).flat()];
    const selectors = singles.map((single) => this.stemmed(single));
    const typed = oncePerDictionary((dictionary) => [...new Set(selectors.flatMap((select) => select(dictionary)))]);
    const isMisspelled = word.length >= MIN_MISSPELLED_LENGTH && /^\p{L}+$/u.test(word) && !isKnown(typed);
    const similar = (dictionary: Dictionary): number[] => [...findSimilar(dictionary, word, 1).keys()];
    const phrases = spellings.filter(({ length }) => length > 1).map((phrase) => phrase.map(fold));
    return { word, select: isMisspelled ? oncePerDictionary(similar) : typed, phrases };
  }
}

/** The ways to write a year, the plain one first. Empty for any other word. */
export function yearForms(word: string): string[] {
  const [found, long, short] = YEAR.exec(word) ?? [];
  if (!found) return [];
  const year = long || `20${short}`;
  return [year, ...['fy', 'cy'].flatMap((kind) => [kind + year, kind + year.slice(2)])];
}
