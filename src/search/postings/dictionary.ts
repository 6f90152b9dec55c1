/**
 * A dictionary key is a folded word (see `fold`), alone if that is how the word was spelled. Otherwise a form byte
 * (`SPELLED`, `WHOLE` or `PART`) and the spelling follow, which keeps all the forms of a word next to each other.
 */
export const SPELLED = 1;
/** A word read across its soft breaks. It covers the positions of its parts. */
export const WHOLE = 2;
/** One part of a word that has soft breaks. */
export const PART = 3;

/**
 * An entry is four integers: the offsets of its key, its documents and its positions, and its tally. The tally is four
 * times the number of its positions, plus its form.
 */
export const ENTRY_WORDS = 4;
export const KEY = 0;
export const DOCUMENTS = 1;
export const POSITIONS = 2;
export const TALLY = 3;
const FIRST_NON_ASCII = 0x80;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** The words of a segment, read in place. Keys are UTF-8, in byte order, each closed by a 0. One more entry marks the ends. */
export class Dictionary {
  readonly size: number;

  constructor(
    readonly entries: Int32Array,
    readonly keys: Uint8Array,
  ) {
    this.size = entries.length / ENTRY_WORDS - 1;
  }

  /** The entries of one folded word. */
  find(word: Uint8Array): number[] {
    const found: number[] = [];
    for (let entry = this.#firstFrom(word, 0); entry < this.size && this.#spells(entry, word); entry++)
      found.push(entry);
    return found;
  }

  /** The entries of all the words that have this prefix. */
  findPrefix(start: Uint8Array): number[] {
    const first = this.#firstFrom(start, 0);
    return Array.from({ length: this.firstAfter(start) - first }, (_, i) => first + i);
  }

  /** The first entry that sorts after all the words that have this prefix. */
  firstAfter(start: Uint8Array): number {
    return this.#firstFrom(start, 1);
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
      while (this.offsetOf(entry + 1, KEY) <= at) entry++;
      if (found.at(-1) !== entry) found.push(entry);
    }
    return found;
  }

  /** `column` is `KEY`, `DOCUMENTS` or `POSITIONS`. */
  offsetOf(entry: number, column: number): number {
    return this.entries[ENTRY_WORDS * entry + column];
  }

  /** 0, `SPELLED`, `WHOLE` or `PART`. */
  formOf(entry: number): number {
    return this.entries[ENTRY_WORDS * entry + TALLY] & 3;
  }

  /** How often the entry occurs in the segment, deleted documents included. */
  countOf(entry: number): number {
    return this.entries[ENTRY_WORDS * entry + TALLY] >> 2;
  }

  wordOf(entry: number): string {
    return this.#text(this.offsetOf(entry, KEY), this.#wordEnd(entry));
  }

  spellingOf(entry: number): string {
    if (this.formOf(entry) === 0) return this.wordOf(entry);
    return this.#text(this.#wordEnd(entry) + 1, this.offsetOf(entry + 1, KEY) - 1);
  }

  /**
   * Decodes a part of `keys`. ASCII is read by hand, since a `TextDecoder` takes longer to start than most words take
   * to read.
   */
  #text(from: number, to: number): string {
    let text = '';
    for (let at = from; at < to; at++) {
      if (this.keys[at] >= FIRST_NON_ASCII) return decoder.decode(this.keys.subarray(from, to));
      text += String.fromCharCode(this.keys[at]);
    }
    return text;
  }

  /** The offset in `keys` at which the entry's folded word ends. */
  #wordEnd(entry: number): number {
    let at = this.offsetOf(entry, KEY);
    while (this.keys[at] > PART) at++;
    return at;
  }

  /**
   * Binary search for the first entry whose prefix is at least `word` (`least` is 0) or greater than it (`least` is 1).
   */
  #firstFrom(word: Uint8Array, least: 0 | 1): number {
    let low = 0;
    for (let high = this.size; low < high;) {
      const middle = (low + high) >> 1;
      if (this.#compareStart(middle, word) < least) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #spells(entry: number, word: Uint8Array): boolean {
    return this.#compareStart(entry, word) === 0 && this.keys[this.offsetOf(entry, KEY) + word.length] <= PART;
  }

  #compareStart(entry: number, word: Uint8Array): number {
    const offset = this.offsetOf(entry, KEY);
    for (let i = 0; i < word.length; i++) {
      const difference = this.keys[offset + i] - word[i];
      if (difference !== 0) return difference;
    }
    return 0;
  }
}
