import * as vscode from 'vscode';
import { inert, registerCommand } from '../../host/commands';
import { choosePdf } from '../../workspace/pdf-files';
import { showOverWebview } from '../../host/prompts';
import { openWebLink } from '../../host/web-links';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';
import type { ViewerPanel } from '../viewer/panel';
import type { Viewers } from '../viewer/viewers';
import { pathTo, sectionAt, sectionsOf, type SectionNode } from './sections';
import { OUTLINE_VIEW, OutlineTree } from './tree';

export function registerOutline(context: vscode.ExtensionContext, viewers: Viewers, library: WorkspaceLibrary): void {
  const tree = new OutlineTree(viewers, library);
  const showTree = (): Thenable<unknown> => vscode.commands.executeCommand(`${OUTLINE_VIEW}.focus`);
  context.subscriptions.push(tree);
  registerCommand(context, 'showBookmarks', async (target) => {
    const uri = await choosePdf(target);
    if (viewers.inView?.document.uri.toString() !== uri.toString())
      await viewers.open(uri, {}, { preserveFocus: true });
    await showTree();
  });
  registerCommand(context, 'outline.show', (section) => tree.show(section, goToSection));
  registerCommand(context, 'outline.filter', async () => {
    await showTree();
    askFilter(tree, showTree);
  });
  registerCommand(context, 'outline.clearFilter', () => void (tree.filter = ''));
  registerCommand(context, 'viewer.goToSection', async () => {
    const viewer = viewers.active;
    if (viewer) await pickSection(viewer, sectionsOf(viewer.document, library.status?.recognized ?? 0));
  });
}

async function goToSection(viewer: ViewerPanel, section: SectionNode): Promise<void> {
  const { page, point, url, children } = section;
  if (url !== null) await openWebLink(url);
  else if (page !== null) await (await viewer.ready).reveal({ page, point: point ?? undefined });
  else if (children.length > 0) await goToSection(viewer, children[0]);
}

/**
 * Asks for the outline's filter. The tree follows each keystroke. Enter keeps the filter, and Escape brings back the
 * one before.
 */
function askFilter(tree: OutlineTree, focusTree: () => unknown): void {
  const input = vscode.window.createInputBox();
  let kept = tree.filter;
  Object.assign(input, { title: 'Filter Outline', placeholder: "Words of a section's title", value: kept });
  input.onDidChangeValue((text) => (tree.filter = text));
  input.onDidAccept(() => {
    kept = input.value;
    input.hide();
    focusTree();
  });
  input.onDidHide(() => tree.filter !== kept && (tree.filter = kept));
  showOverWebview(input);
}

async function pickSection(viewer: ViewerPanel, loading: Promise<SectionNode[]>): Promise<void> {
  const list = vscode.window.createQuickPick<vscode.QuickPickItem & { section: SectionNode }>();
  Object.assign(list, { placeholder: 'Go to a section', busy: true });
  list.onDidAccept(() => {
    const section = list.selectedItems.at(0)?.section;
    list.hide();
    viewer.panel.reveal();
    if (section) void goToSection(viewer, section);
  });
  showOverWebview(list);
  const sections = await loading.catch((error: unknown) => {
    list.hide();
    throw error;
  });
  const current = viewer.state && sectionAt(sections, viewer.state.page, viewer.state.y);
  list.items = sections.map((section) => {
    const within = pathTo(section.parent).map(({ title }) => title);
    const place = [section.page && `page ${section.page}`, within.join(' › ')].filter(Boolean).join(', ');
    return { section, label: inert(section.title), description: inert(place) };
  });
  list.activeItems = list.items.filter(({ section }) => section === current);
  if (sections.length === 0) list.placeholder = 'It has no bookmarks, and no headings were found';
  list.busy = false;
}
