/** How close the parts of a document are to a question in meaning, and how that is weighed against its words. */
import type { SearchDocument } from '../index/document';

/** Meaning always counts this much. Words count by how well they matched, raised to the power. */
const MEANING_WEIGHT = 0.2;
const MATCH_POWER = 1.5;
/** A page whose cosine is lower by this than the closest one's gets about a third of its score. */
const SIMILARITY_SCALE = 0.2;

/** The stretch of a page that is closest to the question. */
export interface Closeness {
  /** The cosine of the two vectors. */
  readonly similarity: number;
  readonly from: number;
  readonly to: number;
}

/** For one question: the closeness of each page of a document, by page. Undefined while its vectors are not made. */
export type Meaning = (document: SearchDocument) => ReadonlyMap<number, Closeness> | undefined;

/** The share of a page's score that comes from meaning. `match` is the best page's score by words, over the weight of all. */
export function meaningShare(match: number): number {
  return MEANING_WEIGHT / (MEANING_WEIGHT + match ** MATCH_POWER);
}

/** From 0 to 1, which the closest page gets. */
export function closenessScore(similarity: number, best: number): number {
  return Math.exp((similarity - best) / SIMILARITY_SCALE);
}
