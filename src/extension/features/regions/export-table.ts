import * as vscode from 'vscode';
import { toCsv, toTabSeparated } from '../../../formats/csv';
import { tableSheet } from '../../../formats/table-output';
import { toXlsx } from '../../../formats/xlsx';
import type { Table } from '../../../page/table-model';
import type { TableFormat } from '../../../protocol/regions';
import { counted } from '../../../protocol/status';
import { markdownTable } from '../../../text/markdown/table';
import { stemOf } from '../../host/file-names';
import { saveAs } from '../../host/saving';

const MESSAGE_MS = 4000;
const ENDINGS = { cells: 'xlsx', csv: 'csv', markdown: 'md' };

/** Copies a table of a PDF, or saves it. */
export async function exportTable(
  pdf: vscode.Uri,
  table: Table,
  format: TableFormat,
  to: 'clipboard' | 'file',
  locale?: string,
): Promise<void> {
  const text = (): string =>
    format === 'markdown'
      ? markdownTable(table)
      : format === 'csv'
        ? toCsv(table.rows, { forExcel: to === 'file' })
        : toTabSeparated(table.rows);
  if (to === 'file') {
    const data = format === 'cells' ? await toXlsx([tableSheet(stemOf(pdf), table, locale)]) : text();
    await saveAs(pdf, `${stemOf(pdf)}.${ENDINGS[format]}`, data);
    return;
  }
  await vscode.env.clipboard.writeText(text());
  vscode.window.setStatusBarMessage(`Copied ${counted(table.rows.length, 'row')}`, MESSAGE_MS);
}
