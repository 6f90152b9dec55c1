/** Changes to pdf.js's parser for a reader that never draws. None changes what is read. */
import { constants, inflateSync } from 'node:zlib';
import {
  CFFCompiler,
  FlateStream,
  Font,
  TranslatedFont,
  Type1Font,
  Type1Parser,
  adjustType1ToUnicode,
  type ProgramProperties,
} from 'pdfjs-core';
import { MAX_STREAM_BYTES } from '../../page/limits';

/** The largest window, because some producers state a smaller one than they use. */
export const INFLATE_OPTIONS = { maxOutputLength: MAX_STREAM_BYTES, windowBits: constants.Z_MAX_WINDOWBITS };

// Only drawing needs the procedures of a Type 3 font's glyphs, or a font converted for a browser.
TranslatedFont.prototype.loadType3Data = (): Promise<void> => Promise.resolve();
Type1Font.prototype.getType2Charstrings = (): never[] => [];
Type1Font.prototype.wrap = (): never[] => [];
CFFCompiler.prototype.compile = (): never[] => [];
Font.prototype.convert = function (this: Font, _name, _font, properties): Uint8Array {
  this.builtInEncoding = properties.builtInEncoding;
  if (properties.builtInEncoding) adjustType1ToUnicode(properties, properties.builtInEncoding);
  return new Uint8Array();
};

// The glyphs of a Type 1 program matter only for the widths that the font's dictionary lacks.
// eslint-disable-next-line @typescript-eslint/unbound-method -- It is called with a parser below.
const { extractFontProgram } = Type1Parser.prototype;
Type1Parser.prototype.extractFontProgram = function (this: Type1Parser, properties) {
  return statesAllWidths(properties)
    ? { subrs: [], charstrings: [], properties: {} }
    : extractFontProgram.call(this, properties);
};

function statesAllWidths({ firstChar, lastChar, widths }: ProgramProperties): boolean {
  if (firstChar === undefined || lastChar === undefined) return false;
  for (let code = firstChar; code <= lastChar; code++) if (widths?.[code] === undefined) return false;
  return true;
}

// zlib takes a size limit, which the web streams that pdf.js inflates through do not.
FlateStream.prototype.asyncGetBytesFromDecompressionStream = async function (this: FlateStream) {
  this.stream.reset();
  const compressed = (this.stream.isAsync && (await this.stream.asyncGetBytes())) || this.stream.getBytes();
  try {
    const bytes = inflateSync(compressed, { ...INFLATE_OPTIONS, finishFlush: constants.Z_SYNC_FLUSH });
    // A plain copy: pdf.js takes `buffer` to hold nothing else, and `slice` to copy.
    return { decompressed: new Uint8Array(bytes), compressed };
  } catch (error) {
    if (error instanceof RangeError) {
      throw new Error(`a stream expands to more than ${MAX_STREAM_BYTES / 2 ** 20} MB`, { cause: error });
    }
    return { decompressed: null, compressed }; // pdf.js's own decoder then saves what it can.
  }
};
