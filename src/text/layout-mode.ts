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
  const all: Cell[] = [];
  const rows = groupRows(segments).map((row) => {
    const cells = (context.rightToLeft ? row.reverse() : row).map((segment): Cell => {
      const line = buildLine([segment], context);
      const offset = context.rightToLeft ? right - segment.end : segment.start - left;
      return { line, offset, width: columnsOf(line), column: 0, before: undefined };
    });
    for (let i = 1; i < cells.length; i++) cells[i].before = cells[i - 1];
    all.push(...cells);
    return cells;
  });
  const lines = all.map(({ line }) => line);
  placeCells(all, right - left);

  const baselines = rows.map(([{ line }]) => line.baseline);
  const leading = Math.max(
    median(baselines.slice(1).map((baseline, i) => baselines[i] - baseline)),
    median(segments.map(({ size }) => size)),
  );
  rows.forEach((cells, i) => {
    const skipped = i === 0 ? 0 : Math.round((baselines[i - 1] - baselines[i]) / leading) - 1;
    writer.whitespace('\n'.repeat(Math.min(Math.max(skipped, 0), MAX_EMPTY_LINES)));
    for (const { line, column, before } of cells) {
      writer.whitespace(' '.repeat(before ? Math.max(column - before.column - before.width, 1) : column));
      writer.line(line);
    }
    writer.whitespace('\n');
  });
  return lines;
}

/** Gives each cell its column: by its place, pushed on as far as any cell with the same edge needs. */
function placeCells(cells: Cell[], width: number): void {
  const inked = total(cells, ({ line }) => line.end - line.start);
  const pitch = Math.max(inked / total(cells, (cell) => cell.width), width / MAX_COLUMNS) || 1;
  const sorted = cells.sort((a, b) => a.offset - b.offset);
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
  const columns = (text: string): number =>
    text.length === 1 && text < '\u0300' ? 1 : text.replace(/\p{M}/gu, '').replace(WIDE, '..').length;
  return total(words, ({ letters }) => total(letters, ({ text }) => columns(text))) + words.length - 1;
}
