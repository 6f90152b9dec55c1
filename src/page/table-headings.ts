import type { Table } from './table-model';

/** One name for each column: the headings above it, from the top. Empty where it has none. */
export function columnNames({ rows, spans, headerRows, columns }: Table): string[] {
  return columns.map((_, column) => {
    const headings = rows.slice(0, headerRows).map((cells, row) => {
      const span = spans.find(
        (other) => other.row === row && other.column <= column && column < other.column + other.columns,
      );
      return cells[span?.column ?? column];
    });
    return headings.join(' ').replace(/\s+/g, ' ').trim();
  });
}

/** The table's rows with its header rows merged into one, for formats that allow only one. */
export function withOneHeadRow(table: Table): (readonly string[])[] {
  return table.headerRows > 1 ? [columnNames(table), ...table.rows.slice(table.headerRows)] : [...table.rows];
}
