import { realpath } from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';
import { Failure } from '../../../page/failure';
import { fileOnDisk } from '../../host/file-system';

/** The file at a path as the tools' answers give it, or at an absolute one. Nothing outside the workspace is reached. */
export async function workspaceFile(given: string): Promise<vscode.Uri> {
  const relative = given.replaceAll('\\', '/');
  const candidates = (vscode.workspace.workspaceFolders ?? []).flatMap(({ name, uri }) => [
    ...(relative.startsWith(`${name}/`) ? [vscode.Uri.joinPath(uri, relative.slice(name.length))] : []),
    path.isAbsolute(given) ? vscode.Uri.joinPath(vscode.Uri.file(given), '.') : vscode.Uri.joinPath(uri, relative),
  ]);
  for (const uri of candidates) if ((await isInWorkspace(uri)) && (await fileOnDisk(uri))) return uri;
  throw new Failure('usage', `there is no file ${given} in the workspace`);
}

/** Whether a file is inside a workspace folder. A symbolic link that leads out of the workspace does not count. */
export async function isInWorkspace(uri: vscode.Uri): Promise<boolean> {
  if (!vscode.workspace.getWorkspaceFolder(uri)) return false;
  if (uri.scheme !== 'file') return true;
  const real = ({ fsPath }: vscode.Uri): Promise<string> => realpath(fsPath).catch(() => fsPath);
  const [file, ...folders] = await Promise.all(
    [(await fileOnDisk(uri)) ?? uri, ...(vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri)].map(
      real,
    ),
  );
  return folders.some((folder) => file.startsWith(path.join(folder, path.sep)));
}
