/** The entry point of a bundle of its own, so that fontkit is loaded only for a font that the PDF fails to map. */
import { create, registerFormat, type Font } from 'fontkit/core';
import { TTFFont } from 'fontkit/formats/TTFFont';
import { PRIVATE_USE, VIRAMA } from '../../page/character';
import type { Mapping } from '../../page/page';
import { readSubstitutions, type GsubTable, type Substitution } from './substitutions';

registerFormat(TTFFont);

/**
 * The longest chain of substitutions that is followed, as from a variant to a ligature of variants. It also ends a
 * cycle.
 */
const MAX_SUBSTITUTION_DEPTH = 4;
/** A longer run of characters is no ligature of a text, but the name of an icon, or a fault. */
const MAX_LIGATURE_LENGTH = 8;
/**
 * The end of the Unicode planes that hold text. Each code point is looked up in turn, since a broken cmap may claim to
 * list billions.
 */
const LAST_CODE_POINT = 0x2ffff;
/** Broken offsets can make the same few bytes a table of any size. Sound fonts need far fewer reads. */
const MAX_READS = 3_000_000;

interface CmapSubtable {
  readonly platformID: number;
  readonly encodingID: number;
}

/** The tables that fontkit reads, and has no types for. */
type OpenFont = Font & {
  readonly cmap?: { tables: CmapSubtable[] };
  readonly stream: { readUInt16BE(): number };
  readonly loca?: { readonly offsets: readonly number[] };
  readonly GSUB?: GsubTable;
  readonly post?: { readonly version: number };
};

/** The tables of a TrueType or OpenType program. Any method may throw if the program is broken. */
export class FontReader {
  readonly #font: OpenFont;
  /** fontkit looks codes up in one subtable of a cmap, so the font's own codes need a second copy. */
  #byOwnCodes: OpenFont | undefined;
  #characters: ReadonlyMap<number, number> | undefined;
  #substitutions: ReadonlyMap<number, Substitution> | undefined;

  constructor(private readonly bytes: Uint8Array) {
    this.#font = this.#open(isUnicode);
  }

  get glyphCount(): number {
    return this.#font.numGlyphs;
  }

  /** The subtables of the cmap, each as its platform and its encoding, such as `3,1`. */
  get cmaps(): string[] {
    const tables = [this.#font, this.#ownCodes].flatMap(({ cmap }) => cmap?.tables ?? []);
    return tables.map(({ platformID, encodingID }) => `${platformID},${encodingID}`);
  }

  get #ownCodes(): OpenFont {
    return (this.#byOwnCodes ??= this.#open((subtable) => !isUnicode(subtable)));
  }

  /** The glyphs that the Unicode cmap and the font's own one give a character. Each is 0 if there is none. */
  glyphsOfCharacter(point: number): number[] {
    return [this.#font, this.#ownCodes].map((font) =>
      font.cmap?.tables.length ? font.glyphForCodePoint(point).id : 0,
    );
  }

  hasShape(glyph: number): boolean {
    const offsets = this.#font.loca?.offsets ?? [];
    return offsets[glyph + 1] > offsets[glyph];
  }

  /** The glyph of a code of a simple font, by the program's symbol or Macintosh cmap. */
  glyphOfCode(code: number): number {
    const font = this.#ownCodes;
    // fontkit takes a character, and turns it into its code on the Macintosh.
    const isSymbol = font.cmap?.tables.some(({ platformID }) => platformID === 3);
    const point = isSymbol ? code : new TextDecoder('macintosh').decode(Uint8Array.of(code)).charCodeAt(0);
    return font.cmap?.tables.length ? font.glyphForCodePoint(point).id : 0;
  }

  /** A glyph's advance, in thousandths of an em. */
  widthOf(glyph: number): number {
    return (1000 * this.#font.getGlyph(glyph).advanceWidth) / this.#font.unitsPerEm;
  }

  nameOf(glyph: number): string | undefined {
    // Version 1 of the `post` table claims the standard glyph order, even in subsets that have lost it.
    return this.#font.post?.version === 1 ? undefined : (this.#font.getGlyph(glyph).name ?? undefined);
  }

  mappingOf(glyph: number, depth = 0): Mapping | undefined {
    this.#characters ??= this.#font.cmap?.tables.length ? readCharacters(this.#font) : new Map();
    const point = this.#characters.get(glyph);
    const listed: Mapping | undefined = point ? { text: String.fromCodePoint(point), source: 'cmap' } : undefined;
    if ((listed && !PRIVATE_USE.test(listed.text)) || depth >= MAX_SUBSTITUTION_DEPTH) return listed;
    const substitution = (this.#substitutions ??= readSubstitutions(this.#font.GSUB)).get(glyph);
    if (!substitution || substitution.glyphs.length > MAX_LIGATURE_LENGTH) return listed;
    const parts = substitution.glyphs.map((part) => this.mappingOf(part, depth + 1)?.text);
    const isReversed = substitution.subjoined && parts.length === 2 && VIRAMA.test(parts[1] ?? '');
    const text = (isReversed ? parts.toReversed() : parts).join('');
    return parts.includes(undefined) || text.length > MAX_LIGATURE_LENGTH ? listed : { text, source: 'GSUB' };
  }

  #open(keepsSubtable: (subtable: CmapSubtable) => boolean): OpenFont {
    const font = create(Buffer.from(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length)) as OpenFont;
    limitReads(font);
    if (font.cmap) font.cmap.tables = font.cmap.tables.filter(keepsSubtable);
    return font;
  }
}

/**
 * Makes a font throw after `MAX_READS` reads. Only reads of 16 bits are counted, since counts and offsets have that
 * size.
 */
function limitReads({ stream }: OpenFont): void {
  const read = stream.readUInt16BE.bind(stream);
  let reads = 0;
  stream.readUInt16BE = (): number => {
    if (++reads > MAX_READS) throw new Error('the font program is broken');
    return read();
  };
}

function isUnicode({ platformID, encodingID }: CmapSubtable): boolean {
  return platformID === 0 || (platformID === 3 && (encodingID === 1 || encodingID === 10));
}

/**
 * The character of each glyph. If it has several, the lowest wins, so a space is not a no-break space. CJK radicals
 * come last.
 */
function readCharacters(font: Font): Map<number, number> {
  const characters = new Map<number, number>();
  const isCjkRadical = (point: number): boolean => point >= 0x2e80 && point <= 0x2fdf;
  for (let point = 0x20; point <= LAST_CODE_POINT; point++) {
    if (!font.hasGlyphForCodePoint(point)) continue;
    const { id } = font.glyphForCodePoint(point);
    const known = characters.get(id);
    if (known === undefined || isCjkRadical(known)) characters.set(id, point);
  }
  // Some tools that make subsets write a cmap that only repeats the glyphs' numbers.
  const repeats = [...characters].filter(([glyph, point]) => glyph === point).length;
  return 2 * repeats > characters.size ? new Map<number, number>() : characters;
}
