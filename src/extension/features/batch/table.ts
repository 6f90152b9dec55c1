import * as v from 'valibot';
import * as vscode from 'vscode';
import { toCsv } from '../../../formats/csv';
import { hasTables, type Extraction } from '../../../formats/region-output';
import { toXlsx } from '../../../formats/xlsx';
import { ROW_LAYOUTS, type RowLayout, type TableHostRequests } from '../../../protocol/regions';
import type { Template } from '../../../regions/region';
import { showingErrors } from '../../host/commands';
import { saveAs } from '../../host/saving';
import { connectWebview, count, type ArgumentSchemas } from '../../host/webview';
import type { Viewers } from '../viewer/viewers';
import type { BatchRun } from './files';
import { createResultPanel, openBeside } from './panel';
import { isMarked, Results } from './results';

const SCHEMAS: ArgumentSchemas<TableHostRequests> = {
  batch: v.tuple([v.nullable(v.object({ layout: v.picklist(ROW_LAYOUTS), onlyMarked: v.boolean() }))]),
  rows: v.tuple([count, count]),
  open: v.tuple([count, count]),
  save: v.tuple([v.picklist(['xlsx', 'csv', 'json'])]),
};

/** Opens the table of what templates took from files. */
export function showBatchTable(
  context: vscode.ExtensionContext,
  viewers: Viewers,
  templates: readonly Template[],
  run: BatchRun<Extraction | null>,
): void {
  const layouts = ROW_LAYOUTS.filter((layout) => layout !== 'items' || hasTables(templates));
  const first: RowLayout = hasTables(templates) ? 'items' : 'pages';
  let results = new Results(templates, run, first);
  let { rows } = results;
  const panel = createResultPanel('pdfLoupe.regionTable', 'Extracted Regions');
  const channel = connectWebview<object, TableHostRequests>(context, panel.webview, 'table', SCHEMAS, {
    batch(asked) {
      const view = asked ?? { layout: first, onlyMarked: false };
      results = new Results(templates, run, view.layout);
      rows = view.onlyMarked ? results.rows.filter(isMarked) : results.rows;
      const { output, summary } = results;
      return { ...view, layouts, heading: [...output.sourceNames, ...output.names], rows: rows.length, summary };
    },
    rows: (from, to) => rows.slice(from, to).map(({ cells, error }) => ({ cells, error })),
    open(row, column) {
      const { file, line } = rows[row];
      const { names, sourceNames } = results.output;
      const entry = line?.entries.get(names[column - sourceNames.length]);
      return openBeside(viewers, panel, file, { page: entry?.page ?? line?.page, box: entry?.box });
    },
    save: showingErrors(async (format) => {
      const { output } = results;
      const writers = {
        xlsx: () => toXlsx(output.sheets()),
        csv: () => toCsv(output.sheet().rows, { forExcel: true }),
        json: () => `${JSON.stringify(output.json(), null, 2)}\n`,
      };
      await saveAs(vscode.Uri.parse(run.outcomes[0].file.id), `regions.${format}`, await writers[format]());
    }),
  });
  panel.onDidDispose(() => channel.close());
}
