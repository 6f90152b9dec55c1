import type { Character, CharacterKind, Mapping } from './page';

export const NO_MAPPING = '\ufffd';

/** Scripts that put no spaces between words, or break lines inside them. */
export const IDEOGRAPH =
  /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Bopomofo}\u3000-\u303f\uff01-\uff9f]/u;

export const PRIVATE_USE = /\p{Co}/u;
/** The sign that takes the vowel from a consonant and joins it to the next, in the scripts of India, Myanmar and Cambodia. */
export const VIRAMA = /\u094d|\u09cd|\u0a4d|\u0acd|\u0b4d|\u0bcd|\u0c4d|\u0ccd|\u0d4d|\u0dca|\u1039|\u17d2/;

/** Ligatures, shaped Arabic, vertical punctuation and radicals: other shapes of ordinary characters. */
const PRESENTATION_FORMS = /[\u0132\u0133\u2e80-\u2fdf\ufb00-\ufdff\ufe10-\ufe19\ufe30-\ufe48\ufe70-\ufefc]/g;
const LAYOUT_CONTROLS = /[\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]/g;
/** Word maps each mathematical letter of an equation, such as 𝑥, to that letter twice. */
const DOUBLED_MATH_LETTER = /^([\u{1d400}-\u{1d7ff}])\1$/u;
const NOT_TEXT = /[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

/** Accents with an advance of their own, and the combining marks that they stand for. */
export const SPACING_ACCENTS: ReadonlyMap<string, string> = new Map([
  ['`', '\u0300'],
  ['ˋ', '\u0300'],
  ['´', '\u0301'],
  ['ˊ', '\u0301'],
  ['^', '\u0302'],
  ['ˆ', '\u0302'],
  ['~', '\u0303'],
  ['˜', '\u0303'],
  ['¯', '\u0304'],
  ['ˉ', '\u0304'],
  ['˘', '\u0306'],
  ['˙', '\u0307'],
  ['¨', '\u0308'],
  ['˚', '\u030a'],
  ['˝', '\u030b'],
  ['ˇ', '\u030c'],
  ['¸', '\u0327'],
  ['˛', '\u0328'],
  ['゛', '\u3099'],
  ['゜', '\u309a'],
]);

/** `mapping` is undefined for a code that the font gives no meaning. `symbol` is a known symbol font's own text for it. */
export function createCharacter(
  code: number,
  mapping: Mapping | undefined,
  advance: number,
  width: number,
  symbol?: string,
): Character {
  const text = symbol ?? (mapping ? normalizeText(mapping.text.replace(DOUBLED_MATH_LETTER, '$1')) : NO_MAPPING);
  const kind = kindOf(text);
  const source = symbol !== undefined ? 'symbol-font' : mapping && kind !== 'unmapped' ? mapping.source : null;
  return { code, mapped: mapping?.text ?? NO_MAPPING, source, text, kind, advance, width };
}

export function normalizeText(mapped: string): string {
  if (/^[!-~]+$/.test(mapped)) return mapped;
  const text = mapped
    .replace(LAYOUT_CONTROLS, '')
    .replace(/\s+/g, ' ')
    .replace(PRESENTATION_FORMS, (form) => form.normalize('NFKC').trim())
    .normalize('NFC');
  return text.replace(NOT_TEXT, '') || text.replace(NOT_TEXT, NO_MAPPING).slice(0, 1);
}

export function kindOf(text: string): CharacterKind {
  if (text === '') return 'empty';
  if (text === ' ') return 'space';
  if (text === NO_MAPPING) return 'unmapped';
  if (SPACING_ACCENTS.has(text)) return 'accent';
  if (/^[\p{Mn}\p{Me}\u200c\u200d]+$/u.test(text)) return 'mark';
  // Unicode counts some Latin signs, such as the middle dot, among the Han script's too.
  if (text >= '\u1100' && IDEOGRAPH.test(text)) return 'ideograph';
  return /[\p{L}\p{Mc}]/u.test(text) ? 'letter' : 'symbol';
}
