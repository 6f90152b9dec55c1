/** The files that a query of words matches, with their scores. */
import { least, total } from '../../page/statistics';
import type { SearchDocument } from '../index/document';
import type { SearchIndex } from '../index/search-index';
import type { Budget } from '../query/budget';
import type { AnswerFit, ScorePart } from '../query/search-types';
import type { Match } from '../matching/evaluation';
import type { FileHits } from './file-hits';
import { Hits } from './hits';
import { passageParts, scoreOf } from './ranking';
import { topOf } from './top';

/**
 * Limits on rescoring files by their best page, which has to read positions. Files are rescored in the order of their
 * BM25 until either limit is reached. The hits counted are those of each file's rarest query word.
 */
const MAX_RESCORED_FILES = 100;
const MAX_RESCORED_HITS = 30_000;

export interface FoundFile {
  readonly document: SearchDocument;
  readonly score: number;
  readonly hits: FileHits;
  /** Set for a question. */
  readonly answer?: AnswerFit;
  explain(): ScorePart[];
}

class ScoredFile implements FoundFile {
  readonly document: SearchDocument;
  score: number;
  #hits: Hits | undefined;
  #passage: ScorePart[] | undefined;

  constructor(
    readonly match: Match,
    private readonly index: SearchIndex,
  ) {
    this.document = match.document;
    this.score = scoreOf(match, index);
  }

  get hits(): Hits {
    return (this.#hits ??= new Hits(this.match, this.index));
  }

  addBestPassage(): void {
    this.#passage = passageParts(this.match, this.hits.ranking, this.index);
    this.score += total(this.#passage, ({ score }) => score);
  }

  explain(): ScorePart[] {
    const parts: ScorePart[] = [];
    scoreOf(this.match, this.index, parts);
    return [...parts, ...(this.#passage ?? [])];
  }
}

export function scoreFiles(matches: readonly Match[], index: SearchIndex, budget: Budget): FoundFile[] {
  const files = matches.map((match) => {
    budget.check();
    return new ScoredFile(match, index);
  });
  let rescoredHits = 0;
  for (const file of topOf(files, MAX_RESCORED_FILES, byScore)) {
    const { clauses, document } = file.match;
    if (clauses.length === 0 || rescoredHits >= MAX_RESCORED_HITS) continue;
    budget.check();
    rescoredHits += least(clauses, (result) => result.bodyCount(document));
    file.addBestPassage();
  }
  return files;
}

export function byScore(a: FoundFile, b: FoundFile): number {
  return b.score - a.score || byPath(a, b);
}

export function byPath({ document: { file: a } }: FoundFile, { document: { file: b } }: FoundFile): number {
  return (a.path === b.path ? a.id < b.id : a.path < b.path) ? -1 : 1;
}
