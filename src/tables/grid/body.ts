/** The cells of a table's body, and those that are merged. */
import { concatenated, groupBy, splitWhere } from '../../page/statistics';
import { groupRows } from '../../text/words/segments';
import type { Placed } from './columns';
import { MAX_CELL_LEADING_EM, type Cell, type Layout, type Rows } from './layout';
import { leading, startsLower, type Line } from './pieces';
import { withFieldSpans } from './registers';
import { findRows } from './rows';
import { midline } from './ruling';

/** A name is centred beside its rows if it misses their middle by less. */
const MAX_OFF_CENTRE_EM = 0.5;
/** With rows above and below it, it may miss by half a row, as when its author has since added one to the group. */
const MAX_OFF_CENTRE_BETWEEN_ROWS_EM = 0.8;
/** A value belongs to a group of rows if it is this near to the height of the group's name, in so many groups. */
const MAX_LEVEL_OFFSET_EM = 0.1;
const MIN_GROUPS = 2;

/** Text in a column, between two rules that have others between them in other columns. */
interface TallCell {
  readonly pieces: readonly Placed[];
  readonly top: number;
  readonly bottom: number;
}

export interface Body extends Rows {
  /** The heights at which one row ends and the next begins. */
  readonly borders: readonly number[];
}

export function readBody(layout: Layout, headLines: number, byLooks: boolean): Body {
  const lines = layout.lines.slice(headLines);
  const tall = findTallCells(layout, lines);
  const inTallCells = new Set(tall.flatMap(({ pieces }) => pieces));
  const rest = groupRows(concatenated(lines).filter((piece) => !inTallCells.has(piece)));
  const rows = findRows(layout, rest, byLooks, headLines > 0);
  const heights = rows.map((row) => midline(row[0][0]));
  const tallCells = tall.map(({ pieces, top, bottom }): Cell => {
    const inside = heights.flatMap((height, row) => (height < top && height > bottom ? [row] : []));
    const row =
      inside.at(0) ??
      Math.max(
        heights.findLastIndex((height) => height > top),
        0,
      );
    return { row, rows: Math.max(inside.length, 1), column: pieces[0].first, columns: 1, pieces };
  });
  const cells = rows.flatMap((row, i) => {
    const taken = tallCells.filter((cell) => cell.row <= i && i < cell.row + cell.rows).map(({ column }) => column);
    return cellsOfRow(layout, concatenated(row), i, taken);
  });
  const borders = rows.slice(1).map(([[below]], i) => {
    const [above] = rows[i][rows[i].length - 1];
    return layout.bordersBetween(above, below).at(0)?.at ?? (midline(above) + midline(below)) / 2;
  });
  const spanned = layout.isRegister ? withFieldSpans(cells) : cells;
  return { cells: [...spanned, ...tallCells], count: Math.max(rows.length, Math.min(tall.length, 1)), borders };
}

/** A cell takes in the empty columns that its text reaches into, or that no rule parts from it. */
function cellsOfRow(layout: Layout, pieces: readonly Placed[], row: number, taken: readonly number[]): Cell[] {
  const byColumn = groupBy(pieces, ({ first }) => first);
  return [...byColumn].map(([column, inside]) => {
    const isFree = (other: number): boolean => other === column || (!byColumn.has(other) && !taken.includes(other));
    const [unruled, to] = layout.unruledAround(inside[0]);
    // The name of a group may stand beside a title in the group.
    const from = unruled === 0 && column > 0 && taken.includes(0) ? 1 : unruled;
    const isAlone = layout.columns.every((_, other) => other < from || other > to || isFree(other));
    // A figure of a merged cell stands in its middle or at its start. One in the last column has only lost its rule, to a pattern say.
    const isInLastColumn =
      column === to &&
      column > from &&
      !layout.isRegister &&
      inside.every(({ text }) => !/\p{L}/u.test(text)) &&
      inside[0].start > layout.edges[column - 1];
    if (isAlone && to > from && !isInLastColumn)
      return { row, rows: 1, column: from, columns: to - from + 1, pieces: inside };
    let last = column;
    while (inside.some((piece) => piece.last > last) && isFree(last + 1)) last++;
    return { row, rows: 1, column, columns: last - column + 1, pieces: inside };
  });
}

function findTallCells(layout: Layout, lines: readonly Line<Placed>[]): TallCell[] {
  const pieces = concatenated(lines);
  const lineOf = new Map(lines.flatMap((line) => line.map((piece) => [piece, line] as const)));
  const tallIn = (column: number): TallCell[] => {
    const drawn = layout.borders.filter((border) => layout.isDrawnIn(border, column)).map(({ at }) => at);
    const inColumn = pieces.filter(({ first }) => first === column);
    // Only a rule that stops short of the column, or the name of a group of rows, makes a cell tall.
    if (column > 0 && drawn.length === layout.borders.length) return valuesOfGroups(inColumn, names);
    const stacks = splitWhere(inColumn, (a, b) => drawn.some((at) => at < midline(a) && at > midline(b)));
    return stacks.flatMap((stack): TallCell[] => {
      const first = stack[0];
      const last = stack[stack.length - 1];
      const top = drawn.findLast((at) => at > midline(first)) ?? Infinity;
      const bottom = drawn.find((at) => at < midline(last)) ?? -Infinity;
      const beside = pieces.filter(
        (piece) => piece.first !== column && midline(piece) < top && midline(piece) > bottom,
      );
      if (beside.length === 0 || stack.some((piece) => piece.last > column)) return [];
      const highest = beside[0];
      const lowest = beside[beside.length - 1];
      const hasRules = layout.bordersBetween(highest, lowest).length > 0;
      const offCentre = Math.abs(first.baseline + last.baseline - highest.baseline - lowest.baseline) / 2 / first.size;
      const hasRowsAround = column === 0 && !hasRules && Math.min(leading(highest, first), leading(last, lowest)) > 1;
      const isCentred = offCentre < (hasRowsAround ? MAX_OFF_CENTRE_BETWEEN_ROWS_EM : MAX_OFF_CENTRE_EM);
      const isBoxed = layout.isRuledAt(column, midline(first)) ?? layout.isRuledAt(column - 1, midline(first));
      const isLevelWithRow = (piece: Placed): boolean => (lineOf.get(piece)?.length ?? 0) > 1;
      // A name in the middle of its group may be level with the middle rows.
      const isMidGroup = column === 0 && isCentred && !hasRules && first.baseline < highest.baseline - first.size / 2;
      const isOneText = stack.every((piece, i) => {
        if (i === 0 || piece.baseline === stack[i - 1].baseline) return true;
        const looksLikeRows =
          isLevelWithRow(piece) && isLevelWithRow(stack[i - 1]) && !startsLower(piece) && !isMidGroup;
        return leading(stack[i - 1], piece) <= MAX_CELL_LEADING_EM && !looksLikeRows && !piece.isNumber;
      });
      const namesGroup =
        column === 0 && drawn.length > 0 && first.baseline < highest.baseline && countRecords(layout, beside) > 1;
      const isTall = hasRules ? isBoxed === true || (isCentred && !first.isNumber) : isCentred && namesGroup;
      const isTurnedName = column === 0 && drawn.length > 0 && stack.length === 1 && first.turned !== undefined;
      return (isOneText && isTall) || isTurnedName ? [{ pieces: stack, top, bottom }] : [];
    });
  };
  const names = tallIn(0);
  return layout.columns.flatMap((_, column) => (column === 0 ? names : tallIn(column)));
}

/** A column whose every value is level with the name of a group of rows has one value for each group. */
function valuesOfGroups(column: readonly Placed[], names: readonly TallCell[]): TallCell[] {
  if (column.length < MIN_GROUPS || column.length > names.length) return [];
  const cells = column.flatMap((value) => {
    const name = names.find(({ pieces }) => Math.abs(leading(pieces[0], value)) < MAX_LEVEL_OFFSET_EM);
    return name ? [{ ...name, pieces: [value] }] : [];
  });
  return cells.length === column.length ? cells : [];
}

function countRecords(layout: Layout, pieces: readonly Placed[]): number {
  const opensRecord = (line: Line<Placed>): boolean => layout.valuesOf(line).some(({ text }) => !/^[([]/.test(text));
  return groupRows(pieces).filter(opensRecord).length;
}
