/** Rewrites a query for loose matching, the forgiving mode that also finds other spellings, before it is compiled. */
import type { TextClause } from './plan';
import { escapeRegex } from './selectors';
import { ANY_CHARACTERS, type Query, type Word } from './syntax';

/**
 * Takes the place of a backslash that is part of a path or a command. It too is one character of punctuation, so
 * offsets do not change.
 */
const PLAIN_BACKSLASH = '\u2216';
/**
 * Matches a backslash before a letter or digit. A whole /pattern/ is matched too, so that its backslashes are skipped.
 */
const REGEX_OR_BACKSLASH = /(?<=^|[\s(:])\/(?:[^/\\]|\\.)+\/(?=$|[\s)^])|\\(?=[\p{L}\p{N}])/gu;
/** A word with signs: punctuation that is part of its meaning, as in \section, --force, .NET, %in% and snake_case. */
const SIGNED = /^[-\\.#@%$_]+\p{L}|[\p{L}\p{N}][_\\][\p{L}\p{N}]/u;
/** A question mark that ends a query of several words, where it is no wildcard. */
const FINAL_QUESTION_MARK = /(?<=\S\s+\S*[\p{L}\p{N}])\?(?=\s*$)/u;
const NUMBER = /^\d+([.,]\d+)*$/;
const UNIT = /^\p{L}{1,3}$/u;

/**
 * Replaces the punctuation that is not meant as syntax: a backslash before a letter or digit, and a question mark that
 * ends a question. Offsets into the query do not change.
 */
export function withPlainSigns(query: string): string {
  return query
    .replace(REGEX_OR_BACKSLASH, (found) => (found === '\\' ? PLAIN_BACKSLASH : found))
    .replace(FINAL_QUESTION_MARK, ' ');
}

/**
 * Reads each stretch between spaces as one term, with no operators, fields or wildcards. With `insideWords`, a term
 * also matches inside longer words.
 */
export function asPlainWords(query: string, insideWords: boolean): Query | null {
  const clauses = Array.from(query.matchAll(/\S*[\p{L}\p{N}]\S*/gu), ({ 0: written, index: at }): Word => {
    const end = at + written.length;
    const text = insideWords
      ? written.replace(/[\p{L}\p{N}](.*[\p{L}\p{N}])?/u, `${ANY_CHARACTERS}$&${ANY_CHARACTERS}`)
      : written;
    return { type: 'word', field: null, at, end, text, edits: null, open: end === query.length };
  });
  return clauses.length > 0 ? { type: 'and', clauses } : null;
}

/** Lets a number and its unit also match as one word, so that `3.3 V` finds 3.3V. */
export function withJoinedUnits(query: Query): Query {
  if (query.type !== 'and') return query;
  const clauses: Query[] = [];
  for (const unit of query.clauses) {
    const number = clauses.at(-1);
    const isQuantity =
      number?.type === 'word' && unit.type === 'word' && NUMBER.test(number.text) && UNIT.test(unit.text);
    if (isQuantity && number.field === unit.field) {
      const joined: Word = { ...unit, at: number.at, text: number.text + unit.text, open: false };
      clauses[clauses.length - 1] = { type: 'or', clauses: [{ type: 'and', clauses: [number, unit] }, joined] };
    } else clauses.push(unit);
  }
  return { type: 'and', clauses };
}

/**
 * For a term with signs, such as `--force`: its text, and a pattern that finds it on a page. Undefined for any other
 * term.
 */
export function signedTerm(written: string, matchCase: boolean): TextClause['signed'] {
  if (!SIGNED.test(written) || /[\s*?~"]/.test(written)) return undefined;
  const text = written.replace(/[.,;:]+$/, '');
  return { text, pattern: new RegExp(`${escapeRegex(text)}(?![\\p{L}\\p{N}])`, matchCase ? 'u' : 'iu') };
}
