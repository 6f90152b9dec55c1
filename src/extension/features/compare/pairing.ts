/**
 * VS Code shows a diff of two PDFs as two viewers in one tab. It tells an extension neither that they belong together nor
 * which is on the left, so both are inferred.
 */
import * as vscode from 'vscode';
import { VIEWER } from '../../../protocol/viewer';
import { nameOf } from '../../host/file-names';
import { refOf } from '../../host/git';
import type { ViewerPanel } from '../viewer/panel';
import type { Viewers } from '../viewer/viewers';

/**
 * How long to wait before looking for pairs. A viewer that has been covered by another learns of that a moment later.
 */
const SETTLE_MS = 80;
/** How long to wait for one side to get the focus. VS Code gives it to the right side, if to either. */
const FOCUS_MS = 1500;
const SHORT_HASH_LENGTH = 7;

export class Pairing implements vscode.Disposable {
  readonly #subscription: vscode.Disposable;
  #timer: NodeJS.Timeout | undefined;
  /** The URIs of the old and the new file of the latest diff that `open` showed. */
  #opened: readonly string[] = [];
  readonly #firstActive = new WeakMap<ViewerPanel, number>();

  constructor(
    private readonly viewers: Viewers,
    private readonly onPair: (old: ViewerPanel, now: ViewerPanel) => void,
  ) {
    this.#subscription = viewers.onChange((viewer) => {
      if (viewers.all.includes(viewer) && viewer.panel.active && !this.#firstActive.has(viewer))
        this.#firstActive.set(viewer, performance.now());
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#findPairs(), SETTLE_MS);
    });
  }

  async open(old: vscode.Uri, now: vscode.Uri, title?: string): Promise<void> {
    this.#opened = [old, now].map(String);
    // `vscode.diff` cannot name an editor, and the user may have made another the default for PDFs.
    await vscode.commands.executeCommand('_workbench.diff', old, now, title, [
      vscode.ViewColumn.Active,
      { override: VIEWER, pinned: true },
    ]);
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#subscription.dispose();
  }

  #findPairs(): void {
    for (const { viewColumn, activeTab } of vscode.window.tabGroups.all) {
      if (!activeTab || activeTab.input instanceof vscode.TabInputCustom) continue;
      const shown = this.viewers.all.filter(({ panel }) => panel.visible && panel.viewColumn === viewColumn);
      const [a, b] = shown;
      if (shown.length !== 2 || a.partner || b.partner || a.document === b.document) continue;
      a.partner = b;
      b.partner = a;
      this.viewers.touch(b);
      void this.#isOlder(a, b, activeTab.label).then((isOlder) => (isOlder ? this.onPair(a, b) : this.onPair(b, a)));
    }
  }

  async #isOlder(a: ViewerPanel, b: ViewerPanel, label: string): Promise<boolean> {
    const first = a.document.uri;
    const second = b.document.uri;
    if ([first, second].every((uri) => this.#opened.includes(String(uri)))) return String(first) === this.#opened[0];
    const byName = isOlderByName(first, second, label);
    if (byName !== undefined) return byName;
    const focusedAt = (viewer: ViewerPanel): number => this.#firstActive.get(viewer) ?? Infinity;
    for (let waited = 0; waited < FOCUS_MS && focusedAt(a) === focusedAt(b); waited += SETTLE_MS)
      await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    // Without any sign, VS Code's order holds: it opens the left side first.
    return focusedAt(a) >= focusedAt(b);
  }
}

/**
 * Whether `a` is the older file, judged by the tab's label, which names the left side first, or else by the kinds of
 * URI. Undefined if neither tells.
 */
function isOlderByName(a: vscode.Uri, b: vscode.Uri, label: string): boolean | undefined {
  const sides = label.split(/ [↔⟷] /);
  const isNamedIn = (side: string, uri: vscode.Uri): boolean => {
    const hash = /^[\da-f]{40}/.exec(refOf(uri) ?? '')?.[0].slice(0, SHORT_HASH_LENGTH);
    return nameOf(a) === nameOf(b)
      ? hash !== undefined && side.includes(hash)
      : side === nameOf(uri) || side.startsWith(`${nameOf(uri)} (`);
  };
  const fitsLabel = (order: readonly vscode.Uri[]): boolean =>
    sides.length === 2 && order.some((uri, i) => isNamedIn(sides[i], uri));
  const forward = fitsLabel([a, b]);
  const backward = fitsLabel([b, a]);
  if (forward !== backward) return forward;
  /** How recent a version is: 0 for a commit or a saved copy, 1 for Git's index, and 2 for the file itself. */
  const recency = (uri: vscode.Uri): number =>
    uri.scheme === 'file' ? 2 : Number(['', '~'].includes(refOf(uri) ?? 'HEAD'));
  return recency(a) === recency(b) ? undefined : recency(a) < recency(b);
}
