/** Writes found tables as JSON, CSV, Markdown and sheets. */
import type { FoundTable, Table } from '../page/table-model';
import { escapeMarkdown } from '../text/markdown/escape';
import { markdownTable } from '../text/markdown/table';
import { toCsv } from './csv';
import { describeFailure, type FileFailure } from './failures';
import { sheetName } from './sheet-names';
import { typedRows, type Sheet } from './sheet';

export interface FileTable {
  readonly file: string;
  readonly table: FoundTable;
}

export function tableJson(
  table: FoundTable,
): Pick<
  FoundTable,
  'page' | 'lastPage' | 'box' | 'rows' | 'spans' | 'headerRows' | 'caption' | 'title' | 'units' | 'indents' | 'warnings'
> {
  const { page, lastPage, box, rows, spans, headerRows, caption, title, units, indents, warnings } = table;
  return {
    page,
    ...(lastPage !== undefined && { lastPage }),
    box,
    rows,
    spans,
    headerRows,
    caption,
    title,
    units,
    ...(indents?.some(Boolean) && { indents }),
    warnings,
  };
}

export function tableTitle(found: FileTable): string {
  return `${sourceOf(found)}${found.table.title ? `: ${found.table.title}` : ''}`;
}

function sourceOf({ file, table: { page, lastPage } }: FileTable): string {
  return `${file}, ${lastPage ? `pages ${page}–${lastPage}` : `page ${page}`}`;
}

/** Tables as JSON objects. A failure has the fields of a table without rows, and `error`. */
export function tablesJson(tables: readonly FileTable[], failures: readonly FileFailure[]): object[] {
  const empty = {
    page: null,
    box: null,
    rows: [],
    spans: [],
    headerRows: 0,
    caption: null,
    title: null,
    units: null,
    warnings: [],
  };
  return [
    ...tables.map(({ file, table }) => ({ file, ...tableJson(table) })),
    ...failures.map(({ file, ...rest }) => ({ file, ...empty, ...rest })),
  ];
}

/** One table is only its rows. Of several, each has a line that says where it is from, and an empty one after it. */
export function tablesCsv(
  tables: readonly FileTable[],
  forExcel: boolean,
  failures: readonly FileFailure[] = [],
): string {
  if (tables.length === 1 && failures.length === 0) return toCsv(tables[0].table.rows, { forExcel });
  const parts = [
    ...tables.map((found) => [[tableTitle(found)], ...found.table.rows]),
    ...failures.map((failure) => [[describeFailure(failure)]]),
  ];
  return toCsv(parts.flatMap((rows) => [...rows, []]).slice(0, -1), { forExcel });
}

export function tablesMarkdown(tables: readonly FileTable[], failures: readonly FileFailure[] = []): string {
  return [
    ...tables.map((found) => `**${escapeMarkdown(tableTitle(found))}**\n\n${markdownTable(found.table)}`),
    ...failures.map((failure) => `**${escapeMarkdown(describeFailure(failure))}**\n`),
  ].join('\n');
}

export function tableSheet(name: string, table: Table, locale?: string): Sheet {
  return {
    name,
    rows: typedRows(table, locale),
    headerRows: table.headerRows,
    spans: table.spans,
    indents: table.indents,
  };
}

/** A sheet for each table. A workbook needs one, so without tables that is empty. */
export function tableSheets(tables: readonly FileTable[], failures: readonly FileFailure[], locale?: string): Sheet[] {
  const hasOneFile = tables.every(({ file }) => file === tables[0].file);
  const sheets = tables.map((found): Sheet => {
    const { title, units, warnings, marks } = found.table;
    // A table with nothing to say of it begins in the first cell, where programs look for it.
    const preface = (title ?? units) ? [title ?? [], units ?? [], sourceOf(found)].flat() : [];
    return {
      ...tableSheet(sheetName(found, hasOneFile), found.table, locale),
      preface,
      marks,
      notes: warnings.map((warning) => `Check: ${warning}`),
    };
  });
  const failed = failures.map(({ file, page = null, error }) => [file, page, error]);
  if (failed.length > 0) sheets.push({ name: 'Failed', rows: [['file', 'page', 'error'], ...failed], headerRows: 1 });
  return sheets.length > 0 ? sheets : [{ name: 'No tables', rows: [], headerRows: 0 }];
}
