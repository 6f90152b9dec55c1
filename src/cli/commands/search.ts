import { Option, type Command } from 'commander';
import { Failure, isFailure } from '../../page/failure';
import { counted } from '../../protocol/status';
import { parseQuery } from '../../search/query/parser';
import { describeProblem, refuseErrors } from '../../search/query/syntax';
import { describeDoubt, describeMeaning, describePictures, READING_NOTES, reportFile } from '../../search/report';
import {
  SORT_KEYS,
  type FacetFilter,
  type Hit,
  type SearchRequest,
  type SearchResult,
} from '../../search/query/search-types';
import type { LibraryCommandOptions } from '../io/library';
import { addLibraryCommand, collect, readInputFile, wholeNumber } from '../io/options';
import { printJson, printLines, warn } from '../io/output';
import { addRemoteOptions, type RemoteOptions } from '../io/remote';
import { withSearcher, type Searcher } from '../io/searcher';

type TimedResult = SearchResult & { tookMs: number };

interface SearchOptions
  extends LibraryCommandOptions, RemoteOptions, Omit<SearchRequest, 'query' | 'filters' | 'facets'> {
  readonly queries?: string;
  readonly literal?: boolean;
  readonly regex?: boolean;
  readonly ask?: boolean;
  readonly facet?: readonly string[];
  readonly filter?: readonly string[];
}

const NOT_FOR_QUESTIONS = ['literal', 'regex', 'matchCase'];

export function addSearchCommand(program: Command): void {
  addRemoteOptions(
    addLibraryCommand(
      program,
      'search [dir] [query]',
      'search a folder\'s PDFs, or one PDF; put -- before a query that starts with "-"',
    ),
  )
    .option('--remote <url>', 'search an OpenSearch index, beside the folder or without one')
    .option('--queries <file>', 'run one query a line, and print one line of JSON for each')
    .option('--limit <n>', 'how many files to show', wholeNumber, 20)
    .option('--offset <n>', 'how many files to skip', wholeNumber, 0)
    .option('--hits <n>', 'how many passages and hits of each file to show', wholeNumber, 3)
    .addOption(new Option('--sort <key>', 'the order of the files').choices(SORT_KEYS).default('relevance'))
    .option('--reverse', 'reverse the order')
    .addOption(
      new Option('--scope <scope>', 'what must satisfy the whole query').choices(['file', 'page']).default('file'),
    )
    .addOption(
      new Option('--loose', 'match other spellings too, and read a query that finds nothing in other ways').conflicts([
        'literal',
        'regex',
      ]),
    )
    .addOption(new Option('--literal', 'the query is exact text, found also inside words').conflicts('regex'))
    .option('--regex', 'the query is one RE2 regular expression')
    .addOption(new Option('--ask', 'the query is a question in your own words').conflicts(NOT_FOR_QUESTIONS))
    .addOption(
      new Option('--meaning', 'as --ask, and also by meaning, with the model of "model fetch"').conflicts(
        NOT_FOR_QUESTIONS,
      ),
    )
    .option('--whole-words', 'with --literal or --regex: no match begins or ends inside a word')
    .option('--match-case', 'tell upper case from lower')
    .option('--prefix', 'let the last word match the words that begin with it')
    .option('--facet <field>', 'count the values of a field over all matches; may be repeated', collect)
    .option('--facet-limit <n>', 'how many values of each facet to show', wholeNumber, 100)
    .option('--filter <field=value>', 'keep the files with a value of a facet; may be repeated', collect)
    .option('--no-update', 'answer from the cache as it is, without looking at the disk')
    .option('--explain', 'show how each score adds up')
    .option('--json', 'print JSON')
    .action(runSearch);
}

async function runSearch(first: string | undefined, second: string | undefined, options: SearchOptions): Promise<void> {
  const hasNoFolder = options.remote !== undefined && options.queries === undefined && second === undefined;
  const folder = hasNoFolder ? undefined : first;
  const query = hasNoFolder ? first : second;
  if (folder === undefined && options.remote === undefined) throw new Failure('usage', 'give a folder, or --remote');
  if ((query === undefined) === (options.queries === undefined))
    throw new Failure('usage', 'give either a query or --queries');
  const syntax =
    options.ask || options.meaning ? 'question' : options.literal ? 'literal' : options.regex ? 'regex' : 'query';
  const request = { ...options, syntax, facets: options.facet, filters: options.filter?.map(parseFilter) } as const;
  const queries = options.queries === undefined ? [] : readInputFile(options.queries, splitLines);
  if (query !== undefined && syntax === 'query' && !options.loose) refuseUnclosed(query);

  if (options.meaning && options.remote !== undefined) warn('a remote index has no vectors, and answers as --ask does');

  await withSearcher(folder, options, async (searcher) => {
    for (const line of queries) {
      const result = await timedSearch(searcher, { ...request, query: line }).catch((error: unknown) => {
        if (isFailure(error, 'usage')) return { error: error.message };
        throw error;
      });
      await printJson('error' in result ? result : toJson(result));
    }
    if (query === undefined) return;
    const result = await timedSearch(searcher, { ...request, query });
    const problems = searcher.leftOut?.map(({ path, status, message }) => ({ path, status, message }));
    if (options.json) return printJson({ ...toJson(result), problems: problems?.length ? problems : undefined });
    for (const problem of result.problems) warn(describeProblem(problem));
    const note = result.readAs && READING_NOTES[result.readAs];
    if (note && result.total > 0 && syntax !== 'question') warn(note);
    const doubt = describeDoubt(result.files.at(0)?.answer);
    if (doubt) warn(doubt);
    if (result.meaning?.kind === 'preparing') warn(describeMeaning(result.meaning) ?? '');
    if (result.pictures) warn(`${describePictures(result.pictures)}; --ocr reads them`);
    if (result.total > 0 && searcher.unsearched && !result.pictures)
      warn(`not every file could be searched (${searcher.unsearched}); "index" lists them`);
    const suggestion = result.total === 0 ? await searcher.didYouMean?.({ ...request, query }) : undefined;
    await printLines([...report(result, searcher), ...(suggestion ? [`Did you mean: ${suggestion}`] : [])]);
  });
}

/**
 * Reports an unclosed quote or bracket before the folder is indexed, which may take long. The fields are not known yet,
 * so it must be unclosed whether or not the names before colons are fields.
 */
function refuseUnclosed(query: string): void {
  const unclosedIn = (isField: () => boolean): SearchResult['problems'] =>
    parseQuery(query, isField).problems.filter(({ message }) => /closed/.test(message));
  const asText = unclosedIn(() => false);
  const asFields = unclosedIn(() => true);
  if (asFields.length > 0) refuseErrors(asText);
}

async function timedSearch(searcher: Searcher, request: SearchRequest): Promise<TimedResult> {
  if (request.query.trim() === '' && !request.filters) throw new Failure('usage', 'the query is empty');
  const start = performance.now();
  const result = await searcher.search(request);
  refuseErrors(result.problems);
  for (const gap of result.gaps ?? []) warn(gap);
  if (result.isUpperBound)
    warn(
      'the remote index has too many matches to check each for being local too, so the total and the facets are upper bounds',
    );
  return { ...result, tookMs: Number((performance.now() - start).toFixed(3)) };
}

function toJson(result: TimedResult): object {
  const { total, isUpperBound, tookMs, files, facets, problems, readAs, gaps = [], meaning, pictures } = result;
  const printable = ({ page, label, section, snippet, field, attachment, marks, ocr }: Hit): object => ({
    page,
    label,
    section,
    snippet,
    field,
    attachment,
    marks,
    ocr,
  });
  const printed = files.map((file) => ({
    ...file,
    id: undefined,
    contentKey: undefined,
    hits: file.hits.map(printable),
    passages: file.passages.map((passage) => ({ ...printable(passage), score: passage.score })),
  }));
  return {
    total,
    isUpperBound,
    tookMs,
    readAs,
    meaning,
    pictures: pictures?.map(({ path, pages }) => ({ path, pages })),
    files: printed,
    facets,
    hints: problems.map(describeProblem),
    ...(gaps.length > 0 && { gaps }),
  };
}

function report({ total, isUpperBound, files, facets }: SearchResult, { unsearched = '' }: Searcher): string[] {
  return [
    ...files.flatMap((file) => [...reportFile(file), '']),
    ...Object.entries(facets).flatMap(([field, values]) => [
      `${field}:`,
      ...values.map(({ value, count }) => `  ${value} (${count})`),
      '',
    ]),
    total > 0
      ? `${isUpperBound ? 'at most ' : ''}${counted(total, 'file')}${files.length < total ? `, ${files.length} shown` : ''}`
      : `No results${unsearched && ` (${unsearched})`}`,
  ];
}

function parseFilter(text: string): FacetFilter {
  const [, field, value] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!field) throw new Failure('usage', `--filter takes FIELD=VALUE, not "${text}"`);
  return { field, value };
}

function splitLines(text: string): string[] {
  return text === '' ? [] : text.replace(/(\r\n|\r|\n)$/, '').split(/\r\n|\r|\n/);
}
