// Tables in a typewriter font, whose letters are 6 points wide, and a short notation for their rows.
import { show } from '../../support/pdf.mjs';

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
