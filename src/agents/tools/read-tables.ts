import * as v from 'valibot';
import { parsePageRange, requirePages } from '../../page/document/page-range';
import { touches } from '../../page/geometry';
import { splitWhere } from '../../page/statistics';
import { columnNames } from '../../page/table-headings';
import type { FoundTable } from '../../page/table-model';
import type { JobOptions } from '../../protocol/rpc';
import { readTables as readFromPages } from '../../service/jobs/extract-tables';
import { markdownCell, pipeRows } from '../../text/markdown/table';
import { citationLine, cite, hiddenNote, type Citation } from '../citing';
import type { Desk, DeskFile } from '../desk';
import { Pager, PAGING, type Item } from '../paging';
import { defineTool, pageRange, pdfPath } from '../tool';

/** Tables are read, and joined, over this many pages at a time, so that the first answer for a long file is quick. */
const PAGES_AT_ONCE = 24;
const MAX_WARNINGS = 3;

interface TableHead extends Citation {
  readonly title: string | null;
  readonly units: string | null;
  readonly lastPage?: number;
  readonly columns: readonly string[];
  readonly warnings: readonly string[];
}

/** A row, or for pages without any only what is to be said of them. */
interface Row {
  readonly table?: TableHead;
  readonly cells?: readonly string[];
  readonly notes: readonly (string | undefined)[];
}

export const readTables = defineTool({
  name: 'read_tables',
  title: 'Read PDF Tables',
  description:
    'Gives only the tables of some pages, with titles, units and column heads. It joins a table that runs over pages, and warns if a total does not add up.',
  input: { file: pdfPath, pages: v.optional(pageRange), ...PAGING },
  async run(desk, input, job) {
    const pdf = await desk.freshFileAt(input.file, job);
    const pager = new Pager(input, pdf.key);
    const pages = requirePages(parsePageRange(input.pages ?? 'all'), pdf.labels.length);
    return pager.answer(rowsOf(desk, pdf, pages, pager.start, job), (shown) => {
      const tables = splitWhere(shown, (a, b) => a.table !== b.table).flatMap((rows) =>
        rows[0].table ? { ...rows[0].table, rows: rows.flatMap(({ cells }) => (cells ? [cells] : [])) } : [],
      );
      return {
        text:
          tables.map(tableText).join('\n') ||
          'No table was found there. read_pdf gives the text, and view_page the picture.',
        data: { tables },
        notes: shown.flatMap(({ notes }) => notes),
      };
    });
  },
});

async function* rowsOf(
  desk: Desk,
  pdf: DeskFile,
  pages: readonly number[],
  [start = 0, skipped = 0]: readonly number[],
  job: JobOptions,
): AsyncGenerator<Item<Row>> {
  for (let from = start; from < pages.length; from += PAGES_AT_ONCE) {
    const some = pages.slice(from, from + PAGES_AT_ONCE);
    const search = { ...desk.host.textOptions(), pages: some.join(), join: true };
    const { tables, warnings } = await desk.withPdf(pdf, { signal: job.signal }, (session) =>
      readFromPages(session, search),
    );
    const rows: Row[] = warnings.length > 0 ? [{ notes: firstWarnings(warnings) }] : [];
    for (const table of tables) rows.push(...(await rowsOfTable(desk, pdf, table, job)));
    const items = rows.map((value, i) => ({ place: [from, i], value, size: value.cells?.join().length ?? 0 }));
    job.onProgress?.(from + some.length, pages.length);
    yield* items.slice(from === start ? skipped : 0);
  }
}

async function rowsOfTable(desk: Desk, pdf: DeskFile, found: FoundTable, job: JobOptions): Promise<Row[]> {
  const { page, lastPage, box, title, units, rows, headerRows, warnings } = found;
  const { layout } = await desk.host.index(job).indexedPage(pdf.file, page);
  const offset = layout.tables.find((extent) => touches(extent.box, box))?.from;
  const citation = await cite(desk, pdf, { page, offset, box }, job);
  const table = {
    ...citation,
    lastPage,
    title,
    units,
    columns: columnNames(found),
    warnings: firstWarnings(warnings),
  };
  const notes: Row['notes'][number][] = [];
  for (let number = page; number <= (lastPage ?? page); number++)
    notes.push(hiddenNote({ ...citation, page: number }, await desk.hiddenOn(pdf, number, job)));
  return rows.length > headerRows
    ? rows.slice(headerRows).map((cells) => ({ table, cells, notes }))
    : [{ table, notes }];
}

function tableText(table: TableHead & { rows: readonly (readonly string[])[] }): string {
  const { title, units, lastPage, link, columns, rows, warnings } = table;
  const grid = pipeRows([columns, ...rows].map((row) => row.map((text) => markdownCell([{ text }]))));
  const place = citationLine(table) + (lastPage ? `, to p. ${lastPage}` : '');
  const about = [
    `=== ${[title ?? 'Table', units].filter(Boolean).join(' · ')}`,
    place,
    link,
    ...warnings.map((warning) => `Check: ${warning}`),
  ];
  return `${about.join('\n')}\n\n${grid}`;
}

function firstWarnings(warnings: readonly string[]): string[] {
  const more = warnings.length - MAX_WARNINGS;
  return [...warnings.slice(0, MAX_WARNINGS), ...(more > 0 ? [`and ${more} more`] : [])];
}
