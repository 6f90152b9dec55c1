import path from 'node:path';
import * as vscode from 'vscode';
import { FileSelection, isPdfName } from '../../library/platform/selection';
import { answered, inert } from './commands';
import { extraFolders } from './extra-folders';
import { displayPath, nameOf, relativePath } from './file-names';
import { askChoice } from './prompts';
import { currentSettings, warnOnce } from './settings';

const ANY_PDF = '**/*.[pP][dD][fF]';

export async function findPdfsBelow(folder: vscode.Uri): Promise<vscode.Uri[]> {
  return vscode.workspace.findFiles(new vscode.RelativePattern(folder, ANY_PDF));
}

/** The PDFs of all workspace folders and extra folders that no setting leaves out. */
export async function findWorkspacePdfs(): Promise<vscode.Uri[]> {
  const found = new Map<string, vscode.Uri>();
  for (const folder of [
    ...(vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri),
    ...(await existing(extraFolders())),
  ]) {
    const { include, exclude } = currentSettings(folder);
    const searchExclude = vscode.workspace.getConfiguration('search', folder).get<object>('exclude') ?? {};
    const excluded = Object.entries(searchExclude).flatMap(([glob, on]) => (on === true ? [glob] : []));
    const selection = new FileSelection(include, [...exclude, ...excluded]);
    // `findFiles` applies `files.exclude` itself.
    for (const uri of await findPdfsBelow(folder)) {
      if (selection.has(relativePath(folder, uri))) found.set(uri.toString(), uri);
    }
  }
  return [...found.values()];
}

async function existing(folders: readonly vscode.Uri[]): Promise<vscode.Uri[]> {
  const stats = await Promise.all(
    folders.map(async (uri) => vscode.workspace.fs.stat(uri).then(undefined, () => undefined)),
  );
  return folders.filter(({ fsPath }, i) => {
    const isFolder = (stats[i]?.type ?? 0) & vscode.FileType.Directory;
    if (!isFolder) warnOnce(`${fsPath}, in pdfLoupe.index.extraFolders, is not a folder.`);
    return isFolder;
  });
}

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

export async function pickPdf(): Promise<vscode.Uri> {
  const files = (await findWorkspacePdfs()).map((uri) => ({
    label: inert(nameOf(uri)),
    description: inert(path.posix.dirname(displayPath(uri)).replace(/^\.$/, '')),
    uri,
  }));
  if (files.length === 0) return answered(await vscode.window.showOpenDialog({ filters: { PDF: ['pdf'] } }))[0];
  files.sort((a, b) => a.label.localeCompare(b.label));
  return (await askChoice(files, { placeHolder: 'Select a PDF', matchOnDescription: true })).uri;
}
