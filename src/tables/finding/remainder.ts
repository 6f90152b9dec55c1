import { concatenated } from '../../page/statistics';
import type { FoundTable } from '../../page/table-model';
import { overlaps, type Line } from '../grid/pieces';

/** A table reaches the edge of its page if no more lines stand beyond it: notes, or a letterhead. */
export const MAX_LINES_BEYOND = 8;
/** A row of a table fills this share of its columns. */
const MIN_ROW_SHARE = 0.6;

/** The first of the lines that lie in the columns of a table, and have figures. */
export function remainderOf({ columns }: FoundTable, lines: readonly Line[]): Line[] {
  const fits = (line: Line): boolean =>
    line.length >= Math.max(MIN_ROW_SHARE * columns.length, 2) &&
    line.every((piece) => columns.filter((column) => overlaps(column, piece)).length === 1);
  const from = lines.findIndex(fits);
  const to = lines.findIndex((line, i) => i > from && !fits(line));
  const rows = from < 0 ? [] : lines.slice(from, to < 0 ? undefined : to);
  return concatenated(rows).some(({ isNumber }) => isNumber) ? rows : [];
}

/** Whether the last rows of a table may stand at the top of the next page, above the tables that were found there. */
export function mayGoOn({ linesBelow }: FoundTable, onNextPage: readonly FoundTable[]): boolean {
  return linesBelow <= MAX_LINES_BEYOND && onNextPage.every(({ linesAbove }) => linesAbove > 0);
}
