import { IdentityToUnicodeMap, SymbolSetEncoding, getGlyphsUnicode, type CoreFont, type Dict } from './core';

/** Where TeX's OT1 and T1 encodings keep ligatures and dashes. Bitmap fonts name these glyphs only by number. */
const TEX_CODES: Readonly<Record<number, string>> = {
  ...{ 11: 'ff', 12: 'fi', 13: 'fl', 14: 'ffi', 15: 'ffl' },
  ...{ 21: '–', 22: '—', 27: 'ff', 28: 'fi', 29: 'fl', 30: 'ffi', 31: 'ffl' },
};

/**
 * What a code means, or undefined if the font does not say. `guess` is pdf.js's answer, which falls back on the code
 * itself and so turns glyph numbers into plausible garbage.
 */
export function unicodeOf(
  font: CoreFont,
  dict: Dict | undefined,
  fontName: string,
  code: number,
  guess: string,
): string | undefined {
  if (font.toUnicode instanceof IdentityToUnicodeMap && !dict?.has('ToUnicode')) return undefined;
  const stated = font.toUnicode?.get(code);
  // Where one glyph of a cluster carries its whole text, the others map to nothing on purpose.
  if (stated === '') return '';
  if (stated !== undefined) return /symbol/i.test(fontName) ? fromSymbolArea(guess) : guess;
  if (font.composite) return undefined;
  const glyphName = font.differences?.get(code);
  if (glyphName === undefined) return code >= 0x20 && code < 0x7f ? guess : undefined;
  return fromGlyphName(glyphName) ?? fromNumberedName(glyphName, code);
}

/** Windows keeps the Symbol font's characters in the private use area, at U+F000 plus their code. */
function fromSymbolArea(text: string): string {
  const code = text.charCodeAt(0) - 0xf000;
  return (text.length === 1 && code >= 0x20 && code <= 0xff && fromGlyphName(SymbolSetEncoding[code])) || text;
}

/** Adobe's naming rules: `a.sc` is a variant of `a`, and `f_f_i` joins three glyphs. */
function fromGlyphName(name: string): string | undefined {
  const parts = name
    .split('.')[0]
    .split('_')
    .map((part) => getGlyphsUnicode()[part] ?? parseInt(/^uni([\dA-F]{4})$/.exec(part)?.[1] ?? '', 16));
  return parts.every((part) => part > 0) ? String.fromCodePoint(...parts) : undefined;
}

/** A name that only repeats the code, such as `a65`, shows that the producer kept its source's encoding. */
function fromNumberedName(name: string, code: number): string | undefined {
  const digits = /^[a-z]{0,4}(\d+)$/i.exec(name)?.[1];
  if (Number(digits) !== code && parseInt(name.replace(/^[x#]/, ''), 16) !== code) return undefined;
  if ((code >= 0x20 && code < 0x7f) || (code >= 0xc0 && code < 0xff)) return String.fromCharCode(code);
  return name.startsWith('a') ? TEX_CODES[code] : undefined;
}
