import * as vscode from 'vscode';
import { messageOf } from '../../../page/failure';
import { inert, sentence } from '../../host/commands';
import { nameOf } from '../../host/file-names';
import type { Viewers } from '../viewer/viewers';
import type { OpenFiles } from './open-files';

/** The most rows under one parent. A longer list is grouped into ranges, which may be grouped in turn. */
const MAX_ROWS = 200;

/** A row of a tree whose children are read when it is opened. */
export interface Row {
  /** Identifies the row among its siblings. */
  readonly key: string;
  readonly label: string;
  readonly item?: Omit<vscode.TreeItem, 'label'>;
  readonly isOpen?: boolean;
  /** The row's children. `read` gives those from index `from` to before `to`. */
  readonly children?: { readonly count: number; read(from: number, to: number): Promise<Row[]> };
  /** Set on a row that stands for a range of rows: the index of the first of them. */
  readonly first?: number;
}

export interface TreeContent {
  readonly rows: Row[];
  readonly message?: string;
}

/** A native tree about the PDF in view. It stays with the last one while none is, and reads nothing while it is hidden. */
export class PdfTree implements vscode.TreeDataProvider<Row>, vscode.Disposable {
  readonly #changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.#changed.event;
  readonly view: vscode.TreeView<Row>;
  readonly #subscriptions: vscode.Disposable;
  readonly #parents = new WeakMap<Row, Row>();
  readonly #children = new WeakMap<Row, Promise<Row[]>>();
  #file: vscode.Uri | undefined;
  #top: Promise<Row[]> | undefined;

  constructor(
    private readonly id: string,
    viewers: Viewers,
    files: OpenFiles,
    private readonly read: (file: vscode.Uri) => Promise<TreeContent>,
  ) {
    this.view = vscode.window.createTreeView(id, { treeDataProvider: this, showCollapseAll: true });
    const follow = (): void => this.#turnTo(viewers.inView?.document.uri);
    this.#subscriptions = vscode.Disposable.from(
      this.view,
      viewers.onChange(follow),
      files.onChange((file) => String(file) === String(this.#file) && this.#refresh()),
    );
  }

  /** Shows the tree for a file. The view is not in the sidebar until this is called. */
  async show(file: vscode.Uri): Promise<void> {
    this.#turnTo(file);
    await vscode.commands.executeCommand('setContext', `${this.id}.isShown`, true);
    await vscode.commands.executeCommand(`${this.id}.focus`);
  }

  async hide(): Promise<void> {
    await vscode.commands.executeCommand('setContext', `${this.id}.isShown`, false);
  }

  /** Selects a row by its path: the index of a top row, then the index of a child at each level below. */
  async reveal([top, ...places]: readonly number[]): Promise<void> {
    let row = (await this.getChildren()).at(top);
    for (const place of places) {
      let rows = row ? await this.getChildren(row) : [];
      let first = 0;
      const holdsPlace = (candidate: Row): boolean => candidate.first !== undefined && candidate.first <= place;
      for (let range = rows.findLast(holdsPlace); range; range = rows.findLast(holdsPlace)) {
        rows = await this.getChildren(range);
        first = range.first ?? 0;
      }
      row = rows.at(place - first);
    }
    if (row) await this.view.reveal(row, { focus: false });
  }

  getChildren(row?: Row): Promise<Row[]> {
    if (!row) return (this.#top ??= this.#readTop());
    const children = this.#children.get(row) ?? this.#readChildren(row);
    this.#children.set(row, children);
    return children;
  }

  getParent(row: Row): Row | undefined {
    return this.#parents.get(row);
  }

  getTreeItem(row: Row): vscode.TreeItem {
    const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
    const { description } = row.item ?? {};
    return {
      ...row.item,
      id: this.#idOf(row),
      label: inert(row.label),
      description: typeof description === 'string' ? inert(description.replace(/\s+/g, ' ')) : undefined,
      collapsibleState: !row.children?.count ? None : row.isOpen ? Expanded : Collapsed,
    };
  }

  dispose(): void {
    this.#subscriptions.dispose();
  }

  #turnTo(file: vscode.Uri | undefined): void {
    if (!file || String(file) === String(this.#file)) return;
    this.#file = file;
    this.#refresh();
  }

  #refresh(): void {
    this.#top = undefined;
    this.view.description = this.#file && nameOf(this.#file);
    this.#changed.fire();
  }

  async #readTop(): Promise<Row[]> {
    const file = this.#file;
    const failed = (error: unknown): TreeContent => ({ rows: [], message: sentence(messageOf(error)) });
    const { rows, message } = file ? await this.read(file).catch(failed) : { rows: [], message: 'Open a PDF.' };
    if (file === this.#file) this.view.message = message && inert(message);
    return rows;
  }

  async #readChildren(row: Row): Promise<Row[]> {
    const { children } = row;
    const first = row.first ?? 0;
    if (!children) return [];
    let step = 1;
    while (children.count > step * MAX_ROWS) step *= MAX_ROWS;
    const range = (from: number): Row => {
      const count = Math.min(step, first + children.count - from);
      return {
        key: `from ${from}`,
        label: `${from + 1} … ${from + count}`,
        first: from,
        children: { ...children, count },
      };
    };
    const problem = (error: unknown): Row[] => [
      { key: 'problem', label: sentence(messageOf(error)), item: { iconPath: new vscode.ThemeIcon('error') } },
    ];
    const rows =
      step === 1
        ? await children.read(first, first + children.count).catch(problem)
        : Array.from({ length: Math.ceil(children.count / step) }, (_, i) => range(first + i * step));
    for (const child of rows) this.#parents.set(child, row);
    return rows;
  }

  #idOf(row: Row): string {
    const parent = this.#parents.get(row);
    return `${parent ? this.#idOf(parent) : String(this.#file)}/${row.key}`;
  }
}
