/** Tells the user what became of the attachments. */
import * as vscode from 'vscode';
import { counted } from '../../../protocol/status';
import { inert, showError } from '../../host/commands';
import { nameOf } from '../../host/file-names';
import type { OutputDocuments } from '../../host/output-documents';
import type { SavingReport } from './saving';

const SHOW_LIST = 'Show List';

export function showReport({ outcomes, pdfCount }: SavingReport, out: vscode.Uri, outputs: OutputDocuments): void {
  const failed = outcomes.flatMap(({ file, result = [], error }) => [
    ...(error === undefined ? [] : [`${file.path}: ${error}`]),
    ...result.flatMap(({ name, error: reason }) => (reason === undefined ? [] : `${file.path}: ${name}: ${reason}`)),
  ]);
  const saved = outcomes.flatMap(({ file, result = [] }) =>
    result.flatMap(({ file: name }) => (name === null ? [] : `${file.path} → ${name}`)),
  );
  const bare = outcomes.flatMap(({ file, result }) => (result?.length === 0 ? file.path : []));
  if (bare.length === pdfCount) {
    const subject = pdfCount === 1 ? 'The PDF has no' : `None of the ${pdfCount} PDFs has`;
    return void vscode.window.showInformationMessage(`${subject} attachments.`);
  }

  const isCancelled = outcomes.length < pdfCount;
  const sentences = [
    isCancelled && `Cancelled after ${outcomes.length} of ${counted(pdfCount, 'PDF')}.`,
    `Saved ${counted(saved.length, 'attachment')} in ${nameOf(out)}.`,
    bare.length > 0 && `${counted(bare.length, 'PDF')} had none.`,
    failed.length > 0 && `${counted(failed.length, 'file')} failed (${failed[0]}).`,
  ];
  const message = inert(sentences.filter(Boolean).join(' '));
  const shown =
    failed.length > 0 || isCancelled
      ? vscode.window.showWarningMessage(message, SHOW_LIST)
      : vscode.window.showInformationMessage(message, SHOW_LIST);
  const sections = { Failed: failed, [`Saved in ${out.fsPath}`]: saved, 'Without attachments': bare };
  const list = Object.entries(sections)
    .filter(([, lines]) => lines.length > 0)
    .map(([title, lines]) => `${title}:\n${lines.map((line) => `  ${line.replace(/\s+/g, ' ')}\n`).join('')}`);
  void shown.then((answer) => answer && outputs.show('attachments.txt', list.join('\n')).catch(showError));
}
