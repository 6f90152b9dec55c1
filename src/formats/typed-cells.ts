/**
 * A printed number or date as a cell that a spreadsheet can reckon with, in a format that displays what was printed.
 * Where no format can, the cell stays text.
 */
import type { DateOrder } from '../tables/values/dates';
import { isNil, splitMark } from '../tables/values/figures';
import { CURRENCY_CODES, DEBIT, parseNumber, type DecimalMark, type PrintedNumber } from '../tables/values/numbers';

/** A spreadsheet keeps no more digits of a number. */
const MAX_DIGITS = 15;
/** Excel has no day before 1900, and counts a 29 February 1900 that other programs do not. */
const FIRST_DATE = '1900-03-01';
const CURRENCY = /[A-Z]{0,2}\p{Sc}|\p{L}+\.?/u;
const MINUS = /[-−–△▲]/g;
/**
 * Windows' ids of locales that write 1.234,5 and 1,23,456. LibreOffice displays a cell so; Excel takes its points and
 * commas from the computer's settings.
 */
const DECIMAL_COMMA_LOCALE = '407';
const LAKH_LOCALE = '4009';
/** Windows' locale ids, by the language of a month's name. */
const LOCALE_BY_LANGUAGE = { en: '409', de: '407', fr: '40C', es: 'C0A', it: '410', nl: '413' };

/** A number or a date, and its text for a format that has only text. */
export interface TypedCell {
  readonly text: string;
  readonly value: number | Date;
  /** The number format, in Excel's notation. */
  readonly format?: string;
}

export function numberCell(text: string, mark: DecimalMark): TypedCell | string {
  const number = parseNumber(text, mark);
  if (!number || number.plain.replace(/\D/g, '').length > MAX_DIGITS || !hasOnlyKnownSigns(number)) return text;
  const isPercent = (number.before + number.after).includes('%');
  return { text, value: Number(isPercent ? `${number.plain}e-2` : number.plain), format: numberFormat(number, mark) };
}

/** A number in a table. A dash is 0, and a footnote mark is shown but is no part of the value. */
export function figureCell(text: string, mark: DecimalMark): TypedCell | string {
  if (isNil(text)) return { text, value: 0, format: `General;-General;${literal(text)}` };
  const [figure, footnote] = splitMark(text);
  const cell = numberCell(figure, mark);
  if (typeof cell === 'string') return text;
  return {
    ...cell,
    text,
    format: cell.format
      ?.split(/(?<!\\);/)
      .map((section) => section + literal(footnote))
      .join(';'),
  };
}

/** A percentage with its printed number as its value: 25 for "25%". */
export function inPercentPoints(cell: TypedCell): TypedCell {
  if (!cell.text.includes('%') || typeof cell.value !== 'number') return cell;
  const value = Number((cell.value * 100).toPrecision(MAX_DIGITS));
  return { ...cell, value, format: cell.format?.replace(/(?<!\\)%/g, '\\%') };
}

/**
 * Whether the signs around a number are a real currency, a percent sign or a plus or minus. "ISO 9001" and "12 PCS"
 * fail.
 */
function hasOnlyKnownSigns({ before, after }: PrintedNumber): boolean {
  const signs = `${before} ${after}`;
  const count = (pattern: string): number => signs.match(new RegExp(pattern, 'gu'))?.length ?? 0;
  const codes = signs.match(/[A-Z]{3}/g) ?? [];
  const isUnitClear = count('%') === 0 || count(`%|${CURRENCY.source}`) === 1;
  return codes.every((code) => CURRENCY_CODES.has(code)) && isUnitClear && count(`\\+|${MINUS.source}`) <= 1;
}

function numberFormat({ before, digits, ending, after, decimals }: PrintedNumber, mark: DecimalMark): string {
  const figures =
    wholeFormat(digits.split(mark)[0]) + (decimals > 0 ? `.${'0'.repeat(decimals)}` : '') + literal(ending);
  const locale = localeOf(digits, mark);
  const section = (start: string, end: string): string =>
    (locale ? `[$-${locale}]` : '') + affix(start) + figures + affix(end);
  const unsigned = (signs: string): string =>
    signs.replace(MINUS, '').replace(new RegExp(`[+()]| ?\\b${DEBIT}$`, 'g'), '');
  const printed = section(before, after);
  const bare = section(unsigned(before), unsigned(after));
  if (printed === bare) return printed;
  // The sections are for positive numbers, negative ones and zero.
  return /\+/.test(before) ? `${printed};${section(before.replace('+', '-'), after)}` : `${bare};${printed};${printed}`;
}

/** The number format of the digits before the decimal mark. */
function wholeFormat(whole: string): string {
  if (/[.,]/.test(whole)) return '#,##0';
  if (/\D/.test(whole)) return whole.replace(/\D/g, literal).replace(/\d/g, '#').replace(/#$/, '0');
  return whole.startsWith('0') ? '0'.repeat(whole.length) : whole === '' ? '#' : '0';
}

function localeOf(digits: string, mark: DecimalMark): string | undefined {
  if (mark === ',') return /[.,]/.test(digits) ? DECIMAL_COMMA_LOCALE : undefined;
  return /,\d\d,/.test(digits) ? LAKH_LOCALE : undefined;
}

function affix(signs: string): string {
  return signs
    .split(new RegExp(`(%|${CURRENCY.source})`, 'u'))
    .map((part, i) => (i % 2 === 0 ? literal(part) : part === '%' ? part : `[$${part}]`))
    .join('');
}

function literal(text: string): string {
  return text.replace(/./gu, '\\$&');
}

/** `iso` is the day that `text` was read as. In 03/03/2031 only `order` tells which number is the day. */
export function dateCell(text: string, iso: string | undefined, order?: DateOrder): TypedCell | string {
  if (iso === undefined || iso < FIRST_DATE || text.includes('\n')) return text;
  const value = new Date(iso);
  for (const [language, locale] of Object.entries(LOCALE_BY_LANGUAGE)) {
    const format = dateFormat(text, value, language, order);
    if (format) return { text, value, format: /mmm|ddd/.test(format) ? `[$-${locale}]${format}` : format };
  }
  return text;
}

/**
 * The format that displays a date as it was printed. Undefined if a spreadsheet cannot write some part of it that way.
 */
function dateFormat(text: string, date: Date, language: string, order: DateOrder | undefined): string | undefined {
  const name = (options: Intl.DateTimeFormatOptions): string =>
    date.toLocaleDateString(language, { ...options, timeZone: 'UTC' });
  const [year, month, day] = date.toISOString().slice(0, 10).split('-');
  const isNamed = (text.match(/\d+/g) ?? []).length < 3;
  // Spreadsheets differ in how they shorten the names of other languages.
  const names = (code: string, part: 'month' | 'weekday'): [string, string][] => [
    [name({ [part]: 'long' }), code.repeat(4)],
    ...(language === 'en' ? [[name({ [part]: 'short' }), code.repeat(3)] satisfies [string, string]] : []),
  ];
  const numbers = (code: string, padded: string): [string, string][] => [
    [padded, code + code],
    [String(Number(padded)), code],
  ];
  const years: [string, string][] = [
    [year, 'yyyy'],
    [year.slice(2), 'yy'],
  ];
  const months = isNamed ? [] : numbers('m', month);
  const days = numbers('d', day);
  const isYearFirst = text.startsWith(year) || order === 'year-first';
  const parts = isYearFirst
    ? [years, months, days]
    : order === 'month-first'
      ? [months, days, years]
      : [days, months, years];
  const unused = [...parts, ...(isNamed ? [names('m', 'month'), names('d', 'weekday')] : [])].map(
    (forms) => new Map(forms),
  );
  const codes = (text.match(/\d+|[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]+|./gu) ?? []).map((token) => {
    const found = unused.findIndex((forms) => forms.has(token));
    if (found >= 0) return unused.splice(found, 1)[0].get(token);
    return /^(de|[^\d\p{LC}])$/u.test(token) ? literal(token) : undefined;
  });
  return codes.includes(undefined) ? undefined : codes.join('').replaceAll('\\-', '-');
}
