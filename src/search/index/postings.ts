import { ByteReader } from './bytes';

/**
 * A key is a folded word, alone if that is how it was spelled. Otherwise one of these bytes and the spelling follow,
 * which keeps all the forms of a word next to each other.
 */
export const SPELLED = 1;
/** A word read across its joints. It covers the positions of its parts. */
export const WHOLE = 2;
export const PART = 3;

/** Five counts open the buffer: entries, sections, whole words, the bytes of the keys, and slots. */
const HEADER_WORDS = 5;
/** A slot has its entry's number plus one in these bits, and the rest of its word's hash in the others. */
export const SLOT_ENTRY = 2 ** 26 - 1;

/** FNV-1a, of the folded word that begins at `from`. */
export function hashOf(bytes: Uint8Array, from: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = from; at < bytes.length && bytes[at] > PART; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash;
}

export const PREFETCH_BATCH = 64;
const [keysAt, listsAt] = [new Int32Array(PREFETCH_BATCH), new Int32Array(PREFETCH_BATCH)];

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/**
 * The words of one document and their positions, read in place from one buffer, so that loading parses nothing:
 *
 *     header | slots | key offsets | list offsets | section starts | whole-word starts | their lengths | keys | lists
 *
 * Keys are UTF-8, in byte order, each closed by a 0. A list is a count, then the steps between positions. The slots
 * are a hash table of each word's first entry: in a thousand documents, a binary search mostly waits for memory.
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
  readonly #slots: Uint32Array;
  readonly #listOffsets: Uint32Array;
  readonly #lists: Uint8Array;

  /** `bytes` must begin at a multiple of four in its buffer. */
  constructor(bytes: Uint8Array) {
    let at = 0;
    const words = (count: number): Uint32Array => {
      at += count * 4;
      return new Uint32Array(bytes.buffer, bytes.byteOffset + at - count * 4, count);
    };
    const [entries, sections, wholes, keyBytes, slots] = words(HEADER_WORDS);
    this.#slots = words(slots);
    this.size = entries;
    this.keyOffsets = words(entries + 1);
    this.#listOffsets = words(entries);
    this.sectionStarts = words(sections + 1);
    this.wholeStarts = words(wholes);
    this.wholeLengths = words(wholes);
    this.keys = new Uint8Array(bytes.buffer, bytes.byteOffset + at, keyBytes);
    this.#lists = new Uint8Array(bytes.buffer, bytes.byteOffset + at + keyBytes, bytes.length - at - keyBytes);
  }

  /**
   * Reads what `find` and `countOf` will read for a word, one step for all documents at a time. The processor then
   * waits for their memory together, and not in turn.
   */
  static prefetch(all: readonly Postings[], word: Uint8Array): void {
    const hash = hashOf(word, 0);
    const count = Math.min(all.length, PREFETCH_BATCH);
    for (let i = 0; i < count; i++) keysAt[i] = all[i].#slots[(hash >>> 1) % all[i].#slots.length];
    for (let i = 0; i < count; i++) {
      const entry = Math.max((keysAt[i] & SLOT_ENTRY) - 1, 0) * Number(((keysAt[i] ^ hash) & ~SLOT_ENTRY) === 0);
      if (all[i].size === 0) continue;
      keysAt[i] = all[i].keyOffsets[entry];
      listsAt[i] = all[i].#listOffsets[entry];
    }
    for (let i = 0; i < count; i++) if (all[i].size > 0) keysAt[i] = all[i].keys[keysAt[i]] + all[i].#lists[listsAt[i]];
  }

  /** Adds the entries of one folded word to `found`. */
  find(word: Uint8Array, found: number[]): number[] {
    const slots = this.#slots;
    const hash = hashOf(word, 0);
    for (let at = (hash >>> 1) % slots.length; slots[at] !== 0; at = (at + 1) % slots.length) {
      if (((slots[at] ^ hash) & ~SLOT_ENTRY) !== 0) continue;
      const before = found.length;
      for (let entry = (slots[at] & SLOT_ENTRY) - 1; entry < this.size && this.#spells(entry, word); entry++)
        found.push(entry);
      if (found.length > before) break;
    }
    return found;
  }

  /** The entries of all the words that begin so. */
  findPrefix(start: Uint8Array): number[] {
    let low = 0;
    for (let high = this.size; low < high;) {
      const middle = (low + high) >> 1;
      if (this.#compareStart(middle, start) < 0) low = middle + 1;
      else high = middle;
    }
    const found: number[] = [];
    for (let entry = low; entry < this.size && this.#compareStart(entry, start) === 0; entry++) found.push(entry);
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

  /** Sets `marks` to `value` at each of the entry's positions plus `shift`. */
  markPositions(entry: number, marks: Int32Array, shift: number, value: number): void {
    const lists = this.#lists;
    const end = entry + 1 < this.size ? this.#listOffsets[entry + 1] : lists.length;
    let offset = this.#listOffsets[entry];
    while (lists[offset++] > 0x7f);
    for (let at = shift; offset < end; marks[at] = value) {
      let byte = lists[offset++];
      at += byte & 0x7f;
      for (let bits = 7; byte > 0x7f; bits += 7) at += ((byte = lists[offset++]) & 0x7f) << bits;
    }
  }

  /** Sections count from 0. */
  sectionAt(position: number): number {
    return countUpTo(this.sectionStarts, position) - 1;
  }

  #spells(entry: number, word: Uint8Array): boolean {
    return this.#compareStart(entry, word) === 0 && this.keys[this.keyOffsets[entry] + word.length] <= PART;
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
