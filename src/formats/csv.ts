import { unparse } from 'papaparse';
import { textOfCell, type SheetCell } from './sheet';

export type Cell = SheetCell | boolean | undefined;

/** What a spreadsheet would run as a formula, also behind white space or in full-width form. */
const FORMULA = /^[\s\u200b]*[=+\-@＝＋－＠]|^[\t\r]/;
/** A signed amount, such as -1,234.50, -12 %, or -$5. It holds nothing that could call a function. */
const AMOUNT = /^[-+] ?\p{Sc}? ?(\d{1,3}([,.' \u00a0]\d{2,3})*|\d*)([.,]\d+)?(e[-+]?\d+)? ?[%\p{Sc}]?$/iu;
/** Where the list separator is one of these, an unquoted one would begin a new cell. */
const SEPARATOR = /[;\t]/;

/**
 * CSV in which text that starts like a formula stays text, behind an apostrophe, and a negative number stays a
 * number. Excel takes a file for UTF-8 only if it begins with a byte-order mark, which `forExcel` adds.
 */
export function toCsv(rows: readonly (readonly Cell[])[], { forExcel }: { forExcel: boolean }): string {
  const csv = unparse(plainCells(rows), { quotes: (cell) => typeof cell === 'string' && SEPARATOR.test(cell) });
  return `${forExcel ? '\ufeff' : ''}${csv}${rows.length > 0 ? '\r\n' : ''}`;
}

/** Writes rows as tab-separated text, which a spreadsheet pastes as cells. */
export function toTabSeparated(rows: readonly (readonly string[])[]): string {
  const oneLine = rows.map((row) => row.map((cell) => cell.replace(/\s+/g, ' ')));
  return unparse(plainCells(oneLine), { delimiter: '\t', newline: '\n' });
}

function plainCells(rows: readonly (readonly Cell[])[]): unknown[][] {
  const plain = (cell: Cell): unknown => (typeof cell === 'string' ? asText(cell) : cell);
  return rows.map((row) => row.map((cell) => plain(typeof cell === 'object' ? textOfCell(cell) : cell)));
}

function asText(text: string): string | null {
  return FORMULA.test(text) && !AMOUNT.test(text) ? `'${text}` : text || null;
}
