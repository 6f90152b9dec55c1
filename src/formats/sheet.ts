/** What a spreadsheet gets, whatever the format of its file. */
import { share } from '../page/statistics';
import type { Span, Table } from '../page/table-model';
import { dateOrderOf, guessDateOrder, parseDate } from '../tables/values/dates';
import { decimalMarkOf, guessDecimalMark } from '../tables/values/numbers';
import { dateCell, numberCell, type TypedCell } from './typed-cells';

/** A column holds numbers, or dates, if this share of its cells with digits are such. */
const MIN_TYPED_SHARE = 0.6;

export type SheetCell = string | number | null | TypedCell;

export interface Sheet {
  readonly name: string;
  readonly rows: readonly (readonly SheetCell[])[];
  readonly headerRows: number;
  readonly spans?: readonly Span[];
}

export function textOfCell(cell: SheetCell): string | number | null {
  return typeof cell === 'object' ? (cell?.text ?? null) : cell;
}

/** A table's rows with its columns of numbers and dates typed. Without a locale, its own cells show how they are printed. */
export function typedRows({ rows, headerRows, columns }: Table, locale?: string): SheetCell[][] {
  const body = rows.slice(headerRows);
  const mark = locale ? decimalMarkOf(locale) : (guessDecimalMark(body.flat()) ?? '.');
  const typed = columns.map((_, column): SheetCell[] => {
    const texts = body.map((row) => row[column]);
    const withDigits = texts.filter((text) => /\d/.test(text));
    const order = locale ? dateOrderOf(locale) : guessDateOrder(withDigits);
    const readings = [
      (text: string): SheetCell =>
        /\d{4}|\d\D+\d+\D+\d\d/.test(text) ? dateCell(text, parseDate(text, locale, order), order) : text,
      (text: string): SheetCell => (text.includes('\n') ? text : numberCell(text, mark)),
    ];
    // Leading zeros, or a plus before many digits, make a code or a telephone number.
    if (withDigits.some((text) => /^0\d+$|^\+[\d ]{8,}$/.test(text))) return texts;
    const read = readings.find((reading) => share(withDigits, (text) => reading(text) !== text) >= MIN_TYPED_SHARE);
    return read ? texts.map(read) : texts;
  });
  return [
    ...rows.slice(0, headerRows).map((row) => [...row]),
    ...body.map((_, row) => typed.map((cells) => cells[row])),
  ];
}
