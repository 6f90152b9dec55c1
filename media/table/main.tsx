import { signal } from '@preact/signals';
import { render, type VNode } from 'preact';
import type { BatchRow, TableHostRequests } from '../../src/protocol/regions';
import { tell } from '../../src/protocol/rpc';
import { Button, capitalized, classes, handleKey } from '../common/controls';
import { connectHost } from '../common/host';
import './table.css';

/** More rows load as the table is scrolled, about this many cells at a time. */
const CELLS_PER_LOAD = 2000;
/** The file and the page come before the regions. */
const FIRST_REGION = 2;

const host = connectHost<TableHostRequests, object>({});
const batch = await host.batch();
const rows = signal<readonly BatchRow[]>([]);
/** The cell that has the keyboard. */
const cursor = signal({ row: 0, column: 0 });
let loading = false;

async function loadMore(): Promise<void> {
  if (loading || rows.value.length >= batch.rows) return;
  loading = true;
  const count = Math.max(100, Math.ceil(CELLS_PER_LOAD / batch.names.length));
  rows.value = [...rows.value, ...(await host.rows(rows.value.length, rows.value.length + count))];
  loading = false;
}

function open(row: number, column: number): void {
  cursor.value = { row, column };
  tell(host.open(row, column >= FIRST_REGION ? column - FIRST_REGION : null));
}

function onKeyDown(event: KeyboardEvent): void {
  const { row, column } = cursor.value;
  const move = (down: number, right: number): void => {
    const cells = document.querySelector('tbody')?.rows[row + down]?.cells;
    cells?.[Math.min(Math.max(column + right, 0), cells.length - 1)].focus();
  };
  handleKey(event, {
    ArrowUp: () => move(-1, 0),
    ArrowDown: () => move(1, 0),
    ArrowLeft: () => move(0, -1),
    ArrowRight: () => move(0, 1),
    Enter: () => open(row, column),
  });
}

function Row({ row: { file, page, values, error }, index }: { row: BatchRow; index: number }): VNode {
  const cell = (column: number, text: string | number | null, kind?: string, span = 1): VNode => (
    <td
      key={column}
      role="gridcell"
      class={kind}
      colSpan={span}
      dir="auto"
      title={column === 0 && error ? error : undefined}
      tabIndex={index === 0 && column === 0 ? 0 : -1}
      onFocus={() => (cursor.value = { row: index, column })}
      onClick={() => open(index, column)}
    >
      {text}
    </td>
  );
  return (
    <tr>
      {cell(0, file, classes({ failed: error }))}
      {page === null ? cell(1, capitalized(error ?? ''), 'failed', batch.names.length + 1) : cell(1, page, 'muted')}
      {values.map((value, i) =>
        cell(FIRST_REGION + i, value === '' ? 'empty' : value, classes({ empty: value === '' })),
      )}
    </tr>
  );
}

function Table(): VNode {
  const onScroll = ({ currentTarget: scroller }: { currentTarget: HTMLElement }): void => {
    if (scroller.scrollTop + 2 * scroller.clientHeight > scroller.scrollHeight) tell(loadMore());
  };
  return (
    <>
      <header>
        <span class="spacer" role="status">
          {batch.summary}
        </span>
        <Button kind="primary" onClick={() => host.save('csv')}>
          Save as CSV
        </Button>
        <Button onClick={() => host.save('json')}>Save as JSON</Button>
      </header>
      <main onScroll={onScroll}>
        <table role="grid" aria-label="Extracted regions" aria-rowcount={batch.rows + 1} onKeyDown={onKeyDown}>
          <thead>
            <tr>
              {['file', 'page', ...batch.names].map((name, i) => (
                <th key={i}>{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.value.map((row, i) => (
              <Row key={i} row={row} index={i} />
            ))}
          </tbody>
        </table>
      </main>
    </>
  );
}

render(<Table />, document.body);
await loadMore();
