import type { FoundTable } from '../../page/table-model';
import { withOneHeadRow } from '../../page/table-headings';
import { cellsOf, overlap, textIn, type Block } from '../blocks/block';
import type { TextRange } from '../blocks/summary';

/** In ems: a line this far below another is no part of its row. */
const MIN_ROW_DROP_EM = 1.8;
/** An amount, or the number of a form's line, as `9b` is. */
const FIGURE = /^[\p{Sc}(−-]*\d[\d,.]*[a-z%)]?$/u;

/** The tables whose grids hold a block's text: one as a rule, and several where they stand side by side. */
export function tablesOf({ verdict }: Block): FoundTable[] {
  return verdict?.table ? [verdict.table, ...(verdict.beside ?? [])] : [];
}

/** A table's rows, of which the first is its head. */
export function gridOf(block: Block): (readonly string[])[] {
  const tables = tablesOf(block);
  if (tables.length > 0)
    return tables.flatMap(withOneHeadRow).map((row) => row.map((cell) => cell.replaceAll('\n', ' ')));
  return cellRangesOf(block).map((row) => row.map((cell) => cell.map((range) => textIn(block.page, range)).join(' ')));
}

/**
 * The stretches of text in each cell of a table whose grid was not read. The row with the most cells gives the columns.
 * A line that leaves the first of them empty goes on with the row above, unless both have a figure in one column.
 */
export function cellRangesOf({ lines, page }: Block): TextRange[][][] {
  const columns = lines.map(cellsOf).reduce((most, cells) => (cells.length > most.length ? cells : most));
  const rows: TextRange[][][] = [];
  lines.forEach((line, i) => {
    const placed = cellsOf(line).map((cell) => {
      const distances = columns.map((column) =>
        overlap(cell, column) ? 0 : Math.abs(cell.start + cell.end - column.start - column.end),
      );
      return { column: distances.indexOf(Math.min(...distances)), cell };
    });
    const isFigure = (range: TextRange): boolean => FIGURE.test(textIn(page, range));
    const hasOwnFigure = placed.some(({ column, cell }) => isFigure(cell) && rows.at(-1)?.[column].some(isFigure));
    const isNear = i > 0 && lines[i - 1].baseline - line.baseline < MIN_ROW_DROP_EM * line.size;
    const wraps = isNear && placed[0].column > 0 && !hasOwnFigure;
    if (!wraps) rows.push(columns.map(() => []));
    const row = rows[rows.length - 1];
    for (const { column, cell } of placed) row[column].push(cell);
  });
  return rows;
}
