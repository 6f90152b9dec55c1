/** The figures in a table's cells, as accounts print them. */
import { parseNumber, type DecimalMark, type PrintedNumber } from './numbers';

const NIL = /^(?:\p{Sc} ?)?[-–—−]{1,3}(?: ?%)?$/u;
/** Raised digits and letters, stars and daggers, or a letter in brackets. */
const FOOTNOTE_MARK = / ?(?:[⁰¹²³⁴-⁹⁽⁾ᵃ-ᶻ*†‡,]*[⁰¹²³⁴-⁹⁾ᵃ-ᶻ*†‡]|\([a-z]\))$/u;
/** A raised digit after a ten is a power. */
const POWER_OF_TEN = /(?:^|\D)10[⁰¹²³⁴-⁹]+$/;

/** A dash stands for nothing, which adds up as 0. */
export function isNil(text: string): boolean {
  return NIL.test(text.trim());
}

/** A figure and the footnote mark after it, which is empty if there is none. */
export function splitMark(text: string): [figure: string, mark: string] {
  const mark = POWER_OF_TEN.test(text) ? '' : (FOOTNOTE_MARK.exec(text)?.[0] ?? '');
  return [text.slice(0, text.length - mark.length), mark];
}

export function parseFigure(text: string, mark: DecimalMark): PrintedNumber | undefined {
  return parseNumber(isNil(text) ? '0' : splitMark(text)[0], mark);
}
