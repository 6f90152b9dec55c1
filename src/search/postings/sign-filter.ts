/**
 * The index holds words, and no signs (ASCII punctuation). So each page also has a Bloom filter of its signs, each with
 * the characters after it. It rules out most pages for `<-` or `\section` without reading them.
 */
import { foldedPlainText } from '../analysis/plain-text';

/** The size of a page's filter in 32-bit words: 1,024 bits. */
export const FILTER_WORDS = 32;
/** A sign is noted by itself, with one character after it, and with three. */
const SHORT = 2;
const LONG = 4;
const SIGN = /[!-/:-@[-`{-~]/g;
const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;
const GOLDEN_RATIO = 0x9e3779b1;

/** The filter bits that a text sets. A text sets all the bits of any text that it contains. */
export function signBitsOf(text: string): number[] {
  const plain = foldedPlainText(text);
  const bits: number[] = [];
  for (const { index } of plain.matchAll(SIGN)) {
    let hash = FNV_OFFSET;
    for (let length = 1; length <= LONG; length++) {
      const code = plain.charCodeAt(index + length - 1);
      if (!isPrintableAscii(code)) break;
      hash = Math.imul(hash ^ code, FNV_PRIME);
      if (length <= SHORT || length === LONG) bits.push(bitOf(hash));
    }
  }
  return bits;
}

export function signFilterOf(text: string): number[] {
  const filter = new Int32Array(FILTER_WORDS);
  for (const bit of signBitsOf(text)) filter[bit >> 5] |= 1 << (bit & 31);
  return [...filter];
}

/** Whether a page's filter has all these bits. `filters` holds the filters of all pages, and `page` counts from 1. */
export function mayHaveSigns(filters: Int32Array, page: number, bits: readonly number[]): boolean {
  return bits.every((bit) => filters[FILTER_WORDS * (page - 1) + (bit >> 5)] & (1 << (bit & 31)));
}

/** FNV leaves the last character in few bits of the hash. Fibonacci hashing spreads it over the highest. */
function bitOf(hash: number): number {
  return Math.imul(hash, GOLDEN_RATIO) >>> (32 - Math.log2(32 * FILTER_WORDS));
}

function isPrintableAscii(code: number): boolean {
  return code > 0x20 && code < 0x7f;
}
