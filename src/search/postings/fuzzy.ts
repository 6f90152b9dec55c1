import type { Dictionary } from './dictionary';

const encoder = new TextEncoder();

/**
 * The entries whose word is within so many edits of another, with their distances. A swap of neighbours is one edit.
 *
 * The sorted dictionary is walked as a trie: a word reuses the rows of the table of distances for the letters that it
 * shares with the one before, and once a beginning is too far off, all words with it are skipped.
 */
export function findSimilar(dictionary: Dictionary, word: string, edits: number): Map<number, number> {
  const wanted = [...word];
  const found = new Map<number, number>();
  /** `rows[n]` has the distances from the first `n` of `letters` to each beginning of the word. */
  const rows = [Array.from({ length: wanted.length + 1 }, (_, i) => i)];
  let before: string[] = [];
  for (let entry = 0; entry < dictionary.size;) {
    const letters = [...dictionary.wordOf(entry)];
    let length = 0;
    while (length < rows.length - 1 && letters[length] === before[length]) length++;
    rows.length = length + 1;
    let isHopeless = false;
    while (length < letters.length && !isHopeless) {
      rows.push(nextRow(rows, letters, wanted));
      isHopeless = rows[++length].every((distance) => distance > edits);
    }
    before = letters;
    if (!isHopeless && rows[length][wanted.length] <= edits) found.set(entry, rows[length][wanted.length]);
    entry = isHopeless
      ? Math.max(dictionary.firstAfter(encoder.encode(letters.slice(0, length).join(''))), entry + 1)
      : entry + 1;
  }
  return found;
}

function nextRow(
  rows: readonly (readonly number[])[],
  letters: readonly string[],
  wanted: readonly string[],
): number[] {
  const length = rows.length;
  const above = rows[length - 1];
  const letter = letters[length - 1];
  const row = [length];
  for (let i = 1; i <= wanted.length; i++) {
    const isSwap = length > 1 && i > 1 && letter === wanted[i - 2] && letters[length - 2] === wanted[i - 1];
    const replaced = above[i - 1] + Number(letter !== wanted[i - 1]);
    row.push(Math.min(above[i] + 1, row[i - 1] + 1, replaced, isSwap ? rows[length - 2][i - 2] + 1 : Infinity));
  }
  return row;
}
