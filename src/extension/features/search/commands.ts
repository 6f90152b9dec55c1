import * as v from 'valibot';
import * as vscode from 'vscode';
import { Failure } from '../../../page/failure';
import type { SearchForm } from '../../../protocol/search-view';
import { registerCommand } from '../../host/commands';
import type { OutputDocuments } from '../../host/output-documents';
import { displayPath } from '../../host/file-names';
import { choosePdf } from '../../workspace/pdf-files';
import type { RemoteIndexes } from '../../workspace/remote-indexes';
import type { Viewers } from '../viewer/viewers';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';
import { openWithInputBox } from './early-typing';
import { exportResults, showResults } from './export';
import { goToAnything } from './go-to-anything';
import { RemoteFiles } from './remote-files';
import { SEARCH_VIEW, SearchView } from './view';

/** What a result's context menu passes. */
const Row = v.object({ fileId: v.string() });
const KeyedRow = v.object({ rowKey: v.string() });
const ROW_COMMANDS = { copyResult: 'copy', copyAllResults: 'copyAll', dismissResult: 'dismiss' } as const;

export function registerSearch(
  context: vscode.ExtensionContext,
  library: WorkspaceLibrary,
  viewers: Viewers,
  outputs: OutputDocuments,
  indexes: RemoteIndexes,
): SearchView {
  const view = new SearchView(context, library, viewers, indexes, new RemoteFiles(library, indexes, viewers, outputs));
  context.subscriptions.push(
    vscode.window.registerWebviewViewProvider(SEARCH_VIEW, view, { webviewOptions: { retainContextWhenHidden: true } }),
  );
  const focus = async (changes: Partial<SearchForm>): Promise<void> => (await view.reveal()).focus(changes);
  const lastRequest = (): NonNullable<SearchView['lastRequest']> => {
    if (!view.lastRequest) throw new Failure('usage', 'there are no search results; search first');
    return view.lastRequest;
  };

  registerCommand(context, 'search', async (query) => {
    if (typeof query === 'string') return focus({ query, syntax: 'query', filters: [] });
    if (view.remote ?? (await openWithInputBox(view))) return focus({});
  });
  registerCommand(context, 'searchSelection', (given) => {
    const editor = vscode.window.activeTextEditor;
    const range = editor?.selection.isEmpty
      ? editor.document.getWordRangeAtPosition(editor.selection.active)
      : editor?.selection;
    const selected = typeof given === 'string' ? given : range && editor?.document.getText(range);
    const text = selected?.replace(/\s+/g, ' ').trim();
    return focus(text ? { query: asPhrase(text), syntax: 'query', filters: [] } : {});
  });
  registerCommand(context, 'searchInFolder', (folder) => {
    const value = folder instanceof vscode.Uri ? displayPath(folder) : '';
    return focus({ filters: value ? [{ field: 'folder', value }] : [] });
  });
  registerCommand(context, 'searchInFile', async (target) => {
    const uri = await choosePdf(target);
    await library.whenListed();
    if (library.has(uri.toString())) return focus({ filters: [{ field: 'path', value: displayPath(uri) }] });
    return (await (await viewers.open(uri)).ready).act('find');
  });
  registerCommand(context, 'goToAnything', (typed) =>
    goToAnything(library, viewers, typeof typed === 'string' ? typed : ''),
  );
  registerCommand(context, 'clearSearch', () => focus({ query: '', filters: [] }));
  registerCommand(context, 'nextHit', () => view.remote?.step(1));
  registerCommand(context, 'previousHit', () => view.remote?.step(-1));
  registerCommand(context, 'collapseResults', () => view.remote?.toggleCollapsed());
  registerCommand(context, 'searchHelp', async () => (await view.reveal()).toggleHelp());
  registerCommand(context, 'getStarted', () =>
    vscode.commands.executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#start`),
  );
  registerCommand(context, 'explainScore', async (row) => {
    lastRequest();
    await (await view.reveal()).explain(v.is(Row, row) ? row.fileId : null);
  });
  registerCommand(context, 'revealResult', (row) => {
    if (v.is(Row, row) && library.has(row.fileId))
      void vscode.commands.executeCommand('revealInExplorer', vscode.Uri.parse(row.fileId));
  });
  for (const [command, action] of Object.entries(ROW_COMMANDS))
    registerCommand(context, command, (row) =>
      v.is(KeyedRow, row) ? view.remote?.act(action, row.rowKey) : undefined,
    );
  registerCommand(context, 'openResults', () => showResults(library, lastRequest(), outputs));
  registerCommand(context, 'exportResults', (target) => exportResults(library, lastRequest(), target));
  return view;
}

/** A query that finds the text as it stands, whatever operators it holds. */
function asPhrase(text: string): string {
  return /^[\p{L}\p{N}_]+$/u.test(text) && !/^(AND|OR|NOT)$/.test(text)
    ? text
    : `"${text.replace(/["“”„«»＂\\]/g, '\\$&')}"`;
}
