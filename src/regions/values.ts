/** From the text that a region has taken to its value. */
import type { FormField } from '../page/document/document-parts';
import { contains } from '../page/geometry';
import { compileRegex } from '../search/query/selectors';
import { parseDate } from '../tables/values/dates';
import { decimalMarkOf, guessDecimalMark, parseNumber } from '../tables/values/numbers';
import type { Doubt } from './doubts';
import { boxOf, type Region } from './region';

/** Adds the values of the form's fields that lie under a region. `fields` are those of its page. */
export function withFields(text: string, region: Region, fields: readonly FormField[]): string {
  const area = boxOf(region);
  const under = fields.filter(
    ({ box }) =>
      box &&
      (contains(area, (box[0] + box[2]) / 2, (box[1] + box[3]) / 2) ||
        contains(box, (area[0] + area[2]) / 2, (area[1] + area[3]) / 2)),
  );
  const printed = text.replace(/[_.…]{3,}/g, '').trim();
  const values = under.flatMap(({ value, options, labels }) => {
    // Among text, a bare "false" would mean nothing.
    if (typeof value === 'boolean') return under.length === 1 && !/[\p{L}\d]/u.test(printed) ? [String(value)] : [];
    return [value ?? []].flat().map((choice) => labels[options.indexOf(choice)] ?? choice);
  });
  const added = values.filter((value) => value !== '' && !printed.includes(value));
  return added.length === 0 ? text : [/[\p{L}\d]/u.test(printed) ? printed : [], added].flat().join('\n');
}

/** Applies a region's `pattern` and `type`. */
export function refine(
  text: string,
  { pattern, type }: Region,
  locale: string | undefined,
): { value: string; doubts: Doubt[] } {
  const unparsed = (value: string, message: string): { value: string; doubts: Doubt[] } => ({
    value,
    doubts: [{ kind: 'unparsed', message }],
  });
  if (text === '') return { value: '', doubts: [] };
  const found = pattern === undefined ? text : firstGroup(pattern, text);
  if (found === undefined) return unparsed('', `its pattern does not match "${oneLine(text)}"`);
  if (type !== 'number' && type !== 'date') return { value: found, doubts: [] };
  const printed = oneLine(found);
  const value =
    type === 'date'
      ? parseDate(printed, locale)
      : parseNumber(
          found.includes('\n') ? '' : printed,
          locale ? decimalMarkOf(locale) : (guessDecimalMark([printed]) ?? '.'),
        )?.plain;
  if (value !== undefined) return { value, doubts: [] };
  const isAmbiguous = type === 'date' && locale === undefined && parseDate(printed, 'en') !== undefined;
  const cause = isAmbiguous
    ? 'may have its day or its month first; give the template a locale'
    : `is not a ${type}${locale ? ` in the locale ${locale}` : ''}`;
  return unparsed(found, `"${printed}" ${cause}`);
}

function firstGroup(pattern: string, text: string): string | undefined {
  const matcher = compileRegex(pattern, true).matcher(text);
  return matcher.find() ? (matcher.group(Math.min(matcher.groupCount(), 1)) ?? '').trim() : undefined;
}

/** The RE2 expression of a template's `match`, if it is one. */
export function expressionIn(match: string): { source: string; matchCase: boolean } | undefined {
  const [, source, flag] = /^\/(.+)\/(i?)$/s.exec(match) ?? [];
  return source === undefined ? undefined : { source, matchCase: flag === '' };
}

export function matches(match: string, pageText: string): boolean {
  const expression = expressionIn(match);
  const fold = (text: string): string => oneLine(text).normalize('NFKC').toLowerCase();
  return expression
    ? compileRegex(expression.source, expression.matchCase).matcher(oneLine(pageText)).find()
    : fold(pageText).includes(fold(match));
}

export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}
