/** Text that a reader sees, and that the page's glyphs do not give. */
import { PRIVATE_USE } from './character';
import { total } from './statistics';
import type { Character, Font, Glyph } from './page';

/**
 * What text recognition would read:
 * - `scan`: a page that is a picture;
 * - `drawn`: glyphs that map to nothing or to garbage, or letters that are drawn as paths;
 * - `figure`: a large picture on a page that has text.
 */
export type UnreadPart = 'scan' | 'drawn' | 'figure';

/** Fewer glyphs, or fewer different ones, may be a formula, a code or a row of signs. */
const MIN_GLYPHS = 40;
const MIN_DIFFERENT_GLYPHS = 14;
/** A page is judged by this many of its glyphs, taken evenly. */
const SAMPLE_SIZE = 400;
/** Every language in Latin letters has more vowels. An alphabet shifted by a wrong encoding has fewer. */
const MIN_VOWEL_SHARE = 0.2;
/** Text with more signs among its letters may be code or a list of addresses, which have few vowels too. */
const MIN_LETTER_SHARE = 0.85;
/** A subset's glyphs are often numbered from 33 in the order of their first use, so that common letters read as these. */
const FIRST_CODES = /[!-+]/;
const MAX_FIRST_CODES_SHARE = 0.3;
const MIN_DIFFERENT_FIRST_CODES = 9;
/**
 * A garbled font has more than this share of private-use characters, or of the letters beyond ASCII that Cyrillic and
 * Greek become when read as Latin-1.
 */
const MAX_FOREIGN_SHARE = 0.6;
const VOWEL = /^[aeiouyæøœıə]/i;

export function isUnmapped({ character, run }: Glyph): boolean {
  return character.kind === 'unmapped' && !run.marks?.actualText;
}

/** The font that has most of the glyphs, if its text is plainly not in any language. */
export function garbledFont(glyphs: readonly Glyph[]): Font | undefined {
  const step = Math.ceil(glyphs.length / SAMPLE_SIZE);
  const byFont = new Map<Font, Character[]>();
  let sampled = 0;
  for (let i = 0; i < glyphs.length; i += step, sampled++) {
    const { run, character } = glyphs[i];
    if (run.marks?.actualText || character.source === 'OCR') continue;
    const characters = byFont.get(run.font);
    if (characters) characters.push(character);
    else byFont.set(run.font, [character]);
  }
  for (const [font, characters] of byFont) if (2 * characters.length > sampled && isGarbage(characters)) return font;
  return undefined;
}

function isGarbage(characters: readonly Character[]): boolean {
  const counts = new Map<string, number>();
  for (const { text, kind } of characters)
    if (kind !== 'space' && kind !== 'unmapped') counts.set(text, (counts.get(text) ?? 0) + 1);
  const texts = [...counts.keys()];
  const countOf = (test: (text: string) => boolean): number =>
    total(texts, (text) => (test(text) ? (counts.get(text) ?? 0) : 0));
  const all = countOf(() => true);
  if (all < MIN_GLYPHS || counts.size < MIN_DIFFERENT_GLYPHS) return false;
  if (countOf((text) => PRIVATE_USE.test(text) || /[À-ÿ]/.test(text)) > MAX_FOREIGN_SHARE * all) return true;
  const differentFirstCodes = texts.filter((text) => FIRST_CODES.test(text)).length;
  const readsAsGlyphNumbers =
    differentFirstCodes >= MIN_DIFFERENT_FIRST_CODES &&
    countOf((text) => FIRST_CODES.test(text)) > MAX_FIRST_CODES_SHARE * all;
  if (readsAsGlyphNumbers) return true;
  const letters = countOf((text) => /^\p{sc=Latin}/u.test(text));
  const isMostlyLatin = letters > MIN_LETTER_SHARE * all;
  return isMostlyLatin && countOf((text) => VOWEL.test(text.normalize('NFD'))) < MIN_VOWEL_SHARE * letters;
}
