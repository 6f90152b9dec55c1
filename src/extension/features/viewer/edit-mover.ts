import * as vscode from 'vscode';
import { VIEWER } from '../../../protocol/viewer';
import { renamed, type Rename } from '../../../state/renames';
import { allTabs, isViewerOf, type DirtyTab } from '../../documents/dirty-tab';
import type { ViewerDocument } from '../../documents/viewer-document';
import { inert, showError } from '../../host/commands';
import { nameOf } from '../../host/file-names';
import { fileOnDisk } from '../../host/file-system';
import type { Viewers } from './viewers';

/** VS Code closes a renamed file's tab, opens one with the new name, and tells of the rename, in any order and within this time. */
const RENAME_NOTICE_MS = 3000;

/**
 * Takes unsaved edits to a file's new name. VS Code carries none over, and opens the new document only when its tab is
 * next shown.
 */
export class EditMover {
  /** The open documents, and those that have just been closed with unsaved edits. */
  readonly #documents = new Map<ViewerDocument, DirtyTab>();

  constructor(private readonly viewers: Viewers) {}

  track(document: ViewerDocument, tab: DirtyTab): void {
    this.#documents.set(document, tab);
    document.onDispose(() => {
      if (document.isDirty) setTimeout(() => void this.#offerBack(document).catch(showError), RENAME_NOTICE_MS);
      else this.#documents.delete(document);
    });
  }

  /**
   * Marks the tabs of edited files clean before they are renamed. Undoing a rename in the explorer gives no such
   * notice, so VS Code then asks whether to save.
   */
  async prepare(renames: readonly Rename[]): Promise<void> {
    // After a reload, a dirty tab that has not been shown has no document yet.
    for (const { input, isDirty } of allTabs()) {
      const isViewer = input instanceof vscode.TabInputCustom && input.viewType === VIEWER;
      const isMoved = isViewer && renamed(String(input.uri), renames) !== undefined;
      if (isDirty && isMoved && this.viewers.of(input.uri).length === 0) await this.#openBehind(input.uri);
    }
    // A save that is running writes to the old name.
    await Promise.all(this.#moves(renames).map(({ document }) => document.whenLoaded()));
    await Promise.all(this.#moves(renames).map(({ tab }) => tab.cleanForRename()));
  }

  async follow(renames: readonly Rename[]): Promise<void> {
    const moves = this.#moves(renames);
    for (const { document } of moves) this.#documents.delete(document);
    for (const { document, target } of moves) {
      await whenTabOpens(target);
      await this.#move(document, target).catch(showError);
    }
  }

  #moves(renames: readonly Rename[]): { document: ViewerDocument; tab: DirtyTab; target: vscode.Uri }[] {
    return [...this.#documents].flatMap(([document, tab]) => {
      const target = renamed(String(document.uri), renames);
      return target !== undefined && document.isDirty ? { document, tab, target: vscode.Uri.parse(target) } : [];
    });
  }

  async #move(document: ViewerDocument, target: vscode.Uri): Promise<void> {
    const edits = await document.detach();
    const viewer = this.viewers.of(target).at(0) ?? (await this.#openBehind(target));
    await viewer.document.restore(edits);
    await document.revert();
  }

  /**
   * Opens a file's viewer, and then brings back the tab that was in front. VS Code creates a tab's document only when
   * the tab is shown.
   */
  async #openBehind(uri: vscode.Uri): ReturnType<Viewers['open']> {
    const group = allTabs().find((tab) => isViewerOf(tab, uri))?.group;
    const front = group?.activeTab;
    const options = { viewColumn: group?.viewColumn, preserveFocus: true };
    const viewer = await this.viewers.open(uri, undefined, { ...options, preview: false });
    if (!front || isViewerOf(front, uri)) return viewer;
    const { input, isPreview: preview } = front;
    if (input instanceof vscode.TabInputText) await vscode.window.showTextDocument(input.uri, { ...options, preview });
    else if (input instanceof vscode.TabInputCustom)
      await vscode.commands.executeCommand('vscode.openWith', input.uri, input.viewType, { ...options, preview });
    return viewer;
  }

  /** Offers to reopen a document that was closed with unsaved edits, unless its file was renamed or deleted. */
  async #offerBack(document: ViewerDocument): Promise<void> {
    if (!this.#documents.delete(document) || !(await fileOnDisk(document.uri))) return;
    const message = inert(`${nameOf(document.uri)} was closed with edits that were not saved.`);
    if (!(await vscode.window.showWarningMessage(message, 'Open It with the Edits'))) return;
    const viewer = await this.viewers.open(document.uri, undefined, { preview: false });
    await viewer.document.restore(await document.detach());
  }
}

/**
 * Waits for a viewer's tab for the file. A name that does not end in `.pdf` gets no viewer, so this gives up after a
 * while.
 */
function whenTabOpens(uri: vscode.Uri): Promise<void> {
  return new Promise((resolve) => {
    const finish = (): void => {
      subscription.dispose();
      clearTimeout(timer);
      resolve();
    };
    const check = (): void => void (allTabs().some((tab) => isViewerOf(tab, uri)) && finish());
    const subscription = vscode.window.tabGroups.onDidChangeTabs(check);
    const timer = setTimeout(finish, RENAME_NOTICE_MS);
    check();
  });
}
