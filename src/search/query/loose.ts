/** How loose matching reads what was typed, before it is compiled. */
import type { TextClause } from './plan';
import { escapeRegex } from './selectors';
import { ANY_CHARACTERS, type Query, type Word } from './syntax';

/** Takes the place of a backslash that is part of a path or a command. It is punctuation, and as long. */
const PLAIN_BACKSLASH = '\u2216';
const REGEX_OR_BACKSLASH = /(?<=^|[\s(:])\/(?:[^/\\]|\\.)+\/(?=$|[\s)^])|\\(?=[\p{L}\p{N}])/gu;
/** A word whose signs say which of its uses is meant, as in \section, --force, .NET, %in% and snake_case. */
const SIGNED = /^[-\\.#@%$_]+\p{L}|[\p{L}\p{N}][_\\][\p{L}\p{N}]/u;
const NUMBER = /^\d+([.,]\d+)*$/;
const UNIT = /^\p{L}{1,3}$/u;

/** A backslash before a letter escapes nothing, and the question mark that ends a question is no wildcard. Offsets stay. */
export function withPlainSigns(query: string): string {
  return query
    .replace(REGEX_OR_BACKSLASH, (found) => (found === '\\' ? PLAIN_BACKSLASH : found))
    .replace(/(?<=\S\s+\S*[\p{L}\p{N}])\?(?=\s*$)/u, ' ');
}

/** Each stretch between spaces as one term, with no operators, fields or wildcards. */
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

/** A term with its signs, and what finds it in a page's text. Undefined if it has none that matter. */
export function signedTerm(written: string, matchCase: boolean): TextClause['signed'] {
  if (!SIGNED.test(written) || /[\s*?~"]/.test(written)) return undefined;
  const text = written.replace(/[.,;:]+$/, '');
  return { text, pattern: new RegExp(`${escapeRegex(text)}(?![\\p{L}\\p{N}])`, matchCase ? 'u' : 'iu') };
}
