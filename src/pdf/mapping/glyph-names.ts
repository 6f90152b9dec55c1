import { getGlyphsUnicode } from '../pdfjs/core';

/** TeX's own, which are not in Adobe's list. */
const TEX_NAMES: ReadonlyMap<string, string> = new Map([
  ['visiblespace', '␣'],
  ['negationslash', '\u0338'],
]);

/**
 * The text of a glyph by the rules of the Adobe Glyph List: `a.sc` is a variant of `a`, `f_f_i` joins three glyphs,
 * `uni06440627` is two characters, and `u1D400` is one.
 */
export function textOfGlyphName(name: string): string | undefined {
  if (TEX_NAMES.has(name)) return TEX_NAMES.get(name);
  const parts = name.split('.')[0].split('_').map(textOfPart);
  return parts.includes(undefined) ? undefined : parts.join('');
}

function textOfPart(part: string): string | undefined {
  const listed = getGlyphsUnicode()[part];
  const digits = /^uni((?:[\dA-Fa-f]{4})+)$/.exec(part)?.[1].match(/..../g) ?? /^u([\dA-F]{4,6})$/.exec(part)?.slice(1);
  const points = listed === undefined ? digits?.map((hex) => parseInt(hex, 16)) : [listed];
  return points?.every((point) => point > 0 && point <= 0x10ffff) ? String.fromCodePoint(...points) : undefined;
}
