/** The fonts in which formulas are set, known by their names. */
import { baseName, type Font } from '../../page/page';
import type { Letter } from '../../page/text-model';

/** TeX's fonts of large operators and tall brackets, and their copies. Their glyphs hang down from the baseline. */
const EXTENSION_FONT = /^(?:cm|lm|eu|mt|n?tx|n?px)ex(?!tra)|math-?s?-?extension|^AdvP4C4E46/i;
const MATH_FONT = /math|^(?:cm|lm|rtx|n?tx|n?px|r?mt)(?:mi|b?sy)|^msbm|^AdvP4C4E/i;

type FontKind = 'extension' | 'math' | 'text';
const kinds = new WeakMap<Font, FontKind>();

function kindOf(font: Font): FontKind {
  let kind = kinds.get(font);
  if (kind === undefined) {
    const name = baseName(font.name);
    kind = EXTENSION_FONT.test(name) ? 'extension' : MATH_FONT.test(name) ? 'math' : 'text';
    kinds.set(font, kind);
  }
  return kind;
}

export function isMathFont(font: Font): boolean {
  return kindOf(font) !== 'text';
}

export function hasMathFont(letters: readonly Letter[]): boolean {
  return hasFont(letters, isMathFont);
}

export function hasExtensionFont(letters: readonly Letter[]): boolean {
  return hasFont(letters, (font) => kindOf(font) === 'extension');
}

function hasFont(letters: readonly Letter[], isWanted: (font: Font) => boolean): boolean {
  let last: Font | undefined;
  for (const { glyph } of letters) {
    if (glyph.run.font === last) continue;
    last = glyph.run.font;
    if (isWanted(last)) return true;
  }
  return false;
}

export function isInExtensionFont({ glyph }: Letter): boolean {
  return kindOf(glyph.run.font) === 'extension';
}
