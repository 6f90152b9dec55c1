/**
 * Parts tight cells by the strings in which the file shows them. Most programs show a cell's line as one string, so a new
 * string over the gutter of a nearby line is a new cell, even where the two touch.
 */
import { concatenated } from '../../page/statistics';
import type { Letter } from '../../page/text-model';
import { overlaps, splitPiece, type Line, type Piece } from './pieces';
import { NEARBY_LINES, withGutters } from './tight-cells';

/** Where more of the words begin a string without a space, the program places each word, and its strings mean nothing. */
const MAX_PLACED_SHARE = 0.5;
/** A string has at least so many letters. Some programs place each letter. */
const MIN_STRING_LETTERS = 2;

export function splitAtStrings(lines: readonly Line[]): readonly Line[] {
  const hasStrings = ({ letters }: Piece): boolean => letters.some((_, at) => at > 0 && opensString(letters, at));
  if (!lines.some((line) => line.some(hasStrings)) || placesEachWord(lines)) return lines;
  return lines.map((line, i) => {
    if (!line.some(hasStrings)) return line;
    const nearby = lines.slice(Math.max(i - NEARBY_LINES, 0), i + NEARBY_LINES + 1).filter((other) => other !== line);
    return line.flatMap((piece) => {
      const isCut = (_before: Letter, _after: Letter, at: number): boolean =>
        opensString(piece.letters, at) && nearby.some((other) => isOverGutter(piece.letters, at, other));
      const parts = splitPiece(piece, isCut);
      return parts.length > 1 ? withGutters(parts) : parts;
    });
  });
}

function placesEachWord(lines: readonly Line[]): boolean {
  let words = 0;
  let placed = 0;
  for (const { letters } of concatenated(lines)) {
    for (let at = 1; at < letters.length; at++) {
      if (!letters[at].beginsWord) continue;
      words++;
      if (!letters[at].space && letters[at].glyph.operation !== letters[at - 1].glyph.operation) placed++;
    }
  }
  return placed > MAX_PLACED_SHARE * words;
}

/** Whether a capital begins a string, for which neither a space nor a change of type accounts. */
function opensString(letters: readonly Letter[], at: number): boolean {
  const before = letters[at - 1];
  const letter = letters[at];
  const { run, operation } = letter.glyph;
  if (operation === before.glyph.operation || letter.space) return false;
  const isSameType = run.font === before.glyph.run.font && letter.size === before.size;
  const isLong = letters.at(at + MIN_STRING_LETTERS - 1)?.glyph.operation === operation;
  return isSameType && isLong && /^\p{Lu}/u.test(letter.text) && (letter.beginsWord || /\p{Ll}$/u.test(before.text));
}

/** Whether the strings that meet before a letter each stand over one of two neighbouring cells of a line. */
function isOverGutter(letters: readonly Letter[], at: number, line: Line): boolean {
  const [left, right] = [letters[at - 1], letters[at]].map(({ glyph }): Piece[] => {
    const shown = letters.filter((letter) => letter.glyph.operation === glyph.operation);
    return line.filter((cell) => overlaps(cell, { start: shown[0].start, end: shown[shown.length - 1].end }));
  });
  return left.length === 1 && right.length === 1 && left[0] !== right[0];
}
