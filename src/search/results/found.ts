/** The files that a query of words matches, with their scores. */
import { concatenated, least, total } from '../../page/statistics';
import type { SearchDocument } from '../index/document';
import type { SearchIndex } from '../index/search-index';
import type { Budget } from '../query/budget';
import type { AnswerFit, ScorePart } from '../query/search-types';
import { matchOf, type Match, type SegmentMatches } from '../matching/evaluation';
import { documentsIn } from '../matching/masks';
import type { FileHits } from './file-hits';
import { Hits } from './hits';
import { explainScore, passageParts, scoresOf } from './ranking';
import { nthLargest, topOf } from './top';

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

/** All the files that a query finds. Of many, `best` and `documents` are much quicker than `all`. */
export interface FoundFiles {
  readonly count: number;
  /** The first in the order of `byScore`. */
  best(count: number): FoundFile[];
  /** In no order. */
  all(): readonly FoundFile[];
  documents(): SearchDocument[];
}

export function listedFiles(files: readonly FoundFile[]): FoundFiles {
  return {
    count: files.length,
    best: (count) => topOf(files, count, byScore),
    all: () => files,
    documents: () => files.map(({ document }) => document),
  };
}

class ScoredFile implements FoundFile {
  readonly document: SearchDocument;
  #hits: Hits | undefined;
  #passage: ScorePart[] | undefined;

  constructor(
    readonly match: Match,
    public score: number,
    private readonly index: SearchIndex,
  ) {
    this.document = match.document;
  }

  get hits(): Hits {
    return (this.#hits ??= new Hits(this.match, this.index));
  }

  addBestPassage(): void {
    this.#passage = passageParts(this.match, this.hits.ranking, this.index);
    this.score += total(this.#passage, ({ score }) => score);
  }

  explain(): ScorePart[] {
    return [...explainScore(this.match, this.index), ...(this.#passage ?? [])];
  }
}

/** A segment's matches with their BM25. The two lists run side by side. */
interface ScoredSegment {
  readonly matches: SegmentMatches;
  readonly numbers: Int32Array;
  readonly scores: Float64Array;
}

export function scoreFiles(matches: readonly SegmentMatches[], index: SearchIndex, budget: Budget): FoundFiles {
  const segments = matches.map((inSegment) => scoreSegment(inSegment, index, budget));
  const made = new Map<SearchDocument, ScoredFile>();
  /** The files whose BM25 is among the `count` highest, with all that tie. */
  const leading = (count: number): ScoredFile[] => {
    const lowest = nthLargest(
      segments.map(({ scores }) => scores),
      count,
    );
    const files: ScoredFile[] = [];
    for (const { matches: inSegment, numbers, scores } of segments) {
      for (let i = 0; i < scores.length; i++) {
        const document = scores[i] >= lowest ? inSegment.home.documents[numbers[i]] : undefined;
        if (!document) continue;
        const file = made.get(document) ?? new ScoredFile(matchOf(inSegment, document), scores[i], index);
        made.set(document, file);
        files.push(file);
      }
    }
    return files;
  };
  const contenders = leading(MAX_RESCORED_FILES);
  rescore(topOf(contenders, MAX_RESCORED_FILES, byScore), budget);
  return {
    count: total(segments, ({ numbers }) => numbers.length),
    // A passage only adds to a score, so no file from further down can overtake.
    best: (count) => topOf(count <= MAX_RESCORED_FILES ? contenders : leading(count), count, byScore),
    all: () => leading(Infinity),
    documents: () => concatenated(matches.map(({ home, documents }) => documentsIn(home, documents))),
  };
}

function scoreSegment(matches: SegmentMatches, index: SearchIndex, budget: Budget): ScoredSegment {
  const { documents } = matches;
  const numbers = new Int32Array(documents.length);
  const scores = scoresOf(matches, index, budget);
  let count = 0;
  for (let number = 0; number < documents.length; number++) {
    if (documents[number] === 0) continue;
    numbers[count] = number;
    scores[count++] = scores[number];
  }
  return { matches, numbers: numbers.subarray(0, count), scores: scores.subarray(0, count) };
}

function rescore(files: readonly ScoredFile[], budget: Budget): void {
  let rescoredHits = 0;
  for (const file of files) {
    const { clauses, document } = file.match;
    if (clauses.length === 0 || rescoredHits >= MAX_RESCORED_HITS) continue;
    budget.check();
    rescoredHits += least(clauses, (result) => result.bodyCount(document));
    file.addBestPassage();
  }
}

export function byScore(a: FoundFile, b: FoundFile): number {
  return b.score - a.score || byPath(a, b);
}

export function byPath({ document: { file: a } }: FoundFile, { document: { file: b } }: FoundFile): number {
  return (a.path === b.path ? a.id < b.id : a.path < b.path) ? -1 : 1;
}
