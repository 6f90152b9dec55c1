import path from 'node:path';
import * as vscode from 'vscode';
import type { FileAccess } from '../../library/platform/files';
import { FileSelection, isPdfName } from '../../library/platform/selection';
import { Failure, messageOf } from '../../page/failure';
import type { LibraryFile } from '../../protocol/files';
import { answered, inert } from './commands';
import { askChoice } from './prompts';
import { extraFolders } from './extra-folders';
import { currentSettings, warnOnce } from './settings';

const ANY_PDF = '**/*.[pP][dD][fF]';
const SETTLE_MS = 200;

export function nameOf(uri: vscode.Uri): string {
  return path.posix.basename(uri.path);
}

/** The file's name without `.pdf`. */
export function stemOf(uri: vscode.Uri): string {
  return nameOf(uri).replace(/\.pdf$/i, '');
}

export async function readFile(uri: vscode.Uri): Promise<Uint8Array> {
  return vscode.workspace.fs.readFile(uri).then(undefined, unreadable);
}

/** Reads files wherever the workspace keeps them. */
export const workspaceFiles: FileAccess = {
  async stat({ id }) {
    const { size, mtime } = await vscode.workspace.fs.stat(vscode.Uri.parse(id)).then(undefined, unreadable);
    return { size, stamp: `${size} ${mtime}` };
  },
  read: ({ id }) => readFile(vscode.Uri.parse(id)),
};

function unreadable(error: unknown): never {
  const code = error instanceof vscode.FileSystemError ? error.code : '';
  throw new Failure(
    'unreadable',
    { FileNotFound: 'the file does not exist', NoPermissions: 'permission denied' }[code] ?? messageOf(error),
  );
}

/** Calls back once a burst of changes to one file is over. */
export function watchFile(uri: vscode.Uri, onChange: () => void): vscode.Disposable {
  // A pattern made of the file's name would take its brackets and stars for wildcards.
  const watcher = vscode.workspace.createFileSystemWatcher(
    new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*'),
  );
  let timer: NodeJS.Timeout | undefined;
  for (const event of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete]) {
    event((changed) => {
      if (changed.toString() !== uri.toString()) return;
      clearTimeout(timer);
      timer = setTimeout(onChange, SETTLE_MS);
    });
  }
  return vscode.Disposable.from(watcher, { dispose: () => clearTimeout(timer) });
}

export async function findPdfsBelow(folder: vscode.Uri): Promise<vscode.Uri[]> {
  return vscode.workspace.findFiles(new vscode.RelativePattern(folder, ANY_PDF));
}

export function libraryFileOf(uri: vscode.Uri): LibraryFile {
  return { id: uri.toString(), path: displayPath(uri), localPath: uri.scheme === 'file' ? uri.fsPath : null };
}

/** Relative to its folder, whose name comes first unless it is the workspace's only one. */
export function displayPath(uri: vscode.Uri): string {
  const folder = vscode.workspace.getWorkspaceFolder(uri);
  if (!folder) {
    const extra = extraFolders().find((own) => uri.toString().startsWith(`${own.toString()}/`));
    return extra ? `${nameOf(extra)}/${relativePath(extra, uri)}` : nameOf(uri);
  }
  const several = (vscode.workspace.workspaceFolders?.length ?? 0) > 1;
  return [several ? folder.name : '', relativePath(folder.uri, uri)].filter(Boolean).join('/');
}

function relativePath(folder: vscode.Uri, uri: vscode.Uri): string {
  return uri.path.slice(folder.path.length).replace(/^\//, '');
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
    for (const uri of await vscode.workspace.findFiles(new vscode.RelativePattern(folder, ANY_PDF))) {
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

export async function isFile(uri: vscode.Uri): Promise<boolean> {
  return vscode.workspace.fs.stat(uri).then(
    ({ type }) => (type & vscode.FileType.File) !== 0,
    () => false,
  );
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
