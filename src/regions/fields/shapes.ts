/** Tells the shape of a value, such as a date, an amount or an id, and finds the values of a shape in a list of words. */
import { parseDate } from '../../tables/values/dates';
import { CURRENCY_CODES, parseNumber, type PrintedNumber } from '../../tables/values/numbers';
import type { ValueShape } from '../region';
import { hasDigit, textOf, type Word } from './words';

/** No date or amount has more words, with its punctuation and a weekday. */
const MAX_FIGURE_WORDS = 9;
/** A shorter word before a date, such as "on", is not taken for its weekday. */
const MIN_WEEKDAY_LETTERS = 3;
/** A name may have a few digits, as "3M" does. A run of this many makes it something else. */
const LONG_NUMBER = /\d{4}/;
/** Digits that are a code and no quantity: five or more without a thousands separator, or any with a leading zero. */
const CODE_OF_DIGITS = /^(?:\d{5,}|0\d+)$/;
/** A few capitals, which may be one group of an id, as the bank's code is in an IBAN. */
const CAPITALS = /^\p{Lu}{1,4}$/u;
/** A text that ends with a colon is a label, and no value. */
const LABEL_END = /[:：]$/;
/** The punctuation that may open or close a figure: the brackets or the minus of a negative amount. */
const OPENING_SIGN = /[(–-]/;
const CLOSING_SIGN = /[)–-]/;

/** The shapes that have a clear beginning and end. */
export type FigureShape = Exclude<ValueShape, 'words' | 'text'>;

/** A range of indexes into a list of words. `to` is exclusive. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export function isFigure(shape: ValueShape | undefined): shape is FigureShape {
  return shape !== undefined && shape !== 'words' && shape !== 'text';
}

export function shapeOf(text: string, locale?: string): ValueShape {
  // An email address, or a code of capitals, has digits in one file and none in the next.
  if (text.includes('@') || CAPITALS.test(text)) return 'text';
  if (!/\d/.test(text)) return 'words';
  if (text.includes('\n')) return 'text';
  if (isDate(text, locale)) return 'date';
  if (CODE_OF_DIGITS.test(text)) return 'id';
  const number = numberIn(text);
  if (number) return hasCurrency(number) ? 'amount' : 'number';
  return text.split(/\s+/).every((part) => /\d/.test(part) || CAPITALS.test(part)) ? 'id' : 'text';
}

export function fitsShape(text: string, shape: ValueShape, locale?: string): boolean {
  const found = shapeOf(text, locale);
  switch (shape) {
    case 'date':
      return found === 'date';
    case 'amount':
    case 'number':
      return found === 'amount' || found === 'number' || CODE_OF_DIGITS.test(text);
    case 'id':
      return found === 'id' || /^\d[\d ]*$/.test(text);
    case 'words':
      return /\p{L}/u.test(text) && !isFigure(found) && !LONG_NUMBER.test(text) && !LABEL_END.test(text);
    case 'text':
      return !LABEL_END.test(text);
  }
}

export function isCurrency(text: string): boolean {
  return /^[A-Z]{0,2}\p{Sc}$/u.test(text) || CURRENCY_CODES.has(text);
}

/** The values of a shape among words, from the left. Each is as long as it can be. A `number` leaves its currency out. */
export function spansOf(words: readonly Word[], shape: FigureShape, locale?: string): Span[] {
  const isMatch = (part: readonly Word[]): boolean => {
    const last = part[part.length - 1];
    if (isPunctuation(last) && !CLOSING_SIGN.test(last.text)) return false;
    if (!part.some(hasDigit)) return false;
    const text = textOf(part);
    if (shape === 'id' && part.length > 1 && !hasDigit(last)) return false;
    if (shape === 'date') return isDate(text, locale) && isDateEdge(part[0], locale) && isDateEdge(last, locale);
    return fitsShape(text, shape, locale) && !(shape === 'number' && shapeOf(text, locale) === 'amount');
  };
  const spans: Span[] = [];
  for (let from = 0; from < words.length; from++) {
    if (isPunctuation(words[from]) && !OPENING_SIGN.test(words[from].text)) continue;
    let to = shape === 'id' ? endOfId(words, from, locale) : Math.min(from + MAX_FIGURE_WORDS, words.length);
    while (to > from && !isMatch(words.slice(from, to))) to--;
    if (to === from) continue;
    spans.push({ from, to });
    from = to - 1;
  }
  return spans;
}

/** A word's key leaves out punctuation, so a word of nothing else has an empty one. */
function isPunctuation(word: Word): boolean {
  return word.key === '';
}

/** The index after the last word of the id that begins at `from`. An id may be printed in groups, as an IBAN is. */
function endOfId(words: readonly Word[], from: number, locale: string | undefined): number {
  const touchesNext = (word: Word): boolean => word.cell.words.at(word.index + 1)?.isGlued === true;
  const belongs = (word: Word): boolean =>
    hasDigit(word) || CAPITALS.test(word.text) || (!isPunctuation(word) && touchesNext(word));
  let to = from;
  while (to < words.length && belongs(words[to]) && !(to > from && isDate(words[to].text, locale))) to++;
  return to;
}

/**
 * Whether a date may begin or end with this word. The parser of dates passes over short words, such as "on" and "or",
 * which must not be taken into the value.
 */
function isDateEdge(word: Word, locale: string | undefined): boolean {
  if (hasDigit(word) || word.letters[0].kind === 'ideograph') return true;
  const isMonth = isDate(`1 ${word.text} 2001`, locale);
  const isWeekday = word.key.length >= MIN_WEEKDAY_LETTERS && isDate(`${word.text} 1 May 2001`, locale);
  return isMonth || isWeekday;
}

function isDate(text: string, locale: string | undefined): boolean {
  const readings = [() => parseDate(text, undefined, 'day-first'), () => parseDate(text, undefined, 'month-first')];
  // Letters that touch the digits make a code, as in FA-17-01-10.
  const isCode = /^\p{Lu}{1,2}[-/]?\d/u.test(text);
  return (
    !isCode &&
    (readings.some((read) => read() !== undefined) || (locale !== undefined && parseDate(text, locale) !== undefined))
  );
}

function numberIn(text: string): PrintedNumber | undefined {
  const figure = text.replace(/^[<>≤≥] ?/, '');
  const number = parseNumber(figure, '.') ?? parseNumber(figure, ',');
  const codes = `${number?.before} ${number?.after}`.match(/[A-Z]{3}/g) ?? [];
  return codes.every(isCurrency) ? number : undefined;
}

/** Whether a currency sign or letters stand beside a number. CR and DR, for credit and debit, are no currency. */
function hasCurrency({ before, after }: PrintedNumber): boolean {
  return /[\p{L}\p{Sc}]/u.test(before + after.replace(/[CD]R\.?$/i, ''));
}
