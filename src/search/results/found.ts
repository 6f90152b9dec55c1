/** The files that a query of words matches, with their scores. */
import { least, total } from '../../page/statistics';
import type { SearchDocument } from '../index/document';
import { BODY } from '../index/schema';
import type { SearchIndex } from '../index/search-index';
import type { Budget } from '../query/budget';
import type { ScorePart } from '../query/search-types';
import type { Match } from './evaluation';
import type { FileHits } from './file-hits';
import { Hits } from './hits';
import { passageParts, scoreOf } from './ranking';

/**
 * Scoring a file's pages takes time by its hits. Files get that in the order of their BM25, until the query's rarest word has
 * had this many hits. Only a query of very common words in a large library gets there.
 */
const MAX_RESCORED_HITS = 30_000;

export interface FoundFile {
  readonly document: SearchDocument;
  readonly score: number;
  readonly hits: FileHits;
  explain(): ScorePart[];
}

export function scoreFiles(matches: readonly Match[], index: SearchIndex, budget: Budget): FoundFile[] {
  const byWords = matches.map((match) => ({ match, score: scoreOf(match, index) }));
  byWords.sort((a, b) => b.score - a.score || (a.match.document.file.path < b.match.document.file.path ? -1 : 1));
  let rescoredHits = 0;
  return byWords.map(({ match, score }) => {
    budget.check();
    const hits = new Hits(match, index);
    const rescored = rescoredHits < MAX_RESCORED_HITS && match.clauses.length > 0;
    if (rescored)
      rescoredHits += least(match.clauses, ({ matches: all }) => all.get(match.document)?.counts.get(BODY) ?? 0);
    const passage = rescored ? passageParts(match, hits.ranking, index) : [];
    const explain = (): ScorePart[] => {
      const parts: ScorePart[] = [];
      scoreOf(match, index, parts);
      return [...parts, ...passage];
    };
    return { document: match.document, score: score + total(passage, (part) => part.score), hits, explain };
  });
}
