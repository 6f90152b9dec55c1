/** How close the parts of a document are to a question in meaning, and how that is weighed against its words. */
import type { SearchDocument } from '../index/document';
import { WEIGHTS } from './weights';

/** The stretch of a page that is closest to the question. */
export interface Closeness {
  /** The cosine of the two vectors. */
  readonly similarity: number;
  readonly from: number;
  readonly to: number;
}

/** For one question: the closeness of each page of a document, by page. Undefined while its vectors are not made. */
export type Meaning = (document: SearchDocument) => ReadonlyMap<number, Closeness> | undefined;

/** The share of a page's score that comes from meaning. The less of the question the best page has in words, the more. */
export function meaningShare(coverage: number): number {
  const matched = Math.min(1, Math.max(0, (coverage - WEIGHTS.mFrom) / (WEIGHTS.mTo - WEIGHTS.mFrom)));
  return WEIGHTS.mHigh - matched * (WEIGHTS.mHigh - WEIGHTS.mLow);
}

/** From 0 to 1, which the closest page of the document gets. */
export function closenessScore(similarity: number, best: number): number {
  return Math.exp((similarity - best) / WEIGHTS.mTemp);
}
