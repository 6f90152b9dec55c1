/** Checks that a table's totals are the sums of their parts, which shows whether it was read whole and right. */
import { least, total } from '../page/statistics';
import { columnNames } from '../page/table-headings';
import type { Table } from '../page/table-model';
import { parseFigure } from './values/figures';
import { guessDecimalMark, type DecimalMark } from './values/numbers';

const TOTAL = /^(?:grand |sub-? ?)?total\b|\btotal:?$|^(?:zwischen|gesamt)?summe\b|^gesamt\b|^totale?\b/i;
/** A part with such a label may be printed without a sign, and still be taken off. */
const DEDUCTION = /\bless\b|treasury|allowance|accumulated (?:depreciation|amorti)|discount|provision|expense|cost/i;
/** Figures with such a heading or label do not add up. */
const NOT_ADDITIVE = /%|percent|\b(?:average|mean|median|rate|ratio|margin|per|yield|price|change|life|years)\b/i;
/** A column is a total of the others if this share of its rows add up. */
const MIN_ADDING_SHARE = 0.6;
const MIN_PARTS = 2;
/** Of more rows than this, only the sum of all, and of all since the last total, is tried. */
const MAX_PARTS = 60;
/** A sum may leave out one of at most so many rows, if it then fits in at least so many columns. */
const MAX_PARTS_WITH_OMISSION = 6;
const MIN_COLUMNS_FOR_OMISSION = 3;
const YEAR = /^(?:19|20)\d\d$/;

export interface WrongTotal {
  readonly row: number;
  readonly column: number;
  readonly message: string;
}

interface Figure {
  readonly value: number;
  /** The value of its last printed digit. */
  readonly unit: number;
  readonly isPercent: boolean;
}

interface Row {
  readonly index: number;
  readonly label: string;
  readonly figures: readonly (Figure | undefined)[];
  /** Whether a footnote's letter stands in the place of a figure that is not given. */
  readonly hasGaps: boolean;
  /** Whether it is the first under a row that has only a year, so that no row above is a part of it. */
  readonly opensYear: boolean;
}

/** One way in which a total may be made: the rows that are added, and of those the ones that are taken off. */
interface Sum {
  readonly parts: readonly Row[];
  readonly deducted?: ReadonlySet<Row>;
}

export function wrongTotals(table: Table): WrongTotal[] {
  const mark = guessDecimalMark(table.rows.slice(table.headerRows).flat());
  const wrong = wrongTotalsWith(table, mark ?? '.');
  // Where no figure shows whether the point in 1.178 marks thousands, the sums do.
  const otherwise = mark === undefined && wrong.length > 0 ? wrongTotalsWith(table, ',') : wrong;
  return otherwise.length < wrong.length ? otherwise : wrong;
}

function wrongTotalsWith(table: Table, mark: DecimalMark): WrongTotal[] {
  const body = table.rows.slice(table.headerRows);
  const rows = body
    .map((cells, i): Row => ({
      index: table.headerRows + i,
      label: (cells.find((cell) => /\p{L}{2}/u.test(cell) && !parseFigure(cell, mark)) ?? '').replace(/\s+/g, ' '),
      opensYear: i > 0 && YEAR.test(body[i - 1].join('')),
      hasGaps: cells.slice(1).some((cell) => /^\([a-z]\)$/.test(cell)),
      figures: cells.map((cell, column) => {
        const number = column > 0 ? parseFigure(cell, mark) : undefined;
        return number && { value: Number(number.plain), unit: 10 ** -number.decimals, isPercent: cell.includes('%') };
      }),
    }))
    .filter(({ figures }) => figures.some(Boolean))
    // A table with two heads has years among its figures.
    .filter(({ label }) => !/\bended\b/i.test(label) || TOTAL.test(label));
  const names = columnNames(table);
  return [...checkRows(rows, names), ...checkColumns(rows, names)].map(({ row, column, sum }) => {
    const where = [row.label, names[column]]
      .filter(Boolean)
      .map((name) => `"${name}"`)
      .join(' under ');
    const printed = table.rows[row.index][column];
    return {
      row: row.index,
      column,
      message: `${where} is ${printed}, but its parts add up to ${Number(sum.toFixed(6))}`,
    };
  });
}

interface Mismatch {
  readonly row: Row;
  readonly column: number;
  readonly sum: number;
}

/** A row that is the sum of some above it takes their place, so that a later total counts them once. */
function checkRows(rows: readonly Row[], names: readonly string[]): Mismatch[] {
  if (!rows.some(isTotal)) return [];
  const isAdditive = names.map(
    (name, column) => !NOT_ADDITIVE.test(name.replace(/years? ended/i, '')) && !hasPercentages(rows, column),
  );
  const mismatches: Mismatch[] = [];
  const totals: Row[] = [];
  let open: Row[] = [];
  rows.forEach((row, at) => {
    const columns = [...row.figures.keys()].filter(
      (column) => isAdditive[column] && row.figures[column]?.isPercent === false,
    );
    const wrongIn = (sum: Sum): number[] => columns.filter((column) => !addsUp(row, sum, column));
    let used: Sum | undefined;
    if (row.opensYear) open = [];
    if (columns.length > 0 && isTotal(row) && !row.opensYear) {
      const sinceTotal: Sum = { parts: open.slice(open.findLastIndex(isTotal) + 1) };
      const nearby = {
        above: rows.slice(Math.max(at - MAX_PARTS, 0), at),
        below: rows.slice(at + 1, at + 1 + MAX_PARTS),
      };
      const sums = [sinceTotal, ...sumsOf(open.slice(-MAX_PARTS), totals.slice(-MAX_PARTS), nearby), { parts: open }];
      if (columns.length >= MIN_COLUMNS_FOR_OMISSION)
        sums.push(...sumsWithoutOne(nearby.above).filter((sum) => wrongIn(sum).length === 0));
      const faults = sums.map((sum) => wrongIn(sum).length);
      const fewest = least(faults, Number);
      // Where no sum fits any column, the parts are taken to be the rows since the last total.
      used = sums[faults.indexOf(fewest)];
      const isPlainList =
        used.parts.length >= MIN_PARTS &&
        !used.parts.some(({ label, figures }) => NOT_ADDITIVE.test(label) || figures[columns[0]]?.isPercent);
      if (fewest < columns.length || isPlainList) mismatches.push(...mismatchesOf(row, used, wrongIn(used)));
      totals.push(row);
    } else if (columns.length > 0)
      used = likelySubtotals(row, columns[0], open).find((sum) => wrongIn(sum).length === 0);
    const parts = new Set(used?.parts);
    if (parts.size > 0) open = open.filter((part) => !parts.has(part));
    open.push(row);
  });
  return mismatches;
}

/** A statement prints the percent sign only in a column's first and last rows. */
function hasPercentages(rows: readonly Row[], column: number): boolean {
  return rows.find(({ figures }) => figures[column])?.figures[column]?.isPercent === true;
}

/** A column in which only the total is printed has nothing to check it against. A running balance ends in its last row. */
function mismatchesOf(row: Row, sum: Sum, columns: readonly number[]): Mismatch[] {
  const isBalance = (column: number): boolean =>
    sum.parts.length > MIN_PARTS &&
    sum.parts.at(-1)?.figures[column]?.value === row.figures[column]?.value &&
    row.figures.some((figure, other) => figure && !columns.includes(other) && addsUp(row, sum, other));
  const checked = columns.filter((column) => sum.parts.some(({ figures }) => figures[column]) && !isBalance(column));
  return checked.map((column) => ({ row, column, sum: valueOf(sum, column) }));
}

function isTotal({ label }: Row): boolean {
  return TOTAL.test(label) && !NOT_ADDITIVE.test(label);
}

/** For a row that is not called a total, as "Gross profit" is not: the sums of the last rows that fit it in one column. */
function likelySubtotals(row: Row, column: number, open: readonly Row[]): Sum[] {
  const sums: Sum[] = [];
  let later = 0;
  for (let count = 1; count <= Math.min(open.length, MAX_PARTS); count++) {
    const first = open[open.length - count].figures[column]?.value ?? 0;
    const fits = (sum: number): boolean => count >= MIN_PARTS && isRoundedSum(row.figures[column], sum, count);
    // A section of one row has a subtotal that repeats it.
    if (count === 1 && first !== 0 && row.figures[column]?.value === first) sums.push({ parts: open.slice(-1) });
    if (fits(first + later)) sums.push({ parts: open.slice(-count) });
    if (fits(first - later)) sums.push({ parts: open.slice(-count), deducted: new Set(open.slice(1 - count)) });
    later += first;
  }
  return sums;
}

/** The ways in which a total may be made, the likeliest first. */
function sumsOf(
  open: readonly Row[],
  totals: readonly Row[],
  { above, below }: Record<'above' | 'below', readonly Row[]>,
): Sum[] {
  const endings = (rows: readonly Row[]): Row[][] => rows.map((_, i) => rows.slice(rows.length - 1 - i));
  const plain = endings(open).map((parts): Sum => ({ parts }));
  const differences = plain.slice(1).map(({ parts }): Sum => ({ parts, deducted: new Set(parts.slice(1)) }));
  const withDeduction = plain.flatMap(({ parts }) =>
    parts.filter(({ label }) => DEDUCTION.test(label)).map((part): Sum => ({ parts, deducted: new Set([part]) })),
  );
  // A total may also stand above its parts, or repeat an earlier one.
  const ahead = below.map((_, i) => below.slice(0, i + 1)).slice(1);
  const others = [...endings(above), ...endings(totals), ...totals.map((row) => [row]), ...ahead];
  return [...plain, ...differences, ...withDeduction, ...others.map((parts) => ({ parts }))];
}

/** The sums of the last few rows that leave one out, as a row of "of which" is. */
function sumsWithoutOne(above: readonly Row[]): Sum[] {
  const last = above.slice(-MAX_PARTS_WITH_OMISSION);
  const choices = last.flatMap((_, first) =>
    last.slice(first + 1).map((omitted) => last.slice(first).filter((row) => row !== omitted)),
  );
  return choices.flatMap((parts) => [
    { parts },
    { parts, deducted: new Set(parts.filter(({ label }) => DEDUCTION.test(label))) },
  ]);
}

function valueOf({ parts, deducted }: Sum, column: number): number {
  return total(parts, (part) => (deducted?.has(part) ? -1 : 1) * (part.figures[column]?.value ?? 0));
}

function addsUp(row: Row, sum: Sum, column: number): boolean {
  return isRoundedSum(row.figures[column], valueOf(sum, column), sum.parts.length);
}

/** Each part may have been rounded, and the errors partly cancel. */
function isRoundedSum(figure: Figure | undefined, sum: number, count: number): boolean {
  const slack = count < MIN_PARTS ? 0 : Math.ceil(Math.sqrt(count) / 2);
  return figure !== undefined && Math.abs(figure.value - sum) <= (slack + 0.01) * figure.unit;
}

/** A column headed "Total" is checked against the run of columns before it that adds up in the most rows. */
function checkColumns(rows: readonly Row[], names: readonly string[]): Mismatch[] {
  return names.flatMap((name, column) => {
    const filled = rows.filter(
      ({ figures, label }) => figures[column]?.isPercent === false && !NOT_ADDITIVE.test(label),
    );
    if (!TOTAL.test(name) || filled.length <= MIN_PARTS) return [];
    const runs = Array.from({ length: Math.max(column - MIN_PARTS, 0) }, (_, i) =>
      filled.flatMap((row) => {
        const parts = row.figures.slice(i + 1, column);
        // A row may give only its total, with the cells of its parts left empty.
        if (!parts.some(Boolean) || row.hasGaps) return [];
        const sum = total(parts, (figure) => figure?.value ?? 0);
        return isRoundedSum(row.figures[column], sum, column - i - 1) ? [] : { row, column, sum };
      }),
    );
    const fewest = runs.sort((a, b) => a.length - b.length).at(0) ?? [];
    return fewest.length <= (1 - MIN_ADDING_SHARE) * filled.length ? fewest : [];
  });
}
