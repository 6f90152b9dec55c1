/** pdf.js's parser, set up to read without drawing. The rest of this folder imports it from here. */
import './polyfills';
import { constants, inflateSync } from 'node:zlib';
import { FlateStream, TranslatedFont, setWarningHandler } from 'pdfjs-core';
import { MAX_STREAM_BYTES } from './limits';

export * from 'pdfjs-core';

let listener: ((message: string) => void) | null = null;
setWarningHandler((message) => listener?.(message));

/** pdf.js skips what it cannot read and only warns. Calls must not overlap, as warnings name no document. */
export async function withWarnings(onWarning: (message: string) => void, work: () => Promise<void>): Promise<void> {
  listener = onWarning;
  try {
    await work();
  } finally {
    listener = null;
  }
}

// Only drawing needs the procedures of a Type 3 font's glyphs.
TranslatedFont.prototype.loadType3Data = (): Promise<void> => Promise.resolve();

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
