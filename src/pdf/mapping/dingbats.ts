import { SymbolSetEncoding } from '../pdfjs/core';
import { textOfGlyphName } from './glyph-names';

/** The check boxes and common bullets of the symbol fonts, by code. Their fonts map them to letters, or to nothing. */
const WINGDINGS = byCode({
  '☐': [0x6f, 0x70, 0x71, 0x72, 0xa8],
  '☒': [0x78, 0xfd, 0xfe],
  '✓': [0xfc],
  '✗': [0xfb],
  '●': [0x6c],
  '■': [0x6e],
  '◆': [0x75],
  '❖': [0x76],
  '•': [0x9f],
  '▪': [0xa7],
  '➢': [0xd8],
});
const WINGDINGS_2 = byCode({ '☐': [0x2a, 0x30, 0x35, 0xa3], '☒': [0x51, 0x52, 0x53, 0x54], '✓': [0x50], '✗': [0x4f] });
const ZAPF_DINGBATS = byCode({
  '☐': [0x6f, 0x70, 0x71, 0x72],
  '✓': [0x33],
  '✔': [0x34],
  '✕': [0x35],
  '✖': [0x36],
  '✗': [0x37],
  '✘': [0x38],
  '★': [0x48],
  '●': [0x6c],
  '❍': [0x6d],
  '■': [0x6e],
  '▲': [0x73],
  '◆': [0x75],
  '❖': [0x76],
  '➔': [0xd4],
  '➢': [0xe2],
  '➤': [0xe4],
});

/** Unicode's Dingbats block follows the order of ZapfDingbats, in two ranges. These glyphs had a place elsewhere. */
const ZAPF_ELSEWHERE = byCode({
  '☎': [0x25],
  '☛': [0x2a],
  '☞': [0x2b],
  '▼': [0x74],
  '◗': [0x77],
  '♣': [0xa8],
  '♦': [0xa9],
  '♥': [0xaa],
  '♠': [0xab],
  '→': [0xd5],
  '↔': [0xd6],
  '↕': [0xd7],
});
const ZAPF_RANGES = [
  { from: 0x21, to: 0x7e, first: '✁' },
  { from: 0xac, to: 0xb5, first: '①' },
  { from: 0xa1, to: 0xfe, first: '❡' },
];

function zapfSymbol(code: number): string | undefined {
  const range = ZAPF_RANGES.find(({ from, to }) => code >= from && code <= to);
  return ZAPF_ELSEWHERE.get(code) ?? (range && String.fromCharCode(range.first.charCodeAt(0) + code - range.from));
}

function byCode(symbols: Readonly<Record<string, readonly number[]>>): ReadonlyMap<number, string> {
  return new Map(
    Object.entries(symbols).flatMap(([symbol, codes]) => codes.map((code): [number, string] => [code, symbol])),
  );
}

/** The text of a symbol font's glyph, where it is not what the font maps it to. `code` is null in a composite font. */
export function dingbatText(fontName: string, code: number | null, mapped: string | undefined): string | undefined {
  const table = /wingdings[ -]?2/i.test(fontName)
    ? WINGDINGS_2
    : /wingdings(?![ -]?3)/i.test(fontName)
      ? WINGDINGS
      : /dingbats/i.test(fontName)
        ? ZAPF_DINGBATS
        : undefined;
  if (!table) return undefined;
  if (mapped && /^[❏-❒□◻🞎]$/u.test(mapped)) return '☐';
  if (mapped && /^[☑⊠⌧🗷🗹]$/u.test(mapped)) return '☒';
  const point = mapped?.codePointAt(0) ?? 0;
  // Producers map these glyphs to their own codes, or to those codes in the private use area.
  const symbolCode = point >> 8 === 0xf0 ? point & 0xff : point > 0 && point < 0x100 && code === null ? point : code;
  const meaningful = point >= 0x2190 && point >> 8 !== 0xf0;
  if (symbolCode === null || meaningful) return undefined;
  return table.get(symbolCode) ?? (/zapf/i.test(fontName) && point === code ? zapfSymbol(code) : undefined);
}

/** The same for a font from Windows' printer driver, which maps every symbol font's glyphs as if it were Symbol. */
export function printedDingbatText(programName: string, mapped: string | undefined): string | undefined {
  if (!mapped || !/wingdings/i.test(programName)) return undefined;
  const code = SymbolSetEncoding.findIndex((name) => name && textOfGlyphName(name) === mapped);
  return code < 0 ? dingbatText(programName, null, mapped) : dingbatText(programName, code, undefined);
}
