/** Keeps the findings of the open PDFs in the Problems panel. */
import * as vscode from 'vscode';
import { CONFIG_NAME } from '../../../check/config';
import type { CheckFinding, Severity } from '../../../check/finding';
import { messageOf } from '../../../page/failure';
import type { Loupe } from '../../../service/loupe';
import type { ViewerDocument } from '../../documents/viewer-document';
import { originalOf } from '../../host/source-uris';
import { checkFile } from '../check/checking';
import type { Viewers } from '../viewer/viewers';

/** A check waits this long, so that the first pages are drawn before it and a build can finish writing. */
const DELAY_MS = 1000;
/** VS Code lists no more for one file. */
const MAX_DIAGNOSTICS = 1000;
const SOURCE = 'PDF Loupe';
const SEVERITIES: Readonly<Record<Severity, vscode.DiagnosticSeverity>> = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  note: vscode.DiagnosticSeverity.Information,
};

export function registerProblems(context: vscode.ExtensionContext, viewers: Viewers, loupe: Loupe): void {
  const collection = vscode.languages.createDiagnosticCollection('pdfLoupe');
  /** For each open file, the version that is checked or being checked, and the means to stop that. */
  const runs = new Map<ViewerDocument, { readonly version: string; readonly controller: AbortController }>();
  /** Files are checked in turn, since each check starts a process. */
  let queue = Promise.resolve();

  const check = async ({ uri }: ViewerDocument, signal: AbortSignal): Promise<void> => {
    const diagnostics = await checkFile(loupe, uri, null, signal).then(
      ({ findings }) => findings.slice(0, MAX_DIAGNOSTICS).map((finding) => diagnosticOf(uri, finding)),
      (error: unknown) => [diagnostic(1, `The file was not checked: ${messageOf(error)}.`, 'warning')],
    );
    if (!signal.aborted) collection.set(uri, diagnostics);
  };
  const drop = (document: ViewerDocument): void => {
    runs.get(document)?.controller.abort();
    if (runs.delete(document)) collection.delete(document.uri);
  };
  const update = (): void => {
    const wanted = new Set(viewers.all.map(({ document }) => document).filter(isToBeChecked));
    for (const [document, { version }] of runs)
      if (!wanted.has(document) || version !== versionOf(document)) drop(document);
    for (const document of wanted) {
      if (runs.has(document)) continue;
      const controller = new AbortController();
      runs.set(document, { version: versionOf(document), controller });
      setTimeout(() => void (queue = queue.then(() => check(document, controller.signal))), DELAY_MS);
    }
  };
  const dropAll = (): void => [...runs.keys()].forEach(drop);
  const startOver = (): void => {
    dropAll();
    update();
  };
  const configs = vscode.workspace.createFileSystemWatcher(`**/${CONFIG_NAME}`);
  context.subscriptions.push(
    { dispose: dropAll },
    collection,
    configs,
    viewers.onChange(update),
    configs.onDidChange(startOver),
    configs.onDidCreate(startOver),
    configs.onDidDelete(startOver),
    vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('pdfLoupe.check') && startOver()),
  );
}

/** An earlier version of a file cannot be mended, so it is not checked. */
function isToBeChecked({ uri, source }: ViewerDocument): boolean {
  const isOn = vscode.workspace.getConfiguration('pdfLoupe', uri).get('check.onOpen') !== false;
  return isOn && source.content !== null && source.problem === null && originalOf(uri).scheme === uri.scheme;
}

function versionOf({ source }: ViewerDocument): string {
  return `${source.content?.version} ${source.saves}`;
}

function diagnostic(page: number, message: string, severity: Severity): vscode.Diagnostic {
  // The panel sorts by line, so the page stands for one.
  const range = new vscode.Range(page - 1, 0, page - 1, 0);
  return Object.assign(new vscode.Diagnostic(range, message, SEVERITIES[severity]), { source: SOURCE });
}

/** VS Code tells a custom editor nothing of the problem that was clicked, so the rule's name is a link to the place. */
function diagnosticOf(uri: vscode.Uri, { rule, severity, message, fix, page, box }: CheckFinding): vscode.Diagnostic {
  const place = { page: page ?? 1, box: box ?? undefined };
  const query = encodeURIComponent(JSON.stringify([uri.toString(), place]));
  const text = `${page === null ? '' : `p. ${page}: `}${message}\n${fix}`;
  const target = vscode.Uri.from({ scheme: 'command', path: 'pdfLoupe.open', query });
  return Object.assign(diagnostic(place.page, text, severity), { code: { value: rule, target } });
}
