import { buildLine, type LineContext } from './lines';
import type { Line, Segment } from './model';
import { groupRows } from './segments';
import { greatest, median, splitWhere, total } from './statistics';
import type { TextWriter } from './writer';

/** In points: cells that begin this close together begin in one column of the text. */
const SAME_EDGE = 1;
/** Bounds for pages with a huge size or tiny text. */
const MAX_COLUMNS = 1000;
const MAX_EMPTY_LINES = 10;
/** Characters that a monospaced font gives two columns. */
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/g;

interface Cell {
  readonly line: Line;
  /** From the edge at which reading begins, in points. */
  readonly offset: number;
  /** In columns of text. */
  readonly width: number;
  column: number;
  before?: Cell;
}

/** Writes a frame's text with spaces that keep its look. Right-to-left text is measured from the right edge. */
export function writeLayout(segments: readonly Segment[], context: LineContext, writer: TextWriter): Line[] {
  const { start: left, end: right } = context;
  // Plain loops over one list: a template lays out hundreds of small regions on each page.
  const cells: Cell[] = [];
  const lines: Line[] = [];
  const drops: number[] = [];
  let baseline = NaN;
  for (const row of groupRows(segments)) {
    let before: Cell | undefined;
    for (const segment of context.rightToLeft ? row.reverse() : row) {
      const line = buildLine([segment], context);
      const offset = context.rightToLeft ? right - segment.end : segment.start - left;
      if (!before && cells.length > 0) drops.push(baseline - line.baseline);
      if (!before) baseline = line.baseline;
      cells.push((before = { line, offset, width: columnsOf(line), column: 0, before }));
      lines.push(line);
    }
  }
  if (cells.length > 1) placeCells(cells, right - left);

  const leading = drops.length < 2 ? Infinity : Math.max(median(drops), median(segments.map(({ size }) => size)));
  let row = 0;
  for (const cell of cells) {
    const { before, column } = cell;
    if (!before && cell !== cells[0]) {
      writer.whitespace(
        '\n'.repeat(Math.min(Math.max(Math.round(drops[row++] / leading) || 1, 1), MAX_EMPTY_LINES + 1)),
      );
    }
    if (before || column > 0)
      writer.whitespace(' '.repeat(before ? Math.max(column - before.column - before.width, 1) : column));
    writer.line(cell.line);
  }
  writer.whitespace('\n');
  return lines;
}

/** Gives each cell its column: by its place, pushed on as far as any cell with the same edge needs. */
function placeCells(cells: readonly Cell[], width: number): void {
  if (cells.every(({ offset, before }) => offset === 0 && !before)) return;
  const inked = total(cells, ({ line }) => line.end - line.start);
  const pitch = Math.max(inked / total(cells, (cell) => cell.width), width / MAX_COLUMNS) || 1;
  const sorted = cells.toSorted((a, b) => a.offset - b.offset);
  let edge = -Infinity;
  const groups = splitWhere(sorted, (before, cell, i) => {
    if (i === 1) edge = before.offset;
    if (cell.offset - edge <= SAME_EDGE) return false;
    edge = cell.offset;
    return true;
  });
  for (const group of groups) {
    const needed = greatest(group, ({ before }) => (before ? before.column + before.width + 2 : 0));
    const column = Math.max(Math.round(group[0].offset / pitch), needed);
    for (const cell of group) cell.column = column;
  }
}

function columnsOf({ words }: Line): number {
  let columns = words.length - 1;
  for (const { letters } of words) {
    for (const { text } of letters)
      columns += text.length === 1 && text < '\u0300' ? 1 : text.replace(/\p{M}/gu, '').replace(WIDE, '..').length;
  }
  return columns;
}
