/** The other notations of numbers and units: 140 uA and 140 µA, 0x1F and 1Fh, 3812,47 and 3.812,47, I²C and I2C. */
import { RAISED_DIGIT } from '../../page/superscripts';

export const NUMBER = /^\d+([.,]\d+)*$/;
export const UNIT = /^\p{L}{1,4}$/u;
const QUANTITY = /^(\d+(?:\.\d+)?)(\p{L}{1,4})$/u;
/** A unit with the prefix micro. Without a number before it, only a capital tells it from a word such as "us". */
const MICRO_AFTER_NUMBER = /^([\d.]*)([uµμ])(\p{L}{1,3})$/u;
const MICRO_ALONE = /^[uµμ]\p{Lu}/u;
const HEXADECIMAL = /^0x([\da-f]+)$|^([\da-f]{2,})h$/i;
const THOUSANDS = /\B(?=(?:\d{3})+$)/g;
const DOTTED_THOUSANDS = /^\d{1,3}(\.\d{3})+$/;
const CENTS = /^\d\d?$/;

/** Each is the words with one kind of notation changed throughout. Some may equal the words. */
export function otherNotations(words: readonly string[]): string[][] {
  return [
    withOtherMicro(words),
    withOtherThousands(words),
    withPlainDigits(words),
    ...hexadecimalForms(words),
    ...amountForms(words),
  ];
}

/** The words with every number joined to its unit, and with every one parted from it. */
export function quantityForms(words: readonly string[]): string[][] {
  const isUnitAt = (i: number): boolean => i > 0 && NUMBER.test(words[i - 1]) && UNIT.test(words.at(i) ?? '');
  return [
    words.flatMap((word, i) => (isUnitAt(i) ? [] : isUnitAt(i + 1) ? word + words[i + 1] : word)),
    words.flatMap((word) => QUANTITY.exec(word)?.slice(1) ?? word),
  ];
}

function withOtherMicro(words: readonly string[]): string[] {
  return words.map((word, i) => {
    const [found, number, prefix, unit] = MICRO_AFTER_NUMBER.exec(word) ?? [];
    const isUnit = found && (number !== '' || (i > 0 && NUMBER.test(words[i - 1])) || MICRO_ALONE.test(word));
    return isUnit ? number + (prefix === 'u' ? 'μ' : 'u') + unit : word;
  });
}

/** A decimal comma parts two words. The thousands before it are set off by points, or not at all. */
function withOtherThousands(words: readonly string[]): string[] {
  return words.map((word, i) => {
    if (!CENTS.test(words.at(i + 1) ?? '')) return word;
    if (DOTTED_THOUSANDS.test(word)) return word.replaceAll('.', '');
    return /^\d+$/.test(word) ? word.replace(THOUSANDS, '.') : word;
  });
}

/** A raised digit after a letter is part of a name or a unit. After a digit it is a power, and 10² is not 102. */
function withPlainDigits(words: readonly string[]): string[] {
  const isInName = (word: string, i: number): boolean =>
    i > 0 && RAISED_DIGIT.test(word) && /\p{L}$/u.test(words[i - 1]);
  return words.map((word, i) => (isInName(word, i) ? word.normalize('NFKC') : word));
}

/** A whole amount may be printed with zero cents, and with commas or points between its thousands. */
function amountForms(words: readonly string[]): string[][] {
  if (words.length !== 1 || !/^[1-9]\d{3,}$/.test(words[0])) return [];
  const [amount] = words;
  return [[`${amount}.00`], `${amount.replace(THOUSANDS, ' ')}.00`.split(' '), [amount.replace(THOUSANDS, '.')]];
}

function hexadecimalForms(words: readonly string[]): string[][] {
  const [found, prefixed, suffixed] = (words.length === 1 && HEXADECIMAL.exec(words[0])) || [];
  // "each" is a word. Assemblers put a zero before a number that begins with a letter.
  if (!found || !(prefixed || /\d/.test(suffixed) || /^[A-F]+h$/.test(found))) return [];
  const typed = prefixed || suffixed;
  const bare = typed.replace(/^0+(?=.)/, '');
  const inBytes = bare.padStart(bare.length + (bare.length % 2), '0');
  const all = [typed, bare, inBytes, ...(/^\d/.test(bare) ? [] : [`0${bare}`])];
  return all.flatMap((digits) => [[`0x${digits}`], ...(digits.length > 1 ? [[`${digits}h`]] : [])]);
}

/** A phone number or an IBAN has at least this many digits. A part number has fewer, and letters. */
const MIN_NUMBER_DIGITS = 7;
const MIN_CODE_DIGITS = 4;
const MIN_CODE_LENGTH = 6;
const MAX_CODE_LENGTH = 40;

/** The words as one, if they are a number so long that it may be printed in any groups. */
export function asLongNumber(words: readonly string[]): string | undefined {
  // One point is a decimal point, and several part groups.
  const joined = words.map((word) => (/\..*\./.test(word) ? word.replaceAll('.', '') : word)).join('');
  if (!/^[a-z\d]+$/i.test(joined) || joined.length > MAX_CODE_LENGTH) return undefined;
  const digits = joined.replace(/\D/g, '').length;
  const isCode = digits < joined.length && digits >= MIN_CODE_DIGITS && joined.length >= MIN_CODE_LENGTH;
  return digits >= MIN_NUMBER_DIGITS || isCode ? joined : undefined;
}
