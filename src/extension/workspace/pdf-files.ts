import path from 'node:path';
import * as vscode from 'vscode';
import { isPdfName } from '../../platform/selection';
import { answered, inert } from '../host/commands';
import { displayPath, nameOf } from '../host/file-names';
import { findWorkspacePdfs } from './listing';
import { askChoice } from '../host/prompts';

/** The PDF that a command is about: the one it was called on, else the one in view, else one that the user picks. */
export async function choosePdf(argument: unknown): Promise<vscode.Uri> {
  if (argument instanceof vscode.Uri) return argument;
  return activePdf() ?? pickPdf();
}

export function activePdf(): vscode.Uri | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  const hasUri = input instanceof vscode.TabInputCustom || input instanceof vscode.TabInputText;
  return hasUri && isPdfName(input.uri.path) ? input.uri : undefined;
}

/** Lets the user pick one of the workspace's PDFs, other than `excluded`. If there is none, a file dialog opens. */
export async function pickPdf(placeHolder = 'Select a PDF', excluded?: vscode.Uri): Promise<vscode.Uri> {
  const files = (await findWorkspacePdfs())
    .filter((uri) => String(uri) !== String(excluded))
    .map((uri) => ({
      label: inert(nameOf(uri)),
      description: inert(path.posix.dirname(displayPath(uri)).replace(/^\.$/, '')),
      uri,
    }));
  if (files.length === 0) return answered(await vscode.window.showOpenDialog({ filters: { PDF: ['pdf'] } }))[0];
  files.sort((a, b) => a.label.localeCompare(b.label));
  return (await askChoice(files, { placeHolder, matchOnDescription: true })).uri;
}
