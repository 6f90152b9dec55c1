import { ByteReader } from './bytes';

/**
 * A key is a folded word, alone if that is how it was spelled. Otherwise one of these bytes and the spelling follow,
 * which keeps all the forms of a word next to each other.
 */
export const SPELLED = 1;
/** A word read across its soft breaks. It covers the positions of its parts. */
export const WHOLE = 2;
export const PART = 3;

/** Seven counts open the buffer: entries, sections, whole words, the bytes of the keys, skips, zones and the words of the sign filters. */
const HEADER_WORDS = 7;
/** An entry is the offset of its key, the offset of its list, and four times its number of positions plus its form. */
const [ENTRY_WORDS, LIST, TALLY] = [3, 1, 2];

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/**
 * The words of one document and their positions, read in place from one buffer, so that loading parses nothing:
 *
 *     header | entries | section starts | whole-word starts | their lengths | skips | zones | sign filters | keys | lists
 *
 * Keys are UTF-8, in byte order, each closed by a 0. A list has the steps between positions. One more entry marks the
 * ends of both.
 */
export class Postings {
  /** The number of entries in the dictionary. */
  readonly size: number;
  /** The first position of each section (a page or a field's value), then the position after the last. */
  readonly sectionStarts: Int32Array;
  readonly wholeStarts: Int32Array;
  readonly wholeLengths: Int32Array;
  /**
   * Words are numbered in the order of the pages. A skip says that the text before one position also reads on at a later
   * one, past a running head, a footnote or the like. They ascend by `skipStarts`.
   */
  readonly skipStarts: Int32Array;
  readonly skipEnds: Int32Array;
  /** The zones, ascending and apart. A kind is a place in `ZONE_KINDS`. */
  readonly zoneStarts: Int32Array;
  readonly zoneEnds: Int32Array;
  readonly zoneKinds: Int32Array;
  readonly signFilters: Int32Array;
  readonly keys: Uint8Array;
  readonly #entries: Int32Array;
  readonly #lists: Uint8Array;

  /** `bytes` must begin at a multiple of four in its buffer. */
  constructor(bytes: Uint8Array) {
    let at = 0;
    const words = (count: number): Int32Array => {
      at += count * 4;
      return new Int32Array(bytes.buffer, bytes.byteOffset + at - count * 4, count);
    };
    const [entries, sections, wholes, keyBytes, skips, zones, signs] = words(HEADER_WORDS);
    this.size = entries;
    this.#entries = words(ENTRY_WORDS * (entries + 1));
    this.sectionStarts = words(sections + 1);
    this.wholeStarts = words(wholes);
    this.wholeLengths = words(wholes);
    this.skipStarts = words(skips);
    this.skipEnds = words(skips);
    this.zoneStarts = words(zones);
    this.zoneEnds = words(zones);
    this.zoneKinds = words(zones);
    this.signFilters = words(signs);
    this.keys = new Uint8Array(bytes.buffer, bytes.byteOffset + at, keyBytes);
    this.#lists = new Uint8Array(bytes.buffer, bytes.byteOffset + at + keyBytes, bytes.length - at - keyBytes);
  }

  /** Adds the entries of one folded word to `found`. */
  find(word: Uint8Array, found: number[]): number[] {
    for (let entry = this.#firstFrom(word); entry < this.size && this.#spells(entry, word); entry++) found.push(entry);
    return found;
  }

  /** The entries of all the words that begin so. */
  findPrefix(start: Uint8Array): number[] {
    const found: number[] = [];
    for (let entry = this.#firstFrom(start); entry < this.size && this.#compareStart(entry, start) === 0; entry++)
      found.push(entry);
    return found;
  }

  /** The entries whose folded word or spelling has these bytes anywhere. */
  findInside(part: Uint8Array): number[] {
    const { keys } = this;
    const found: number[] = [];
    let entry = 0;
    for (let at = keys.indexOf(part[0]); at >= 0; at = keys.indexOf(part[0], at + 1)) {
      let length = 1;
      while (length < part.length && keys[at + length] === part[length]) length++;
      if (length < part.length) continue;
      while (this.#entries[ENTRY_WORDS * (entry + 1)] <= at) entry++;
      if (found.at(-1) !== entry) found.push(entry);
    }
    return found;
  }

  /** 0, `SPELLED`, `WHOLE` or `PART`. */
  formOf(entry: number): number {
    return this.#entries[ENTRY_WORDS * entry + TALLY] & 3;
  }

  countOf(entry: number): number {
    return this.#entries[ENTRY_WORDS * entry + TALLY] >> 2;
  }

  wordOf(entry: number): string {
    return decoder.decode(this.keys.subarray(this.#entries[ENTRY_WORDS * entry], this.#wordEnd(entry)));
  }

  spellingOf(entry: number): string {
    if (this.formOf(entry) === 0) return this.wordOf(entry);
    return decoder.decode(this.keys.subarray(this.#wordEnd(entry) + 1, this.#entries[ENTRY_WORDS * (entry + 1)] - 1));
  }

  positionsOf(entry: number): Int32Array {
    const positions = new Int32Array(this.countOf(entry));
    const steps = new ByteReader(this.#lists, this.#entries[ENTRY_WORDS * entry + LIST]);
    for (let i = 0, position = 0; i < positions.length; i++) positions[i] = position += steps.unsigned();
    return positions;
  }

  /** The number of positions that the whole word at this position covers, with those that a skip inside it passes over. */
  wholeLengthAt(position: number): number {
    if (!this.isInterrupted(position)) return this.wholeLengths[countUpTo(this.wholeStarts, position) - 1];
    return this.skipEnds[countUpTo(this.skipStarts, position + 1) - 1] + 1 - position;
  }

  /** Whether the whole word at this position has a skip after its first part. */
  isInterrupted(position: number): boolean {
    return this.wholeStarts[countUpTo(this.wholeStarts, position) - 1] !== position;
  }

  /** Sections count from 0. */
  sectionAt(position: number): number {
    return countUpTo(this.sectionStarts, position) - 1;
  }

  /** The offset in `keys` at which the entry's folded word ends. */
  #wordEnd(entry: number): number {
    let at = this.#entries[ENTRY_WORDS * entry];
    while (this.keys[at] > PART) at++;
    return at;
  }

  /** The first entry that does not sort before the word. */
  #firstFrom(word: Uint8Array): number {
    let low = 0;
    for (let high = this.size; low < high;) {
      const middle = (low + high) >> 1;
      if (this.#compareStart(middle, word) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #spells(entry: number, word: Uint8Array): boolean {
    return this.#compareStart(entry, word) === 0 && this.keys[this.#entries[ENTRY_WORDS * entry] + word.length] <= PART;
  }

  #compareStart(entry: number, word: Uint8Array): number {
    const offset = this.#entries[ENTRY_WORDS * entry];
    for (let i = 0; i < word.length; i++) {
      const difference = this.keys[offset + i] - word[i];
      if (difference !== 0) return difference;
    }
    return 0;
  }
}

/** How many of the ascending numbers are at most `value`. */
export function countUpTo(ascending: Int32Array, value: number): number {
  let low = 0;
  for (let high = ascending.length; low < high;) {
    const middle = (low + high) >> 1;
    if (ascending[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}
