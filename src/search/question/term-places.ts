/** Where one document has the terms of a question, in any of their forms. */
import { fold } from '../analysis/fold';
import { wordsOf } from '../analysis/tokenizer';
import type { SearchDocument } from '../index/document';
import type { Postings } from '../postings/postings';
import { findAdjacent } from '../matching/adjacent';
import { readOccurrences } from '../matching/occurrences';
import type { Term, Terms } from './terms';

/** A phrase that stands for some terms in one document, which defines it so. */
interface Synonym {
  readonly terms: readonly Term[];
  readonly words: readonly string[];
}

/** The ascending positions of each term, in the order of the terms. */
export function findTerms(document: SearchDocument, body: Postings, terms: Terms): Int32Array[] {
  const synonyms = synonymsIn(document, terms);
  return terms.all.map((term) => {
    const phrases = [
      ...term.phrases,
      ...synonyms.flatMap((synonym) => (synonym.terms.includes(term) ? [synonym.words] : [])),
    ];
    const { positions } = readOccurrences(body, term.select(body.dictionary));
    const others = phrases.flatMap((phrase) => [...findPhrase(body, phrase, terms)]);
    return others.length === 0 ? positions : Int32Array.from(new Set([...positions, ...others])).sort();
  });
}

/** The first position of each place where these words stand in a row. */
export function findPhrase(body: Postings, words: readonly string[], terms: Terms): Int32Array {
  const selected = words.map((word) => terms.stemmed(word)(body.dictionary));
  return findAdjacent(body, selected, [...words.keys()]).starts;
}

/** A short form in the question stands for its long form, and the other way round. */
function synonymsIn({ home, number }: SearchDocument, terms: Terms): Synonym[] {
  const byStem = new Map(terms.all.map((term) => [term.stem, term]));
  const termsOf = (words: readonly string[]): Term[] => {
    const telling = words.filter((word) => !terms.functionWords.has(fold(word)));
    const found = telling.flatMap((word) => byStem.get(terms.stem(word)) ?? []);
    return found.length === telling.length ? found : [];
  };
  return home.segment.definitionsOf(number).flatMap((definition) => {
    const [short, long] = definition.map((text) => wordsOf(text, 'standard'));
    const synonyms = [
      { terms: termsOf(short), words: long },
      { terms: termsOf(long), words: short.some((word) => terms.functionWords.has(fold(word))) ? [] : short },
    ];
    return synonyms.filter((synonym) => synonym.terms.length > 0 && synonym.words.length > 0);
  });
}
