import * as v from 'valibot';
import * as vscode from 'vscode';
import { toCsv } from '../../../formats/csv';
import { hasTables, type Extraction } from '../../../formats/region-output';
import { toXlsx } from '../../../formats/xlsx';
import { Failure } from '../../../page/failure';
import { ROW_LAYOUTS, type RowLayout, type TableHostRequests } from '../../../protocol/regions';
import { namesOf, type Template } from '../../../regions/region';
import { inert, showingErrors } from '../../host/commands';
import { saveAs } from '../../host/saving';
import { connectWebview, count, type ArgumentSchemas } from '../../host/webview';
import type { RegionStore } from '../regions/store';
import type { Viewers } from '../viewer/viewers';
import type { BatchRun } from './files';
import { createResultPanel, openBeside } from './panel';
import { isMarked, Results } from './results';
import { askLabel, teach, type KeptTemplate } from './teaching';

const SCHEMAS: ArgumentSchemas<TableHostRequests> = {
  batch: v.tuple([v.nullable(v.object({ layout: v.picklist(ROW_LAYOUTS), onlyMarked: v.boolean() }))]),
  rows: v.tuple([count, count]),
  open: v.tuple([count, count]),
  correct: v.tuple([count, count]),
  save: v.tuple([v.picklist(['xlsx', 'csv', 'json'])]),
};

/** Reads files with templates, and opens the table of what they took. */
export async function showBatchTable(
  context: vscode.ExtensionContext,
  { viewers, store }: { viewers: Viewers; store: RegionStore },
  kept: readonly KeptTemplate[],
  read: (templates: readonly Template[]) => Promise<BatchRun<Extraction | null>>,
): Promise<void> {
  let templates = kept.map(({ template }) => template);
  let run = await read(templates);
  const layouts = ROW_LAYOUTS.filter((layout) => layout !== 'items' || hasTables(templates));
  const first: RowLayout = hasTables(templates) ? 'items' : 'pages';
  let results = new Results(templates, run, first);
  let { rows } = results;
  const nameAt = (column: number): string => results.output.names[column - results.output.sourceNames.length];
  const isField = ({ regions }: Template, name: string): boolean =>
    namesOf(regions).some((other, i) => other === name && !regions[i].table);
  const panel = createResultPanel('pdfLoupe.regionTable', 'Extracted Regions');
  const channel = connectWebview<object, TableHostRequests>(context, panel.webview, 'table', SCHEMAS, {
    batch(asked) {
      const view = asked ?? { layout: first, onlyMarked: false };
      results = new Results(templates, run, view.layout);
      rows = view.onlyMarked ? results.rows.filter(isMarked) : results.rows;
      const { output, summary } = results;
      const heading = [...output.sourceNames, ...output.names];
      const teachable = [...heading.keys()].filter((column) =>
        templates.some((template) => isField(template, nameAt(column))),
      );
      return { ...view, layouts, heading, rows: rows.length, summary, teachable };
    },
    rows: (from, to) => rows.slice(from, to).map(({ cells, error }) => ({ cells, error })),
    open(row, column) {
      const { file, line } = rows[row];
      const entry = line?.entries.get(nameAt(column));
      return openBeside(viewers, panel, file, { page: entry?.page ?? line?.page, box: entry?.box });
    },
    correct: showingErrors(async (row, column) => {
      const { file, line } = rows[row];
      const name = nameAt(column);
      if (!line || !isField(line.source.template, name))
        throw new Failure('usage', `no template reads "${name}" from this file`);
      const index = templates.indexOf(line.source.template);
      const beside = { viewColumn: vscode.ViewColumn.Beside, preview: true, besides: panel.viewColumn };
      const viewer = await viewers.open(vscode.Uri.parse(file.id), { page: line.page }, beside);
      const label = await askLabel(viewer, templates[index], name);
      const taught = templates.with(
        index,
        await teach(store, { ...kept[index], template: templates[index] }, name, label),
      );
      run = await read(taught);
      templates = taught;
      void vscode.window.showInformationMessage(
        inert(`The template now also finds "${name}" by the label "${label.text}".`),
      );
    }),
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
