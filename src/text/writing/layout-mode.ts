import { greatest, median, splitFromFirst, total } from '../../page/statistics';
import type { Line, Segment } from '../../page/text-model';
import { buildLine, wordText, type LineContext } from '../order/lines';
import { groupRows } from '../words/segments';
import type { TextWriter } from './writer';

/** Cells that begin this close together begin in one column of the text. */
const SAME_EDGE_PT = 1;
/** The fewest spaces between two cells of a row. */
const MIN_CELL_SPACES = 2;
/** Bounds for pages with a huge size or tiny text. */
const MAX_COLUMNS = 1000;
const MAX_EMPTY_LINES = 10;
/** Characters that a monospaced font gives two columns. */
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/g;

/** A segment on a grid of monospaced characters. `column` and `width` count characters. */
interface Cell {
  readonly line: Line;
  readonly width: number;
  /** The cell before it in its row. */
  readonly before: Cell | undefined;
  column: number;
}

/** Writes a frame's text with spaces that keep its look. Right-to-left text is measured from the right edge. */
export function writeLayout(segments: readonly Segment[], context: LineContext, writer: TextWriter): Line[] {
  const rows = groupRows(segments.map((segment) => buildLine([segment], context)));
  const cells: Cell[] = [];
  for (const row of rows) {
    let before: Cell | undefined;
    for (const line of context.rightToLeft ? row.reverse() : row) {
      cells.push((before = { line, width: widthOf(line), before, column: 0 }));
    }
  }
  placeColumns(cells, context);
  const breaks = lineBreaks(rows, segments);
  let row = 0;
  for (const { line, before, column } of cells) {
    if (before) writer.whitespace(' '.repeat(Math.max(column - before.column - before.width, 1)));
    else writer.whitespace('\n'.repeat(breaks[row++]) + ' '.repeat(column));
    writer.line(line);
  }
  writer.whitespace('\n');
  return cells.map(({ line }) => line);
}

/** The number of line breaks before each row. */
function lineBreaks(rows: readonly Line[][], segments: readonly Segment[]): number[] {
  const drops = rows.slice(1).map((row, i) => rows[i][0].baseline - row[0].baseline);
  const leading = Math.max(median(drops), median(segments.map(({ size }) => size)));
  return [0, ...drops.map((drop) => Math.min(Math.max(Math.round(drop / leading) || 1, 1), MAX_EMPTY_LINES + 1))];
}

/** Gives each cell its column: by its place, pushed on as far as any cell with the same edge needs. */
function placeColumns(cells: readonly Cell[], { start, end, rightToLeft }: LineContext): void {
  const characterWidth = total(cells, ({ line }) => line.end - line.start) / total(cells, ({ width }) => width);
  const pitch = Math.max(characterWidth, (end - start) / MAX_COLUMNS) || 1;
  const offsetOf = ({ line }: Cell): number => (rightToLeft ? end - line.end : line.start - start);
  const firstFree = ({ before }: Cell): number => (before ? before.column + before.width + MIN_CELL_SPACES : 0);
  const sorted = cells.toSorted((a, b) => offsetOf(a) - offsetOf(b));
  for (const aligned of splitFromFirst(sorted, (first, next) => offsetOf(next) - offsetOf(first) > SAME_EDGE_PT)) {
    const column = Math.max(Math.round(offsetOf(aligned[0]) / pitch), greatest(aligned, firstFree));
    for (const cell of aligned) cell.column = column;
  }
}

function widthOf({ words }: Line): number {
  return words.length - 1 + columnsOf(words.map(wordText).join(''));
}

function columnsOf(text: string): number {
  return text.replace(/\p{M}/gu, '').replace(WIDE, '..').length;
}
