import { unparse } from 'papaparse';

export type Cell = string | number | boolean | null | undefined;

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
  const cells = rows.map((row) => row.map((cell) => (typeof cell === 'string' ? asText(cell) : cell)));
  const csv = unparse(cells, { quotes: (cell) => typeof cell === 'string' && SEPARATOR.test(cell) });
  return `${forExcel ? '\ufeff' : ''}${csv}${rows.length > 0 ? '\r\n' : ''}`;
}

function asText(text: string): string | null {
  return FORMULA.test(text) && !AMOUNT.test(text) ? `'${text}` : text || null;
}
