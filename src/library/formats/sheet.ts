/** What a spreadsheet gets, whatever the format of its file. */
import { share } from '../../page/statistics';
import type { Span, Table } from '../../page/table-model';
import { guessDateOrder, parseDate } from '../../tables/values/dates';
import { decimalMarkOf, guessDecimalMark, parseNumber, type DecimalMark } from '../../tables/values/numbers';

/** A spreadsheet keeps no more digits of a number. */
const MAX_DIGITS = 15;
/** A column holds numbers, or dates, if this share of its cells with digits are such. */
const MIN_TYPED_SHARE = 0.6;
const DATE_FORMAT = 'yyyy-mm-dd';

/** A number or a date, and its text for a format that has only text. */
export interface TypedCell {
  readonly text: string;
  readonly value: number | Date;
  /** In Excel's notation. */
  readonly format?: string;
}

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

export function dateCell(text: string, iso: string | undefined): SheetCell {
  return iso === undefined ? text : { text, value: new Date(iso), format: DATE_FORMAT };
}

export function numberCell(text: string, mark: DecimalMark): SheetCell {
  const number = parseNumber(text, mark);
  if (!number || number.plain.replace(/\D/g, '').length > MAX_DIGITS) return text;
  const { plain, decimals, isGrouped, unit } = number;
  const digits = (isGrouped ? '#,##0' : '0') + (decimals > 0 ? `.${'0'.repeat(decimals)}` : '');
  if (unit === '%') return { text, value: Number(`${plain}e-2`), format: `${digits}%` };
  return { text, value: Number(plain), format: unit ? `[$${unit}]${digits}` : digits };
}

/** A table's rows with its columns of numbers and dates typed. Without a locale, its own cells show how they are printed. */
export function typedRows({ rows, headerRows, columns }: Table, locale?: string): SheetCell[][] {
  const body = rows.slice(headerRows);
  const mark = locale ? decimalMarkOf(locale) : (guessDecimalMark(body.flat()) ?? '.');
  const typed = columns.map((_, column): SheetCell[] => {
    const texts = body.map((row) => row[column]);
    const withDigits = texts.filter((text) => /\d/.test(text));
    const order = locale ? undefined : guessDateOrder(withDigits);
    const readings = [
      (text: string): SheetCell =>
        /\d{4}|\d\D+\d+\D+\d\d/.test(text) ? dateCell(text, parseDate(text, locale, order)) : text,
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
