/** Runs a query on a local index, trying the readings of a loose query until one finds something. */
import { isFailure } from '../page/failure';
import { findExactly } from './exact/exact-hits';
import type { SearchDocument } from './index/document';
import type { SearchIndex } from './index/search-index';
import type { Budget } from './query/budget';
import { compileQuery } from './query/compile';
import type { Plan } from './query/plan';
import { isAsTyped, isExact, isFinal, type QueryPlan, type QueryReading } from './query/query-plan';
import type { QueryOptions, Reading } from './query/search-types';
import type { QueryProblem } from './query/syntax';
import type { Circle } from './query/values';
import { answerFiles } from './question/answer-files';
import type { Meaning } from './question/meaning';
import { readQuestion } from './question/question';
import { Evaluation, filterMatches } from './matching/evaluation';
import { documentsIn } from './matching/masks';
import { listedFiles, scoreFiles, type FoundFile, type FoundFiles } from './results/found';

const EVERYTHING: Plan = { type: 'filter', test: () => true };

export interface Outcome {
  readonly files: FoundFiles;
  /** The documents that match, whether they pass the filter or not. */
  unfiltered(): readonly SearchDocument[];
  readonly problems: readonly QueryProblem[];
  /** The centres of the query's `geo:` terms. */
  readonly circles: readonly Circle[];
  readonly readAs?: Reading;
}

/** The documents to search. `filter` limits which may be results, but the rarity of a word is counted over all. */
export interface Corpus {
  readonly index: SearchIndex;
  /** The one document to search, if not all are. */
  readonly only?: SearchDocument;
  readonly filter?: (document: SearchDocument) => boolean;
  /** For a question: how close the documents' pages are to it. */
  readonly meaning?: Meaning;
}

export function runQuery(corpus: Corpus, { readings, ifPasted }: QueryPlan, budget: Budget): Outcome {
  const isPasted = ifPasted && runExact(corpus, ifPasted.exactText, budget).files.count > 0;
  const outcomes: Outcome[] = [];
  for (const reading of isPasted ? ifPasted.readings : readings) {
    const run = reading.syntax === 'question' ? runQuestion : isExact(reading) ? runExact : runWords;
    const outcome = { ...run(corpus, reading, budget), readAs: reading.readAs };
    if (isFinal(reading, outcome.files.count, outcome.problems)) return outcome;
    outcomes.push(outcome);
  }
  return outcomes.find(isAsTyped) ?? outcomes[0];
}

function runWords({ index, only, filter }: Corpus, reading: QueryReading, budget: Budget): Outcome {
  const { plan: compiled, problems, circles } = compileQuery(index, reading, budget);
  const plan = reading.query.trim() === '' && filter ? EVERYTHING : compiled;
  const scope = { segments: only ? [only.home] : index.segments, only, budget };
  const matches = plan ? new Evaluation(scope, index.schema, reading.scope ?? 'file').run(plan) : [];
  const kept = filter ? matches.map((inSegment) => filterMatches(inSegment, filter)) : matches;
  const unfiltered = (): SearchDocument[] => matches.flatMap(({ home, documents }) => documentsIn(home, documents));
  return { files: scoreFiles(kept, index, budget), unfiltered, problems, circles };
}

function runQuestion({ index, only, filter, meaning }: Corpus, { query }: QueryReading, budget: Budget): Outcome {
  const documents = only ? [only] : filter ? index.documents.filter(filter) : index.documents;
  const files = listedFiles(answerFiles(index, documents, readQuestion(query), { budget, meaning }));
  return { files, unfiltered: () => files.documents(), problems: [], circles: [] };
}

function runExact({ index, only, filter }: Corpus, options: QueryOptions, budget: Budget): Outcome {
  const documents = only ? [only] : index.documents;
  const find = (among: readonly SearchDocument[]): FoundFile[] => findExactly(among, index.schema, options, budget);
  try {
    const files = find(filter ? documents.filter(filter) : documents);
    const filteredOut = (): FoundFile[] => (filter ? find(documents.filter((document) => !filter(document))) : []);
    const unfiltered = (): SearchDocument[] => [...files, ...filteredOut()].map(({ document }) => document);
    return { files: listedFiles(files), unfiltered, problems: [], circles: [] };
  } catch (error) {
    if (!isFailure(error, 'usage') || budget.isSpent) throw error;
    const problem = { severity: 'error', message: error.message, column: 1 } as const;
    return { files: listedFiles([]), unfiltered: () => [], problems: [problem], circles: [] };
  }
}
