/** Tables that run over pages. Each page's columns are found by themselves, so they are matched by where they lie. */
import { median } from '../page/statistics';
import type { FoundTable, Stretch, Table } from '../page/table-model';
import { CAPTION } from '../structure/blocks/patterns';
import { MAX_LINES_BEYOND } from './finding/remainder';
import { middleOf, overlaps } from './grid/pieces';

/**
 * The most lines between a table without figures and the edge of its page. The limit is stricter, since words alone do
 * not show whether a first row is a header.
 */
const MAX_LINES_BEYOND_WORDS = 2;
/** As a share of the table's width: how far the columns of two pages may lie from each other. */
const MAX_COLUMN_SHIFT = 0.1;

const CONTINUED = /\bcont(?:inued|['’]?d|\.)|fortsetzung|\(suite\)/i;

/** A table, and the parts that it was joined from. Each part's rows are the last of the whole's rows before `endRow`. */
export interface JoinedTable {
  readonly whole: FoundTable;
  readonly parts: readonly { readonly table: FoundTable; readonly endRow: number }[];
}

/** Joins the parts of each table that goes on over several pages. `tables` are in the order of the document. */
export function joinTables(tables: readonly FoundTable[]): FoundTable[] {
  return joinKeepingParts(tables).map(({ whole }) => whole);
}

export function joinKeepingParts(tables: readonly FoundTable[]): JoinedTable[] {
  const joined: JoinedTable[] = [];
  for (const table of tables) {
    const above = joined.at(-1);
    const both = above && goesOn(above.whole, table) ? append(above.whole, table) : undefined;
    if (!above || !both) {
      joined.push({ whole: table, parts: [{ table, endRow: table.rows.length }] });
      continue;
    }
    const { page: lastPage, linesBelow, warnings } = table;
    joined[joined.length - 1] = {
      whole: { ...both, lastPage, linesBelow, warnings: [...both.warnings, ...warnings] },
      parts: [...above.parts, { table, endRow: both.rows.length }],
    };
  }
  return joined;
}

function goesOn(above: FoundTable, below: FoundTable): boolean {
  const numberOf = ({ caption }: FoundTable): string | undefined => {
    const found = CAPTION.exec(caption ?? '');
    return found?.[0].slice(0, found[0].length - found[1].length);
  };
  if (below.page !== (above.lastPage ?? above.page) + 1 || below.angle !== above.angle) return false;
  if (below.caption !== null && numberOf(below) !== numberOf(above)) return false;
  if (below.caption === null && below.title !== null && !repeatsTitle(above.title, below.title)) return false;
  if (repeatsHead(above, below)) return true;
  const lines = Math.max(above.linesBelow, below.linesAbove);
  return below.headerRows === 0 ? lines <= MAX_LINES_BEYOND : !hasFigures(above) && lines <= MAX_LINES_BEYOND_WORDS;
}

function repeatsTitle(first: string | null, second: string): boolean {
  const plain = (title: string): string => title.toLowerCase().replace(/[^\p{L}\d]/gu, '');
  return CONTINUED.test(second) || (first !== null && plain(first).includes(plain(second)));
}

/** Puts the second table's rows under the first's, without a repeated header. Undefined if their columns do not fit. */
export function append<T extends Table>(first: T, second: Table): T | undefined {
  const isRepeated = repeatsHead(first, second);
  const [above, below] = isRepeated ? [first, second] : (shareColumns([first, second]) ?? []);
  if (!above || !below) return undefined;
  const dropped = isRepeated ? below.headerRows : 0;
  const moved = below.spans.flatMap((span) =>
    span.row < dropped ? [] : { ...span, row: span.row - dropped + above.rows.length },
  );
  return {
    ...first,
    columns: above.columns,
    rows: [...above.rows, ...below.rows.slice(dropped)],
    spans: [...above.spans, ...moved],
    ...(below.subscripts && { subscripts: [...(above.subscripts ?? []), ...below.subscripts] }),
    indents: above.indents && below.indents && [...above.indents, ...below.indents.slice(dropped)],
  };
}

/** Gives the tables of several pages the same columns, where one page leaves some empty. Undefined if they differ more. */
export function shareColumns(tables: readonly Table[]): Table[] | undefined {
  const [widest] = tables.toSorted((a, b) => b.columns.length - a.columns.length);
  let columns = [...widest.columns];
  for (const table of tables) {
    const places = placesOf(table, columns, widest);
    if (!places) return undefined;
    columns = [...columns, ...table.columns.filter((_, i) => places[i] < 0)].sort((a, b) => a.start - b.start);
  }
  const shared = tables.map((table) => {
    const places = placesOf(table, columns, widest);
    return places && regridded(table, places, columns);
  });
  return shared.every((table) => table !== undefined) ? shared : undefined;
}

/** For each of a table's columns, its index in `columns`, or -1 if it is new. Undefined if the columns do not fit. */
function placesOf(table: Table, columns: readonly Stretch[], widest: Table): number[] | undefined {
  const tableColumns = table.columns;
  const width = columns[columns.length - 1].end - columns[0].start;
  const distance = (a: Stretch, b: Stretch): number => Math.max(a.start - b.end, b.start - a.end);
  if (tableColumns.length === columns.length && widest.headerRows > 0) {
    // Left and right pages have different margins.
    const shift = median(tableColumns.map((column, i) => middleOf(column) - middleOf(columns[i])));
    const fits = ({ start, end }: Stretch, i: number): boolean =>
      distance({ start: start - shift, end: end - shift }, columns[i]) < MAX_COLUMN_SHIFT * width;
    return tableColumns.every(fits) ? tableColumns.map((_, i) => i) : undefined;
  }
  const places = tableColumns.map((column) => {
    const [nearest] = columns.toSorted((a, b) => distance(a, column) - distance(b, column));
    // A head names all the columns, but may stand to one side of its figures.
    const isSameColumn =
      widest.headerRows > 0 ? distance(nearest, column) < MAX_COLUMN_SHIFT * width : overlaps(nearest, column);
    return isSameColumn ? columns.indexOf(nearest) : -1;
  });
  const known = places.filter((place) => place >= 0);
  const spansTwo = tableColumns.some((column) => columns.filter((other) => overlaps(other, column)).length > 1);
  const fits =
    known.every((place, i) => i === 0 || place > known[i - 1]) && known.length > tableColumns.length / 2 && !spansTwo;
  return fits && (widest.headerRows === 0 || known.length === tableColumns.length) ? places : undefined;
}

function regridded(table: Table, places: readonly number[], columns: readonly Stretch[]): Table {
  const sources = columns.map((_, place) => places.indexOf(place));
  return {
    ...table,
    columns,
    rows: table.rows.map((row) => sources.map((source) => row[source] ?? '')),
    spans: table.spans.map((span) => ({
      ...span,
      column: places[span.column],
      columns: places[span.column + span.columns - 1] - places[span.column] + 1,
    })),
  };
}

function repeatsHead(first: Table, second: Table): boolean {
  const headOf = ({ rows, headerRows }: Table): string =>
    JSON.stringify(rows.slice(0, headerRows)).replace(/\\n| /g, '');
  return first.headerRows > 0 && headOf(first) === headOf(second);
}

export function hasFigures({ rows, headerRows }: Table): boolean {
  return rows.slice(headerRows).some((row) => row.some((cell) => /^\P{L}*\d\P{L}*$/u.test(cell)));
}
