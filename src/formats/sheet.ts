/** What a spreadsheet gets, whatever the format of its file. */
import { share } from '../page/statistics';
import type { Span, Table } from '../page/table-model';
import { dashesAreZero } from '../tables/values/dashes';
import { dateOrderOf, guessDateOrder, parseDate } from '../tables/values/dates';
import { isNil, splitMark } from '../tables/values/figures';
import { decimalMarkOf, guessDecimalMark } from '../tables/values/numbers';
import { dateCell, figureCell, inPercentPoints, type TypedCell } from './typed-cells';

/** A column holds numbers, or dates, if this share of its cells with digits are such. */
const MIN_TYPED_SHARE = 0.6;

const POINT_BEFORE_THREE_DIGITS = /(?<![\d.])\d{1,3}\.\d{3}(?![\d.])/;

export type SheetCell = string | number | null | TypedCell;

export interface Sheet {
  readonly name: string;
  readonly rows: readonly (readonly SheetCell[])[];
  readonly headerRows: number;
  readonly spans?: readonly Span[];
  /** For each row, how many steps its first cell is indented. */
  readonly indents?: readonly number[];
  /** Lines that a workbook has above the rows, the first in bold, and below them. */
  readonly preface?: readonly string[];
  readonly notes?: readonly string[];
  /** The cells that should be checked, which a workbook colours. */
  readonly marks?: readonly { readonly row: number; readonly column: number }[];
}

export function textOfCell(cell: SheetCell): string | number | null {
  return typeof cell === 'object' ? (cell?.text ?? null) : cell;
}

/** A table's rows with its columns of numbers and dates typed. Without a locale, its own cells show how they are printed. */
export function typedRows(table: Table, locale?: string): SheetCell[][] {
  const { rows, headerRows, columns } = table;
  const body = rows.slice(headerRows);
  const knownMark = locale ? decimalMarkOf(locale) : guessDecimalMark(body.flat().map((text) => splitMark(text)[0]));
  const mark = knownMark ?? '.';
  const columnTexts = columns.map((_, column) => body.map((row) => row[column]));
  const isMarkInDoubt = !knownMark && columnTexts.some(mixesPointsAndWholeNumbers);
  const keepsDashes = !dashesAreZero(table);
  const isAllDashes = (texts: readonly string[]): boolean => texts.every((text) => text === '' || isNil(text));
  const followsFigures = (column: number): boolean =>
    columnTexts.slice(1, column).some((texts) => texts.some((text) => figureCell(text, mark) !== text && !isNil(text)));
  const byColumn = columnTexts.map((texts, column): SheetCell[] => {
    // Right after the labels, a column of dashes is one of notes.
    if (!keepsDashes && isAllDashes(texts) && followsFigures(column))
      return texts.map((text) => figureCell(text, mark));
    const withDigits = texts.filter((text) => /\d/.test(text));
    const order = locale ? dateOrderOf(locale) : guessDateOrder(withDigits);
    const readings = [
      (text: string): SheetCell =>
        /\d{4}|\d\D+\d+\D+\d\d/.test(text) ? dateCell(text, parseDate(text, locale, order), order) : text,
      (text: string): SheetCell =>
        text.includes('\n') || (keepsDashes && isNil(text)) ? text : figureCell(text, mark),
    ];
    // Leading zeros, or a plus before many digits, make a code or a telephone number.
    if (withDigits.some((text) => /^0\d+\*?$|^\+[\d ]{8,}$/.test(text))) return texts;
    if (isHexadecimal(withDigits)) return texts;
    if (isMarkInDoubt && texts.some((text) => POINT_BEFORE_THREE_DIGITS.test(text))) return texts;
    const read = readings.find((reading) => share(withDigits, (text) => reading(text) !== text) >= MIN_TYPED_SHARE);
    return read && withDigits.length > 0 ? texts.map(read) : texts;
  });
  const typed = onOneScale(byColumn);
  return [
    ...rows.slice(0, headerRows).map((row) => [...row]),
    ...body.map((_, row) => typed.map((cells) => cells[row])),
  ];
}

/**
 * A statement may print the percent sign only in a column's first rows. Its 25% and its 24 must then be of one scale, and so
 * must the percentages of the other columns.
 */
function onOneScale(columns: SheetCell[][]): SheetCell[][] {
  const isTyped = (cell: SheetCell): cell is TypedCell => typeof cell === 'object' && cell !== null;
  const dropsSign = (cells: readonly SheetCell[]): boolean => {
    const figures = cells.filter(isTyped).filter(({ text }) => /\d/.test(text));
    const hasSigns = figures.map(({ text }) => text.includes('%'));
    return hasSigns[0] && hasSigns.includes(false);
  };
  return columns.some(dropsSign)
    ? columns.map((cells) => cells.map((cell) => (isTyped(cell) ? inPercentPoints(cell) : cell)))
    : columns;
}

/** Whether a column holds addresses such as 19 and 1A, of which some only look like decimal numbers. */
function isHexadecimal(texts: readonly string[]): boolean {
  return (
    texts.some((text) => /[A-F]/.test(text)) &&
    texts.every((text) => /^[\dA-F]+$/.test(text) && text.length === texts[0].length)
  );
}

/** Whether a column has both 3.597 and 732, in which case the point may separate thousands. */
function mixesPointsAndWholeNumbers(texts: readonly string[]): boolean {
  return (
    texts.some((text) => POINT_BEFORE_THREE_DIGITS.test(text)) && texts.some((text) => /^\D*\d{1,3}\D*$/.test(text))
  );
}
