import { realpath } from 'node:fs/promises';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import * as vscode from 'vscode';
import { describeSystemError, updateAtomically, temporaryName, writeUsersFile } from '../../platform/files';
import { Failure } from '../../page/failure';
import { answered, inert } from './commands';
import { nameOf } from './file-names';
import { fileOnDisk, readFile } from './file-system';

export const CHANGED_ON_DISK = 'it has changed on disk. Keep your edits with Save As, or drop them with Revert File';

/** Asks where to save, starting beside `near` or in the workspace. The dialog itself asks before replacing a file. */
export async function chooseSaveFile(near: vscode.Uri | undefined, name: string): Promise<vscode.Uri> {
  const folder = near
    ? vscode.Uri.joinPath((await fileOnDisk(near)) ?? near, '..')
    : vscode.workspace.workspaceFolders?.[0]?.uri;
  const extension = path.extname(name).slice(1);
  return answered(
    await vscode.window.showSaveDialog({
      title: 'Save As',
      defaultUri: folder && vscode.Uri.joinPath(folder, name),
      filters: extension ? { [extension.toUpperCase()]: [extension] } : undefined,
    }),
  );
}

/** Saves something made from `source`, where the user says unless `target` is given. The source is never replaced. */
export async function saveAs(
  source: vscode.Uri,
  name: string,
  data: Uint8Array | string,
  target?: vscode.Uri,
): Promise<vscode.Uri> {
  const uri = target ?? (await chooseSaveFile(source, name));
  await refuseOriginal(source, uri);
  if (target && (await vscode.workspace.fs.stat(uri).then(Boolean, () => false))) {
    answered(await vscode.window.showWarningMessage(inert(`Replace ${nameOf(uri)}?`), { modal: true }, 'Replace'));
  }
  await saveFile(uri, data);
  return uri;
}

/** Throws if saving to `target` would replace `source`, or the PDF that it is attached to. */
export async function refuseOriginal(source: vscode.Uri, target: vscode.Uri): Promise<void> {
  if (await isSameFile(target, (await fileOnDisk(source)) ?? source))
    throw new Failure('usage', 'the original is never changed; choose another name');
}

/** Whether two URIs name the same file. Links and disks that ignore case give one file several names. */
export async function isSameFile(a: vscode.Uri, b: vscode.Uri): Promise<boolean> {
  return (await identityOf(a)) === (await identityOf(b));
}

/** All the names of one file have the same identity. */
export function identityOf(uri: vscode.Uri): Promise<string> {
  return uri.scheme === 'file' ? realpath(uri.fsPath).catch(() => uri.fsPath) : Promise.resolve(uri.toString());
}

/** Replaces a user's PDF with its edited version, unless it no longer holds `expected`. */
export async function updateFile(uri: vscode.Uri, data: Uint8Array, expected: Uint8Array): Promise<void> {
  const holder = await fileOnDisk(uri);
  if (!holder) throw new Failure('unreadable', 'it no longer exists. Keep your edits with Save As');
  if (holder.path !== uri.path)
    throw new Failure('usage', `it is attached to ${nameOf(holder)}. Keep your edits with Save As`);
  if (uri.scheme !== 'file') {
    if (Buffer.compare(await readFile(uri), expected) !== 0) throw new Failure('usage', CHANGED_ON_DISK);
    return saveFile(uri, data);
  }
  const isUpdated = await updateAtomically(uri.fsPath, data, expected).catch((error: unknown) => {
    throw new Failure('unreadable', `it cannot be written: ${describeSystemError(error)}`);
  });
  if (!isUpdated) throw new Failure('usage', CHANGED_ON_DISK);
}

/** Writes a file atomically: a reader sees the old file or the new one, and never a part of either. */
export async function saveFile(uri: vscode.Uri, data: Uint8Array | string | AsyncIterable<string>): Promise<void> {
  try {
    if (uri.scheme === 'file') return await writeUsersFile(uri.fsPath, data);
    const temporary = vscode.Uri.joinPath(uri, '..', temporaryName(nameOf(uri)));
    await vscode.workspace.fs.writeFile(
      temporary,
      typeof data === 'string' || data instanceof Uint8Array ? Buffer.from(data) : await buffer(data),
    );
    await vscode.workspace.fs.rename(temporary, uri, { overwrite: true });
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw new Failure('unreadable', `${nameOf(uri)}: it cannot be written: ${describeSystemError(error)}`);
  }
}
