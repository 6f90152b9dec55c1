import { NO_MAPPING, PRIVATE_USE } from '../../page/character';
import type { Mapping, MappingSource } from '../../page/page';
import { dictAt, dictsAt, nameAt } from '../objects/entries';
import { IdentityToUnicodeMap, type CoreFont, type Dict } from '../pdfjs/core';
import { FontProgram } from './font-program';
import { textOfGlyphName } from './glyph-names';
import { CALIBRI_LIGATURES, macintoshOrderOf } from './glyph-order';
import { mathEncodingOf, type MathEncoding } from './math-encodings';
import { SYMBOL_AREA, plainFormOf, symbolAreaLayout } from './private-use';
import { texEncodingOf } from './tex-encodings';

/** Punctuation that is narrow in every proportional typeface, and the width in ems that it stays under. */
const NARROW_CODES = [...`!"'(),-./:;`].map((mark) => mark.charCodeAt(0));
const NARROW_WIDTH = 0.56;
/** A subset of a proportional font may have this many glyphs of one width by chance. */
const MAX_EQUAL_WIDTHS = 3;
/** A name that gives a glyph's number in the font that it was taken from. */
const NUMBERED_GLYPH = /^(?:g|gid|glyph|index)(\d+)$/i;

/** The text of each code. Null if a font turned out not to have such a table. */
type Table = ((code: number) => string | undefined) | null;

/**
 * What the codes of one font mean. pdf.js has an answer for every code, but falls back on the code itself, and so
 * turns glyph numbers into plausible garbage. docs/text.md lists the sources in the order in which they are asked.
 */
export class UnicodeMapping {
  readonly #hasToUnicode: boolean;
  /** Neither a ToUnicode map nor an encoding says what the codes mean, so pdf.js's answers are guesses. */
  readonly #isUnencoded: boolean;
  readonly #program: FontProgram;
  readonly #mathEncoding: MathEncoding | undefined;
  #texEncoding: Table | undefined;
  #glyphOrder: Table | undefined;
  #symbolArea: Table | undefined;

  constructor(
    private readonly font: CoreFont,
    private readonly dict: Dict | undefined,
    private readonly fontName: string,
  ) {
    this.#hasToUnicode = dict?.has('ToUnicode') === true;
    const isBareTrueType = nameAt(dict, 'Subtype') === 'TrueType' && !dict?.has('Encoding');
    this.#isUnencoded = !this.#hasToUnicode && (font.toUnicode instanceof IdentityToUnicodeMap || isBareTrueType);
    this.#program = new FontProgram(font, dict);
    this.#mathEncoding = mathEncodingOf(fontName);
  }

  /**
   * The text of a code, or undefined if the font does not say. If one glyph carries a cluster's text, the others give
   * ''.
   */
  get(code: number): Mapping | undefined {
    const mapping = this.#read(code);
    return mapping && PRIVATE_USE.test(mapping.text) ? (this.#fromPrivateUse(code, mapping.text) ?? mapping) : mapping;
  }

  #read(code: number): Mapping | undefined {
    const { font } = this;
    const asMath = font.composite ? undefined : this.#mathEncoding?.(code, this.#nameOf(code));
    if (asMath !== undefined) return from('tex-encoding', asMath);
    if (this.#isUnencoded) {
      const mayBeAscii = !font.composite && !contradictsAscii(font);
      return this.#fromGlyph(code) ?? (mayBeAscii ? (this.#stated(code) ?? ascii(code)) : undefined);
    }
    if (!this.#hasToUnicode) return this.#fromName(code) ?? this.#stated(code) ?? this.#lastResort(code);
    const stated = this.#stated(code);
    if (stated && stated.text !== NO_MAPPING && stated.text !== '\0')
      return this.#mistakenLigature(code, stated) ?? stated;
    return this.#fromName(code) ?? (stated ? (this.#fromGlyph(code) ?? stated) : this.#lastResort(code));
  }

  /** pdf.js's answer, from the ToUnicode map, the encoding or the character collection. */
  #stated(code: number): Mapping | undefined {
    const stated = this.font.toUnicode?.get(code);
    const text = typeof stated === 'number' ? String.fromCharCode(stated) : stated;
    return from(this.#hasToUnicode ? 'ToUnicode' : 'encoding', text);
  }

  #nameOf(code: number): string | undefined {
    const { font, dict } = this;
    if (font.composite) return undefined;
    const hasBase = nameAt(dict, 'Encoding') ?? nameAt(dictAt(dict, 'Encoding'), 'BaseEncoding');
    return font.differences?.get(code) ?? (hasBase ? undefined : font.builtInEncoding?.[code]);
  }

  #fromName(code: number): Mapping | undefined {
    const name = this.#nameOf(code);
    if (name === undefined) return undefined;
    const { isType3Font, differences = new Map<number, string>() } = this.font;
    this.#texEncoding ??= (isType3Font && texEncodingOf(differences, isMonospaced(this.font))) || null;
    return (
      from('tex-encoding', this.#texEncoding?.(code)) ??
      from('glyph-name', textOfGlyphName(name)) ??
      from('glyph-order', NUMBERED_GLYPH.test(name) ? this.#inGlyphOrder(code) : undefined)
    );
  }

  /** Maps a code by the embedded font program, or else by its glyph's number. */
  #fromGlyph(code: number): Mapping | undefined {
    const { font } = this;
    const inProgram = this.#program.mappingOf(code);
    if (inProgram || !font.composite) return inProgram;
    const isCalibri = /calibri/i.test(this.fontName);
    return from('glyph-order', isCalibri ? CALIBRI_LIGATURES[this.#glyphOf(code)] : this.#inGlyphOrder(code));
  }

  #lastResort(code: number): Mapping | undefined {
    const name = this.font.differences?.get(code);
    const inProgram = this.#fromGlyph(code);
    if (inProgram || this.font.composite) return inProgram;
    if (name === undefined) return ascii(code);
    // A name that only repeats the code, such as `c65`, shows that the producer kept its source's encoding.
    const repeatsCode =
      name === String.fromCharCode(code) ||
      Number(/^[a-z]{0,4}(\d+)$/i.exec(name)?.[1]) === code ||
      parseInt(name.replace(/^[x#]/, ''), 16) === code;
    const isLatin1 = ascii(code) !== undefined || (code >= 0xc0 && code <= 0xff);
    return repeatsCode && isLatin1 ? from('glyph-name', String.fromCharCode(code)) : undefined;
  }

  /** For a ligature, some producers give the character that has the glyph's number: Ɵ for Calibri's "ti". */
  #mistakenLigature(code: number, { text }: Mapping): Mapping | undefined {
    const repeatsCode = code > 0xff && text === String.fromCharCode(code) && /^\p{sc=Latin}$/u.test(text);
    if (!repeatsCode || this.font.toUnicode instanceof IdentityToUnicodeMap) return undefined;
    const mapping = this.#fromGlyph(code);
    return mapping && mapping.text.length > 1 ? mapping : undefined;
  }

  #fromPrivateUse(code: number, text: string): Mapping | undefined {
    const point = text.charCodeAt(0);
    if (text.length === 1 && point >> 8 === SYMBOL_AREA >> 8) {
      this.#symbolArea ??= symbolAreaLayout(this.fontName, this.#symbolAreaWidths(point, code)) ?? null;
      return from('symbol-font', this.#symbolArea?.(point - SYMBOL_AREA));
    }
    const plain = [...text].map((character) => plainFormOf(character.charCodeAt(0)) ?? character).join('');
    if (!PRIVATE_USE.test(plain)) return from('private-use', plain);
    // The glyphs of an icon font have names too, such as "plus". Only a variant or a ligature is text.
    const name = this.#nameOf(code) ?? '';
    const mapping = /[._]/.test(name) ? from('glyph-name', textOfGlyphName(name)) : this.#program.mappingOf(code);
    const isText = mapping && (name !== '' || mapping.source === 'GSUB') && !PRIVATE_USE.test(mapping.text);
    return isText && !/icon/i.test(this.fontName) ? mapping : undefined;
  }

  /**
   * The widths of the glyphs that the font maps into the symbol area, by their offset in it. `code` maps to `point`
   * there.
   */
  #symbolAreaWidths(point: number, code: number): Map<number, number> {
    const codes = new Map([[point, code]]);
    if (!(this.font.toUnicode instanceof IdentityToUnicodeMap))
      this.font.toUnicode?.forEach((other, mapped) => mapped >> 8 === point >> 8 && codes.set(mapped, other));
    return new Map([...codes].map(([mapped, other]) => [mapped - SYMBOL_AREA, this.font._charToGlyph(other).width]));
  }

  #inGlyphOrder(code: number): string | undefined {
    const { font, dict } = this;
    if (this.#glyphOrder === undefined) {
      const isTrueType = nameAt(dictsAt(dict, 'DescendantFonts').at(0), 'Subtype') === 'CIDFontType2';
      const widths = Object.entries(font.composite && !isTrueType ? {} : (font.widths ?? {}))
        .map(([key, width]): [number, number] => [
          font.composite ? this.#program.glyphOfCid(Number(key)) : this.#glyphOf(Number(key)),
          width,
        ])
        .filter(([glyph, width]) => glyph > 0 && width > 0);
      this.#glyphOrder = macintoshOrderOf(new Map(widths)) ?? null;
    }
    return this.#glyphOrder?.(this.#glyphOf(code));
  }

  /** The number of a code's glyph; NaN if that is not known. */
  #glyphOf(code: number): number {
    if (this.font.composite) return this.#program.glyphOfCid(this.#program.cidOf(code));
    return Number(NUMBERED_GLYPH.exec(this.#nameOf(code) ?? '')?.[1]);
  }
}

function from(source: MappingSource, text: string | undefined): Mapping | undefined {
  return text === undefined ? undefined : { text, source };
}

function ascii(code: number): Mapping | undefined {
  return code >= 0x20 && code < 0x7f ? from('encoding', String.fromCharCode(code)) : undefined;
}

function isMonospaced({ widths = {} }: CoreFont): boolean {
  const used = Object.values(widths).filter((width) => width > 0);
  return used.length > MAX_EQUAL_WIDTHS && new Set(used).size <= 2;
}

/** Whether the glyphs at the codes of narrow punctuation are as wide as letters, in a font that is not monospaced. */
function contradictsAscii(font: CoreFont): boolean {
  const marks = NARROW_CODES.map((code) => (font.widths?.[code] ?? 0) / 1000).filter((width) => width > 0);
  const wide = marks.filter((width) => width > NARROW_WIDTH).length;
  return wide >= 2 && wide > marks.length / 3 && !isMonospaced(font);
}
