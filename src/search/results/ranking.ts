import { total as sum } from '../../page/statistics';
import type { SearchDocument } from '../index/document';
import { BODY, BOOKMARK } from '../index/schema';
import type { SearchIndex } from '../index/search-index';
import { BEST_PASSAGE_WEIGHT, SIGNAL_WEIGHTS } from '../passages/weights';
import type { PassageScore, ScorePart } from '../query/search-types';
import type { ClauseResult, FieldFactors } from '../matching/clause-result';
import type { Match, SegmentMatches } from '../matching/evaluation';
import { documentsIn, type Mask } from '../matching/masks';
import type { Budget } from '../query/budget';
import { pageWeightOf, type PageRanking } from './passages';

/** BM25's constants, as Lucene sets them: how soon repeats stop counting, and how much length counts. */
const K1 = 1.2;
const B = 0.75;
/** The most that a passage adds to a file's score, for each unit of the query's rarity. */
const MAX_PASSAGE_SHARE = BEST_PASSAGE_WEIGHT * sum(Object.values(SIGNAL_WEIGHTS), (weight) => weight);

/** The BM25 scores of a segment's matches, by their documents' numbers. */
export function scoresOf({ home, reasons }: SegmentMatches, index: SearchIndex, budget: Budget): Float64Array {
  const scores = new Float64Array(home.documents.length);
  for (const { result, documents } of reasons) {
    const { body, fields } = result.in(home);
    const { boost } = result.matcher.clause;
    addBodyScores(scores, documents, body, home.wordCounts, boost, factorsOf(result, BODY, index));
    for (const [number, counts] of fields) {
      const document = documents[number] === 1 ? home.documents[number] : undefined;
      if (!document) continue;
      for (const [field, frequency] of counts)
        scores[number] += bm25(frequency, document.lengthOf(field), boost, factorsOf(result, field, index));
    }
    for (const document of result.matcher.steps > 0 ? documentsIn(home, documents) : []) {
      budget.check();
      scores[document.number] += result.closeness(document) * ceilingOf(result, index);
    }
  }
  return scores;
}

function addBodyScores(
  scores: Float64Array,
  documents: Mask,
  counts: Uint32Array,
  lengths: Uint32Array,
  boost: number,
  factors: FieldFactors,
): void {
  for (let number = 0; number < scores.length; number++)
    if (documents[number] === 1) scores[number] += bm25(counts[number], lengths[number], boost, factors);
}

function bm25(frequency: number, length: number, boost: number, factors: FieldFactors): number {
  return boost * factors.weight * factors.rarity * saturationOf(frequency, lengthFactorOf(length, factors));
}

function lengthFactorOf(length: number, { averageLength }: FieldFactors): number {
  return 1 - B + (B * length) / averageLength;
}

function saturationOf(frequency: number, lengthFactor: number): number {
  return frequency / (frequency + K1 * lengthFactor);
}

/** The terms that add up to a match's score in `scoresOf`. */
export function explainScore({ document, clauses }: Match, index: SearchIndex): ScorePart[] {
  return clauses.flatMap((result) => {
    const inBody = result.bodyCount(document);
    const counts = [...(inBody > 0 ? [[BODY, inBody] as const] : []), ...result.fieldCounts(document)];
    const parts = counts.map(([field, frequency]) => explainField(result, document, field, frequency, index));
    const closeness = result.closeness(document);
    if (closeness === 0) return parts;
    const { clause, steps } = result.matcher;
    const score = closeness * ceilingOf(result, index);
    return [...parts, { kind: 'closeness', term: clause.label, exact: closeness === steps, score }];
  });
}

function explainField(
  result: ClauseResult,
  document: SearchDocument,
  field: string,
  frequency: number,
  index: SearchIndex,
): ScorePart {
  const { label: term, boost } = result.matcher.clause;
  const length = document.lengthOf(field);
  const factors = factorsOf(result, field, index);
  const lengthFactor = lengthFactorOf(length, factors);
  return {
    kind: 'term',
    term,
    field: index.schema.nameOf(field),
    score: bm25(frequency, length, boost, factors),
    boost,
    weight: factors.weight,
    frequency,
    saturation: saturationOf(frequency, lengthFactor),
    rarity: factors.rarity,
    matchingFiles: result.frequencies.get(field) ?? 0,
    files: factors.documents,
    lengthFactor,
    length,
    averageLength: factors.averageLength,
  };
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
