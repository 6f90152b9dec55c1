import type { VNode } from 'preact';
import type { Table } from '../../src/page/table-model';

/** A table with its head and its merged cells. */
export function TableView({ table: { rows, spans, headerRows }, label }: { table: Table; label: string }): VNode {
  const cell = (text: string, row: number, column: number): VNode | null => {
    const span = spans.find((other) => {
      const coversRow = row >= other.row && row < other.row + other.rows;
      const coversColumn = column >= other.column && column < other.column + other.columns;
      return coversRow && coversColumn;
    });
    if (span && (span.row !== row || span.column !== column)) return null;
    const Cell = row < headerRows && text !== '' ? 'th' : 'td';
    return (
      <Cell key={column} dir="auto" rowSpan={span?.rows} colSpan={span?.columns}>
        {text}
      </Cell>
    );
  };
  return (
    <table class="data" aria-label={label}>
      {rows.map((cells, row) => (
        <tr key={row}>{cells.map((text, column) => cell(text, row, column))}</tr>
      ))}
    </table>
  );
}
