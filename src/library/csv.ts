import { stringify } from 'csv-stringify/sync';

export type Cell = string | number | boolean | null | undefined;

/** What a spreadsheet would run as a formula, also behind white space or in full-width form. */
const FORMULA = /^[\s\u200b]*[=+\-@＝＋－＠]|^[\t\r]/;
/** A signed amount, such as -1,234.50, -12 %, or -$5. It holds nothing that could call a function. */
const AMOUNT = /^[-+] ?\p{Sc}? ?(\d{1,3}([,.' \u00a0]\d{2,3})*|\d*)([.,]\d+)?(e[-+]?\d+)? ?[%\p{Sc}]?$/iu;

/**
 * CSV in which text that starts like a formula stays text, behind an apostrophe, and a negative number stays a
 * number. Excel takes a file for UTF-8 only if it begins with a byte-order mark, which `forExcel` adds.
 */
export function toCsv(rows: readonly (readonly Cell[])[], { forExcel }: { forExcel: boolean }): string {
  const string = (text: string): string => (FORMULA.test(text) && !AMOUNT.test(text) ? `'${text}` : text);
  return stringify(rows as Cell[][], {
    bom: forExcel,
    record_delimiter: 'windows',
    // Where the list separator is a semicolon, an unquoted one would begin a new cell.
    quoted_match: /[\r\n;\t]/,
    cast: { string, boolean: String },
  });
}
