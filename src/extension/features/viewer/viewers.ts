import * as vscode from 'vscode';
import { VIEWER, type Target } from '../../../protocol/viewer';
import type { ViewerPanel } from './panel';

/** How long an editor that VS Code has opened may take to reach this extension. */
const RESOLVE_MS = 30_000;

/** The viewers that are open. */
export class Viewers {
  /** The open viewers, the most recently active last. */
  readonly #panels = new Set<ViewerPanel>();
  readonly #changed = new vscode.EventEmitter<ViewerPanel>();
  /** Fires when a viewer has opened, closed, come to the front, scrolled or loaded its file. */
  readonly onChange = this.#changed.event;

  get active(): ViewerPanel | undefined {
    const panels = [...this.#panels];
    const { viewColumn } = vscode.window.tabGroups.activeTabGroup;
    return (
      panels.find(({ panel }) => panel.active) ??
      panels.find(({ panel }) => panel.visible && panel.viewColumn === viewColumn)
    );
  }

  /** The viewer that a command is about: that of the file which it was given, and else the active one. */
  named(target: unknown): ViewerPanel | undefined {
    if (!(target instanceof vscode.Uri)) return this.active;
    const candidates = this.of(target);
    return candidates.find((viewer) => viewer === this.active) ?? candidates.findLast(({ panel }) => panel.visible);
  }

  /** The viewer that is being read, also while the user writes in an editor beside it. */
  get inView(): ViewerPanel | undefined {
    return this.active ?? [...this.#panels].findLast(({ panel }) => panel.visible);
  }

  /** All viewers, in the order in which they opened, or were last active. */
  get all(): ViewerPanel[] {
    return [...this.#panels];
  }

  get count(): number {
    return this.#panels.size;
  }

  add(viewer: ViewerPanel): void {
    const changed = (): void => this.#changed.fire(viewer);
    const subscriptions = vscode.Disposable.from(
      viewer.onState(changed),
      viewer.document.onChange(changed),
      viewer.panel.onDidChangeViewState(() => {
        if (viewer.panel.active && this.#panels.delete(viewer)) this.#panels.add(viewer);
        changed();
      }),
    );
    viewer.panel.onDidDispose(() => {
      subscriptions.dispose();
      this.#panels.delete(viewer);
      changed();
    });
    this.#panels.add(viewer);
    changed();
  }

  of(uri: vscode.Uri): ViewerPanel[] {
    return this.all.filter(({ document }) => document.uri.toString() === uri.toString());
  }

  /** A viewer of the file that has a tab to itself, in any editor group but the column `besides`. */
  showing(uri: vscode.Uri, besides?: vscode.ViewColumn): ViewerPanel | undefined {
    const candidates = this.of(uri).filter(
      ({ partner, panel }) => !partner && (besides === undefined || panel.viewColumn !== besides),
    );
    return (
      candidates.find((panel) => panel === this.active) ??
      candidates.find(({ panel }) => panel.visible) ??
      candidates.at(0)
    );
  }

  /** Opens a PDF and goes to the target: in the group that has it already, unless that is the column `besides`. */
  async open(
    uri: vscode.Uri,
    target?: Target,
    { besides, ...options }: vscode.TextDocumentShowOptions & { besides?: vscode.ViewColumn } = {},
  ): Promise<ViewerPanel> {
    const viewColumn = this.showing(uri, besides)?.panel.viewColumn ?? options.viewColumn;
    await vscode.commands.executeCommand('vscode.openWith', uri, VIEWER, { ...options, viewColumn });
    const viewer = this.showing(uri, besides) ?? (await this.#next(uri, besides));
    const remote = await viewer.ready;
    if (target) await remote.reveal(target);
    return viewer;
  }

  async inViewOrOpen(uri: vscode.Uri, options?: Parameters<Viewers['open']>[2]): Promise<ViewerPanel> {
    return this.of(uri).findLast(({ panel }) => panel.visible) ?? this.open(uri, undefined, options);
  }

  /** Tells the listeners that something else about a viewer has changed. */
  touch(viewer: ViewerPanel): void {
    this.#changed.fire(viewer);
  }

  #next(uri: vscode.Uri, besides: vscode.ViewColumn | undefined): Promise<ViewerPanel> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        subscription.dispose();
        reject(new Error('the viewer did not open'));
      }, RESOLVE_MS);
      const subscription = this.onChange(() => {
        const viewer = this.showing(uri, besides);
        if (!viewer) return;
        clearTimeout(timer);
        subscription.dispose();
        resolve(viewer);
      });
    });
  }
}
