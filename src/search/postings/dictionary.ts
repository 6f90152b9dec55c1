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

/** How many bytes become characters in one call, which takes them as its arguments. */
const BYTES_PER_CALL = 8192;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** The words of a segment, read in place. Keys are UTF-8, in byte order, each closed by a 0. One more entry marks the ends. */
export class Dictionary {
  readonly size: number;
  /** The keys as a string, which the engine searches much faster than bytes. */
  #keysAsText: string | undefined;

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
    const keys = (this.#keysAsText ??= oneToOne(this.keys));
    const sought = oneToOne(part);
    const found: number[] = [];
    let entry = 0;
    for (let at = keys.indexOf(sought); at >= 0 && sought !== ''; at = keys.indexOf(sought, at + 1)) {
      while (this.offsetOf(entry + 1, KEY) <= at) entry++;
      if (found.at(-1) !== entry) found.push(entry);
    }
    return found;
  }

  /** The first entry after one whose word does not begin with the same letters. */
  nextUnlike(entry: number, letters: number): number {
    const from = this.offsetOf(entry, KEY);
    let to = from;
    for (let left = letters; left > 0; left--) to += byteCountOf(this.keys[to]);
    // Most beginnings are shared by only a few words, so the steps start small.
    let alike = entry;
    for (let step = 1; step > 0;) {
      const isAlike = alike + step < this.size && this.#beginsWith(alike + step, from, to);
      if (isAlike) alike += step;
      step = isAlike ? 2 * step : step >> 1;
    }
    return alike + 1;
  }

  /** The first letters of an entry's folded word. */
  codePointsOf(entry: number, limit: number): number[] {
    const letters: number[] = [];
    for (let at = this.offsetOf(entry, KEY); this.keys[at] > PART && letters.length < limit;) {
      const length = byteCountOf(this.keys[at]);
      let code = length === 1 ? this.keys[at] : this.keys[at] & (0x7f >> length);
      for (let i = 1; i < length; i++) code = (code << 6) | (this.keys[at + i] & 0x3f);
      letters.push(code);
      at += length;
    }
    return letters;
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

  /** Whether an entry's key begins with the bytes of `keys` from one offset to before another. */
  #beginsWith(entry: number, from: number, to: number): boolean {
    const shift = this.offsetOf(entry, KEY) - from;
    for (let at = from; at < to; at++) if (this.keys[at + shift] !== this.keys[at]) return false;
    return true;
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

/** The length of the UTF-8 sequence that begins with this byte. */
function byteCountOf(first: number): number {
  return first < FIRST_NON_ASCII ? 1 : Math.clz32(~(first << 24));
}

/** A string with one character for each byte. */
function oneToOne(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += BYTES_PER_CALL)
    pieces.push(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + BYTES_PER_CALL)) as string);
  return pieces.join('');
}
