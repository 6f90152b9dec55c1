/** Fills a grid's cells with their text. */
import type { Box } from '../../page/geometry';
import type { Page } from '../../page/page';
import { concatenated, groupBy, least, splitWhere } from '../../page/statistics';
import type { DrawnTable } from '../../page/table-model';
import { boxInFrame, type Direction, type Letter, type MappedText } from '../../page/text-model';
import { barsOf } from '../../text/formulas/bars';
import { findOverbars } from '../../text/markup/overbars';
import { withOverline } from '../../text/markup/runs';
import { textOfFrames } from '../../text/page-text';
import { countHeadRows } from './headless';
import type { Grid } from './layout';
import { stretchOf, type Line } from './pieces';

/** Labels that begin this far apart are at different levels, of which a table has at most so many. */
const MIN_INDENT_EM = 0.3;
const MAX_INDENT_STEPS = 8;
/** A subscript has at most this share of the size of the letter before it, and lies at least this far below it. */
const MAX_SUBSCRIPT_SIZE = 0.9;
const MIN_SUBSCRIPT_DROP_EM = 0.08;

export interface WriteOptions {
  readonly direction?: Direction;
  /** Writes a cell's text in another notation than plain text. */
  readonly writeCell?: (cell: MappedText) => string;
}

/** For each row, how many steps its label is indented. All are 0 where the labels are centred or flush right. */
function indentsOf({ cells, rowCount, headerRows }: Grid): number[] {
  const labels = cells
    .filter(({ row, column }) => column === 0 && row >= headerRows)
    .map(({ row, pieces: [first] }) => ({ row, first }));
  const steps = splitWhere(
    labels.toSorted((a, b) => a.first.start - b.first.start),
    (a, b) => b.first.start - a.first.start >= MIN_INDENT_EM * a.first.size,
  );
  const indents = new Array<number>(rowCount).fill(0);
  const isRagged = steps.some(
    (step) => step[step.length - 1].first.start - step[0].first.start >= MIN_INDENT_EM * step[0].first.size,
  );
  const endsAlike = new Set(labels.map(({ first }) => Math.round(first.end))).size === 1;
  if (isRagged || endsAlike || steps.length > MAX_INDENT_STEPS || labels.every(({ first }) => first.isNumber))
    return indents;
  steps.forEach((step, level) => step.forEach(({ row }) => (indents[row] = level)));
  return indents;
}

/** `area` is in the frame of `angle`. */
export function writeTable(page: Page, grid: Grid, area: Box, angle: number, options: WriteOptions): DrawnTable {
  const { direction, writeCell } = options;
  const { layout, cells, rowCount, borders } = grid;
  const headerRows = countHeadRows(grid);
  const { edges, columns } = layout;
  const rows = Array.from({ length: rowCount }, () => columns.map(() => ''));
  const bars = barsOf(page, angle, area);
  const overbars = findOverbars(bars, concatenated(layout.lines));
  const subscripts: string[][] = [];
  for (const { row, column, pieces } of cells) {
    const frames = [...groupBy(pieces, ({ turned }) => turned?.angle ?? angle)].map(([turn, alike]) => ({
      angle: turn,
      segments: alike.flatMap((piece) => piece.turned?.segments ?? piece),
    }));
    const cell = textOfFrames(page, frames, { mode: 'location', direction });
    const text = writeCell?.(cell) ?? plainCell(cell, overbars);
    subscripts.push(...subscriptedWords(cell));
    rows[row][column] = `${rows[row][column]}\n${text}`.replace(/\n+/g, '\n').trim();
  }
  const back = (box: Box): Box => boxInFrame(box, (360 - angle) % 360);
  return {
    rows,
    spans: cells
      .filter((cell) => cell.rows > 1 || cell.columns > 1)
      .map((cell) => ({ row: cell.row, column: cell.column, rows: cell.rows, columns: cell.columns }))
      .sort((a, b) => a.row - b.row || a.column - b.column),
    headerRows,
    indents: indentsOf({ ...grid, headerRows }),
    ...(subscripts.length > 0 && { subscripts }),
    columns,
    angle,
    edges,
    grid: [
      ...edges.map((edge) => back([edge, area[1], edge, area[3]])),
      ...borders.map((border) => back([area[0], border, area[2], border])),
    ],
  };
}

/** The text of a table's title, with its overbars as the cells have theirs. */
export function writeTitle(page: Page, lines: readonly Line[], angle: number, mode: 'reading' | 'location'): string {
  const segments = concatenated(lines);
  const [top] = lines[0];
  const { start, end } = stretchOf(segments);
  const area: Box = [start, least(segments, ({ baseline }) => baseline), end, top.baseline + 2 * top.size];
  return plainCell(
    textOfFrames(page, [{ angle, segments }], { mode }),
    findOverbars(barsOf(page, angle, area), segments),
  );
}

function plainCell({ text, sources }: MappedText, overbars: ReadonlySet<Letter>): string {
  if (overbars.size === 0) return text;
  return sources.map((letter, at) => (letter && overbars.has(letter) ? withOverline(text[at]) : text[at])).join('');
}

/** The words of a cell that have a subscript, each cut where one begins or ends. */
function subscriptedWords({ text, sources }: MappedText): string[][] {
  const words: string[][] = [];
  let parts = [''];
  let base: Letter | undefined;
  for (let at = 0; at <= text.length; at++) {
    const letter = sources.at(at);
    if (!letter) {
      if (parts.length > 1) words.push(parts);
      if (parts[0] !== '') parts = [''];
      base = undefined;
      continue;
    }
    const isSubscript =
      base !== undefined &&
      letter.size <= MAX_SUBSCRIPT_SIZE * base.size &&
      base.baseline - letter.baseline >= MIN_SUBSCRIPT_DROP_EM * base.size;
    if (!isSubscript && letter.raised === null) base = letter;
    if (isSubscript !== (parts.length % 2 === 0)) parts.push('');
    parts[parts.length - 1] += text[at];
  }
  return words;
}
