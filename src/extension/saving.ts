import path from 'node:path';
import * as vscode from 'vscode';
import { describeSystemError, writeAtomically } from '../library/files';
import { Failure } from '../page/failure';
import { answered } from './commands';
import { nameOf } from './pdf-files';

/** Asks where to save, starting beside `near` or in the workspace. The dialog itself asks before replacing a file. */
export async function chooseSaveFile(near: vscode.Uri | undefined, name: string): Promise<vscode.Uri> {
  const folder = near ? vscode.Uri.joinPath(near, '..') : vscode.workspace.workspaceFolders?.[0]?.uri;
  const extension = path.extname(name).slice(1);
  return answered(
    await vscode.window.showSaveDialog({
      title: 'Save As',
      defaultUri: folder && vscode.Uri.joinPath(folder, name),
      filters: extension ? { [extension.toUpperCase()]: [extension] } : undefined,
    }),
  );
}

/** A reader sees the old file or the new one, and never a part of either. */
export async function saveFile(uri: vscode.Uri, data: Uint8Array | string): Promise<void> {
  try {
    if (uri.scheme === 'file') return await writeAtomically(uri.fsPath, data);
    const temporary = uri.with({ path: `${uri.path}.${crypto.randomUUID()}.tmp` });
    await vscode.workspace.fs.writeFile(temporary, Buffer.from(data));
    await vscode.workspace.fs.rename(temporary, uri, { overwrite: true });
  } catch (error) {
    throw new Failure('unreadable', `${nameOf(uri)}: it cannot be written: ${describeSystemError(error)}`);
  }
}
