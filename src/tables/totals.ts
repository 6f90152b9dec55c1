/** Checks that a table's totals are the sums of their parts, which shows whether it was read whole and right. */
import { total } from '../page/statistics';
import { columnNames } from '../page/table-headings';
import type { Table } from '../page/table-model';
import { parseFigure } from './values/figures';
import { guessDecimalMark } from './values/numbers';

const TOTAL = /^(?:grand |sub-? ?)?total\b|\btotal:?$|^(?:zwischen|gesamt)?summe\b|^gesamt\b|^totale?\b/i;
/** A part with such a label may be printed without a sign, and still be taken off. */
const DEDUCTION = /\bless\b|treasury|allowance|accumulated (?:depreciation|amorti)|discount|provision|expense|cost/i;
/** Figures with such a heading or label do not add up. */
const NOT_ADDITIVE = /%|percent|\b(?:average|mean|median|rate|ratio|margin|per|yield|price|change|life|years)\b/i;
/** A column is a total of the others if this share of its rows add up. */
const MIN_ADDING_SHARE = 0.6;
const MIN_PARTS = 2;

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
}

/** One way in which a total may be made: the rows that are added, and of those the ones that are taken off. */
interface Sum {
  readonly parts: readonly Row[];
  readonly deducted?: ReadonlySet<Row>;
}

export function wrongTotals(table: Table): WrongTotal[] {
  const body = table.rows.slice(table.headerRows);
  const mark = guessDecimalMark(body.flat()) ?? '.';
  const rows = body
    .map((cells, i): Row => ({
      index: table.headerRows + i,
      label: (cells.find((cell) => /\p{L}{2}/u.test(cell) && !parseFigure(cell, mark)) ?? '').replace(/\s+/g, ' '),
      figures: cells.map((cell, column) => {
        const number = column > 0 ? parseFigure(cell, mark) : undefined;
        return number && { value: Number(number.plain), unit: 10 ** -number.decimals, isPercent: cell.includes('%') };
      }),
    }))
    .filter(({ figures }) => figures.some(Boolean));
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
  const mismatches: Mismatch[] = [];
  let open: Row[] = [];
  rows.forEach((row, at) => {
    const isNamedTotal = TOTAL.test(row.label) && !NOT_ADDITIVE.test(row.label);
    const columns = [...row.figures.keys()].filter(
      (column) =>
        row.figures[column]?.isPercent === false && !NOT_ADDITIVE.test(names[column].replace(/years? ended/i, '')),
    );
    const wrongIn = (sum: Sum): number[] => columns.filter((column) => !addsUp(row, sum, column));
    const sums =
      columns.length > 0
        ? sumsOf(open, isNamedTotal ? rows.slice(0, at) : [], isNamedTotal ? rows.slice(at + 1) : [])
        : [];
    const judged = sums.map((sum) => ({ sum, wrong: wrongIn(sum) }));
    const best = judged.reduce<(typeof judged)[number] | undefined>(
      (a, b) => (a && a.wrong.length <= b.wrong.length ? a : b),
      undefined,
    );
    const isExplained =
      best !== undefined && (isNamedTotal ? best.wrong.length < columns.length : best.wrong.length === 0);
    if (isNamedTotal && best) {
      // With nothing to go by, the parts are taken to be the rows since the last total.
      const sinceTotal = open.slice(open.findLastIndex(({ label }) => TOTAL.test(label)) + 1);
      const sum = isExplained ? best.sum : { parts: sinceTotal };
      const isChecked =
        isExplained || (sinceTotal.length >= MIN_PARTS && !sinceTotal.some(({ label }) => NOT_ADDITIVE.test(label)));
      if (isChecked) mismatches.push(...wrongIn(sum).map((column) => ({ row, column, sum: valueOf(sum, column) })));
      open = open.filter((part) => !sum.parts.includes(part));
    } else if (isExplained && best.sum.parts.length >= MIN_PARTS)
      open = open.filter((part) => !best.sum.parts.includes(part));
    open.push(row);
  });
  return mismatches;
}

/** The likeliest first. `above` and `below` are given for a row that is called a total. */
function sumsOf(open: readonly Row[], above: readonly Row[], below: readonly Row[]): Sum[] {
  const endings = (rows: readonly Row[]): Row[][] => rows.map((_, i) => rows.slice(rows.length - 1 - i));
  const plain = endings(open).map((parts): Sum => ({ parts }));
  const differences = plain.slice(1).map(({ parts }): Sum => ({ parts, deducted: new Set(parts.slice(1)) }));
  if (above.length === 0) return [...plain, ...differences];
  const withDeduction = plain.flatMap(({ parts }) =>
    parts.filter(({ label }) => DEDUCTION.test(label)).map((part): Sum => ({ parts, deducted: new Set([part]) })),
  );
  const totals = above.filter(({ label }) => TOTAL.test(label));
  // A total may also stand above its parts, or repeat an earlier one.
  const ahead = below.map((_, i) => below.slice(0, i + 1)).slice(1);
  const others = [...endings(above), ...endings(totals), ...totals.map((row) => [row]), ...ahead];
  return [...plain, ...differences, ...withDeduction, ...others.map((parts) => ({ parts }))];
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
        const sum = total(row.figures.slice(i + 1, column), (figure) => figure?.value ?? 0);
        return isRoundedSum(row.figures[column], sum, column - i - 1) ? [] : { row, column, sum };
      }),
    );
    const fewest = runs.sort((a, b) => a.length - b.length).at(0) ?? [];
    return fewest.length <= (1 - MIN_ADDING_SHARE) * filled.length ? fewest : [];
  });
}
