import type { Extent, Segment } from '../../page/text-model';
import { isRowBelow } from '../words/segments';
import { median, sortInPlace } from '../../page/statistics';

/** In points: cells that begin this close together begin in one column of the text. */
const SAME_EDGE = 1;
/** Bounds for pages with a huge size or tiny text. */
const MAX_COLUMNS = 1000;
const MAX_EMPTY_LINES = 10;
const BREAKS = Array.from({ length: MAX_EMPTY_LINES + 2 }, (_, count) => '\n'.repeat(count));

/** A segment on a grid of monospaced characters. */
export class Cell<Content> {
  /** The cell before it in its row. */
  before: Cell<Content> | undefined = undefined;
  column = 0;
  /** The line breaks before it. */
  breaks = 0;

  /** `width` is in columns. */
  constructor(
    readonly segment: Segment,
    readonly content: Content,
    readonly width: number,
  ) {}

  /** The white space between the cell before and this one. */
  get lead(): string {
    const { before, column, breaks } = this;
    if (before) return ' '.repeat(Math.max(column - before.column - before.width, 1));
    return column === 0 ? BREAKS[breaks] : BREAKS[breaks] + ' '.repeat(column);
  }
}

type Cells = Cell<unknown>[];
type Order = (a: Cell<unknown>, b: Cell<unknown>) => number;

const fromTop: Order = (a, b) => b.segment.baseline - a.segment.baseline;
const fromLeft: Order = (a, b) => a.segment.start - b.segment.start;
const fromRight: Order = (a, b) => b.segment.end - a.segment.end;

/**
 * Sorts cells into the order of writing, and places them so that they keep their look. Right-to-left text is measured
 * from the right edge. A template has hundreds of small regions laid out on each page, hence the plain loops.
 */
export function arrange(cells: Cells, rightToLeft: boolean): void {
  if (cells.length < 2) return;
  spaceRows(cells, formRows(cells, rightToLeft));
  placeColumns(cells, rightToLeft);
}

/** Gives the distance from each row to the next. */
function formRows(cells: Cells, rightToLeft: boolean): number[] {
  sortInPlace(cells, fromTop);
  const drops: number[] = [];
  let above: Extent | undefined;
  for (let from = 0, to = 1; from < cells.length; from = to++) {
    while (to < cells.length && !isRowBelow(cells[from].segment, cells[to].segment)) to++;
    sortInPlace(cells, fromLeft, from, to);
    if (rightToLeft) for (let i = from, j = to - 1; i < j; i++, j--) [cells[i], cells[j]] = [cells[j], cells[i]];
    for (let i = from + 1; i < to; i++) cells[i].before = cells[i - 1];
    if (above) drops.push(above.baseline - cells[from].segment.baseline);
    above = cells[from].segment;
  }
  return drops;
}

function spaceRows(cells: Cells, drops: readonly number[]): void {
  const leading =
    drops.length < 2 ? Infinity : Math.max(median(drops), median(cells.map(({ segment }) => segment.size)));
  for (let i = 1, row = 0; i < cells.length; i++) {
    if (cells[i].before) continue;
    cells[i].breaks = Math.min(Math.max(Math.round(drops[row++] / leading) || 1, 1), MAX_EMPTY_LINES + 1);
  }
}

/** Gives each cell its column: by its place, pushed on as far as any cell with the same edge needs. */
function placeColumns(cells: Cells, rightToLeft: boolean): void {
  let left = Infinity;
  let right = -Infinity;
  let inked = 0;
  let columns = 0;
  for (const { segment, width } of cells) {
    left = Math.min(left, segment.start);
    right = Math.max(right, segment.end);
    inked += segment.end - segment.start;
    columns += width;
  }
  const pitch = Math.max(inked / columns, (right - left) / MAX_COLUMNS) || 1;
  const offsetOf = ({ segment }: Cell<unknown>): number => (rightToLeft ? right - segment.end : segment.start - left);
  const sorted = sortInPlace(cells.slice(), rightToLeft ? fromRight : fromLeft);
  for (let from = 0, to = 0; from < sorted.length; from = to) {
    const edge = offsetOf(sorted[from]);
    let column = Math.round(edge / pitch);
    do {
      const { before } = sorted[to++];
      if (before) column = Math.max(column, before.column + before.width + 2);
    } while (to < sorted.length && offsetOf(sorted[to]) - edge <= SAME_EDGE);
    for (let i = from; i < to; i++) sorted[i].column = column;
  }
}
