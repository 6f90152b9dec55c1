/** What templates took from a batch of files. */
import { signal } from '@preact/signals';
import { render, type VNode } from 'preact';
import type { BatchCell, BatchRow, BatchView, TableHostRequests } from '../../src/protocol/regions';
import { tell } from '../../src/protocol/rpc';
import type { DoubtKind } from '../../src/regions/doubts';
import { Button, Check, Select, capitalized, classes, handleKey } from '../common/controls';
import { hostChannel } from '../common/host';
import { loadOnScroll } from './load-on-scroll';
import './table.css';

/** More rows load as the table is scrolled, about this many cells at a time. */
const CELLS_PER_LOAD = 2000;
const MIN_ROWS_PER_LOAD = 100;
const LAYOUT_NAMES = { pages: 'A row for each page', files: 'A row for each file', items: 'A row for each item' };
const MARK_NAMES: Readonly<Record<DoubtKind, string>> = {
  empty: 'empty',
  cut: 'cut',
  unparsed: 'unparsed',
  'no-label': 'no label',
  label: 'other label',
  'other-page': 'other page',
  several: 'ambiguous',
  shape: 'unlike the sample',
  layout: 'other layout',
};

const { host, listenToHost } = hostChannel<TableHostRequests, object>();
listenToHost({});

const batch = signal(await host.batch(null));
const rows = signal<readonly BatchRow[]>([]);
/** The cell that has the keyboard. */
const cursor = signal({ row: 0, column: 0 });
const { loadMore, onScroll } = loadOnScroll(rows, (from) => {
  const count = Math.max(MIN_ROWS_PER_LOAD, Math.ceil(CELLS_PER_LOAD / batch.value.heading.length));
  return from < batch.value.rows ? host.rows(from, from + count) : undefined;
});

async function show(changes: Partial<BatchView>): Promise<void> {
  const { layout, onlyMarked } = batch.value;
  batch.value = await host.batch({ layout, onlyMarked, ...changes });
  rows.value = [];
  cursor.value = { row: 0, column: 0 };
  await loadMore();
}

function open(row: number, column: number): void {
  cursor.value = { row, column };
  tell(host.open(row, column));
}

async function correct(): Promise<void> {
  const { row, column } = cursor.value;
  if (!batch.value.teachable.includes(column)) return;
  await host.correct(row, column);
  await show({});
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
    F2: () => tell(correct()),
  });
}

function Row({ row: { cells, error }, index }: { row: BatchRow; index: number }): VNode {
  const columnCount = batch.value.heading.length;
  const cell = (
    { text, mark, note }: BatchCell,
    column: number,
    { isFailure = column === 0, span = 1 } = {},
  ): VNode => (
    <td
      key={column}
      role="gridcell"
      class={classes({
        failed: isFailure && error,
        marked: mark,
        empty: text === '',
        chosen: cursor.value.row === index && cursor.value.column === column && column > 0,
      })}
      colSpan={span}
      dir="auto"
      title={capitalized((column === 0 ? error : note) ?? '') || undefined}
      tabIndex={index === 0 && column === 0 ? 0 : -1}
      onFocus={() => (cursor.value = { row: index, column })}
      onClick={() => open(index, column)}
    >
      {text}
      {mark && <span class="mark">{MARK_NAMES[mark]}</span>}
    </td>
  );
  return (
    <tr>
      {cells.map((each, column) => cell(each, column))}
      {cells.length < columnCount &&
        cell({ text: capitalized(error ?? '') }, 1, { isFailure: true, span: columnCount - 1 })}
    </tr>
  );
}

function Table(): VNode {
  const { summary, heading, layout, layouts, onlyMarked, teachable, rows: count } = batch.value;
  return (
    <>
      <header>
        <span class="spacer" role="status">
          {summary}
        </span>
        <Button
          title="Point at the right value of the selected cell, to teach the template its label (F2)"
          disabled={!teachable.includes(cursor.value.column) || cursor.value.row >= count}
          onClick={() => tell(correct())}
        >
          Correct Cell…
        </Button>
        <Check checked={onlyMarked} onChange={(only) => tell(show({ onlyMarked: only }))}>
          Only rows to check
        </Check>
        <Select
          label="Rows"
          value={layout}
          options={layouts.map((each) => [each, LAYOUT_NAMES[each]])}
          onChange={(chosen) => tell(show({ layout: chosen }))}
        />
        <Button kind="primary" onClick={() => host.save('xlsx')}>
          Save as XLSX
        </Button>
        <Button onClick={() => host.save('csv')}>Save as CSV</Button>
        <Button onClick={() => host.save('json')}>Save as JSON</Button>
      </header>
      <main onScroll={onScroll}>
        <table role="grid" aria-label="Extracted regions" aria-rowcount={count + 1} onKeyDown={onKeyDown}>
          <thead>
            <tr>
              {heading.map((name, i) => (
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
        {onlyMarked && count === 0 && <p class="nothing">No value needs a check.</p>}
      </main>
    </>
  );
}

render(<Table />, document.body);
await loadMore();
