import * as v from 'valibot';
import * as vscode from 'vscode';
import type { FileRegions } from '../../../library/operations/extract-regions';
import { RegionOutput } from '../../../library/formats/region-output';
import type { RegionRow } from '../../../protocol/pdf-worker';
import type { BatchRow, TableHostRequests } from '../../../protocol/regions';
import { counted } from '../../../protocol/status';
import { boxOf, flipped, namesOf, type Template } from '../../../regions/region';
import { showingErrors, showError } from '../../host/commands';
import { saveAs } from '../../host/saving';
import type { Viewers } from '../viewer/viewers';
import { connectWebview, count, type ArgumentSchemas } from '../../host/webview';

const SCHEMAS: ArgumentSchemas<TableHostRequests> = {
  batch: v.tuple([]),
  rows: v.tuple([count, count]),
  open: v.tuple([count, v.nullable(count)]),
  save: v.tuple([v.picklist(['csv', 'json'])]),
};

/** Opens the table of a batch's results. `asked` is the number of files that the batch was to read. */
export function showBatchTable(
  context: vscode.ExtensionContext,
  viewers: Viewers,
  template: Template,
  results: readonly FileRegions[],
  asked: number,
): void {
  const lines = results.flatMap((result): { result: FileRegions; row?: RegionRow }[] =>
    result.rows.length > 0 ? result.rows.map((row) => ({ result, row })) : [{ result }],
  );
  const describe = ({ result, row }: (typeof lines)[number]): BatchRow => ({
    file: result.file.path,
    page: row?.page ?? null,
    values: row?.values ?? [],
    error: row ? row.damage : (result.error ?? "it has none of the template's pages"),
  });
  const failed = results.filter(({ rows }) => rows.length === 0).length;
  const empty = lines.flatMap(({ row }) => row?.values.filter((value) => value === '') ?? []).length;
  const summary = [
    results.length < asked ? `Cancelled after ${results.length} of ${counted(asked, 'file')}` : counted(asked, 'file'),
    failed > 0 && `${failed} failed`,
    empty > 0 && counted(empty, 'empty cell'),
  ];

  const panel = vscode.window.createWebviewPanel(
    'pdfLoupe.regionTable',
    'Extracted Regions',
    vscode.ViewColumn.Active,
    { retainContextWhenHidden: true },
  );
  const channel = connectWebview<object, TableHostRequests>(context, panel.webview, 'table', SCHEMAS, {
    batch: () => ({
      names: namesOf(template.regions),
      rows: lines.length,
      summary: summary.filter(Boolean).join(', '),
    }),
    rows: (from, to) => lines.slice(from, to).map(describe),
    async open(line, index) {
      const { result, row } = lines[line];
      const region = index === null ? undefined : template.regions.at(index);
      const box = row && region && boxOf(template.fromTop ? flipped(region, row.height) : region);
      const options = {
        viewColumn: vscode.ViewColumn.Beside,
        preserveFocus: true,
        preview: true,
        besides: panel.viewColumn,
      };
      await viewers.open(vscode.Uri.parse(result.file.id), { page: row?.page, box }, options).catch(showError);
    },
    save: showingErrors((format) => {
      const output = new RegionOutput(template);
      const each = <T>(form: (path: string, row: RegionRow) => T): T[] =>
        results.flatMap(({ file, rows }) => rows.map((row) => form(file.path, row)));
      const csv = (): string => output.csvHeading(true) + each((path, row) => output.csvLine(path, row)).join('');
      const json = (): object[] => each((file, row) => ({ file, ...output.named(row) }));
      const text = format === 'csv' ? csv() : `${JSON.stringify(json(), null, 2)}\n`;
      return saveAs(vscode.Uri.parse(results[0].file.id), `regions.${format}`, text);
    }),
  });
  panel.onDidDispose(() => channel.close());
}
