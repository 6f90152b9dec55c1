/** Leads from the page to its operators, and back. */
import * as v from 'valibot';
import * as vscode from 'vscode';
import { Failure } from '../../../page/failure';
import type { LitArea } from '../../../page/document/source-model';
import { tell } from '../../../protocol/rpc';
import { registerCommand } from '../../host/commands';
import { choosePdf } from '../../workspace/pdf-files';
import { paintedPlace } from '../inspect/requests';
import type { Viewers } from '../viewer/viewers';
import { operatorsIn, showPart } from './editors';
import type { OpenFiles } from './open-files';

/**
 * How long the cursor must rest before its operator is highlighted, so that a held arrow key highlights only where it
 * stops.
 */
const CURSOR_REST_MS = 40;

export function registerOperators(context: vscode.ExtensionContext, files: OpenFiles, viewers: Viewers): void {
  registerCommand(context, 'showOperators', async (target, place) => {
    const file = await choosePdf(target);
    const viewer = await viewers.inViewOrOpen(file);
    const { page, painted } = v.is(paintedPlace, place) ? place : { page: viewer.state?.page ?? 1, painted: null };
    const line = painted && (await (await files.pages(file)).ask.operatorThatPainted(page, painted));
    if (painted && line === null)
      throw new Failure(
        'usage',
        'no operator of the file paints this: it is recognized text, or an annotation without an appearance',
      );
    const selection = line === null ? undefined : new vscode.Range(line, 0, line, 0);
    await showPart(viewers, file, { kind: 'operators', page }, { selection, preview: false });
  });
  registerCommand(context, 'drawUpToHere', async () => {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const editor = [activeTextEditor, ...visibleTextEditors].find(
      (candidate) => candidate && operatorsIn(candidate.document),
    );
    const shown = editor && operatorsIn(editor.document);
    if (!shown) throw new Failure('usage', 'put the cursor on an operator first; Go to Operator opens those of a page');
    const { line } = editor.selection.active;
    const bytes = await (await files.pages(shown.file)).ask.pageUpTo(shown.page, line);
    const viewer = await viewers.inViewOrOpen(shown.file, {
      besides: editor.viewColumn,
      viewColumn: vscode.ViewColumn.Beside,
      preserveFocus: true,
    });
    await (await viewer.ready).drawUpTo({ page: shown.page, line: line + 1, bytes });
  });
  context.subscriptions.push(followCursor(files, viewers));
}

export async function lightUp(viewers: Viewers, file: vscode.Uri, areas: readonly LitArea[]): Promise<void> {
  for (const viewer of viewers.of(file)) tell((await viewer.ready).light(areas));
}

function followCursor(files: OpenFiles, viewers: Viewers): vscode.Disposable {
  let timer: NodeJS.Timeout | undefined;
  let lit: vscode.Uri | undefined;
  const update = async ({ document, selection: { start, end } }: vscode.TextEditor): Promise<void> => {
    const shown = operatorsIn(document);
    if (!shown || viewers.of(shown.file).length === 0) return;
    const last = end.character === 0 && end.line > start.line ? end.line - 1 : end.line;
    const area = await (await files.pages(shown.file)).ask.paintedBy(shown.page, start.line, last);
    await lightUp(viewers, (lit = shown.file), area ? [area] : []);
  };
  const schedule = (editor: vscode.TextEditor | undefined): void => {
    if (!editor || !operatorsIn(editor.document)) return;
    clearTimeout(timer);
    timer = setTimeout(() => tell(update(editor)), CURSOR_REST_MS);
  };
  return vscode.Disposable.from(
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => schedule(textEditor)),
    vscode.window.onDidChangeActiveTextEditor(schedule),
    vscode.window.onDidChangeVisibleTextEditors((editors) => {
      const areShown = editors.some(({ document }) => operatorsIn(document));
      void vscode.commands.executeCommand('setContext', 'pdfLoupe.showsOperators', areShown);
      if (!lit || areShown) return;
      tell(lightUp(viewers, lit, []));
      lit = undefined;
    }),
    { dispose: () => clearTimeout(timer) },
  );
}
