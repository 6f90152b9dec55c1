/** Parses dates as they are printed. */
import { withoutTime } from './times';

export type DateOrder = 'day-first' | 'month-first' | 'year-first';

/** Two digits below this are a year of this century. */
const CENTURY_PIVOT = 70;
/** Words no longer than this are endings and fillers: 3rd, 3 de mayo, 2031年. */
const MAX_FILLER_LETTERS = 2;
const MIN_MONTH_LETTERS = 3;
/** The locales whose month names are tried if no locale is given. */
const USUAL_LOCALES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt'];

interface CalendarNames {
  /** Each month's names, January's first. */
  readonly months: readonly (readonly string[])[];
  readonly weekdays: readonly string[];
}
const namesByLocale = new Map<string, CalendarNames>();

export function dateOrderOf(locale: string): DateOrder {
  const [{ type }] = new Intl.DateTimeFormat(locale)
    .formatToParts(0)
    .filter((part) => /^(day|month|year)$/.test(part.type));
  return type === 'day' ? 'day-first' : type === 'month' ? 'month-first' : 'year-first';
}

/**
 * The order of day and month that more of the dates can be read in. Undefined if they do not show it, as 03/02/2031
 * does not.
 */
export function guessDateOrder(texts: readonly string[]): DateOrder | undefined {
  const count = (order: DateOrder): number => texts.filter((text) => parseDate(text, undefined, order)).length;
  const lead = count('day-first') - count('month-first');
  return lead === 0 ? undefined : lead > 0 ? 'day-first' : 'month-first';
}

/**
 * Turns a printed date into the form `2031-02-03`. Undefined if it is no date, or could be read in two ways. A time of
 * day is dropped, and its zone does not move the date.
 */
export function parseDate(text: string, locale?: string, order = locale && dateOrderOf(locale)): string | undefined {
  return parseDay(withoutTime(text), locale, order);
}

function parseDay(text: string, locale: string | undefined, order: string | undefined): string | undefined {
  const numbers: string[] = text.match(/\d+/g) ?? [];
  if (numbers.length < 2 || numbers.length > 3 || /[:+%]/.test(text)) return undefined;
  const names = (locale ? [locale, 'en'] : USUAL_LOCALES).map(calendarNames);
  const words = (fold(text).match(/\p{L}+/gu) ?? []).filter(({ length }) => length > MAX_FILLER_LETTERS);
  const monthOf = (word: string): number =>
    names
      .map(({ months }) => months.findIndex((forms) => forms.some((form) => form.startsWith(word))) + 1)
      .find(Boolean) ?? 0;
  const isWeekday = (word: string): boolean =>
    names.some(({ weekdays }) => weekdays.some((day) => day.startsWith(word)));
  const named = words.findLast((word) => word.length >= MIN_MONTH_LETTERS && monthOf(word) > 0);
  if (words.some((word) => word !== named && !isWeekday(word)) || numbers.length !== (named ? 2 : 3)) return undefined;

  const [a, b, c] = numbers;
  // "1-15 May" is a range, and 2,001.00 an amount.
  if (named ? /\d[-–]\d/.test(text) : /\d,\d/.test(text) || numbers.some(({ length }) => length === 3))
    return undefined;
  if (named) return a.length === 4 ? isoDate(a, monthOf(named), b) : isoDate(b, monthOf(named), a);
  if (a.length === 4 || (order === 'year-first' && c.length < 4)) return isoDate(a, b, c);
  const dayFirst = isoDate(c, b, a);
  const monthFirst = isoDate(c, a, b);
  if (order === 'day-first' || order === 'month-first') return order === 'day-first' ? dayFirst : monthFirst;
  // A date with dots, such as 03.02.2031, always has the day first.
  if (/\d\. ?\d+\./.test(text) || dayFirst === monthFirst) return dayFirst;
  return dayFirst && monthFirst ? undefined : (dayFirst ?? monthFirst);
}

function isoDate(printedYear: string, month: string | number, day: string): string | undefined {
  if (printedYear.length !== 2 && printedYear.length !== 4) return undefined;
  const short = Number(printedYear);
  const year = printedYear.length === 4 ? short : short + (short < CENTURY_PIVOT ? 2000 : 1900);
  const date = new Date(Date.UTC(year, Number(month) - 1, Number(day)));
  const exists =
    date.getUTCFullYear() === year && date.getUTCMonth() === Number(month) - 1 && date.getUTCDate() === Number(day);
  return exists ? date.toISOString().slice(0, 10) : undefined;
}

function calendarNames(locale: string): CalendarNames {
  const known = namesByLocale.get(locale);
  if (known) return known;
  const name = (part: 'month' | 'weekday', options: Intl.DateTimeFormatOptions, month: number, day: number): string => {
    const format = new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC', calendar: 'gregory' });
    return fold(format.formatToParts(Date.UTC(2024, month, day)).find(({ type }) => type === part)?.value ?? '');
  };
  // Beside a day, a Slavic month has another ending.
  const styles = [{ month: 'long' }, { month: 'long', day: 'numeric' }, { month: 'short' }] as const;
  const names = {
    months: Array.from({ length: 12 }, (_, month) => styles.map((style) => name('month', style, month, 1))),
    weekdays: Array.from({ length: 7 }, (_, day) => name('weekday', { weekday: 'long' }, 0, day + 1)),
  };
  namesByLocale.set(locale, names);
  return names;
}

function fold(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}
