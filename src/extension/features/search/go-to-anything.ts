import * as vscode from 'vscode';
import type { Destination } from '../../../search/query/search-types';
import { inert, showError } from '../../host/commands';
import { showOverWebview } from '../../host/prompts';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';
import type { Viewers } from '../viewer/viewers';

const ICONS: Readonly<Record<Destination['kind'], string>> = {
  title: 'file-pdf',
  heading: 'list-tree',
  caption: 'graph',
};

type Item = vscode.QuickPickItem & { readonly destination: Destination };

/** One quick pick over the titles, headings and captions of all PDFs. The index ranks them, and not the pick itself. */
export function goToAnything(library: WorkspaceLibrary, viewers: Viewers, typed = ''): void {
  const list = vscode.window.createQuickPick<Item>();
  // `sortByLabel` is not in the typings. Where it has no effect, labels that hold the typed letters come first.
  Object.assign(list, {
    placeholder: 'Go to a title, heading or caption of any PDF',
    value: typed,
    sortByLabel: false,
  });
  let listed: Promise<Item[]> | undefined;
  let isCurrent = false;
  const update = (): void => {
    const asked = library.indexProcess.destinations(list.value).then((found) => found.map(itemOf));
    listed = asked;
    isCurrent = false;
    list.busy = true;
    asked.then((items) => {
      if (listed !== asked) return;
      isCurrent = true;
      Object.assign(list, { items, busy: Boolean(library.status?.pending) });
    }, showError);
  };
  const open = async (): Promise<void> => {
    // Enter may come before the list for the last keystroke.
    const destination = (isCurrent ? list.activeItems : await listed)?.at(0)?.destination;
    if (!destination) return;
    list.hide();
    const box = await library.indexProcess.boxOf(destination);
    const target = destination.kind === 'title' ? undefined : { page: destination.page, box };
    await viewers.open(vscode.Uri.parse(destination.id), target);
  };
  let wasIndexing = !library.status || library.status.pending > 0;
  const subscription = library.onStatus(({ pending }) => {
    if (wasIndexing && pending === 0) update();
    wasIndexing = pending > 0;
  });
  list.onDidChangeValue(update);
  list.onDidAccept(() => void open().catch(showError));
  list.onDidHide(() => void subscription.dispose());
  update();
  showOverWebview(list);
}

function itemOf(destination: Destination): Item {
  const { kind, text, path, page } = destination;
  const description = inert(kind === 'title' ? path : `${path}, p. ${page}`);
  return { destination, label: `$(${ICONS[kind]}) ${inert(text)}`, description, alwaysShow: true };
}
