/** Which glyphs an embedded font program has, and how wide they are. */
import { attempt } from '../../page/failure';
import { loadBundle } from '../../runtime/load-bundle';
import type * as Reader from '../mapping/font-reader-main';
import { numberAt } from '../objects/entries';
import { CFFParser, Stream, Type1Font, type BaseStream, type GlyphNames, type ProgramProperties } from '../pdfjs/core';

const SFNT_HEADER_BYTES = 12;
const SFNT_TABLE_RECORD_BYTES = 16;
/** Widths are in thousandths of an em, which is what a PostScript font's matrix usually says. */
const USUAL_SCALE = 0.001;

/** A Type 1 or CFF program. Its glyphs are known by name, or in a CID font by CID. */
export interface PostScriptProgram {
  readonly format: 'postscript';
  /** The width of each glyph. It is undefined where the program's scale is not the usual one. */
  readonly widths: ReadonlyMap<string | number, number | undefined>;
  readonly encoding: GlyphNames;
}

export type FontProgram = PostScriptProgram | { readonly format: 'truetype'; readonly reader: Reader.FontReader };

/** Undefined if the program cannot be read. `isComposite` says whether its glyphs are selected by CID. */
export function readProgram(stream: BaseStream, isComposite: boolean): FontProgram | undefined {
  return attempt((): FontProgram | undefined => {
    // The parsers repair a program in place, so they get a copy.
    const bytes = Buffer.from(stream.getBytes());
    const magic = bytes.toString('latin1', 0, 4);
    if (magic === 'OTTO') return readCff(cffTableOf(bytes), isComposite);
    if (magic === '\0\x01\0\0' || magic === 'true')
      return { format: 'truetype', reader: new (loadBundle<typeof Reader>('font-reader').FontReader)(bytes) };
    if (bytes[0] === 1) return readCff(bytes, isComposite);
    return isComposite ? undefined : readType1(bytes, stream);
  });
}

function cffTableOf(bytes: Buffer): Buffer {
  const directory = bytes.subarray(0, SFNT_HEADER_BYTES + SFNT_TABLE_RECORD_BYTES * bytes.readUInt16BE(4));
  const record = directory.indexOf('CFF ');
  const offset = bytes.readUInt32BE(record + 8);
  return bytes.subarray(offset, offset + bytes.readUInt32BE(record + 12));
}

function readCff(bytes: Uint8Array, isComposite: boolean): PostScriptProgram {
  const properties: ProgramProperties = {};
  const cff = new CFFParser(streamOf(bytes), properties, false).parse();
  const scales = [properties.fontMatrix, ...cff.fdArray.map((dict) => dict.getByName('FontMatrix'))];
  const isUsual = scales.every((matrix) => !matrix || matrix[0] === USUAL_SCALE || matrix[0] === 1);
  const { charset } = cff.charset;
  const keyOf = (glyph: number): string | number => (isComposite && !cff.isCIDFont ? glyph : charset[glyph]);
  const codes = Object.entries(cff.encoding?.encoding ?? {});
  return {
    format: 'postscript',
    widths: new Map(cff.widths.map((width, glyph) => [keyOf(glyph), isUsual ? width : undefined])),
    encoding: Object.fromEntries(codes.map(([code, glyph]) => [code, String(charset[glyph])])),
  };
}

function readType1(bytes: Uint8Array, { dict }: BaseStream): PostScriptProgram | undefined {
  const properties: ProgramProperties = {
    length1: numberAt(dict, 'Length1'),
    length2: numberAt(dict, 'Length2'),
    widths: {},
  };
  const { charstrings } = new Type1Font('', streamOf(bytes), properties);
  if (charstrings.length === 0) return undefined;
  const isUsual = (properties.fontMatrix?.[0] ?? USUAL_SCALE) === USUAL_SCALE;
  return {
    format: 'postscript',
    widths: new Map(charstrings.map(({ glyphName, width }) => [glyphName, isUsual ? width : undefined])),
    encoding: properties.builtInEncoding ?? {},
  };
}

function streamOf(bytes: Uint8Array): Stream {
  return new Stream(new Uint8Array(bytes), 0, bytes.length);
}
