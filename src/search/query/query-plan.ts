/** A query's text as plain data: the readings to try, each parsed once for all the indexes that are asked. */
import { ATTACHMENT } from '../index/schema';
import type { SearchIndex } from '../index/search-index';
import { isPlainWords, isQuestion } from './asking';
import type { FieldTest } from './lexer';
import { asPath, asPlainWords, isPath, withJoinedNumbers, withPlainSigns } from './loose';
import { MAX_QUERY_LENGTH, parseQuery } from './parser';
import { type QueryOptions, type Reading } from './search-types';
import type { Query, QueryProblem } from './syntax';

/** What the query language would not take for plain words. */
const SYNTAX = /(^|\s)(AND|OR|NOT)\s|\s[-!]\S|[:*?~^"()[{]/;
/** Text of this many words that stands in a document just as it was typed has been pasted from there. */
const MIN_PASTED_WORDS = 3;
/**
 * Syntax that is clearly intended: a field, a negation or a `~`. Such a query is not retried as plain words if it finds
 * nothing.
 */
const DELIBERATE = /(^|[\s(-])[\p{L}_]{2,}:[^\s\\/]|(^|\s)-[\p{L}"(]|~\d*(\s|$)/u;

/** What parsing needs of an index: which names are fields. */
export type Fields = Pick<SearchIndex, 'fields' | 'schema' | 'hasAttachedText'>;

/** One way to read a query. `readAs` names it, if the query is loose. */
export interface QueryReading extends QueryOptions {
  /** The parsed query. Null for exact text, a regular expression or a question, and if nothing can be searched for. */
  readonly tree: Query | null;
  readonly problems: readonly QueryProblem[];
  /** The names before a colon that the tree takes for fields. */
  readonly fieldNames: readonly string[];
}

export interface QueryPlan {
  /** The readings to try, from the narrowest to the widest. The first that finds something gives the results. */
  readonly readings: readonly QueryReading[];
  /** For a query that may be a pasted sentence: if a document has the exact text, these readings are tried instead. */
  readonly ifPasted?: { readonly exactText: QueryOptions; readonly readings: readonly QueryReading[] };
}

export function planQuery(request: QueryOptions): QueryPlan {
  const { query, syntax = 'query', wholeWords, loose, readAs, matchCase, prefix, scope } = request;
  if (query.trim() === '' || query.length > MAX_QUERY_LENGTH) return { readings: [parse({ query, scope })] };
  const options = { query, syntax, wholeWords, matchCase, prefix, scope };
  const question = parse({ query, syntax: 'question', readAs: 'question' });
  if (syntax === 'question' || (syntax === 'query' && loose && readAs === 'question')) return { readings: [question] };
  if (syntax !== 'query' || !loose) return { readings: [parse(options)] };

  const read = (name: Reading): QueryReading => parse(inSyntaxOfReading({ ...options, loose, readAs: name }));
  if (readAs) return { readings: [read(readAs)] };
  const byWords = DELIBERATE.test(query) ? [read('query')] : [read('query'), read('text'), read('inside-words')];
  if (isPath(query)) return { readings: [read('path'), ...byWords] };
  const mayAsk = request.mayAsk === true && !matchCase && scope !== 'page';
  const asks = mayAsk && isQuestion(query);
  const readings = asks ? [question] : mayAsk && isPlainWords(query) ? [...byWords, question] : byWords;
  if (asks || !mayBePasted(query)) return { readings };
  const exactText = { query: query.trim(), syntax: 'literal', matchCase: true } as const;
  return { readings, ifPasted: { exactText, readings: [byWords.at(1) ?? read('text'), byWords[0]] } };
}

export function isExact({ syntax = 'query' }: QueryOptions): boolean {
  return syntax === 'literal' || syntax === 'regex';
}

/** Whether some reading of a query is a question. */
export function mayBeQuestion(options: QueryOptions): boolean {
  return planQuery(options).readings.some(({ syntax }) => syntax === 'question');
}

/** When no reading finds anything, this one says what is wrong with the query. */
export function isAsTyped({ readAs }: Pick<QueryOptions, 'readAs'>): boolean {
  return readAs !== 'path';
}

/** Whether a reading's results end the search. A fault is expected in a query that is still being typed. */
export function isFinal({ prefix }: QueryReading, total: number, problems: readonly QueryProblem[]): boolean {
  return total > 0 && (prefix === true || !problems.some(({ severity }) => severity === 'error'));
}

/**
 * The reading as one index takes it. Where the index has no such field, `name:value` is plain text. So is
 * `Attachment: ` with its space, as letters and minutes print it.
 */
export function withFieldsOf(index: Fields, reading: QueryReading): QueryReading {
  if (reading.fieldNames.length === 0) return reading;
  const fields = new Set(index.fields);
  const isField = (name: string): boolean => fields.has(index.schema.resolve(name));
  if (reading.fieldNames.every(isField)) return reading;
  const isAttachment = (name: string): boolean => index.hasAttachedText && index.schema.resolve(name) === ATTACHMENT;
  return parse(reading, (name, isTight) => isField(name) || (isTight && isAttachment(name)));
}

function mayBePasted(query: string): boolean {
  const isQuoted = /^\s*".*"\s*$/.test(query);
  return SYNTAX.test(query) && !isQuoted && query.trim().split(/\s+/).length >= MIN_PASTED_WORDS;
}

/**
 * Chooses the syntax for the `text` and `inside-words` readings. A lone /pattern/ becomes a regular expression over the
 * whole text, and a query that is quoted or has no words becomes exact text.
 */
function inSyntaxOfReading(options: QueryOptions): QueryOptions {
  const query = options.query.trim();
  const [, regex] = /^\/(.+)\/$/.exec(query) ?? [];
  const [, quoted] = /^"([^"]+)"$/.exec(query) ?? [];
  if (options.readAs === 'query' || options.readAs === 'path') return options;
  if (regex) return { ...options, query: regex, syntax: 'regex' };
  if (!quoted && /[\p{L}\p{N}]/u.test(query)) return options;
  return { ...options, query: quoted || query, syntax: 'literal', wholeWords: options.readAs === 'text' };
}

function parse(options: QueryOptions, isField: FieldTest = () => true): QueryReading {
  if (isExact(options) || options.syntax === 'question')
    return { ...options, tree: null, problems: [], fieldNames: [] };
  const { query: text, loose, readAs = 'query' } = options;
  const fieldNames: string[] = [];
  const takesField = (name: string, isTight: boolean): boolean => {
    const takes = isField(name, isTight);
    if (takes) fieldNames.push(name);
    return takes;
  };
  const { query, problems } =
    readAs === 'query'
      ? parseQuery(loose ? withPlainSigns(text) : text, takesField)
      : { query: readAs === 'path' ? asPath(text) : asPlainWords(text, readAs === 'inside-words'), problems: [] };
  return { ...options, tree: query && loose ? withJoinedNumbers(query) : query, problems, fieldNames };
}
