/** Lines that look like rows of a table, and were left out of it. */
import type { Box } from '../../page/geometry';
import type { Layout } from '../grid/layout';
import { isYear, overlaps, type Line } from '../grid/pieces';

/** So many lines above a table and below it are looked at, as far as they are this near to it. */
const NEARBY_LINES = 3;
const NEARBY_EM = 8;

/** The nearby lines that no table has, with a label and figures in most of the table's columns of figures. */
export function strayRows(
  lines: readonly Line[],
  [start, bottom, end, top]: Box,
  layout: Layout,
  isTaken: (line: Line) => boolean,
): Line[] {
  const columns = layout.columns.filter((_, column) => layout.holdsFigures(column));
  const within = lines
    .map((line) => line.filter((piece) => overlaps(piece, { start, end })))
    .filter(({ length }) => length > 0);
  const above = within
    .filter(([{ baseline, size }]) => baseline > top && baseline - top < NEARBY_EM * size)
    .slice(-NEARBY_LINES);
  const below = within
    .filter(([{ baseline, size }]) => baseline < bottom && bottom - baseline < NEARBY_EM * size)
    .slice(0, NEARBY_LINES);
  return [...above, ...below].filter((line) => {
    const figures = line.slice(1).filter((piece) => piece.isNumber && /\d/.test(piece.text) && !isYear(piece));
    const filled = columns.filter((column) => figures.some((figure) => overlaps(figure, column)));
    const fillsHalf = 2 * filled.length > columns.length || (filled.length > 1 && 2 * filled.length === columns.length);
    return !line[0].isNumber && fillsHalf && !isTaken(line);
  });
}
