/** Signs in a finished table that its columns or rows were not read as they are printed. */
import { isInvisible } from '../../page/page';
import { columnNames } from '../../page/table-headings';
import type { FoundTable, Table, TableEvidence } from '../../page/table-model';
import { groupBy, share } from '../../page/statistics';
import type { Cell, Grid } from '../grid/layout';
import { leading, type Line, type Piece } from '../grid/pieces';
import { isNil } from '../values/figures';

const FIGURE = '\\p{Sc}? ?[(−-]?\\p{Sc}?\\d[\\d,.]*%?\\)?%?(?: ?€)?';
const ONE_FIGURE = new RegExp(`^${FIGURE}$`, 'u');
/** Two amounts on a line. Without a point or a comma, the first may be a group of thousands, and brackets may hold a remark. */
const TWO_FIGURES = new RegExp(`^(?=\\S*\\d[.,]\\d|\\p{Sc})${FIGURE} (?!\\()${FIGURE}(?: |$)`, 'mu');
/** A column holds figures if this share of its filled cells do, and there are so many. */
const MIN_FIGURE_SHARE = 0.6;
const MIN_FIGURES = 2;
/** A head names the columns if it names this share of those with figures. */
const MIN_NAMED_SHARE = 0.6;
/** A cell of so many lines is a text, whose end is hard to tell from the beginning of the next row. */
const MIN_LINES_OF_TEXT = 3;
/** A line that is nearer than this to a row stands beside it. Most lines of a column are level with their rows. */
const MAX_STAGGER_EM = 0.85;
const MAX_STAGGERED_SHARE = 0.5;
/** No space between two words is this wide, even in a justified line. */
const MIN_CELL_GAP_EM = 1.5;
/** A currency that belongs to the next column, and has slid into a figure. */
const SIGN_IN_FIGURE = /\d[,.]\d*\p{Sc}\d|\d\p{Sc}%/u;
/** How far the edges of two parts of a table may differ: in general, and if they have as many columns. */
const SAME_EDGE_PT = { any: 5, sameColumns: 15 };
const MAX_FILLED_IN_DRAWING = 0.5;

/** Why a table should be checked against the page, in words. */
export function doubtsAbout(table: Table, grid: Grid, evidence: TableEvidence): string[] {
  return [
    ...doubtsAboutText(table, grid),
    ...doubtsAboutColumns(table),
    ...doubtsAboutGaps(grid),
    ...doubtsAboutHeadings(grid),
    ...doubtsAboutHead(table),
    ...(evidence === 'alignment' ? [...doubtsAboutRows(grid), ...doubtsAboutLastColumn(grid)] : []),
    ...(evidence === 'lattice' ? doubtsAboutBoxes(table) : []),
  ];
}

/** Figures that may be wrong in themselves, wherever they were put. */
function doubtsAboutText({ rows }: Table, { cells }: Grid): string[] {
  const isRecognized = share(cells, ({ pieces: [{ letters }] }) => isInvisible(letters[0].glyph.run)) > 0.5;
  if (isRecognized) return ['its text was recognized from a picture, so a letter or a digit may be misread'];
  const garbled = rows.flat().find((cell) => SIGN_IN_FIGURE.test(cell));
  return garbled ? [`texts are printed over each other, as in "${garbled.replaceAll('\n', ' ')}"`] : [];
}

/** Columns of figures that hold two amounts in a cell, or lack a heading. */
export function doubtsAboutColumns(table: Table): string[] {
  const body = table.rows.slice(table.headerRows);
  const isFigure = (cell: string): boolean => ONE_FIGURE.test(cell) || TWO_FIGURES.test(cell);
  const names = columnNames(table);
  const ofFigures = names.flatMap((name, column) => {
    const cells = body.map((row) => row[column]).filter((cell) => cell !== '' && !isNil(cell));
    const holdsFigures = column > 0 && cells.length >= MIN_FIGURES && share(cells, isFigure) >= MIN_FIGURE_SHARE;
    return holdsFigures ? [{ name, column, crowded: cells.find((cell) => TWO_FIGURES.test(cell)) }] : [];
  });
  const hasNames = share(ofFigures, ({ name }) => name !== '') >= MIN_NAMED_SHARE;
  return ofFigures.flatMap(({ name, column, crowded }) => {
    if (crowded) return `column ${column + 1} may be two: one of its cells is "${crowded.replaceAll('\n', ' ')}"`;
    return hasNames && name === ''
      ? `column ${column + 1} has figures and no heading, which may be in the next cell`
      : [];
  });
}

/** A cell with two texts far apart on one line may be two cells. One such cell for each column is named. */
function doubtsAboutGaps({ cells, headerRows }: Grid): string[] {
  const isWord = ({ text }: Piece): boolean => /\p{L}{3}/u.test(text);
  const areApart = (left: Piece, right: Piece): boolean =>
    left.baseline === right.baseline &&
    right.start - left.end >= MIN_CELL_GAP_EM * left.size &&
    isWord(left) &&
    isWord(right);
  const byColumn = new Map<number, string>();
  for (const { pieces, row, column, columns } of cells) {
    const at = pieces.findIndex((piece, i) => i > 0 && areApart(pieces[i - 1], piece));
    if (at > 0 && (columns === 1 || row < headerRows) && !byColumn.has(column))
      byColumn.set(column, `"${pieces[at - 1].text}" and "${pieces[at].text}"`);
  }
  return [...byColumn].map(([column, texts]) => `column ${column + 1} may be two: ${texts} stand apart in one cell`);
}

/** Headings of one column that lie side by side, each on its own line, may head two columns of which one is empty. */
function doubtsAboutHeadings({ cells, headerRows }: Grid): string[] {
  const ofOneColumn = cells.filter(({ row, column, columns }) => row < headerRows && column > 0 && columns === 1);
  return [...groupBy(ofOneColumn, ({ column }) => column)].flatMap(([column, headings]) => {
    const words = headings.flatMap(({ pieces }) => pieces).filter(({ text }) => /\p{L}{3}/u.test(text));
    const [left] = words.toSorted((a, b) => a.start - b.start);
    const isBeside = (right: Piece): boolean =>
      right.start - left.end >= MIN_CELL_GAP_EM * left.size &&
      right.baseline !== left.baseline &&
      words.every(({ start, end }) => end <= right.start || start >= right.start);
    const right = words.find(isBeside);
    return right ? `column ${column + 1} may be two: "${left.text}" and "${right.text}" stand apart in its head` : [];
  });
}

/** A table whose last tier of headings stands again in its body has parts, and its upper tiers may name only the first. */
function doubtsAboutHead({ rows, headerRows }: Table): string[] {
  if (headerRows < 2) return [];
  const headings = rows[headerRows - 1].slice(1).join('|');
  const again = rows.findIndex(
    (row, i) => i >= headerRows && row.slice(1).some(Boolean) && row.slice(1).join('|') === headings,
  );
  return again < 0
    ? []
    : [`row ${again + 1} repeats a part of the head, so the rest of the head may not hold from there on`];
}

/** Why the rows of a table that only its alignment shows should be checked: its cells are texts, and no rules part them. */
function doubtsAboutRows({ cells, layout, borders, rowCount, headerRows }: Grid): string[] {
  const body = cells.filter(({ row }) => row >= headerRows);
  const isLong = ({ pieces }: Cell): boolean =>
    new Set(pieces.map(({ baseline }) => baseline)).size >= MIN_LINES_OF_TEXT;
  const hasFigures = layout.columns.some((_, column) => layout.holdsFigures(column));
  const ruled = borders.filter((height) => layout.borders.some(({ at }) => at === height));
  const isRuled = ruled.length >= rowCount - headerRows - 1;
  return !hasFigures && !isRuled && body.some(isLong)
    ? ['its cells wrap and no rules part its rows, so a row may be cut in two, or lack its last lines']
    : [];
}

/** A block of text beside a table, such as an address, may have been read as its last column. */
function doubtsAboutLastColumn({ layout }: Grid): string[] {
  const { lines, columns } = layout;
  const last = columns.length - 1;
  const inLast = lines.filter((line) => line.some(({ first }) => first === last));
  const isBetweenRows = (line: Line): boolean =>
    line.length === 1 && lines.some((row) => row.length > 1 && Math.abs(leading(row[0], line[0])) < MAX_STAGGER_EM);
  const isText =
    last > 1 && inLast.length >= MIN_LINES_OF_TEXT && inLast.some((line) => !line[line.length - 1].isNumber);
  return isText && share(inLast, isBetweenRows) > MAX_STAGGERED_SHARE
    ? [`column ${last + 1} keeps its own line spacing, so it may be a text beside the table`]
    : [];
}

/** The pins of a chip in a circuit diagram are small boxes along a frame, and so make a grid that is mostly empty. */
function doubtsAboutBoxes({ rows }: Table): string[] {
  const isNearlyEmpty = (row: readonly string[]): boolean => row.filter(Boolean).length <= 1;
  const isOpenAtBothEnds = isNearlyEmpty(rows[0]) && isNearlyEmpty(rows[rows.length - 1]);
  return isOpenAtBothEnds && rows[0][0] === '' && share(rows.flat(), Boolean) <= MAX_FILLED_IN_DRAWING
    ? ['half of its cells are empty, so it may be a drawing']
    : [];
}

/** A table without a head or a title, under one of its width that has a head, may be the rest of that. Both are told. */
export function doubtsAboutParts(tables: readonly FoundTable[], at: number): string[] {
  const table = tables[at];
  if (mayBeParts(tables[at - 1], table))
    return ['it has no head, and may be the rest of the table above; the lines between the two are in neither'];
  return mayBeParts(table, tables[at + 1])
    ? ['the table below may be its rest; the lines between the two are in neither']
    : [];
}

function mayBeParts(above: FoundTable | undefined, below: FoundTable | undefined): boolean {
  if (!above || !below || above.headerRows === 0 || below.headerRows > 0 || below.title !== null) return false;
  const tolerance = above.columns.length === below.columns.length ? SAME_EDGE_PT.sameColumns : SAME_EDGE_PT.any;
  const isAsWide = [0, 2].every((side) => Math.abs(above.box[side] - below.box[side]) < tolerance);
  return isAsWide && below.columns.length > 2;
}
