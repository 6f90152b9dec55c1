import { newStemmer } from 'snowball-stemmers';
import * as stopLists from 'stopword';
import { fold } from './fold';
import type { Language } from './languages';

/**
 * Lucene's English stop words. The stop word package's English list also drops words that carry meaning, such as "get".
 */
const ENGLISH_STOP_WORDS =
  'a an and are as at be but by for if in into is it no not of on or such that the their then there these they this to was will with';

const STOP_LISTS: Partial<Record<Language, readonly string[]>> = {
  english: ENGLISH_STOP_WORDS.split(' '),
  arabic: stopLists.ara,
  armenian: stopLists.hye,
  basque: stopLists.eus,
  catalan: stopLists.cat,
  czech: stopLists.ces,
  danish: stopLists.dan,
  dutch: stopLists.nld,
  finnish: stopLists.fin,
  french: stopLists.fra,
  german: stopLists.deu,
  hungarian: stopLists.hun,
  irish: stopLists.gle,
  italian: stopLists.ita,
  norwegian: stopLists.nob,
  portuguese: stopLists.por,
  romanian: stopLists.ron,
  russian: stopLists.rus,
  slovene: stopLists.slv,
  spanish: stopLists.spa,
  swedish: stopLists.swe,
  turkish: stopLists.tur,
};

/** The folded stop words of a language, or those of a user's own list. */
export function stopWordsOf(setting: Language | readonly string[] | 'none'): ReadonlySet<string> {
  const words = typeof setting !== 'string' ? setting : setting === 'none' ? [] : (STOP_LISTS[setting] ?? []);
  return new Set(words.map(fold));
}

/** Takes a word as it is spelled, since Snowball's rules look at accents, and gives its folded stem. */
export type Stem = (word: string) => string;

const stemmers = new Map<Language, Stem>();

export function stemmerOf(language: Language): Stem {
  const stem = stemmers.get(language) ?? newStem(language);
  stemmers.set(language, stem);
  return stem;
}

function newStem(language: Language): Stem {
  const stemmer = newStemmer(language);
  const known = new Map<string, string>();
  return (word) => {
    let stem = known.get(word);
    if (stem === undefined) known.set(word, (stem = fold(stemmer.stem(word.normalize('NFKC').toLowerCase()))));
    return stem;
  };
}
