import { ByteReader } from './bytes';

/**
 * A key is a folded word, alone if that is how it was spelled. Otherwise one of these bytes and the spelling follow,
 * which keeps all the forms of a word next to each other.
 */
export const SPELLED = 1;
/** A word read across its joints. It covers the positions of its parts. */
export const WHOLE = 2;
export const PART = 3;

/** Four counts open the buffer: entries, sections, whole words, and the bytes of the keys. */
export const HEADER_WORDS = 4;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/**
 * The words of one document and their positions, read in place from one buffer, so that loading parses nothing:
 *
 *     header | key offsets | list offsets | section starts | whole-word starts | their lengths | keys | lists
 *
 * Keys are UTF-8, in byte order, each closed by a 0. A list is a count, then the steps between positions.
 */
export class Postings {
  /** The number of entries in the dictionary. */
  readonly size: number;
  /** The first position of each section (a page or a field's value), then the position after the last. */
  readonly sectionStarts: Uint32Array;
  readonly wholeStarts: Uint32Array;
  readonly wholeLengths: Uint32Array;
  readonly keys: Uint8Array;
  readonly keyOffsets: Uint32Array;
  readonly #listOffsets: Uint32Array;
  readonly #lists: Uint8Array;

  /** `bytes` must begin at a multiple of four in its buffer. */
  constructor(bytes: Uint8Array) {
    let at = 0;
    const words = (count: number): Uint32Array => {
      at += count * 4;
      return new Uint32Array(bytes.buffer, bytes.byteOffset + at - count * 4, count);
    };
    const [entries, sections, wholes, keyBytes] = words(HEADER_WORDS);
    this.size = entries;
    this.keyOffsets = words(entries + 1);
    this.#listOffsets = words(entries);
    this.sectionStarts = words(sections + 1);
    this.wholeStarts = words(wholes);
    this.wholeLengths = words(wholes);
    this.keys = new Uint8Array(bytes.buffer, bytes.byteOffset + at, keyBytes);
    this.#lists = new Uint8Array(bytes.buffer, bytes.byteOffset + at + keyBytes, bytes.length - at - keyBytes);
  }

  /** Adds the entries of one folded word to `found`, or those of all the words that begin with it. */
  find(word: Uint8Array, asPrefix: boolean, found: number[]): number[] {
    let low = 0;
    for (let high = this.size; low < high;) {
      const middle = (low + high) >> 1;
      if (this.#compareStart(middle, word) < 0) low = middle + 1;
      else high = middle;
    }
    for (; low < this.size && this.#compareStart(low, word) === 0; low++) {
      if (!asPrefix && this.keys[this.keyOffsets[low] + word.length] > PART) break;
      found.push(low);
    }
    return found;
  }

  /** 0, `SPELLED`, `WHOLE` or `PART`. */
  formOf(entry: number): number {
    return this.keys[this.wordEnd(entry)];
  }

  /** The offset in `keys` at which the entry's folded word ends. */
  wordEnd(entry: number): number {
    let at = this.keyOffsets[entry];
    while (this.keys[at] > PART) at++;
    return at;
  }

  wordOf(entry: number): string {
    return decoder.decode(this.keys.subarray(this.keyOffsets[entry], this.wordEnd(entry)));
  }

  spellingOf(entry: number): string {
    const end = this.wordEnd(entry);
    if (this.keys[end] === 0) return this.wordOf(entry);
    return decoder.decode(this.keys.subarray(end + 1, this.keyOffsets[entry + 1] - 1));
  }

  countOf(entry: number): number {
    const first = this.#lists[this.#listOffsets[entry]];
    return first < 0x80 ? first : new ByteReader(this.#lists, this.#listOffsets[entry]).unsigned();
  }

  /** Writes the entry's positions, or the first `limit`, into `target` from `at`. Returns the index after them. */
  readPositions(entry: number, target: Int32Array, at: number, limit: number): number {
    const lists = this.#lists;
    const end = at + Math.min(this.countOf(entry), limit);
    let offset = this.#listOffsets[entry];
    while (lists[offset++] > 0x7f);
    for (let position = 0; at < end;) {
      let byte = lists[offset++];
      position += byte & 0x7f;
      for (let shift = 7; byte > 0x7f; shift += 7) position += ((byte = lists[offset++]) & 0x7f) << shift;
      target[at++] = position;
    }
    return end;
  }

  /** Sections count from 0. */
  sectionAt(position: number): number {
    return countUpTo(this.sectionStarts, position) - 1;
  }

  #compareStart(entry: number, word: Uint8Array): number {
    const offset = this.keyOffsets[entry];
    for (let i = 0; i < word.length; i++) {
      const difference = this.keys[offset + i] - word[i];
      if (difference !== 0) return difference;
    }
    return 0;
  }
}

/** How many of the ascending numbers are at most `value`. */
export function countUpTo(ascending: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = ascending.length; low < high;) {
    const middle = (low + high) >> 1;
    if (ascending[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}
