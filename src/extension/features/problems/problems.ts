/** Keeps the findings of the open PDFs in the Problems panel. */
import * as vscode from 'vscode';
import { CONFIG_NAME } from '../../../check/config';
import type { CheckFinding, Severity } from '../../../check/finding';
import { messageOf } from '../../../page/failure';
import type { Loupe } from '../../../service/loupe';
import type { ViewerDocument } from '../../documents/viewer-document';
import { originalOf } from '../../host/source-uris';
import { checkFile } from '../check/checking';
import { placeUri } from '../viewer/place-tabs';
import type { Viewers } from '../viewer/viewers';

/** A check waits this long, so that the first pages are drawn before it and a build can finish writing. */
const DELAY_MS = 1000;
/** A closed file's problems stay this long, since a click on one closes a preview of the file and opens it again. */
const LINGER_MS = 3000;
/** VS Code lists no more for one file. */
const MAX_DIAGNOSTICS = 1000;
const SOURCE = 'PDF Loupe';
const SEVERITIES: Readonly<Record<Severity, vscode.DiagnosticSeverity>> = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  note: vscode.DiagnosticSeverity.Information,
};

type Problem = [place: vscode.Uri, diagnostics: vscode.Diagnostic[]];

export function registerProblems(context: vscode.ExtensionContext, viewers: Viewers, loupe: Loupe): void {
  const collection = vscode.languages.createDiagnosticCollection('pdfLoupe');
  /** For each open file, the version that is checked or being checked, and the means to stop that. */
  const runs = new Map<ViewerDocument, { readonly version: string; readonly controller: AbortController }>();
  /** Files are checked in turn, since each check starts a process. */
  let queue = Promise.resolve();
  let isDisposed = false;

  /** For each file, the URIs that have its problems: one for each place. */
  const listed = new Map<string, readonly vscode.Uri[]>();
  const list = (file: vscode.Uri, problems: readonly Problem[]): void => {
    const removals = (listed.get(String(file)) ?? []).map((uri): [vscode.Uri, undefined] => [uri, undefined]);
    collection.set([...removals, ...problems]);
    if (problems.length === 0) listed.delete(String(file));
    else
      listed.set(
        String(file),
        problems.map(([uri]) => uri),
      );
  };
  const check = async ({ uri }: ViewerDocument, signal: AbortSignal): Promise<void> => {
    const problems = await checkFile(loupe, uri, null, signal).then(
      ({ findings }) => findings.slice(0, MAX_DIAGNOSTICS).map((finding) => problemOf(uri, finding)),
      (error: unknown): Problem[] => [
        [uri, [diagnostic(1, `The file was not checked: ${messageOf(error)}.`, 'warning')]],
      ],
    );
    if (!signal.aborted) list(uri, problems);
  };
  const drop = (document: ViewerDocument): void => {
    const { uri } = document;
    runs.get(document)?.controller.abort();
    runs.delete(document);
    if (viewers.of(uri).length > 0) return list(uri, []);
    const isChecked = (): boolean => [...runs.keys()].some((other) => String(other.uri) === String(uri));
    setTimeout(() => !isDisposed && !isChecked() && list(uri, []), LINGER_MS);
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
    { dispose: () => (isDisposed = true) },
    collection,
    configs,
    viewers.onChange(update),
    configs.onDidChange(startOver),
    configs.onDidCreate(startOver),
    configs.onDidDelete(startOver),
    vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('pdfLoupe.check') && startOver()),
  );
}

/** An earlier version of a file cannot be mended, so it is not checked. A rebuild that broke the file is. */
function isToBeChecked({ uri, source }: ViewerDocument): boolean {
  const isOn = vscode.workspace.getConfiguration('pdfLoupe', uri).get('check.onOpen') !== false;
  return isOn && source.content !== null && originalOf(uri).scheme === uri.scheme;
}

function versionOf({ source }: ViewerDocument): string {
  return `${source.content?.version} ${source.saves} ${source.problem?.message}`;
}

function diagnostic(page: number, message: string, severity: Severity): vscode.Diagnostic {
  // The panel shows a line for each problem, so the page stands for one.
  const range = new vscode.Range(page - 1, 0, page - 1, 0);
  return Object.assign(new vscode.Diagnostic(range, message, SEVERITIES[severity]), { source: SOURCE });
}

/** The rule's name is a link to the place too, for those whose default editor for PDFs is another. */
function problemOf(uri: vscode.Uri, { rule, severity, message, fix, page, box }: CheckFinding): Problem {
  const place = { page: page ?? 1, box: box ?? undefined };
  const query = encodeURIComponent(JSON.stringify([uri.toString(), place]));
  const text = `${page === null ? '' : `p. ${page}: `}${message}\n${fix}`;
  const target = vscode.Uri.from({ scheme: 'command', path: 'pdfLoupe.open', query });
  const problem = Object.assign(diagnostic(place.page, text, severity), { code: { value: rule, target } });
  return [page === null ? uri : placeUri(uri, place), [problem]];
}
