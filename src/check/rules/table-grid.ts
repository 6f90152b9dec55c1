/** Lays a tagged table's cells out by their spans, as a screen reader has to. */
import type { TagSubject } from '../../page/document/subjects';

/** A table with more places than this is not laid out, since a few spans can claim billions. */
const MAX_PLACES = 2_000_000;
const ROW_GROUPS = ['THead', 'TBody', 'TFoot'];

export interface TableGrid {
  /** The cell at each place. A cell that spans is at several. */
  readonly rows: readonly (readonly (TagSubject | undefined)[])[];
  /** The first cell or row that keeps the table from being a rectangle. */
  readonly misfit?: { readonly at: TagSubject; readonly detail: string };
}

export function gridOf(table: TagSubject): TableGrid {
  const rowTags = table.children
    .flatMap((child) => (ROW_GROUPS.includes(child.role ?? '') ? child.children : child))
    .filter(({ role }) => role === 'TR');
  const rows = rowTags.map((): (TagSubject | undefined)[] => []);
  let places = 0;
  for (const [top, row] of rowTags.entries()) {
    let left = 0;
    for (const cell of row.children.filter(({ role }) => role === 'TH' || role === 'TD')) {
      const { rowSpan, columnSpan } = cell.attributes;
      const misfit = (detail: string): TableGrid => ({ rows, misfit: { at: cell, detail } });
      while (rows[top][left]) left++;
      if (top + rowSpan > rows.length) return misfit('a cell spans past the last row');
      if ((places += rowSpan * columnSpan) > MAX_PLACES) return misfit('its cells span too many places');
      for (const spanned of rows.slice(top, top + rowSpan)) {
        for (let column = left; column < left + columnSpan; column++) {
          if (spanned[column]) return misfit('two cells overlap');
          spanned[column] = cell;
        }
      }
    }
    const width = rows[top].filter(Boolean).length;
    if (width !== rows[0].length || rows[top].length !== width)
      return {
        rows,
        misfit: { at: row, detail: `row ${top + 1} has ${width} columns, and row 1 has ${rows[0].length}` },
      };
  }
  return { rows };
}

/** The first data cell for which no header can be found, in a table whose headers do not all state their scope. */
export function cellWithoutHeader({ rows }: TableGrid): TagSubject | undefined {
  const headers = rows.flat().filter((cell) => cell?.role === 'TH');
  if (headers.every((cell) => cell?.attributes.scope)) return undefined;
  const ids = new Set(headers.map((cell) => cell?.id));
  const headedColumns = new Set<number>();
  for (const row of rows) {
    let isRowHeaded = false;
    for (const [column, cell] of row.entries()) {
      if (!cell) continue;
      const { scope, headers: named } = cell.attributes;
      if (cell.role === 'TH') {
        if (scope === 'Column' || scope === 'Both') headedColumns.add(column);
        isRowHeaded ||= scope === 'Row' || scope === 'Both';
        continue;
      }
      const namesHeaders = named.length > 0 && named.every((id) => ids.has(id));
      const isCorner = cell === rows[0][0];
      if (!namesHeaders && !isRowHeaded && !headedColumns.has(column) && !isCorner) return cell;
    }
  }
  return undefined;
}
