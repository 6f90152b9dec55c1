import type { Dictionary } from './dictionary';

/**
 * The entries whose word is within so many edits of another, with their distances. A swap of neighbours is one edit.
 *
 * The sorted dictionary is walked as a trie: a word reuses the rows of the table of distances for the letters that it
 * shares with the one before, and once a beginning is too far off, all words with it are skipped.
 */
export function findSimilar(dictionary: Dictionary, word: string, edits: number): Map<number, number> {
  const table = new DistanceTable(
    Array.from(word, (letter) => letter.codePointAt(0) ?? 0),
    edits,
  );
  const found = new Map<number, number>();
  for (let entry = 0; entry < dictionary.size;) {
    const letters = dictionary.codePointsOf(entry, table.longest + 1);
    const hopeless = table.readLetters(letters);
    if (hopeless !== undefined) {
      entry = dictionary.nextUnlike(entry, hopeless);
      continue;
    }
    if (table.distance <= edits) found.set(entry, table.distance);
    entry++;
  }
  return found;
}

/** The distances from each beginning of the letters that were last read to each beginning of the wanted word. */
class DistanceTable {
  /** No longer word can be near enough. */
  readonly longest: number;
  /** Row `n` is for the first `n` letters. */
  readonly #rows: Int32Array[];
  #letters: readonly number[] = [];
  /** How many of the letters have their row. */
  #length = 0;

  constructor(
    private readonly wanted: readonly number[],
    private readonly edits: number,
  ) {
    this.longest = wanted.length + edits;
    this.#rows = Array.from({ length: this.longest + 2 }, () => new Int32Array(wanted.length + 1).map((_, i) => i));
  }

  get distance(): number {
    return this.#rows[this.#length][this.wanted.length];
  }

  /** Gives the length of the letters' shortest beginning that is too far off, if they have one. */
  readLetters(letters: readonly number[]): number | undefined {
    const shared = Math.min(this.#length, letters.length);
    let length = 0;
    while (length < shared && letters[length] === this.#letters[length]) length++;
    this.#letters = letters;
    this.#length = length;
    while (this.#length < letters.length) if (this.#addRow() > this.edits) return this.#length;
    return undefined;
  }

  /** Returns the least distance in the new row. */
  #addRow(): number {
    const { wanted } = this;
    const length = ++this.#length;
    const row = this.#rows[length];
    const above = this.#rows[length - 1];
    const letter = this.#letters[length - 1];
    let least = (row[0] = length);
    for (let i = 1; i <= wanted.length; i++) {
      row[i] = Math.min(above[i] + 1, row[i - 1] + 1, above[i - 1] + Number(letter !== wanted[i - 1]));
      const isSwap = length > 1 && i > 1 && letter === wanted[i - 2] && this.#letters[length - 2] === wanted[i - 1];
      if (isSwap) row[i] = Math.min(row[i], this.#rows[length - 2][i - 2] + 1);
      least = Math.min(least, row[i]);
    }
    return least;
  }
}
