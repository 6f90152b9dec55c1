import { total as sum } from '../../page/statistics';
import type { SearchDocument } from '../index/document';
import { BODY, BOOKMARK } from '../index/schema';
import type { SearchIndex } from '../index/search-index';
import { BEST_PASSAGE_WEIGHT, SIGNAL_WEIGHTS } from '../passages/weights';
import type { PassageScore, ScorePart } from '../query/search-types';
import type { ClauseResult, FieldFactors } from '../matching/clause-result';
import type { Match } from '../matching/evaluation';
import { pageWeightOf, type PageRanking } from './passages';

/** BM25's constants, as Lucene sets them: how soon repeats stop counting, and how much length counts. */
const K1 = 1.2;
const B = 0.75;
/** The most that a passage adds to a file's score, for each unit of the query's rarity. */
const MAX_PASSAGE_SHARE = BEST_PASSAGE_WEIGHT * sum(Object.values(SIGNAL_WEIGHTS), (weight) => weight);

/** The BM25 score of a match. With `parts`, also the terms that add up to it. */
export function scoreOf({ document, clauses }: Match, index: SearchIndex, parts?: ScorePart[]): number {
  let total = 0;
  for (const result of clauses) {
    const inBody = result.bodyCount(document);
    if (inBody > 0) total += fieldScore(result, document, BODY, inBody, index, parts);
    for (const [field, frequency] of result.fieldCounts(document))
      total += fieldScore(result, document, field, frequency, index, parts);
    const closeness = result.closeness(document);
    if (closeness === 0) continue;
    const score = closeness * ceilingOf(result, index);
    total += score;
    parts?.push({
      kind: 'closeness',
      term: result.matcher.clause.label,
      exact: closeness === result.matcher.steps,
      score,
    });
  }
  return total;
}

function fieldScore(
  result: ClauseResult,
  document: SearchDocument,
  field: string,
  frequency: number,
  index: SearchIndex,
  parts?: ScorePart[],
): number {
  const { label: term, boost } = result.matcher.clause;
  const length = document.lengthOf(field);
  const { averageLength, documents, rarity, weight } = factorsOf(result, field, index);
  const lengthFactor = 1 - B + (B * length) / averageLength;
  const saturation = frequency / (frequency + K1 * lengthFactor);
  const score = boost * weight * rarity * saturation;
  parts?.push({
    kind: 'term',
    term,
    field: index.schema.nameOf(field),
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
  return score;
}

/** What a file's best passage adds to its score, signal by signal. A field that is no bookmark competes as a short page. */
export function passageParts(match: Match, { best, scores }: PageRanking, index: SearchIndex): PassageScore[] {
  const byField = new Map<string, number>();
  for (const result of match.clauses) {
    for (const [field, frequency] of result.fieldCounts(match.document)) {
      if (field === BOOKMARK) continue;
      const score = (pageWeightOf(result, index, field) * frequency) / (frequency + K1);
      byField.set(field, (byField.get(field) ?? 0) + score);
    }
  }
  const [field, inField] = [...byField].sort(([, a], [, b]) => b - a).at(0) ?? [BODY, 0];
  if (inField > (best?.score ?? 0)) {
    const score = BEST_PASSAGE_WEIGHT * inField;
    return [{ kind: 'passage', page: null, field: index.schema.nameOf(field), signal: 'words', score }];
  }
  if (!best) return [];
  const { page } = best;
  return scores
    .signalsOf(page)
    .map(({ signal, score }) => ({ kind: 'passage', page, signal, score: BEST_PASSAGE_WEIGHT * score }));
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

const ceilings = new WeakMap<ClauseResult, number>();

/** More than the clause can score in any document, so that a closer spelling outranks any number of looser ones. */
function ceilingOf(result: ClauseResult, index: SearchIndex): number {
  const known = ceilings.get(result);
  if (known !== undefined) return known;
  const factors = [...result.frequencies.keys()].sort().map((field) => factorsOf(result, field, index));
  const inFields = sum(factors, ({ weight, rarity }) => weight * rarity);
  const ceiling = inFields * result.matcher.clause.boost + MAX_PASSAGE_SHARE * pageWeightOf(result, index);
  ceilings.set(result, ceiling);
  return ceiling;
}
