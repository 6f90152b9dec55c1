// Tables in fonts whose letters have one width (6 points in the typewriter font), and a short notation for their rows.
import { findTables } from '../../../src/tables/finding/find-tables';
import { framesOf } from '../../../src/text/page-text';
import { show } from '../../support/pdf.mjs';
import { pageOf } from '../../support/read.mjs';

/** Cells are separated by `|`, and lie 100 points apart. The first line is at 700, and each is 12 below the last. */
export const cells = (lines, heights = lines.map((_, i) => 700 - 12 * i), { left = 80, font = 'Mono' } = {}) =>
  lines
    .flatMap((line, r) => line.split('|').map((cell, c) => show(left + 100 * c, heights[r], cell, 10, font)))
    .join('');
export const across = (heights, from = 72, to = 400) => heights.map((y) => `${from} ${y} m ${to} ${y} l S `).join('');
export const down = (places, from = 600, to = 712) => places.map((x) => `${x} ${from} m ${x} ${to} l S `).join('');
export const shade = (bottom, height) => `q .9 g 72 ${bottom} 328 ${height} re f Q `;

/** With `/` for a line break in a cell. */
export const brief = ({ rows }) => rows.map((row) => row.join('|').replaceAll('\n', '/'));

/** In the font U, each letter is 5 points wide. */
export const at = (x, y, text, size = 10) => show(x, y, text, size, 'U');
export const flushRight = (end, y, text) => at(end - 5 * text.length, y, text);
export const centred = (middle, y, text) => at(middle - 2.5 * text.length, y, text);
export const level = (y, from = 70, to = 545) => `0.4 w ${from} ${y} m ${to} ${y} l S\n`;
export const upright = (x, bottom, top) => `${x} ${bottom} m ${x} ${top} l S\n`;
/** Rows of a label and figures, with `|` between them. The figures end at `ends`. */
export const body = (top, ends, ...rows) =>
  rows
    .map((row, i) => {
      const [label, ...figures] = row.split('|');
      return at(72, top - 14 * i, label) + figures.map((text, j) => flushRight(ends[j], top - 14 * i, text)).join('');
    })
    .join('');

export async function tablesOn(content) {
  const page = await pageOf(content);
  return findTables(page, framesOf(page, {})).tables;
}
