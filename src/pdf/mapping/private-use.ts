/** The conventions by which makers of fonts put ordinary characters in Unicode's private use area. */
import { SymbolSetEncoding, getGlyphsUnicode } from '../pdfjs/core';
import { textOfGlyphName } from './glyph-names';
import { hasAsciiWidths } from './glyph-order';

/** Windows keeps the characters of a symbol font at this plus their code. */
export const SYMBOL_AREA = 0xf000;
/** Thai letters and marks that are shifted or cut to make room, as Windows and as macOS keep them. */
const THAI: readonly (readonly [first: number, characters: string])[] = [
  [0xf700, '\u0e10\u0e34\u0e35\u0e36\u0e37\u0e48\u0e49\u0e4a\u0e4b\u0e4c\u0e48\u0e49\u0e4a\u0e4b\u0e4c\u0e0d'],
  [0xf710, '\u0e31\u0e4d\u0e47\u0e48\u0e49\u0e4a\u0e4b\u0e4c\u0e38\u0e39\u0e3a'],
  [0xf884, '\u0e31\u0e34\u0e35\u0e36\u0e37\u0e47\u0e48\u0e48\u0e48\u0e49\u0e49\u0e49\u0e4a\u0e4a\u0e4a'],
  [0xf893, '\u0e4b\u0e4b\u0e4b\u0e4c\u0e4c\u0e4c\u0e4d'],
];
/** Adobe's names for the variants in its part of the area, such as `Asmall` and `oneoldstyle`. */
const ADOBE_VARIANT = /^(.+?)(small|oldstyle|fitted|superior|inferior|serif|sans)$/;
const PICTURE_FONT = /dings|dingbat|awesome|icon|marlett|sorts|extra|music|barcode/i;
/** What shows that a font sets equations: Symbol's + − = ≤ ± ≥ × and ≠. */
const OPERATOR_CODES = [0x2b, 0x2d, 0x3d, 0xa3, 0xb1, 0xb3, 0xb4, 0xb9];

let variants: Map<number, string> | undefined;

/** The ordinary character of a small capital, an old-style figure, a shifted Thai mark or the like. */
export function plainFormOf(point: number): string | undefined {
  variants ??= new Map([
    ...THAI.flatMap(([first, text]) => [...text].map((character, i): [number, string] => [first + i, character])),
    ...Object.entries(getGlyphsUnicode()).flatMap(([name, code = 0]): [number, string][] => {
      const [, base, variant] = (code > SYMBOL_AREA && ADOBE_VARIANT.exec(name)) || [];
      const text = base && textOfGlyphName(base);
      return text ? [[code, variant === 'small' ? text.toLowerCase() : text]] : [];
    }),
  ]);
  return variants.get(point);
}

/**
 * The layout of a font whose characters lie in the symbol area: Symbol's, that of a text font, or one that is not known.
 * `widths` has the codes that it uses there.
 */
export function symbolAreaLayout(
  fontName: string,
  widths: ReadonlyMap<number, number>,
): ((code: number) => string | undefined) | undefined {
  const asSymbol = (code: number): string | undefined => textOfGlyphName(SymbolSetEncoding[code] ?? '');
  if (/symbol/i.test(fontName)) return asSymbol;
  if (PICTURE_FONT.test(fontName)) return undefined;
  if (hasAsciiWidths(widths)) return (code) => (code >= 0x20 && code < 0x7f ? String.fromCharCode(code) : undefined);
  return /sign|math|equation/i.test(fontName) || OPERATOR_CODES.some((code) => widths.has(code)) ? asSymbol : undefined;
}
