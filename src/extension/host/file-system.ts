import * as vscode from 'vscode';
import type { FileAccess } from '../../platform/files';
import { containerIds } from '../../protocol/files';
import { Failure, messageOf } from '../../page/failure';
import { readCheckedOut } from './git';

const PDF_HEADER = '%PDF-';

export async function readFile(uri: vscode.Uri): Promise<Uint8Array> {
  const bytes = await vscode.workspace.fs.readFile(uri).then(undefined, unreadable);
  const isConverted =
    uri.scheme === 'git' && Buffer.from(bytes.subarray(0, PDF_HEADER.length)).toString() !== PDF_HEADER;
  return (isConverted && (await readCheckedOut(uri))) || bytes;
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

/** The file that holds a PDF: its own, or that of the outermost PDF that it is attached to. Undefined if there is none. */
export async function fileOnDisk(uri: vscode.Uri): Promise<vscode.Uri | undefined> {
  for (const path of [uri.path, ...containerIds(uri.path)])
    if (await isFile(uri.with({ path }))) return uri.with({ path });
  return undefined;
}

/**
 * The URI as its folders spell it.
 * A disk that ignores case takes any spelling, and VS Code would open a tab for each. An accent may be one character in a
 * name and two in a link to it.
 */
export async function spelledAsOnDisk(uri: vscode.Uri): Promise<vscode.Uri> {
  const folder = vscode.Uri.joinPath(uri, '..');
  const isRoot = folder.path === uri.path || vscode.workspace.getWorkspaceFolder(uri)?.uri.path === uri.path;
  if (isRoot) return uri;
  const parent = await spelledAsOnDisk(folder);
  const name = uri.path.slice(uri.path.lastIndexOf('/') + 1);
  const names = await vscode.workspace.fs.readDirectory(parent).then(
    (entries) => entries.map(([entry]) => entry),
    (): string[] => [],
  );
  const composed = name.normalize();
  const spelled =
    names.find((other) => other === name) ??
    names.find((other) => other.normalize() === composed) ??
    names.find((other) => other.normalize().toLowerCase() === composed.toLowerCase());
  return vscode.Uri.joinPath(parent, spelled ?? name);
}

async function isFile(uri: vscode.Uri): Promise<boolean> {
  return vscode.workspace.fs.stat(uri).then(
    ({ type }) => (type & vscode.FileType.File) !== 0,
    () => false,
  );
}
