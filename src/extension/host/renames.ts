import * as vscode from 'vscode';
import type { Rename } from '../../state/renames';

/**
 * Calls the listener after files or folders are renamed or moved in VS Code. `nameOf` turns their URIs into the names
 * that it gets.
 */
export function onRenames(
  listener: (renames: readonly Rename[]) => unknown,
  nameOf: (uri: vscode.Uri) => string = String,
): vscode.Disposable {
  return vscode.workspace.onDidRenameFiles(({ files }) =>
    listener(files.map(({ oldUri, newUri }) => ({ from: nameOf(oldUri), to: nameOf(newUri) }))),
  );
}

/** Calls the listener before a rename, which waits for it and may still fail afterwards. */
export function beforeRenames(listener: (renames: readonly Rename[]) => Promise<void>): vscode.Disposable {
  return vscode.workspace.onWillRenameFiles((event) =>
    event.waitUntil(listener(event.files.map(({ oldUri, newUri }) => ({ from: String(oldUri), to: String(newUri) })))),
  );
}
