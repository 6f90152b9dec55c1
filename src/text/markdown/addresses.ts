/** Web addresses in text: those that links lead to, and those that are only printed. */
import { splitWhere } from '../../page/statistics';
import { plainText, sliceRuns, type Run } from '../markup/runs';

const SAFE_SCHEME = /^(?:https?:\/\/|mailto:)\S/i;
const OPENING = String.raw`(?<![\p{L}\p{N}])(?:https?:|www\.|10\.\d{4,9}(?=\s?\/))`;
/** An address, and the pieces after each line break that may be more of it. */
const BROKEN_ADDRESS = new RegExp(String.raw`${OPENING}[!-~]*(?:\n[!-~]+)*`, 'giu');
const WHOLE_ADDRESS = /^(?:https?:\/\/|www\.|10\.\d+\/)\S{3}/i;
/** What follows an address in its sentence. */
const CLOSING_PUNCTUATION = /[.,;:!?'">\]]+$/;
const INNER_SEPARATOR = /[\p{L}\p{N}][/._=?&#%-][\p{L}\p{N}]/u;

/** An address as the destination of a Markdown link. Undefined unless it is one of the web or of e-mail. */
export function destinationOf(url: string): string | undefined {
  if (!SAFE_SCHEME.test(url.trim())) return undefined;
  return url
    .trim()
    .toWellFormed()
    .replace(/[\s\p{C}"<>\\`|[\]]/gu, encodeURIComponent)
    .replace(/[()]|&(?=#?\w+;)/g, (sign) => (sign === '&' ? '&amp;' : `%${sign.charCodeAt(0).toString(16)}`));
}

/**
 * Rejoins the addresses that line ends broke. One that is only printed becomes code, which needs no escapes and makes no
 * link.
 */
export function withWholeAddresses(runs: readonly Run[]): Run[] {
  const groups = splitWhere(runs, (a, b) => a.url !== b.url || a.verbatim !== b.verbatim);
  return groups.flatMap((group) => {
    const [{ url, verbatim }] = group;
    if (verbatim) return group;
    if (url === undefined) return withPrintedAddresses(group);
    const printed = plainText(group).replace(/\s/g, '');
    const spellsAddress = /[/.]/.test(printed) && url.includes(printed.replace(CLOSING_PUNCTUATION, ''));
    return spellsAddress ? [{ url, strike: group[0].strike, text: printed }] : group;
  });
}

function withPrintedAddresses(runs: readonly Run[]): Run[] {
  const text = plainText(runs);
  const result: Run[] = [];
  let at = 0;
  const pattern = new RegExp(BROKEN_ADDRESS);
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const pieces = match[0].split('\n');
    const end = pieces.findIndex((piece, i) => i > 0 && !continues(pieces[i - 1], piece));
    const printed = withoutClosing(pieces.slice(0, end < 0 ? undefined : end).join('\n'));
    const address = printed.replaceAll('\n', '');
    pattern.lastIndex = match.index + Math.max(printed.length, 1);
    if (!WHOLE_ADDRESS.test(address)) continue;
    const [{ strike }] = sliceRuns(runs, match.index);
    result.push(...sliceRuns(runs, at, match.index), { code: true, strike, text: address });
    at = pattern.lastIndex;
  }
  return [...result, ...sliceRuns(runs, at)];
}

/** Whether the first word of a line is the rest of the address that ends the line before. */
function continues(before: string, after: string): boolean {
  if (/^(?:https?:|www\.)/i.test(after)) return before.endsWith('://');
  if (/^[/._?#&=%~-]+[\p{L}\p{N}]/u.test(after) || /(?::|:\/\/|www\.|[_=?&#%~-])$/.test(before)) return true;
  const looksLikePath = INNER_SEPARATOR.test(after) || after.endsWith('/');
  if (before.endsWith('/')) return looksLikePath || /\d/.test(after);
  if (before.endsWith('.'))
    return /^[\p{Ll}\d]/u.test(after) && (looksLikePath || /^(?:html?|pdf|com|org)\b/.test(after));
  return !/[,;)]$/.test(before) && /^[\p{Ll}\d]/u.test(after) && /\/.*[/.]\w|\.\w+\//.test(after);
}

function withoutClosing(address: string): string {
  const bare = address.replace(CLOSING_PUNCTUATION, '');
  const isUnopened = bare.endsWith(')') && bare.split(')').length > bare.split('(').length;
  return isUnopened ? bare.slice(0, -1).replace(CLOSING_PUNCTUATION, '') : bare;
}
