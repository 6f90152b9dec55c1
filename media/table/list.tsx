/** The tables that were found in some files. */
import { signal } from '@preact/signals';
import { render, type VNode } from 'preact';
import type { ListedTable, TableListHostRequests } from '../../src/protocol/regions';
import { Button } from '../common/controls';
import { hostChannel } from '../common/host';
import { TableView } from '../common/table-view';
import { loadOnScroll } from './load-on-scroll';
import './table.css';

const TABLES_PER_LOAD = 30;

const { host, listenToHost } = hostChannel<TableListHostRequests, object>();
listenToHost({});

const { count, summary, problems } = await host.found();
const tables = signal<readonly ListedTable[]>([]);
const { loadMore, onScroll } = loadOnScroll(tables, (from) =>
  from < count ? host.tables(from, from + TABLES_PER_LOAD) : undefined,
);

function Found({ table, index }: { table: ListedTable; index: number }): VNode {
  const { title, rows, rowCount } = table;
  return (
    <section class="found" aria-label={title}>
      <div class="title">
        <Button kind="link" title="Show it in the PDF" onClick={() => host.open(index)}>
          {title}
        </Button>
        <Button title="Copy, to paste as cells" onClick={() => host.exportTable(index, 'clipboard')}>
          Copy
        </Button>
        <Button title="Save as XLSX" onClick={() => host.exportTable(index, 'file')}>
          Save
        </Button>
      </div>
      <TableView table={table} label={title} />
      {rowCount > rows.length && (
        <p class="muted">And {rowCount - rows.length} more rows, which Copy and Save include.</p>
      )}
    </section>
  );
}

function List(): VNode {
  const save = (format: Parameters<typeof host.saveAll>[0], name: string): VNode => (
    <Button
      kind={format === 'xlsx' ? 'primary' : 'secondary'}
      disabled={count === 0}
      onClick={() => host.saveAll(format)}
    >
      Save All as {name}
    </Button>
  );
  return (
    <>
      <header>
        <span class="spacer" role="status">
          {summary}
        </span>
        {save('xlsx', 'XLSX')}
        {save('csv', 'CSV')}
        {save('markdown', 'Markdown')}
        {save('json', 'JSON')}
      </header>
      <main class="list" onScroll={onScroll}>
        {problems.map((problem) => (
          <p key={problem} class="error">
            {problem}
          </p>
        ))}
        {count === 0 && <p>No table was found. To read one that was missed, draw it with Edit Regions.</p>}
        {tables.value.map((table, i) => (
          <Found key={i} table={table} index={i} />
        ))}
      </main>
    </>
  );
}

render(<List />, document.body);
await loadMore();
