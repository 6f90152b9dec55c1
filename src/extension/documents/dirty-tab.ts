import * as vscode from 'vscode';

/**
 * How long to wait before checking a tab. A tab's change and VS Code's call to undo or save arrive separately, and both
 * must be in.
 */
const SETTLE_MS = 50;
/** For this long after a change of the document, a change of its tab is taken for the result. */
const ECHO_MS = 1000;
/**
 * How long to wait after a tab changes for no known reason. VS Code cleans a tab by itself just before it deletes or
 * replaces the file, and then closes the tab only if it is clean.
 */
const FILE_OPERATION_MS = 2000;
/** A rename that has not closed the document after this long has failed. VS Code does not say so. */
const RENAME_MS = 5000;

interface Editable {
  readonly uri: vscode.Uri;
  readonly isDirty: boolean;
}

/**
 * Keeps a tab dirty exactly while its document is. VS Code decides that by places in its own undo stack, which is wrong after
 * an undo past a save, a reload, a rebuilt file, or typing during a save. So the tab is watched, and put right. No API makes
 * a tab clean but a save, so one is asked for that writes nothing.
 */
export class DirtyTab implements vscode.Disposable {
  readonly #subscription = vscode.window.tabGroups.onDidChangeTabs(({ opened, changed }) => {
    if (![...opened, ...changed].some((tab) => isViewerOf(tab, this.document.uri))) return;
    this.#checkIn(Date.now() - this.#changedAt < ECHO_MS ? SETTLE_MS : FILE_OPERATION_MS);
  });
  #changedAt = Date.now();
  #timer: NodeJS.Timeout | undefined;
  #dueAt = Infinity;
  #runningSaves = 0;
  #wantsEmptySave = false;
  #isRenaming = false;
  #isDisposed = false;

  constructor(
    private readonly document: Editable,
    private readonly markDirty: () => void,
  ) {}

  onDocumentChange(): void {
    this.#changedAt = Date.now();
    this.#checkIn(SETTLE_MS);
  }

  /**
   * Marks the tab clean before a rename. VS Code closes the tab of a renamed file, and would ask whether to save it
   * under the name that is gone.
   */
  async cleanForRename(): Promise<void> {
    this.#isRenaming = true;
    setTimeout(() => {
      this.#isRenaming = false;
      this.onDocumentChange();
    }, RENAME_MS);
    await this.#clean();
  }

  /** Answers VS Code's call to save. The call that only cleans the tab must not write an edit that was made since. */
  async onSave(save: () => Promise<void>): Promise<void> {
    const isEmpty = this.#wantsEmptySave;
    this.#wantsEmptySave = false;
    this.#runningSaves++;
    try {
      if (!isEmpty) await save();
    } finally {
      this.#runningSaves--;
      this.onDocumentChange();
    }
  }

  dispose(): void {
    this.#isDisposed = true;
    clearTimeout(this.#timer);
    this.#subscription.dispose();
  }

  #checkIn(ms: number): void {
    if (this.#isDisposed || Date.now() + ms >= this.#dueAt) return;
    clearTimeout(this.#timer);
    this.#dueAt = Date.now() + ms;
    this.#timer = setTimeout(() => {
      this.#dueAt = Infinity;
      this.#check();
    }, ms);
  }

  #check(): void {
    const { uri, isDirty } = this.document;
    const isTabDirty = allTabs().some((tab) => isViewerOf(tab, uri) && tab.isDirty);
    const isBusy = this.#isRenaming || this.#wantsEmptySave || this.#runningSaves > 0;
    if (isBusy || isDirty === isTabDirty) return;
    if (isDirty) this.markDirty();
    else void this.#clean();
  }

  async #clean(): Promise<void> {
    const { uri } = this.document;
    // The save would go to a text editor of the file too, which would write its bytes back as text.
    if (this.#runningSaves > 0 || allTabs().some((tab) => isTextEditorOf(tab, uri))) return;
    this.#wantsEmptySave = true;
    await vscode.workspace.save(uri).then(undefined, () => undefined);
    this.#wantsEmptySave = false;
  }
}

export function allTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);
}

export function isViewerOf({ input }: vscode.Tab, uri: vscode.Uri): boolean {
  return input instanceof vscode.TabInputCustom && String(input.uri) === String(uri);
}

function isTextEditorOf({ input }: vscode.Tab, uri: vscode.Uri): boolean {
  if (input instanceof vscode.TabInputTextDiff) return String(input.modified) === String(uri);
  return input instanceof vscode.TabInputText && String(input.uri) === String(uri);
}
