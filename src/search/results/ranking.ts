import type { SearchIndex } from '../index/search-index';
import type { ScorePart } from '../query/search-types';
import type { ClauseResult, FieldFactors, Match } from './evaluation';

/** BM25's constants, as Lucene sets them: how soon repeats stop counting, and how much length counts. */
const K1 = 1.2;
const B = 0.75;

/** The BM25 score of a match. With `parts`, also the terms that add up to it. */
export function scoreOf({ document, clauses }: Match, index: SearchIndex, parts?: ScorePart[]): number {
  const { schema } = index;
  let total = 0;
  for (const result of clauses) {
    const { label: term, boost } = result.matcher.clause;
    const match = result.matches.get(document);
    for (const [field, frequency] of match?.counts ?? []) {
      const length = document.lengths.get(field) ?? 0;
      const { averageLength, documents, rarity, weight } = factorsOf(result, field, index);
      const lengthFactor = 1 - B + (B * length) / averageLength;
      const saturation = frequency / (frequency + K1 * lengthFactor);
      const score = boost * weight * rarity * saturation;
      total += score;
      parts?.push({
        kind: 'term',
        term,
        field: schema.nameOf(field),
        score,
        boost,
        weight,
        frequency,
        saturation,
        rarity,
        matchingFiles: result.frequencies.get(field) ?? 0,
        files: documents,
        lengthFactor,
        length,
        averageLength,
      });
    }
    if (match?.closeness) {
      const score = match.closeness * ceilingOf(result, index);
      total += score;
      parts?.push({ kind: 'closeness', term, exact: match.closeness === result.matcher.steps, score });
    }
  }
  return total;
}

function factorsOf({ frequencies, factors }: ClauseResult, field: string, index: SearchIndex): FieldFactors {
  const known = factors.get(field);
  if (known) return known;
  const { documents, averageLength } = index.statisticsOf(field);
  const matching = frequencies.get(field) ?? 0;
  const rarity = Math.log(1 + (documents - matching + 0.5) / (matching + 0.5));
  const made = { documents, averageLength, rarity, weight: index.schema.weightOf(field) };
  factors.set(field, made);
  return made;
}

/** More than the clause can score in any document, so that a closer spelling outranks any number of looser ones. */
function ceilingOf(result: ClauseResult, index: SearchIndex): number {
  let ceiling = 0;
  for (const field of result.frequencies.keys()) {
    const { weight, rarity } = factorsOf(result, field, index);
    ceiling += weight * rarity;
  }
  return ceiling * result.matcher.clause.boost;
}
