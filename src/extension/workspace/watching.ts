/**
 * File events that VS Code does not give. On Linux its watcher has one watch for each folder, and adds none for the subfolders
 * of a folder that is renamed, moved in or unpacked. All its other watchers inside the workspace rest on that one.
 */
import { watch, type FSWatcher } from 'node:fs';
import { readdir } from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';
import { attempt } from '../../page/failure';

const DEBOUNCE_MS = 200;
/** The system limits a user's watches. The folders past this many are looked at when the window gains the focus. */
const MAX_FOLDERS = 4000;
const SKIPPED_FOLDERS = ['.git', 'node_modules'];

function hasBlindSpots({ scheme }: vscode.Uri): boolean {
  return scheme === 'file' && process.platform === 'linux';
}

/**
 * Watches one folder directly. Undefined if the folder is gone, or the system has no watch left. `isEntry` is false
 * where only a file's content changed.
 */
function watchFolder(folder: string, onEvent: (file: string, isEntry: boolean) => void): FSWatcher | undefined {
  const watcher = attempt(() =>
    watch(folder, (type, name) => name && onEvent(path.join(folder, name), type === 'rename')),
  );
  return watcher?.on('error', () => watcher.close());
}

/** Calls back once a burst of changes to one file is over. */
export function watchFile(uri: vscode.Uri, onChange: () => void): vscode.Disposable {
  let timer: NodeJS.Timeout | undefined;
  const onEvent = (changed: vscode.Uri): void => {
    if (changed.toString() !== uri.toString()) return;
    clearTimeout(timer);
    timer = setTimeout(onChange, DEBOUNCE_MS);
  };
  const folder = vscode.Uri.joinPath(uri, '..');
  // A pattern made of the file's name would take its brackets and stars for wildcards.
  const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folder, '*'));
  for (const event of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete]) event(onEvent);
  const direct = hasBlindSpots(uri) ? watchFolder(folder.fsPath, (file) => onEvent(vscode.Uri.file(file))) : undefined;
  return new vscode.Disposable(() => {
    watcher.dispose();
    direct?.close();
    clearTimeout(timer);
  });
}

/** Watches the folders that have appeared while VS Code ran, and all below them. */
export class NewFolderWatcher implements vscode.Disposable {
  readonly #watchers = new Map<string, FSWatcher>();
  #isDisposed = false;

  /** `onEntry` is called for a file or folder that was made, renamed or deleted, and `onContent` for a file that was written. */
  constructor(
    private readonly onEntry: (uri: vscode.Uri) => void,
    private readonly onContent: (uri: vscode.Uri) => void,
  ) {}

  /** Watches a folder and all below it. Changes from before this settles are missed, and must be found by a listing. */
  async add(folder: vscode.Uri): Promise<void> {
    if (!hasBlindSpots(folder)) return;
    // Another folder may have had this name.
    this.remove(folder);
    await this.#addTree(folder.fsPath);
  }

  remove({ fsPath }: vscode.Uri): void {
    for (const [folder, watcher] of this.#watchers) {
      if (folder !== fsPath && !folder.startsWith(fsPath + path.sep)) continue;
      watcher.close();
      this.#watchers.delete(folder);
    }
  }

  dispose(): void {
    this.#isDisposed = true;
    for (const watcher of this.#watchers.values()) watcher.close();
  }

  async #addTree(folder: string): Promise<void> {
    if (this.#isDisposed || this.#watchers.size >= MAX_FOLDERS || SKIPPED_FOLDERS.includes(path.basename(folder)))
      return;
    this.#watchers.get(folder)?.close();
    const watcher = watchFolder(folder, (file, isEntry) =>
      (isEntry ? this.onEntry : this.onContent)(vscode.Uri.file(file)),
    );
    if (!watcher) return void this.#watchers.delete(folder);
    this.#watchers.set(folder, watcher);
    for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => []))
      if (entry.isDirectory()) await this.#addTree(path.join(folder, entry.name));
  }
}
