/** Parses numbers as they are printed. */

export type DecimalMark = '.' | ',';

export interface PrintedNumber {
  /** Plain digits with a point, such as `-1250.5`. */
  readonly plain: string;
  readonly decimals: number;
  /** What is printed, in its parts: signs and currencies around the digits, and the `,-` or `/-` that stands for no cents. */
  readonly before: string;
  readonly digits: string;
  readonly ending: string;
  readonly after: string;
}

export const CURRENCY_CODES = new Set(Intl.supportedValuesOf('currency'));
const CURRENCY = String.raw`(?:[A-Z]{0,2}\p{Sc}|[A-Z]{3}|Rs\.?|Fr\.?|kr\.?|zł|Kč|Ft|円|元)`;
const MINUS = '[-−–△▲]';
/** These endings close an amount and are no minus: `,-` in Europe, and `/-` or `/=` in South Asia and East Africa. */
const NO_CENTS = '[.,][-–]| ?/[-–=]';
/** A bank marks a balance in the customer's favour as a credit, and one that is owed as a debit, which is negative. */
const CREDIT = String.raw`C[Rr]\.?`;
export const DEBIT = String.raw`D[Rr]\.?`;
const NUMBER = new RegExp(
  String.raw`^(?<before>(?:\(|\+|${MINUS}|${CURRENCY}| ){0,5})(?<digits>[.,]?\d(?:[\d.,'’ ]*\d)?)(?<ending>${NO_CENTS}|)(?<after>(?:\)|%|${MINUS}|${CURRENCY}| ){0,5}(?:${CREDIT}|${DEBIT})?)$`,
  'u',
);
/** Digits grouped in thousands, or in India's lakhs. */
const GROUPED = /^[1-9]\d{0,2}([.,'’ ])(?:\d{2,3}\1)*\d{3}$/;

export function decimalMarkOf(locale: string): DecimalMark {
  return new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).format(0.5).includes(',') ? ',' : '.';
}

/**
 * The decimal mark that more of the numbers can be read with. Undefined if they do not show it, as `1,250` does not.
 */
export function guessDecimalMark(texts: readonly string[]): DecimalMark | undefined {
  const [points, commas] = (['.', ','] as const).map((mark) => texts.filter((text) => parseNumber(text, mark)).length);
  return points === commas ? undefined : points > commas ? '.' : ',';
}

export function parseNumber(text: string, mark: DecimalMark): PrintedNumber | undefined {
  const parts = NUMBER.exec(
    text
      .replace(/\s/g, ' ')
      .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
      .trim(),
  )?.groups;
  if (!parts) return undefined;
  const [whole, fraction = '', ...rest] = parts.digits.split(mark);
  const isGrouped = GROUPED.test(whole);
  const signs = parts.before + parts.after;
  const isBracketed = parts.before.includes('(');
  // Letters that touch the digits are part of a code, as in INV2031.
  const isCode = /[A-Z]{3}-?$/.test(parts.before) && fraction === '' && !isGrouped && parts.ending === '';
  const isMalformed = rest.length > 0 || /\D/.test(fraction) || (!isGrouped && /\D/.test(whole));
  const hasUnpairedBracket = isBracketed !== parts.after.includes(')');
  if (isMalformed || hasUnpairedBracket || isCode) return undefined;
  const digits = [whole.replace(/\D/g, '').replace(/^0+/, '') || '0', fraction.replace(/0+$/, '')]
    .filter(Boolean)
    .join('.');
  const isNegative = (isBracketed || new RegExp(`${MINUS}|(?<![A-Z])${DEBIT}$`, 'u').test(signs)) && digits !== '0';
  return {
    plain: `${isNegative ? '-' : ''}${digits}`,
    decimals: fraction.length,
    before: parts.before,
    digits: parts.digits,
    ending: parts.ending,
    after: parts.after,
  };
}
