import { makePdf, show } from '../support/pdf.mjs';
import { prose } from '../support/prose.mjs';

/** A red curve in a frame, with a label under its axis. */
export const chart = (x, y, width = 200, height = 120) =>
  `q ${x} ${y} ${width} ${height} re S 1 0 0 RG 4 w ${x} ${y} m ${x + 50} ${y + height} ${x + 90} ${y} ${x + width} ${y + height} c S Q\n` +
  show(x + width / 2, y - 10, 'hours', 7);

/** Page 1 has prose, and page 2 one drawn figure at 150, 420 of 200 × 120 points. */
export function paperWithFigure() {
  const figure = chart(150, 420) + show(150, 390, 'Figure 1: Tide height -- by the hour', 10);
  return makePdf([prose(12), prose(8) + figure + prose(8, { y: 350 })]);
}
