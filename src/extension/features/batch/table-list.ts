import * as v from 'valibot';
import * as vscode from 'vscode';
import { tablesJson, tablesCsv, tableSheets, tablesMarkdown, tableTitle } from '../../../formats/table-output';
import { toXlsx } from '../../../formats/xlsx';
import type { DocumentTables } from '../../../service/jobs/extract-tables';
import type { TableListHostRequests } from '../../../protocol/regions';
import { counted } from '../../../protocol/status';
import { showingErrors } from '../../host/commands';
import { stemOf } from '../../host/file-names';
import { saveAs } from '../../host/saving';
import { connectWebview, count, type ArgumentSchemas } from '../../host/webview';
import { exportTable } from '../regions/export-table';
import type { Viewers } from '../viewer/viewers';
import type { BatchRun } from './files';
import { createResultPanel, openBeside } from './panel';

/** The list is for telling tables apart. Copy and Save give all rows. */
const SHOWN_ROWS = 100;

const SCHEMAS: ArgumentSchemas<TableListHostRequests> = {
  found: v.tuple([]),
  tables: v.tuple([count, count]),
  open: v.tuple([count]),
  exportTable: v.tuple([count, v.picklist(['clipboard', 'file'])]),
  saveAll: v.tuple([v.picklist(['xlsx', 'csv', 'markdown', 'json'])]),
};

/** Opens the list of the tables that were found in files. */
export function showTableList(
  context: vscode.ExtensionContext,
  viewers: Viewers,
  { outcomes, extent }: BatchRun<DocumentTables>,
): void {
  const found = outcomes.flatMap(({ file, result }) =>
    (result?.tables ?? []).map((table) => ({ source: file, file: file.path, table })),
  );
  const problems = outcomes.flatMap(({ file, result, error }) =>
    (result?.warnings ?? [error]).map((text) => `${file.path}: ${text}`),
  );
  const failures = outcomes.flatMap(({ file, result, error }) =>
    (result?.unsearched ?? [{ error: error ?? '' }]).map((failure) => ({ file: file.path, ...failure })),
  );
  const panel = createResultPanel('pdfLoupe.tableList', 'Extracted Tables');
  const channel = connectWebview<object, TableListHostRequests>(context, panel.webview, 'table-list', SCHEMAS, {
    found: () => ({ count: found.length, summary: `${extent}, ${counted(found.length, 'table')}`, problems }),
    tables: (from, to) =>
      found.slice(from, to).map((each) => {
        const { rows, spans, headerRows, columns } = each.table;
        return {
          title: tableTitle(each),
          rows: rows.slice(0, SHOWN_ROWS),
          rowCount: rows.length,
          spans,
          headerRows,
          columns,
        };
      }),
    open(index) {
      const { source, table } = found[index];
      return openBeside(viewers, panel, source, { page: table.page, box: table.box });
    },
    exportTable: showingErrors((index, to) =>
      exportTable(vscode.Uri.parse(found[index].source.id), found[index].table, 'cells', to),
    ),
    saveAll: showingErrors(async (format) => {
      const writers = {
        xlsx: () => toXlsx(tableSheets(found, failures)),
        csv: () => tablesCsv(found, true, failures),
        markdown: () => tablesMarkdown(found, failures),
        json: () => `${JSON.stringify(tablesJson(found, failures), null, 2)}\n`,
      };
      const first = vscode.Uri.parse(outcomes[0].file.id);
      await saveAs(
        first,
        `${outcomes.length === 1 ? stemOf(first) : 'tables'}.${format === 'markdown' ? 'md' : format}`,
        await writers[format](),
      );
    }),
  });
  panel.onDidDispose(() => channel.close());
}
