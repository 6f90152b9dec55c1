import * as vscode from 'vscode';
import { messageOf } from '../../../page/failure';
import { nameOf } from '../../host/file-names';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';
import type { ViewerPanel } from '../viewer/panel';
import type { Viewers } from '../viewer/viewers';
import { pathTo, sectionAt, sectionsOf, type SectionNode } from './sections';

export const OUTLINE_VIEW = 'pdfLoupe.outline';
/** An outline this short is shown unfolded. */
const MAX_UNFOLDED = 25;
const LOADING = 'Reading the outline…';
const NO_SECTIONS = 'It has no bookmarks, and no headings were found.';

/** The outline of the PDF in view. It reads nothing while it is hidden. */
export class OutlineTree implements vscode.TreeDataProvider<SectionNode>, vscode.Disposable {
  readonly #changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.#changed.event;
  readonly #view = vscode.window.createTreeView(OUTLINE_VIEW, { treeDataProvider: this, showCollapseAll: true });
  readonly #subscriptions: vscode.Disposable;
  #viewer: ViewerPanel | undefined;
  #loading: Promise<SectionNode[]> | undefined;
  /** Whether `#loading` has yet to give its sections. */
  #isLoading = false;
  #sections: readonly SectionNode[] = [];
  #ids = new Map<SectionNode, string>();
  #filter = '';
  /** The sections that match the filter, and their ancestors. Undefined without a filter. */
  #shown: ReadonlySet<SectionNode> | undefined;
  #followed: SectionNode | undefined;
  #refreshes = 0;

  constructor(
    private readonly viewers: Viewers,
    private readonly library: WorkspaceLibrary,
  ) {
    const update = (): void => void this.#update();
    this.#subscriptions = vscode.Disposable.from(
      this.#view,
      viewers.onChange(update),
      library.onStatus(({ recognizing }) => recognizing ?? update()),
      this.#view.onDidChangeVisibility(update),
    );
  }

  get filter(): string {
    return this.#filter;
  }

  set filter(text: string) {
    this.#filter = text;
    void vscode.commands.executeCommand('setContext', 'pdfLoupe.outline.isFiltered', text !== '');
    this.#refresh();
    this.#follow();
  }

  /** Goes to a section of the PDF whose outline is shown. */
  async show(section: unknown, go: (viewer: ViewerPanel, section: SectionNode) => Promise<void>): Promise<void> {
    const known = this.#sections.find((other) => other === section);
    if (known && this.#viewer) await go(this.#viewer, known);
  }

  getChildren(section?: SectionNode): SectionNode[] {
    const children = section?.children ?? this.#sections.filter(({ parent }) => !parent);
    return children.filter((child) => this.#shown?.has(child) ?? true);
  }

  getParent({ parent }: SectionNode): SectionNode | undefined {
    return parent;
  }

  getTreeItem(section: SectionNode): vscode.TreeItem {
    const { title, page } = section;
    const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
    const isUnfolded = this.#shown !== undefined || this.#sections.length <= MAX_UNFOLDED;
    return {
      id: this.#ids.get(section),
      label: { label: title, highlights: this.#matchesIn(title) },
      description: page === null ? undefined : String(page),
      tooltip: section.url ?? title,
      accessibilityInformation: { label: page === null ? title : `${title}, page ${page}` },
      collapsibleState: this.getChildren(section).length === 0 ? None : isUnfolded ? Expanded : Collapsed,
      command: { command: 'pdfLoupe.outline.show', title: 'Go to Section', arguments: [section] },
    };
  }

  dispose(): void {
    this.#subscriptions.dispose();
  }

  async #update(): Promise<void> {
    if (!this.#view.visible) return;
    const viewer = (this.#viewer = this.viewers.inView);
    const loading = viewer?.document.source.content
      ? sectionsOf(viewer.document, this.library.status?.recognized ?? 0)
      : undefined;
    if (loading === this.#loading) return this.#follow();
    this.#loading = loading;
    this.#isLoading = loading !== undefined;
    this.#sections = [];
    this.filter = '';
    try {
      const sections = (await loading) ?? [];
      if (loading !== this.#loading) return;
      this.#sections = sections;
      this.#isLoading = false;
      this.#refresh();
      this.#follow();
    } catch (error) {
      if (loading === this.#loading) this.#view.message = `The outline cannot be read: ${messageOf(error)}.`;
    }
  }

  #refresh(): void {
    const sections = this.#sections;
    const matching = this.#filter.trim() ? sections.filter(({ title }) => this.#matchesIn(title)) : undefined;
    this.#shown = matching && new Set(matching.flatMap(pathTo));
    // With new ids, VS Code forgets which sections were folded.
    this.#refreshes++;
    this.#ids = new Map(sections.map((section, i) => [section, `${this.#refreshes} ${i}`]));
    this.#followed = undefined;
    const name = this.#viewer && nameOf(this.#viewer.document.uri);
    this.#view.description = matching ? `${matching.length} with "${this.#filter}"` : name;
    const isEmpty = this.#loading !== undefined && sections.length === 0;
    this.#view.message = this.#isLoading ? LOADING : isEmpty ? NO_SECTIONS : undefined;
    this.#changed.fire();
  }

  /** Where each word of the filter is in a title. Undefined unless all are. */
  #matchesIn(title: string): [number, number][] | undefined {
    const words = this.#filter.toLowerCase().split(/\s+/).filter(Boolean);
    const starts = words.map((word) => title.toLowerCase().indexOf(word));
    if (starts.includes(-1)) return undefined;
    return starts.map((start, i): [number, number] => [start, start + words[i].length]).sort(([a], [b]) => a - b);
  }

  /** Selects the section that the viewer is in. */
  #follow(): void {
    const state = this.#viewer?.state;
    const section = state && sectionAt(this.#sections, state.page, state.y);
    if (!section || section === this.#followed) return;
    const isFilteredOut = this.#shown?.has(section) === false;
    if (!this.#view.visible || isFilteredOut) return;
    this.#followed = section;
    // Several sections may begin at one place, and the one that was clicked stays selected.
    const [selected] = this.#view.selection as (SectionNode | undefined)[];
    const isSamePlace = selected?.page === section.page && selected.point?.[1] === section.point?.[1];
    if (!isSamePlace) this.#view.reveal(section).then(undefined, () => undefined);
  }
}
