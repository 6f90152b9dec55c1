/** What stands in rows and columns, and is no table. */
import type { Box } from '../../page/geometry';
import { isMonospaced, type Font } from '../../page/page';
import { concatenated, greatest, groupBy, least, median, share, total } from '../../page/statistics';
import type { TableEvidence } from '../../page/table-model';
import { areJustified } from '../../structure/blocks/justified';
import { isMathFont } from '../../text/formulas/fonts';
import type { Placed } from '../grid/columns';
import type { Cell, Grid } from '../grid/layout';
import { countWords, isCurrencySign, middleOf, startsLower, type Line, type Piece } from '../grid/pieces';
import type { Caption } from './captions';
import { hasCurves, isChart, type Artwork } from './charts';
import { isContents } from './contents';
import { arePartsOfPageColumns } from './page-columns';
import { isBoxedColumn, MIN_NAMED_ROWS } from './sparse';

/** What counts as few, most and nearly all of a table's rows or cells. */
const FEW = 0.3;
const MOST = 0.5;
const NEARLY_ALL = 0.8;
/** The share of a grid's cells that have text. The labels of a diagram leave more of them empty. */
const MIN_FILLED = { marked: 0.25, plain: 0.45 };
/** The boxes of a form are so unlike from row to row that they make this many times more columns than any row has. */
const MAX_COLUMNS_PER_CELL = 1.8;
/** A line of prose has this many words, and a full one that many. */
const MIN_PROSE_WORDS = 5;
const MIN_FULL_LINE_WORDS = 9;
/** A narrow column is prose if its lines have this many words, and this share of them open in lower case. */
const MIN_NARROW_PROSE_WORDS = 4;
const RUNNING_ON_SHARE = 0.75;
/** One sentence ends, and the next begins. The labels of figures have no such stop. */
const INNER_STOP = /\p{Ll}{3}\. \p{Lu}/u;
/** A card has at most so many lines, of which the largest is at least this many times the size of the smallest. */
const MAX_CARD_LINES = 12;
const MIN_CARD_SIZE_RATIO = 1.25;
/** Line numbers are smaller than their lines by this ratio. */
export const MAX_LINE_NUMBER_SIZE = 0.85;
/** With nothing but its alignment to show for it, a table has so many rows: fewer with figures, and with more columns. */
const MIN_PLAIN_ROWS = 4;
const ALIGNED_EM = 1 / 3;
const EQUATION_NUMBER = /^\((?:[\dA-Z]+\.)*(\d+)[a-z]?\)$/;
const PLAIN_AMOUNT = /^(?:\p{Sc} ?\d[\d,.]*|\d{1,3}(?:,\d{3})+)$/u;
const COMMENT = /^(?:#|%|\/\/|\/\*)(?: |$)/;
/** A listing that spells a table out, cell by cell, has no columns where its bars stand. */
const TYPED_BAR = /^\|+$/;
const LIST_MARKER = /^(?:\W|\(?\w{1,3}[.)]|\[[\w+]{1,10}\]|[A-Z]?[\d.]{1,8})$/u;
/** "Item 6." before a heading, which is not the head of the list under it. */
const HEADING_LABEL = /^\p{L}+ \d+\w?\.$/u;

export interface Candidate {
  readonly evidence: TableEvidence;
  readonly grid: Grid;
  /** In the frame of its text. */
  readonly area: Box;
  readonly caption: Caption | undefined;
  /** Whether a rule runs across it. */
  readonly hasRules: boolean;
}

export interface Surroundings extends Artwork {
  /** Whether the page is typewritten, so that a typewriter font is no sign of code. */
  readonly isTypewritten: boolean;
  /** Whether the page is titled as contents or an index, or is full of page references. */
  readonly listsPages: boolean;
}

/**
 * Whether lines that only their alignment marks are plainly no table. Reading a grid is the costly step, and this spares it
 * for most listings, formulas and contents. `isTable` would turn them down too.
 */
export function isPlainlyNoTable(lines: readonly Line[], page: Surroundings): boolean {
  if (page.listsPages) return true;
  const rows = lines.filter(({ length }) => length > 1);
  const hasFigures = rows.some((row) => row.slice(1).some(isFigure));
  if (rows.length < MIN_PLAIN_ROWS - 1 && !hasFigures) return true;
  const pieces = concatenated(lines);
  const openings = lines.map(([first]) => first).filter(({ isNumber }) => isNumber);
  const size = median(pieces.filter(({ isNumber }) => !isNumber).map((piece) => piece.size));
  if (countsUp(numbersOf(openings)) && isSmall(openings, size)) return true;
  if (fontShare(pieces, isMathFont) > FEW || isContents(lines, true)) return true;
  return !page.isTypewritten && !hasFigures && fontShare(pieces, isMonospaced) > NEARLY_ALL;
}

export function isTable(candidate: Candidate, page: Surroundings): boolean {
  const { evidence, grid, caption, hasRules } = candidate;
  const shape = new Shape(grid);
  const { columnCount, rows, filled } = shape;
  if (!caption && isUnreadable(shape)) return false;
  if (evidence === 'blanks' && !caption && !hasRules) return false;
  if (evidence === 'blanks' || (evidence === 'lattice' && isBoxedColumn(grid)))
    return caption?.isOfFigure !== true && !isChart(candidate, shape.pieces, 1, page);
  const isUnfilled =
    evidence === 'lattice' && rows.length === 1 && rows[0].length === columnCount && rows[0][0].row === 0;
  if (isUnfilled && grid.rowCount > MIN_NAMED_ROWS && !shape.hasFigures) return caption?.isOfFigure !== true;
  // The bits of a register are one boxed row under a caption.
  const isNamedRow =
    evidence === 'lattice' && caption?.isOfFigure === false && rows.length === 1 && grid.rowCount === 1;
  if (columnCount < 2 || (rows.length < 2 && !isNamedRow)) return false;
  const isPlain = evidence === 'alignment' && !hasRules && !caption;
  if (
    (isPlain && page.listsPages) ||
    (evidence !== 'lattice' && isContents(grid.layout.lines, isPlain || page.listsPages))
  )
    return false;
  if (evidence === 'tags') return !isList(shape) && !hasCurves(candidate.area, shape.pieces, page);

  const isNamed = caption?.isOfFigure === false;
  if (!isNamed && isChart(candidate, shape.pieces, filled, page)) return false;
  if (columnCount > MAX_COLUMNS_PER_CELL * greatest(rows, ({ length }) => length)) return false;
  if (filled < (evidence === 'lattice' || isNamed || hasRules ? MIN_FILLED.marked : MIN_FILLED.plain)) return false;
  if (evidence === 'lattice') return rows.length >= FEW * grid.rowCount;
  if (isNamed && hasRules) return true;
  if (hasNumberedLines(shape) || hasEquationNumbers(shape) || isList(shape)) return false;
  if (isNamed || (hasRules && grid.headerRows > 0)) return true;
  if (!hasRules && (isJustified(shape) || (!shape.hasFigures && arePartsOfPageColumns(shape.pieces)))) return false;
  const isOtherText = isFormula(shape) || isCode(shape, page) || isProse(shape) || isForm(shape) || areCards(shape);
  return !isOtherText && isRegular(shape);
}

/** The measures of a grid by which it is judged. */
class Shape {
  readonly columnCount: number;
  /** Those that have several cells, each from the left. */
  readonly rows: readonly (readonly Cell[])[];
  readonly pieces: readonly Placed[];
  /** The share of these rows' cells that have text. */
  readonly filled: number;
  /** Whether most cells beside the first column hold figures. */
  readonly hasFigures: boolean;

  constructor(readonly grid: Grid) {
    const { cells, rowCount, headerRows, layout } = grid;
    this.columnCount = layout.columns.length;
    const rows = Array.from({ length: rowCount }, (): Cell[] => []);
    for (const cell of cells.toSorted((a, b) => a.column - b.column)) rows[cell.row].push(cell);
    this.rows = rows.filter(({ length }) => length > 1);
    this.pieces = cells.flatMap(({ pieces }) => pieces);
    this.filled =
      total(concatenated(this.rows), (cell) => cell.columns * cell.rows) / (this.rows.length * this.columnCount);
    const later = cells.filter(({ row, column }) => column > 0 && row >= headerRows);
    this.hasFigures =
      share(
        later,
        ({ pieces }) => pieces.some(isFigure) && pieces.every((piece) => isFigure(piece) || isCurrencySign(piece)),
      ) >= MOST;
  }

  /** For each column, from the top. */
  get columns(): Placed[][] {
    const pieces = concatenated(this.grid.layout.lines);
    return this.grid.layout.columns.map((_, column) => pieces.filter(({ first }) => first === column));
  }
}

function isFigure({ isNumber, text }: Piece): boolean {
  return isNumber && /\d/.test(text);
}

/** The share of the letters whose font passes a test. */
function fontShare(pieces: readonly Piece[], test: (font: Font) => boolean): number {
  let font: Font | undefined;
  let passes = false;
  let passing = 0;
  for (const { letters } of pieces) {
    for (const { glyph } of letters) {
      if (glyph.run.font !== font) passes = test((font = glyph.run.font));
      if (passes) passing++;
    }
  }
  return passing / total(pieces, ({ letters }) => letters.length);
}

/** Text whose font names no characters, as that of many diagrams, gives nothing to judge a grid by, and no cell to read. */
function isUnreadable({ pieces }: Shape): boolean {
  return share(pieces, ({ letters }) => letters.every(({ kind }) => kind === 'unmapped')) > NEARLY_ALL;
}

function textOf({ pieces }: Cell): string {
  return pieces.map(({ text }) => text).join(' ');
}

function isList({ rows, columnCount, grid, hasFigures }: Shape): boolean {
  const isItem = ([first]: readonly Cell[]): boolean => LIST_MARKER.test(textOf(first));
  const opensAsList = isItem(rows[0]) || HEADING_LABEL.test(textOf(rows[0][0]));
  return columnCount === 2 && !hasFigures && opensAsList && share(rows.slice(grid.headerRows), isItem) > NEARLY_ALL;
}

/** A listing or a transcript: a column counts up by one, in small type or on every line. */
function hasNumberedLines({ columns, pieces, grid, hasFigures }: Shape): boolean {
  const size = median(pieces.filter(({ isNumber }) => !isNumber).map((piece) => piece.size));
  return columns.some((column) => {
    const numbers = numbersOf(column);
    if (!countsUp(numbers)) return false;
    const hasOtherFigures = hasFigures || grid.layout.lines.every((line) => line.at(-1)?.isNumber);
    return isSmall(column, size) || (numbers.length === grid.layout.lines.length && !hasOtherFigures);
  });
}

function numbersOf(column: readonly Piece[]): number[] {
  return column.map(({ text }) => parseInt(text, 10)).filter((number) => !Number.isNaN(number));
}

function countsUp(numbers: readonly number[]): boolean {
  return numbers.length >= 2 && share(numbers.slice(1), (number, i) => number === numbers[i] + 1) >= NEARLY_ALL;
}

/** Whether a column is in the small type of line numbers, beside text of a size. */
function isSmall(column: readonly Piece[], size: number): boolean {
  return median(column.map(({ letters }) => letters[0].size)) <= MAX_LINE_NUMBER_SIZE * size;
}

/** They count up, which amounts in brackets do not, and no plain amount stands among them or before them. */
function hasEquationNumbers({ rows }: Shape): boolean {
  if (rows.some((row) => row.slice(-2).some((cell) => PLAIN_AMOUNT.test(textOf(cell))))) return false;
  const numbers = rows.flatMap((row) => EQUATION_NUMBER.exec(textOf(row[row.length - 1]))?.[1] ?? []).map(Number);
  return (
    numbers.length > Math.max(FEW * rows.length, 1) &&
    numbers.slice(1).every((number, i) => [0, 1].includes(number - numbers[i]))
  );
}

function isFormula(shape: Shape): boolean {
  return fontShare(shape.pieces, isMathFont) > FEW;
}

/** Also code beside what it prints. */
function isCode(shape: Shape, { isTypewritten }: Surroundings): boolean {
  const isTyped = ({ letters }: Piece): boolean => isMonospaced(letters[letters.length >> 1].glyph.run.font);
  const last = shape.columns[shape.columnCount - 1];
  const endsInCode = share(last, isTyped) > NEARLY_ALL && last.length > shape.rows.length;
  const hasComments = shape.columns.some((column) => share(column, ({ text }) => COMMENT.test(text)) > NEARLY_ALL);
  const hasTypedBars = share(shape.pieces, ({ text }) => TYPED_BAR.test(text)) > FEW;
  if ((hasComments || hasTypedBars) && fontShare(shape.pieces, isMonospaced) > MOST) return true;
  return !isTypewritten && !shape.hasFigures && (fontShare(shape.pieces, isMonospaced) > NEARLY_ALL || endsInCode);
}

/** Columns of it, or paragraphs with their terms in the margin. */
function isProse({ columns, hasFigures }: Shape): boolean {
  const isWordy = (column: Placed[]): boolean => median(column.map(countWords)) >= MIN_PROSE_WORDS;
  const hasParagraphs = (column: Placed[]): boolean =>
    share(column, (piece) => countWords(piece) >= MIN_FULL_LINE_WORDS) > FEW;
  if (columns.length === 2 && runsOn(columns[0], hasFigures)) return true;
  return columns.every(isWordy) || (!hasFigures && columns.length === 2 && columns.some(hasParagraphs));
}

/** Whether the lines of a narrow column are one text. Justification may have parted a line into several pieces. */
function runsOn(column: readonly Piece[], isBesideFigures: boolean): boolean {
  const lines = [...groupBy(column, ({ baseline }) => baseline).values()];
  const isWordy = median(lines.map((line) => total(line, countWords))) >= MIN_NARROW_PROSE_WORDS;
  const hasSentences = !isBesideFigures || INNER_STOP.test(column.map(({ text }) => text).join(' '));
  return isWordy && hasSentences && share(lines, ([first]) => startsLower(first)) >= RUNNING_ON_SHARE;
}

function isJustified({ grid, pieces }: Shape): boolean {
  return areJustified(
    grid.layout.lines.filter(({ length }) => length > 1),
    pieces[0].size,
  );
}

/** Short texts side by side, each under a title of its own, as on a slide. The type of a table varies less in size. */
function areCards({ columns, hasFigures, grid }: Shape): boolean {
  const variesInSize = (column: readonly Placed[]): boolean =>
    greatest(column, ({ size }) => size) >= MIN_CARD_SIZE_RATIO * least(column, ({ size }) => size);
  const isShort = grid.layout.lines.length <= MAX_CARD_LINES;
  return !hasFigures && isShort && columns.every(variesInSize);
}

/** Labels and their values. */
function isForm({ rows, hasFigures, columnCount }: Shape): boolean {
  return share(rows, ([first]) => textOf(first).endsWith(':')) > MOST && (columnCount === 2 || !hasFigures);
}

function isRegular({ rows, columns, columnCount, hasFigures, grid }: Shape): boolean {
  const isAligned = (piece: Placed, column: readonly Placed[]): boolean => {
    const isNear = (a: number, b: number): boolean => Math.abs(a - b) < ALIGNED_EM * piece.size;
    return column.some(
      (other) =>
        other !== piece &&
        (isNear(other.start, piece.start) || isNear(other.end, piece.end) || isNear(middleOf(other), middleOf(piece))),
    );
  };
  const aligned = columns.flatMap((column) => column.map((piece) => isAligned(piece, column)));
  const needed =
    MIN_PLAIN_ROWS - Number(columnCount > 2) - Number(hasFigures && (columnCount === 2 || grid.headerRows > 0));
  // Many rows of a statement have only a label.
  const fullShare = hasFigures && grid.headerRows > 0 ? FEW : MOST;
  return rows.length >= Math.max(needed, fullShare * grid.rowCount) && share(aligned, Boolean) >= 1 - FEW;
}
