/** A word, phrase, pattern or range of the query language, in OpenSearch's query DSL. */
import { Failure } from '../page/failure';
import { fold, foldAccents } from '../search/analysis/fold';
import { isUnspaced } from '../search/analysis/tokenizer';
import { compileRegex } from '../search/query/selectors';
import { hasWildcard, loosePhraseTerms, NUMBER_WITH_STAR, termsOf } from '../search/query/sequences';
import { hyphenations, phraseSpellings, regroupings } from '../search/query/spellings';
import { ANY_CHARACTERS, ONE_CHARACTER, type Leaf, type Phrase, type Word } from '../search/query/syntax';

export type Dsl = Readonly<Record<string, unknown>>;
/** Builds the same search for whichever text field it is given. */
export type InField = (field: string) => Dsl;

/** Another spelling scores this share of the one that was typed. */
const OTHER_SPELLING_BOOST = 0.3;
/** What RE2 has and Lucene's patterns lack, once escapes and classes are taken out. */
const BEYOND_LUCENE = /\(\?|[*+?}]\?|[$^]/;

export interface WordContext {
  readonly completes: boolean;
  readonly loose: boolean;
  /** Whether a loose word's other spellings are wanted. */
  readonly spellings: boolean;
}

/**
 * A part of a query that a remote index cannot run. It fails the whole search, since leaving the term out would answer
 * another question.
 */
export class Unsupported extends Failure {
  constructor(what: string) {
    super('usage', `a remote index cannot search with ${what}`);
  }
}

export function anyOf(clauses: readonly Dsl[]): Dsl {
  return clauses.length === 1 ? clauses[0] : { bool: { should: clauses, minimum_should_match: 1 } };
}

export function boosted(query: Dsl, boost: number): Dsl {
  return boost === 1 ? query : { bool: { must: query, boost } };
}

/** Translates one term of a query. Null if the leaf has no word. */
export function wordQuery(leaf: Leaf, context: WordContext): InField | null {
  if (leaf.type === 'regex') {
    const value = lucenePattern(leaf.source);
    return (field) => ({ regexp: { [field]: { value, flags: 'NONE' } } });
  }
  if (leaf.type === 'range') {
    const { lower, upper } = leaf;
    const bounds = {
      ...(lower && { [lower.inclusive ? 'gte' : 'gt']: fold(lower.text) }),
      ...(upper && { [upper.inclusive ? 'lte' : 'lt']: fold(upper.text) }),
    };
    return (field) => ({ range: { [field]: bounds } });
  }
  if (leaf.type === 'word' && NUMBER_WITH_STAR.test(leaf.text)) {
    const start = fold(leaf.text.slice(0, -ANY_CHARACTERS.length));
    return (field) => anyOf([{ term: { [field]: start.slice(0, -1) } }, { prefix: { [field]: start } }]);
  }
  const words =
    context.loose && leaf.type === 'phrase' ? loosePhraseTerms(leaf.text, 'standard') : termsOf(leaf.text, 'standard');
  if (words.length === 0) return null;
  const slop = leaf.type === 'phrase' ? leaf.slop : 0;
  const edits = leaf.type === 'phrase' ? 0 : (leaf.edits ?? 0);
  const typed = sequence(words, slop, 0);
  const wider = widerReadings(leaf, words, context).map((reading) => sequence(reading, slop, 0));
  if (edits > 0) wider.push(sequence(words, slop, edits));
  return (field) => anyOf([typed(field), ...wider.map((query) => boosted(query(field), OTHER_SPELLING_BOOST))]);
}

function widerReadings(
  leaf: Word | Phrase,
  words: readonly string[],
  { completes, loose, spellings }: WordContext,
): string[][] {
  const last = words[words.length - 1];
  const isHalfTyped = completes && leaf.open && leaf.text.endsWith(last) && !hasWildcard(last) && !isUnspaced(last);
  const hasSpellings =
    loose && spellings && leaf.type === 'word' && !leaf.edits && !hasWildcard(leaf.text) && !words.some(isUnspaced);
  const isLoosePhrase = loose && spellings && leaf.type === 'phrase' && leaf.slop === 0 && !words.some(isUnspaced);
  const withoutStars = words.filter((word) => word !== ANY_CHARACTERS);
  return [
    ...(isLoosePhrase && !words.some(hasWildcard) ? phraseSpellings(words) : []),
    ...(isLoosePhrase && withoutStars.length < words.length ? [withoutStars] : []),
    ...(isHalfTyped ? [words.with(-1, last + ANY_CHARACTERS)] : []),
    ...(hasSpellings ? [...regroupings(words), ...hyphenations(words)] : []),
  ];
}

function sequence(typed: readonly string[], slop: number, edits: number): InField {
  const words = typed.map(fold);
  const isPlain = edits === 0 && !words.some(hasWildcard);
  if (words.length === 1) return (field) => termQuery(field, words[0], edits);
  if (isPlain) return (field) => ({ match_phrase: { [field]: { query: words.join(' '), slop } } });
  if (slop > 0) throw new Unsupported('a wildcard inside a proximity');
  const span = (field: string, word: string): Dsl =>
    word === ANY_CHARACTERS
      ? { span_gap: { [field]: 1 } }
      : edits === 0 && !hasWildcard(word)
        ? { span_term: { [field]: word } }
        : { span_multi: { match: termQuery(field, word, edits, 'scoring_boolean') } };
  return (field) => ({ span_near: { clauses: words.map((word) => span(field, word)), slop: 0, in_order: true } });
}

/**
 * The query for one word. `rewrite` is set because by default the server expands a fuzzy word to only its 50 nearest
 * terms.
 */
function termQuery(field: string, word: string, edits: number, rewrite = 'constant_score'): Dsl {
  if (!hasWildcard(word))
    return edits > 0 ? { fuzzy: { [field]: { value: word, fuzziness: edits, rewrite } } } : { term: { [field]: word } };
  const value = word
    .replace(/[*?\\]/g, '\\$&')
    .replaceAll(ANY_CHARACTERS, '*')
    .replaceAll(ONE_CHARACTER, '?');
  return { wildcard: { [field]: { value } } };
}

/**
 * Converts an RE2 pattern to Lucene's syntax, folded as the indexed words are. In both syntaxes it must match a whole
 * word.
 */
function lucenePattern(source: string): string {
  compileRegex(source, true);
  const pattern = foldAccents(source).replace(/^\^|(?<!\\)\$$/g, '');
  const outsideClasses = pattern.replace(/\\.|\[\^?(?:\\.|[^\]\\])*\]/g, 'x');
  const unknown =
    BEYOND_LUCENE.exec(outsideClasses)?.[0] ?? /\[:|\\[^\WdDsSwW]/.exec(pattern.replaceAll('\\\\', ''))?.[0];
  if (unknown) throw new Unsupported(`"${unknown}" in a pattern`);
  return pattern.replace(/\\.|[^]/g, (piece) =>
    piece === '"' ? '\\"' : piece.length > 1 ? piece : fold(piece) || piece,
  );
}
