import * as vscode from 'vscode';
import {
  counted,
  isOnlyChecking,
  summarizeProblems,
  type IndexStatus,
  type ProblemStatus,
} from '../../../protocol/status';
import { inert, registerCommand } from '../../host/commands';
import { extraFolders } from '../../host/extra-folders';
import { showOverWebview } from '../../host/prompts';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';

const GROUPS: Readonly<Record<ProblemStatus, readonly [title: string, icon: string]>> = {
  locked: ['Locked', 'lock'],
  damaged: ['Damaged', 'error'],
  'timed-out': ['Took too long', 'watch'],
  'too-large': ['Too large', 'warning'],
  unavailable: ['Cannot be reached now', 'debug-disconnect'],
  'online-only': ['Online only', 'cloud'],
  partial: ['Read in part', 'warning'],
  'no-text': ['No text', 'file-media'],
};

interface StatusItem extends vscode.QuickPickItem {
  readonly command?: readonly [name: string, ...args: unknown[]];
}

/** The status bar item, the list of what could not be read, and the commands that steer indexing. */
export function registerIndexStatus(
  context: vscode.ExtensionContext,
  library: WorkspaceLibrary,
  log: vscode.LogOutputChannel,
): void {
  const item = vscode.window.createStatusBarItem('pdfLoupe.index', vscode.StatusBarAlignment.Left, -10);
  item.name = 'PDF Loupe Index';
  item.command = 'pdfLoupe.showIndexStatus';
  context.subscriptions.push(
    item,
    library.onStatus((status) => {
      const { files, pending, paused, recognizing, embedding } = status;
      const work = isOnlyChecking(status) ? 'Checking' : 'Indexing';
      const progress = `${files - pending}/${files}`;
      item.text = paused
        ? `$(debug-pause) PDFs paused ${progress}`
        : recognizing
          ? `$(sync~spin) Recognizing text ${recognizing.done}/${recognizing.total}`
          : pending > 0
            ? `$(sync~spin) ${work} PDFs ${progress}`
            : embedding
              ? `$(sync~spin) Preparing search by meaning ${embedding.done}/${embedding.total}`
              : `$(file-pdf) ${counted(files, 'PDF')}`;
      item.tooltip = `PDF Loupe: ${summaryOf(status)}`;
      item.accessibilityInformation = { label: item.tooltip, role: 'button' };
      if (files > 0) item.show();
      else item.hide();
      void vscode.commands.executeCommand('setContext', 'pdfLoupe.paused', paused);
    }),
  );
  registerCommand(context, 'showIndexStatus', () => showStatus(library));
  registerCommand(context, 'showLog', () => log.show());
  registerCommand(context, 'rebuildIndex', () => library.rebuild());
  registerCommand(context, 'pauseIndexing', () => library.setPaused(true));
  registerCommand(context, 'resumeIndexing', () => library.setPaused(false));
}

function summaryOf({ files, pending, pages, problems }: IndexStatus): string {
  const state = pending > 0 ? `${files - pending} of ${counted(files, 'PDF')} read` : counted(files, 'PDF');
  return [`${state}, ${counted(pages, 'page')}`, summarizeProblems(problems)].filter(Boolean).join('; ');
}

function showStatus(library: WorkspaceLibrary): void {
  const list = vscode.window.createQuickPick<StatusItem>();
  list.title = 'PDF Loupe: Index Status';
  list.matchOnDetail = list.keepScrollPosition = true;
  let shown = '';
  const update = (): void => {
    const { status } = library;
    list.busy = !status || (status.pending > 0 && !status.paused);
    list.placeholder = status ? summaryOf(status) : 'Looking for PDFs…';
    const items = status ? itemsOf(status) : [];
    // Assigning items resets the selection, so it is done only when they differ.
    const itemsJson = JSON.stringify(items);
    if (itemsJson === shown) return;
    shown = itemsJson;
    list.items = items;
  };
  const subscription = library.onStatus(update);
  list.onDidAccept(() => {
    const command = list.selectedItems.at(0)?.command;
    list.hide();
    if (command) void vscode.commands.executeCommand(...command);
  });
  list.onDidHide(() => void subscription.dispose());
  update();
  showOverWebview(list);
}

function itemsOf(status: IndexStatus): StatusItem[] {
  const { pending, paused, problems, cacheError, unrecognized, recognizing, embedding } = status;
  const items: StatusItem[] = [{ label: '$(search) Search PDFs', command: ['pdfLoupe.search'] }];
  if (paused) items.push({ label: '$(debug-continue) Resume Indexing', command: ['pdfLoupe.resumeIndexing'] });
  else if (pending > 0 || embedding)
    items.push({ label: '$(debug-pause) Pause Indexing', command: ['pdfLoupe.pauseIndexing'] });
  if (recognizing) items.push({ label: '$(debug-stop) Stop Recognizing Text', command: ['pdfLoupe.stopRecognizing'] });
  else if (unrecognized > 0)
    items.push({
      label: '$(eye) Recognize Text',
      description: `of ${counted(unrecognized, 'page')} that are scans, drawn text or large pictures`,
      command: ['pdfLoupe.recognizeText'],
    });
  items.push(
    { label: '$(refresh) Rebuild Index', command: ['pdfLoupe.rebuildIndex'] },
    { label: '$(output) Show Log', command: ['pdfLoupe.showLog'] },
  );
  if (cacheError) items.push({ label: '$(warning) The index is kept in memory only', detail: inert(cacheError) });
  items.push({ label: 'Folders outside the workspace', kind: vscode.QuickPickItemKind.Separator });
  for (const { fsPath } of extraFolders())
    items.push({ label: `$(close) Stop Searching ${inert(fsPath)}`, command: ['pdfLoupe.removeFolder', fsPath] });
  for (const [kind, [title, icon]] of Object.entries(GROUPS)) {
    items.push({ label: title, kind: vscode.QuickPickItemKind.Separator });
    for (const { id, path, message } of problems.filter((problem) => problem.status === kind)) {
      const command = [kind === 'locked' ? 'pdfLoupe.unlock' : 'pdfLoupe.open', vscode.Uri.parse(id)] as const;
      items.push({ label: `$(${icon}) ${inert(path)}`, detail: inert(message), command });
    }
  }
  return items;
}
