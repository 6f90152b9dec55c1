import SearchableMap from 'minisearch/SearchableMap';
import { PART, type Postings } from './postings';

/**
 * The folded words of all documents, numbered. Exact and prefix queries do without it; it expands the other kinds,
 * and completes words. It catches up with added documents only when asked.
 */
export class Vocabulary {
  readonly words: string[] = [];
  /** By word number: how often it occurs other than as a fragment of a hyphenated word. */
  readonly counts: number[] = [];
  readonly #numbers = new Map<string, number>();
  readonly #entries = new Map<Postings, Uint32Array>();
  readonly #waiting = new Set<Postings>();
  readonly #tree = new SearchableMap<number>();
  #inTree = 0;

  add(postings: Postings): void {
    this.#waiting.add(postings);
  }

  remove(postings: Postings): void {
    this.#waiting.delete(postings);
    this.#entries.get(postings)?.forEach((word, entry) => {
      if (postings.formOf(entry) !== PART) this.counts[word] -= postings.countOf(entry);
    });
    this.#entries.delete(postings);
  }

  /** Takes in added documents for as long as `goOn` allows. Returns whether none is left. */
  catchUp(goOn: () => boolean = () => true): boolean {
    for (const postings of this.#waiting) {
      if (!goOn()) return false;
      this.numbersIn(postings);
    }
    return true;
  }

  /** The word number of each of a document's entries. */
  numbersIn(postings: Postings): Uint32Array {
    let numbers = this.#entries.get(postings);
    if (numbers) return numbers;
    numbers = new Uint32Array(postings.size);
    const keys = new TextDecoder('utf-8', { ignoreBOM: true }).decode(postings.keys);
    for (let entry = 0, at = 0; entry < postings.size; entry++) {
      const start = at;
      while (keys.charCodeAt(at) > PART) at++;
      const number = this.#numbers.get(keys.slice(start, at)) ?? this.#learn(postings.wordOf(entry));
      numbers[entry] = number;
      if (keys.charCodeAt(at) !== PART) this.counts[number] += postings.countOf(entry);
      at = keys.indexOf('\0', at) + 1;
    }
    this.#waiting.delete(postings);
    this.#entries.set(postings, numbers);
    return numbers;
  }

  countOf(word: string): number {
    return this.counts[this.#numbers.get(word) ?? -1] ?? 0;
  }

  /** The numbers of the words that begin so. */
  startingWith(prefix: string): number[] {
    return [...this.#grownTree().atPrefix(prefix).values()];
  }

  /** The numbers of the words within so many edits, with their distances. A swap of neighbours is one edit. */
  near(word: string, edits: number): Map<number, number> {
    const tree = this.#grownTree();
    const found = new Map<number, number>();
    // The tree counts a swap as two edits, so each swap is tried on the word itself. Swaps do not overlap.
    const visit = (variant: string, swaps: number, from: number): void => {
      for (const [number, distance] of tree.fuzzyGet(variant, edits - swaps).values()) {
        found.set(number, Math.min(found.get(number) ?? edits, distance + swaps));
      }
      for (let i = from; swaps < edits && i + 1 < variant.length; i++) {
        visit(variant.slice(0, i) + variant[i + 1] + variant[i] + variant.slice(i + 2), swaps + 1, i + 2);
      }
    };
    visit(word, 0, 0);
    return found;
  }

  /** `word` must not be a slice of a larger string, which it would keep alive. */
  #learn(word: string): number {
    this.#numbers.set(word, this.words.length);
    this.counts.push(0);
    return this.words.push(word) - 1;
  }

  #grownTree(): SearchableMap<number> {
    for (; this.#inTree < this.words.length; this.#inTree++) {
      if (this.words[this.#inTree]) this.#tree.set(this.words[this.#inTree], this.#inTree);
    }
    return this.#tree;
  }
}
