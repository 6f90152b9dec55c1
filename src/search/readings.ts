/** Runs a query in its syntax, and a loose one in the first reading that finds something. */
import { isFailure } from '../page/failure';
import { findExactly } from './exact/exact-hits';
import type { SearchDocument } from './index/document';
import type { SearchIndex } from './index/search-index';
import type { Budget } from './query/budget';
import { compileQuery } from './query/compile';
import { MAX_QUERY_LENGTH } from './query/parser';
import type { Plan } from './query/plan';
import { READINGS, type QueryOptions, type Reading } from './query/search-types';
import type { QueryProblem } from './query/syntax';
import type { Circle } from './query/values';
import { Evaluation } from './results/evaluation';
import { scoreFiles, type FoundFile } from './results/found';

const EVERYTHING: Plan = { type: 'filter', test: () => true };
/** What the query language would not take for plain words. */
const SYNTAX = /(^|\s)(AND|OR|NOT)\s|\s[-!]\S|[:*?~^"()[{]/;
/** Text of this many words that stands in a document just as it was typed has been pasted from there. */
const MIN_PASTED_WORDS = 3;
/** With these, a query asks for something that its plain words do not. Finding nothing is then the answer. */
const DELIBERATE = /(^|[\s(-])[\p{L}_]{2,}:[^\s\\/]|(^|\s)-[\p{L}"(]|~\d*(\s|$)/u;

export interface Outcome {
  readonly files: readonly FoundFile[];
  readonly problems: readonly QueryProblem[];
  /** The centres of the query's `geo:` terms. */
  readonly circles: readonly Circle[];
  readonly readAs?: Reading;
}

/** The documents to search, and of those the ones that may be results. Rarity is counted over all. */
export interface Corpus {
  readonly index: SearchIndex;
  /** The one document to search, if not all are. */
  readonly only?: SearchDocument;
  readonly filter?: (document: SearchDocument) => boolean;
}

export function runQuery(corpus: Corpus, options: QueryOptions, budget: Budget): Outcome {
  const { query, syntax = 'query', loose } = options;
  if (query.trim() === '' || query.length > MAX_QUERY_LENGTH)
    return runWords(corpus, { query, scope: options.scope }, budget);
  if (syntax !== 'query') return runExact(corpus, options, budget);
  if (!loose) return runWords(corpus, options, budget);
  let first: Outcome | undefined;
  for (const readAs of options.readAs ? [options.readAs] : readingsOf(corpus, options, budget)) {
    const outcome = { ...runReading(corpus, { ...options, readAs }, budget), readAs };
    // A fault is expected in a query that is still being typed.
    const isFaulty = !options.prefix && outcome.problems.some(({ severity }) => severity === 'error');
    if (outcome.files.length > 0 && !isFaulty) return outcome;
    first ??= outcome;
  }
  return first ?? { files: [], problems: [], circles: [] };
}

function readingsOf(corpus: Corpus, { query }: QueryOptions, budget: Budget): readonly Reading[] {
  const mayBePasted =
    SYNTAX.test(query) && !/^\s*".*"\s*$/.test(query) && query.trim().split(/\s+/).length >= MIN_PASTED_WORDS;
  const pasted = { query: query.trim(), syntax: 'literal', matchCase: true } as const;
  if (mayBePasted && runExact(corpus, pasted, budget).files.length > 0) return ['text', 'query'];
  return readingsOfText(query);
}

export function readingsOfText(query: string): readonly Reading[] {
  return DELIBERATE.test(query) ? ['query'] : READINGS;
}

/** As text, a lone /pattern/ runs across words, and what is in quotes or has no words is exact text. */
export function inSyntaxOfReading<Options extends QueryOptions>(options: Options): Options {
  const query = options.query.trim();
  const [, regex] = /^\/(.+)\/$/.exec(query) ?? [];
  const [, quoted] = /^"([^"]+)"$/.exec(query) ?? [];
  if (options.readAs === 'query') return options;
  if (regex) return { ...options, query: regex, syntax: 'regex' };
  if (!quoted && /[\p{L}\p{N}]/u.test(query)) return options;
  return { ...options, query: quoted || query, syntax: 'literal', wholeWords: options.readAs === 'text' };
}

function runReading(corpus: Corpus, options: QueryOptions, budget: Budget): Outcome {
  const read = inSyntaxOfReading(options);
  return (read.syntax ?? 'query') === 'query' ? runWords(corpus, read, budget) : runExact(corpus, read, budget);
}

function runWords({ index, only, filter }: Corpus, options: QueryOptions, budget: Budget): Outcome {
  const { plan: compiled, problems, circles } = compileQuery(index, options, budget);
  const plan = options.query.trim() === '' && filter ? EVERYTHING : compiled;
  const scope = { segments: only ? [only.home] : index.segments, only, budget };
  const matches = plan ? new Evaluation(scope, index.schema, options.scope ?? 'file').run(plan) : [];
  const kept = filter ? matches.filter(({ document }) => filter(document)) : matches;
  return { files: scoreFiles(kept, index, budget), problems, circles };
}

function runExact({ index, only, filter }: Corpus, options: QueryOptions, budget: Budget): Outcome {
  const documents = only ? [only] : index.documents;
  try {
    const files = findExactly(filter ? documents.filter(filter) : documents, index.schema, options, budget);
    return { files, problems: [], circles: [] };
  } catch (error) {
    if (!isFailure(error, 'usage') || budget.isSpent) throw error;
    return { files: [], problems: [{ severity: 'error', message: error.message, column: 1 }], circles: [] };
  }
}
