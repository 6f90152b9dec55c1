import { Failure } from '../page/failure';

/** Reads a file that a person wrote: UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeTextFile(bytes: Uint8Array): string {
  const little = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0);
  const big = (bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] > 0);
  const encoding = little ? 'utf-16le' : big ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const before = new TextDecoder(encoding).decode(bytes).split('\ufffd')[0];
    throw new Failure(
      'usage',
      `line ${before.split('\n').length} is not ${encoding.toUpperCase()}; save the file as UTF-8`,
    );
  }
}
