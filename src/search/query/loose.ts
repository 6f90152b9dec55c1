/** Rewrites a query for loose matching, the forgiving mode that also finds other spellings, before it is compiled. */
import { splitWhere } from '../../page/statistics';
import { asLongNumber, NUMBER, UNIT } from './notations';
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
/** A word with signs: punctuation that is part of its meaning, as in \section, --force, .NET, %in%, °C, § 7 and snake_case. */
const SIGNED = /^[-\\.#@%$_°]+\p{L}|^[#§¶№$€£¥±]+\s?\d|[\p{L}\p{N}][_\\][\p{L}\p{N}]/u;
/** A question mark that ends a query of several words, where it is no wildcard. */
const FINAL_QUESTION_MARK = /(?<=\S\s+\S*[\p{L}\p{N}])\?(?=\s*$)/u;
/** The space after a sign that stands alone before a number. A word joiner takes its place, and makes the two one term. */
const SPACE_AFTER_SIGN = /(?<=(?:^|[\s(])[#§¶№$€£¥±]{1,2}) (?=\d)/g;
const WORD_JOINER = '\u2060';
/** A group of a number that is typed with spaces, as a phone number or an IBAN is. */
const GROUP = /^[(+]?(?:\d[\d-]*|[A-Z\d]{1,4})\)?$/;

/**
 * Replaces the punctuation that is not meant as syntax: a backslash before a letter or digit, and a question mark that
 * ends a question. Offsets into the query do not change.
 */
export function withPlainSigns(query: string): string {
  return query
    .replace(REGEX_OR_BACKSLASH, (found) => (found === '\\' ? PLAIN_BACKSLASH : found))
    .replace(SPACE_AFTER_SIGN, WORD_JOINER)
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

/** Whether a query is the path of a PDF with a folder, as it is copied from an explorer or a terminal. */
export function isPath(query: string): boolean {
  return /^\s*["']?(?:[a-z]:)?[^"*?:]*[/\\][^"*?:]+\.pdf(?:#page=\S*)?["']?\s*$/i.test(query);
}

/**
 * Reads the query as a phrase in the field `path`, whatever signs and operators the names hold. The index does not know
 * where its folder lies, so of a path from outside it every ending is sought, and the longest that matches ranks first.
 */
export function asPath(query: string): Query {
  const path = query.replace(/#page=\S*\s*$/, '');
  const parts = path.split(/[/\\]/);
  const starts = /^\s*["']?(?:[a-z]:|\.\.|~)?[/\\]/i.test(path) ? [...parts.keys()].slice(1) : [0];
  const place = { field: 'path', at: 0, end: query.length, slop: 0, open: false };
  return {
    type: 'or',
    clauses: starts.map((start) => ({ type: 'phrase', ...place, text: parts.slice(start).join('/') })),
  };
}

/** Lets the groups of a long number also match as one word, so that `555 123 4567` finds 5551234567. */
function withJoinedGroups(clauses: readonly Query[]): Query[] {
  const isGroup = (clause: Query): clause is Word =>
    clause.type === 'word' && clause.field === null && !clause.edits && GROUP.test(clause.text);
  return splitWhere(clauses, (before, after) => !isGroup(before) || !isGroup(after)).flatMap((run): Query[] => {
    const groups = run.filter(isGroup);
    const text = groups.length > 1 && asLongNumber(groups.map((group) => group.text.replace(/\W/g, '')));
    if (!text) return run;
    const joined: Word = { ...groups[0], end: groups[groups.length - 1].end, text, open: false };
    return [{ type: 'or', clauses: [{ type: 'and', clauses: run }, joined] }];
  });
}

/** Lets a number also match as one word with its groups or its unit, so that `3.3 V` finds 3.3V. */
export function withJoinedNumbers(query: Query): Query {
  if (query.type !== 'and') return query;
  const clauses: Query[] = [];
  for (const unit of withJoinedGroups(query.clauses)) {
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
  const unquoted = written.replace(/^["“„](.*)["”“]$/, '$1');
  const beforeNumber = /^([^\p{L}\p{N}\s]+)\s?(?=\d)/u.exec(unquoted);
  const rest = unquoted.slice(beforeNumber?.[0].length ?? 0).replace(/[.,;:]+$/, '');
  if (!SIGNED.test(unquoted) || /[\s*?~"]/.test(rest)) return undefined;
  // A sign may stand apart from its number. The hyphen of "well-known" is not that of an option.
  const opening = beforeNumber
    ? `${escapeRegex(beforeNumber[1])}\\s?`
    : rest.startsWith('-')
      ? '(?<![\\p{L}\\p{N}-])'
      : '';
  return {
    text: rest,
    pattern: new RegExp(`${opening}${escapeRegex(rest)}(?![\\p{L}\\p{N}])`, matchCase ? 'u' : 'iu'),
  };
}
