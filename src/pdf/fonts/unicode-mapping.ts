import { IdentityToUnicodeMap, SymbolSetEncoding, getGlyphsUnicode, type CoreFont, type Dict } from '../pdfjs/core';
import { nameAt } from '../objects/entries';

/** Where TeX's OT1 and T1 encodings keep ligatures and dashes. Bitmap fonts name these glyphs only by number. */
const TEX_CODES: Readonly<Record<number, string>> = {
  11: 'ff',
  12: 'fi',
  13: 'fl',
  14: 'ffi',
  15: 'ffl',
  21: '–',
  22: '—',
  27: 'ff',
  28: 'fi',
  29: 'fl',
  30: 'ffi',
  31: 'ffl',
};

/** Punctuation that is narrow in every proportional typeface, and the width in ems that it stays under. */
const [NARROW_CODES, NARROW_WIDTH] = [[...`!"'(),-./:;`].map((mark) => mark.charCodeAt(0)), 0.56];

/**
 * What the codes of one font mean. pdf.js has an answer for every code, but falls back on the code itself, and so
 * turns glyph numbers into plausible garbage.
 */
export class UnicodeMapping {
  /** Nothing in the font says what its codes mean, and they cannot be taken for ASCII. */
  readonly #opaque: boolean;

  constructor(
    private readonly font: CoreFont,
    dict: Dict | undefined,
    private readonly fontName: string,
  ) {
    const bare = !dict?.has('ToUnicode');
    const unencoded = nameAt(dict, 'Subtype') === 'TrueType' && !dict?.has('Encoding');
    this.#opaque = bare && (font.toUnicode instanceof IdentityToUnicodeMap || (unencoded && contradictsAscii(font)));
  }

  /** Undefined if the font does not say. The other glyphs of a cluster whose text one glyph carries give ''. */
  get(code: number): string | undefined {
    const { font } = this;
    if (this.#opaque) return undefined;
    const stated = font.toUnicode?.get(code);
    if (stated !== undefined) {
      const text = typeof stated === 'number' ? String.fromCharCode(stated) : stated;
      return /symbol/i.test(this.fontName) ? fromSymbolArea(text) : text;
    }
    if (font.composite) return undefined;
    const glyphName = font.differences?.get(code);
    if (glyphName === undefined) return code >= 0x20 && code < 0x7f ? String.fromCharCode(code) : undefined;
    return fromGlyphName(glyphName) ?? fromNumberedName(glyphName, code);
  }
}

/** Whether the glyphs at the codes of narrow punctuation are as wide as letters, in a font that is not monospaced. */
function contradictsAscii({ widths = {} }: CoreFont): boolean {
  const marks = NARROW_CODES.map((code) => widths[code] / 1000).filter((width) => width > 0);
  const proportional = new Set(Object.values(widths).filter((width) => width > 0)).size > 2;
  const wide = marks.filter((width) => width > NARROW_WIDTH).length;
  return proportional && wide >= 2 && wide > marks.length / 3;
}

/** Windows keeps the Symbol font's characters in the private use area, at U+F000 plus their code. */
function fromSymbolArea(text: string): string {
  const code = text.charCodeAt(0) - 0xf000;
  return (text.length === 1 && code >= 0x20 && code <= 0xff && fromGlyphName(SymbolSetEncoding[code])) || text;
}

/** Adobe's naming rules: `a.sc` is a variant of `a`, and `f_f_i` joins three glyphs. */
function fromGlyphName(name: string): string | undefined {
  if (name === 'visiblespace') return '␣'; // TeX's, and not in Adobe's list.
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
