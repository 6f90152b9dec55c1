/**
 * Lets several threads read one file from shared memory. pdf.js repairs CFF fonts in place, so each stream that it
 * takes from such a file is a copy.
 */
import { Stream, type Dict } from 'pdfjs-core';

// eslint-disable-next-line @typescript-eslint/unbound-method -- It is called with a stream below.
const { makeSubStream } = Stream.prototype;

// A substream without a dictionary is only the parser's view of the file, and needs no copy.
Stream.prototype.makeSubStream = function (this: Stream, start: number, length?: number, dict?: Dict): Stream {
  if (!dict || !(this.bytes.buffer instanceof SharedArrayBuffer)) return makeSubStream.call(this, start, length, dict);
  const copy = this.bytes.slice(start, start + (length ?? Infinity));
  return new Stream(copy, 0, copy.length, dict);
};
