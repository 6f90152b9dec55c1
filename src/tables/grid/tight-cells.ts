/** Parts the cells that stand so near to each other that they were read as one piece. */
import { concatenated, groupBy, share } from '../../page/statistics';
import type { Stretch } from '../../page/table-model';
import type { Letter } from '../../page/text-model';
import { isYear, middleOf, overlaps, pieceOf, splitPiece, type Line, Piece } from './pieces';
import { isDrawnAt, midline, type Ruling } from './ruling';

/** Two numbers this far apart are not one number in groups of thousands. */
const MIN_NUMBER_GAP_EM = 0.45;
/** Without a point or a comma in any of them, they may be the groups of an account number. */
const SEVERAL_NUMBERS = /^(?=.*[.,]\d)\S*\d\S*( \S*\d\S*)+$/;
const GROUPED_NUMBER = /^\D*\d{1,3}( \d{3})+[.,]\d+\D*$/;
/** Two numbers that each have decimals are two cells, however near they stand. Each may have its deviation in brackets. */
const DECIMALS = /^[−+-]?\d+\.\d+%?(?:\(\S+\))?(?: [−+-]?\d+\.\d+%?(?:\(\S+\))?)+$/;
/** So are two numbers that each have their currency sign. */
const AMOUNTS = /^\p{Sc}\S*\d\S*(?: \p{Sc}\S*\d\S*)+$/u;
const RANGE = /^\d[-–]\d$/;
/** Edges this near to each other are aligned. */
const ALIGNED_EM = 0.12;
/** A piece is compared with the lines this far above and below it. */
export const NEARBY_LINES = 2;
/** A gap that differs less from the font's space is one. */
const SPACE_TOLERANCE_EM = 0.03;
const INSET_EM = 0.2;
const WIDE_GAP_SPACES = 1.4;
const MIN_TIGHT_GUTTER_EM = 0.15;
/** A tight gutter parts at least this many lines, and this share of those that reach over it. */
const MIN_TIGHT_LINES = 3;
const MIN_TIGHT_SHARE = 0.8;

/** At a rule, which does not cut a word. */
export function splitAtRules(piece: Piece, { vertical }: Ruling): Piece[] {
  const rules = vertical.filter(
    (line) => line.at > piece.start && line.at < piece.end && isDrawnAt(line, midline(piece)),
  );
  if (rules.length === 0) return [piece];
  return splitPiece(
    piece,
    (a, b) =>
      (b.beginsWord || b.glyph.operation !== a.glyph.operation) &&
      rules.some(({ at }) => at > middleOf(a) && at <= middleOf(b)),
  );
}

/** Between whole numbers, as in a typewritten table with one space between its columns. */
export function splitNumbers(piece: Piece): Piece[] {
  if (piece.isNumber && (DECIMALS.test(piece.text) || AMOUNTS.test(piece.text)))
    return withGutters(splitPiece(piece, (_, next) => next.beginsWord && next.raised === null));
  if (!piece.isNumber || !SEVERAL_NUMBERS.test(piece.text) || GROUPED_NUMBER.test(piece.text)) return [piece];
  return splitPiece(
    piece,
    (a, b) => b.beginsWord && b.start - a.end >= MIN_NUMBER_GAP_EM * piece.size && b.text !== '(',
  );
}

/** Where a column's edge falls between two numbers, or in a gap that is wider than a space. */
export function splitAtEdges(piece: Piece, edges: readonly number[]): Piece[] {
  const slack = piece.size / 2;
  if (!edges.some((edge) => edge > piece.start - slack && edge < piece.end + slack)) return [piece];
  return splitPiece(piece, (a, b) => {
    if (!b.beginsWord || !edges.some((edge) => edge > a.end - slack && edge < b.start + slack)) return false;
    if (b.text === '%' && b === piece.letters.at(-1) && a.kind === 'symbol') return false;
    const isWide = b.start - a.end > WIDE_GAP_SPACES * b.glyph.run.font.spaceWidth * b.size;
    // The comma of a date, as in "June 30, 2023", leads on to its year.
    return isWide || (a.kind === 'symbol' && b.kind === 'symbol' && a.text !== ',');
  });
}

/** At every word that begins beyond one of the edges. */
export function cutAtEdges(piece: Piece, edges: readonly number[]): Piece[] {
  if (edges.length === 0) return [piece];
  const columnOf = (letter: Letter): number => edges.filter((edge) => edge <= middleOf(letter)).length;
  let column = columnOf(piece.letters[0]);
  return splitPiece(piece, (a, b) => {
    const cuts = (b.beginsWord || b.glyph.operation !== a.glyph.operation) && columnOf(b) > column;
    if (cuts) column = columnOf(b);
    return cuts;
  });
}

/**
 * Between two words that are each aligned with a cell of a nearby line, as "Tax Quantity" is over its two columns. Only the
 * cells that `mayGuide` accepts count.
 */
export function splitAsNeighbours(lines: readonly Line[], mayGuide: (cell: Piece) => boolean): Line[] {
  return lines.map((line, i) => {
    const nearby = lines.slice(Math.max(i - NEARBY_LINES, 0), i + NEARBY_LINES + 1).filter((other) => other !== line);
    const split = (piece: Piece): Piece[] => {
      if (piece.turned || !piece.text.includes(' ')) return [piece];
      for (const other of nearby) {
        const covered = other.filter((cell) => overlaps(cell, piece));
        const parts = covered.length > 1 && covered.every(mayGuide) ? splitAs(piece, covered) : undefined;
        // The label of a row of figures may run on over an empty column.
        const isEndOfLabel =
          parts && piece === line[0] && covered[1].isNumber && !/\d/.test(parts[1].text) && hasFigures(line);
        if (parts && !isEndOfLabel) return [parts[0], ...split(parts[1])];
      }
      return [piece];
    };
    return line.flatMap(split);
  });
}

function hasFigures(line: Line): boolean {
  return line.length > 1 && line.slice(1).every((piece) => piece.isNumber && !isYear(piece));
}

function splitAs(piece: Piece, [left, right]: readonly Piece[]): Piece[] | undefined {
  const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= ALIGNED_EM * piece.size;
  const isCentred = (a: Stretch, b: Stretch): boolean => isNear(middleOf(a), middleOf(b));
  const { letters } = piece;
  const wordEnds = letters.filter((_, i) => letters.at(i + 1)?.beginsWord ?? true).map(({ end }) => end);
  const at = letters.findIndex((letter, i) => {
    if (i === 0 || !letter.beginsWord) return false;
    const before = { start: piece.start, end: letters[i - 1].end };
    const after = { start: letter.start, end: piece.end };
    if (overlaps(before, right) || overlaps(after, left)) return false;
    const leftMeets = isNear(before.end, left.end) || isCentred(before, left);
    const rightMeets =
      isNear(after.start, right.start) ||
      wordEnds.some((end) => end > after.start && isCentred({ start: after.start, end }, right));
    const rightEnds = wordEnds.some((end) => isNear(end, right.end));
    return (leftMeets && (rightMeets || rightEnds)) || (rightMeets && isNear(before.start, left.start));
  });
  if (at < 0) return undefined;
  return withGutters([pieceOf(piece, letters.slice(0, at)), pieceOf(piece, letters.slice(at))]);
}

/** A space is too narrow for a gutter, so the parts of a piece each give up some of their extent. */
export function withGutters(parts: readonly Piece[]): Piece[] {
  return parts.map((part, i) => {
    const inset = Math.min(INSET_EM * part.size, (part.end - part.start) / 4);
    return new Piece({
      ...part,
      start: part.start + (i > 0 ? inset : 0),
      end: part.end - (i < parts.length - 1 ? inset : 0),
    });
  });
}

/**
 * The gutters that are no wider than a space: where line after line begins a new string at one place, with no space
 * before it, as a spreadsheet prints a left-aligned column beside a right-aligned one.
 */
export function findTightGutters(lines: readonly Line[]): number[] {
  const pieces = concatenated(lines).filter(({ turned }) => !turned);
  const wordStarts: { letter: Letter; before: Letter }[] = [];
  for (const { letters } of pieces)
    for (let i = 1; i < letters.length; i++)
      if (letters[i].beginsWord && !isInRange(letters, i) && !opensDecimals(letters, i))
        wordStarts.push({ letter: letters[i], before: letters[i - 1] });
  const isPlacedAlone = ({ letter, before }: (typeof wordStarts)[number]): boolean => {
    const gap = (letter.start - before.end) / letter.size;
    const isSpace = Math.abs(gap - letter.glyph.run.font.spaceWidth) < SPACE_TOLERANCE_EM;
    return letter.glyph.operation !== before.glyph.operation && !letter.space && gap >= MIN_TIGHT_GUTTER_EM && !isSpace;
  };
  const aligned = [...groupBy(wordStarts.filter(isPlacedAlone), ({ letter }) => letter.start.toFixed(0)).values()];
  const gutters = aligned.filter((starts) => starts.length >= MIN_TIGHT_LINES);
  // Some programs place every word by itself.
  const inGutters = new Set(gutters.flat());
  const others = wordStarts.filter((start) => !inGutters.has(start));
  if (others.length >= MIN_TIGHT_LINES && share(others, isPlacedAlone) > 0.5) return [];
  return gutters.flatMap((starts) => {
    const at = starts[0].letter.start - (MIN_TIGHT_GUTTER_EM * starts[0].letter.size) / 2;
    const reaching = pieces.filter(({ start, end }) => start < at && end > at);
    return starts.length >= MIN_TIGHT_SHARE * reaching.length ? [at] : [];
  });
}

/** Whether a letter is the dash of a range that has a unit, or follows it. A filing may line these up, as in "3 - 11 years". */
function isInRange(letters: readonly Letter[], at: number): boolean {
  const textFrom = (from: number): string =>
    letters
      .slice(Math.max(from, 0), from + 3)
      .map(({ text }) => text)
      .join('');
  const isSpaced = (dash: number): boolean => letters[dash].beginsWord && letters[dash + 1].beginsWord;
  return (
    letters[at].kind === 'symbol' &&
    [at, at - 1].some((dash) => RANGE.test(textFrom(dash - 1)) && isSpaced(dash)) &&
    letters[letters.length - 1].kind !== 'symbol'
  );
}

/** Whether a letter is the point of a whole number that opens a piece. A filing lines up the points of "4.9" and "10.12". */
function opensDecimals(letters: readonly Letter[], at: number): boolean {
  return letters[at].text === '.' && letters.slice(0, at).every(({ text }) => /^\d$/.test(text));
}
