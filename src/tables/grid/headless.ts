/** Many tables have no head, such as those that describe a register's bits. Their first rule is under a row like the others. */
import { total } from '../../page/statistics';
import type { Cell, Grid } from './layout';
import { countWords, isBold, isDay, isYear, startsLower } from './pieces';

/** With so many words, a cell that is punctuated as a sentence is one, and with more it is one anyway. */
const SENTENCE_WORDS = { punctuated: 4, bare: 10 };
const PUNCTUATION = /\p{Ll}{3}\)?(?:[.?]$|[.?] \p{Lu}|: )/u;
const AMOUNT = /^\p{Sc}? ?(?!000)\d[\d,.]*%?$/u;

/** How many rows of a grid are its head. A first row that is set like the second and ends in a value is none. */
export function countHeadRows({ cells, headerRows, layout }: Grid): number {
  if (headerRows !== 1) return headerRows;
  const column = layout.columns.length - 1;
  const opensWithLabel = (row: number): boolean =>
    cells.some((cell) => cell.row === row && cell.column === 0 && cell.pieces[0].text.endsWith(':'));
  if (column === 1 && opensWithLabel(0) && opensWithLabel(1)) return 0;
  const last = cells.find((cell) => cell.row === 0 && cell.column === column);
  const below = cells.find((cell) => cell.row > 0 && cell.column === column);
  if (!last || !below || !looksAlike(last, below)) return 1;
  if (column === 1 && [0, 1].every((row) => isBoldLabelWithValue(cells.filter((cell) => cell.row === row)))) return 0;
  const figureColumns = layout.columns.filter((_, other) => layout.holdsFigures(other));
  const isValue =
    layout.holdsFigures(column) || below.pieces[0].isNumber
      ? figureColumns.length === 1 && isAmount(last)
      : isSentence(last);
  return isValue ? 0 : 1;
}

/** The cells of a head are all bold or all plain. */
function isBoldLabelWithValue(row: readonly Cell[]): boolean {
  return row.length === 2 && row.every(({ column, pieces }) => isBold(pieces[0]) === (column === 0));
}

function looksAlike({ pieces: [a] }: Cell, { pieces: [b] }: Cell): boolean {
  return a.letters[0].glyph.run.font === b.letters[0].glyph.run.font && a.size === b.size;
}

function isAmount({ pieces }: Cell): boolean {
  return pieces.length === 1 && AMOUNT.test(pieces[0].text) && !isYear(pieces[0]) && !isDay(pieces[0]);
}

function isSentence({ pieces }: Cell): boolean {
  const isPunctuated = startsLower(pieces[0]) || PUNCTUATION.test(pieces.map(({ text }) => text).join(' '));
  return total(pieces, countWords) >= (isPunctuated ? SENTENCE_WORDS.punctuated : SENTENCE_WORDS.bare);
}
