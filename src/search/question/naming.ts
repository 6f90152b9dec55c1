/** Finds the terms of a question that say which document is meant: a company, a product, a year. */
import { fold } from '../analysis/fold';
import { wordsOf } from '../analysis/tokenizer';
import { SEAM } from '../query/spellings';
import type { DocumentRow } from '../segments/segment';
import type { Term, Terms } from './terms';

/** The terms that stand in a file's name or title. Two neighbours may be written as one there, as in BESTBUY. */
export function termsInName({ path, title = '' }: DocumentRow, terms: Terms): Set<Term> {
  const words = wordsOf(`${path.replace(/\.pdf$/i, '')} ${title}`, 'standard');
  const stems = new Set([...words, ...words.flatMap((word) => word.split(SEAM))].map(terms.stem));
  const named = new Set(terms.all.filter(({ stem }) => stems.has(stem)));
  for (const pair of neighboursOf(terms.all)) {
    if (stems.has(terms.stem(fold(pair[0].word + pair[1].word)))) for (const term of pair) named.add(term);
  }
  return named;
}

/** The pairs of terms that follow each other directly in the question. */
export function neighboursOf(terms: readonly Term[]): [Term, Term][] {
  const byPlace = new Map(terms.flatMap((term) => term.places.map((place) => [place, term] as const)));
  return [...byPlace].flatMap(([place, term]): [Term, Term][] => {
    const next = byPlace.get(place + 1);
    return next && next !== term ? [[term, next]] : [];
  });
}
