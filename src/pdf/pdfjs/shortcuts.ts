/** Quicker ways through pdf.js's parser, for a reader that never draws. None changes what is read. */
import { constants, inflateSync } from 'node:zlib';
import {
  FlateStream,
  Font,
  Lexer,
  Name,
  TranslatedFont,
  Type1Font,
  adjustType1ToUnicode,
  specialChars,
} from 'pdfjs-core';
import { MAX_STREAM_BYTES } from '../../page/limits';

/** Beyond this length, V8 keeps a joined string as a slow chain of its pieces. */
const MAX_FLAT_STRING = 12;
const [OPEN, CLOSE, BACKSLASH, HASH] = ['(', ')', '\\', '#'].map((character) => character.charCodeAt(0));

// Only drawing needs the procedures of a Type 3 font's glyphs, or a font converted for a browser.
TranslatedFont.prototype.loadType3Data = (): Promise<void> => Promise.resolve();
Type1Font.prototype.getType2Charstrings = (): never[] => [];
Type1Font.prototype.wrap = (): never[] => [];
Font.prototype.convert = (_name, _font, properties): Uint8Array => {
  if (properties.builtInEncoding) adjustType1ToUnicode(properties, properties.builtInEncoding);
  return new Uint8Array();
};

// Most strings and names are short and have no escapes. For any other, the lexer steps back and takes its own way.
// eslint-disable-next-line @typescript-eslint/unbound-method -- They are called with a lexer below.
const { getString, getName } = Lexer.prototype;

Lexer.prototype.getString = function (this: Lexer): string {
  const start = this.stream.pos;
  for (let text = ''; text.length <= MAX_FLAT_STRING;) {
    const code = this.stream.getByte();
    if (code < 0 || code === OPEN || code === BACKSLASH) break;
    if (code === CLOSE) {
      this.nextChar();
      return text;
    }
    text += String.fromCharCode(code);
  }
  this.stream.pos = start;
  return getString.call(this);
};

Lexer.prototype.getName = function (this: Lexer): Name {
  const start = this.stream.pos;
  for (let text = ''; text.length <= MAX_FLAT_STRING;) {
    const code = this.nextChar();
    if (code === HASH) break;
    if (code < 0 || specialChars[code]) return Name.get(text);
    text += String.fromCharCode(code);
  }
  this.stream.pos = start;
  return getName.call(this);
};

// zlib is several times faster than the web streams that pdf.js inflates through, and it takes a size limit.
FlateStream.prototype.asyncGetBytesFromDecompressionStream = async function (this: FlateStream) {
  this.stream.reset();
  const compressed = (this.stream.isAsync && (await this.stream.asyncGetBytes())) || this.stream.getBytes();
  try {
    const bytes = inflateSync(compressed, { maxOutputLength: MAX_STREAM_BYTES, finishFlush: constants.Z_SYNC_FLUSH });
    // A plain copy: pdf.js takes `buffer` to hold nothing else, and `slice` to copy.
    return { decompressed: new Uint8Array(bytes), compressed };
  } catch (error) {
    if (error instanceof RangeError) {
      throw new Error(`a stream expands to more than ${MAX_STREAM_BYTES / 2 ** 20} MB`, { cause: error });
    }
    return { decompressed: null, compressed }; // pdf.js's own decoder then saves what it can.
  }
};
