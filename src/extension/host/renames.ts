import * as vscode from 'vscode';
import type { Rename } from '../../state/renames';

/** Files and folders have been renamed or moved in VS Code. `nameOf` says what they are known by. */
export function onRenames(
  listener: (renames: readonly Rename[]) => unknown,
  nameOf: (uri: vscode.Uri) => string = String,
): vscode.Disposable {
  return vscode.workspace.onDidRenameFiles(({ files }) =>
    listener(files.map(({ oldUri, newUri }) => ({ from: nameOf(oldUri), to: nameOf(newUri) }))),
  );
}

/** The rename waits for the listener, and may still fail. */
export function beforeRenames(listener: (renames: readonly Rename[]) => Promise<void>): vscode.Disposable {
  return vscode.workspace.onWillRenameFiles((event) =>
    event.waitUntil(listener(event.files.map(({ oldUri, newUri }) => ({ from: String(oldUri), to: String(newUri) })))),
  );
}
