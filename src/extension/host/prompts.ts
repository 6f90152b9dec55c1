import * as vscode from 'vscode';
import { Failure, messageOf } from '../../page/failure';
import { parsePageRange, requirePages } from '../../page/document/page-range';
import { answered } from './commands';

/**
 * When the palette closes, a webview that had the focus takes it back a moment later. That would dismiss the question
 * that the command has asked meanwhile, so a question stays until it gets an answer or Escape.
 */
const KEEP_OPEN = { ignoreFocusOut: true };

/** The longest that a webview takes to get the focus back. */
const FOCUS_RETURN_MS = 1000;
const PROGRESS_INTERVAL_MS = 100;

/**
 * Shows a list or an input box that a click elsewhere closes, but only after `FOCUS_RETURN_MS`. It is disposed when it
 * closes.
 */
export function showOverWebview(input: vscode.QuickInput): void {
  input.ignoreFocusOut = true;
  const settled = setTimeout(() => (input.ignoreFocusOut = false), FOCUS_RETURN_MS);
  input.onDidHide(() => {
    clearTimeout(settled);
    input.dispose();
  });
  input.show();
}

export async function askText(options: vscode.InputBoxOptions): Promise<string> {
  return answered(await vscode.window.showInputBox({ ...options, ...KEEP_OPEN }));
}

export async function askChoice<T extends vscode.QuickPickItem>(
  items: readonly T[],
  options: vscode.QuickPickOptions,
): Promise<T> {
  return answered(await vscode.window.showQuickPick(items, { ...options, ...KEEP_OPEN }));
}

/** Makes an input box's validator from a parser: what `read` throws is shown under the box. */
export function acceptedBy(read: (text: string) => unknown): (text: string) => string | undefined {
  return (text) => {
    try {
      read(text);
      return undefined;
    } catch (error) {
      return messageOf(error);
    }
  };
}

/** Asks for a page range, unless the document has only one page. */
export async function askPages(title: string, pageCount: number, value = 'all'): Promise<string> {
  if (pageCount === 1) return 'all';
  const validateInput = acceptedBy((text) => requirePages(parsePageRange(text), pageCount));
  const prompt = `Which of the ${pageCount} pages? For example 3, 2-5, 1,4-, last or all`;
  return askText({ title, prompt, value, validateInput });
}

/** Runs long work under a notification. `step` reports that one of `steps` is done, and throws if the user cancelled. */
export async function withProgress<T>(
  title: string,
  steps: number,
  work: (step: () => void, cancelled: AbortSignal) => Promise<T>,
): Promise<T> {
  const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
  return vscode.window.withProgress(options, (progress, token) => {
    let done = 0;
    let reported = 0;
    let reportedAt = 0;
    const cancelling = new AbortController();
    token.onCancellationRequested(() => cancelling.abort());
    const step = (): void => {
      if (token.isCancellationRequested) throw new Failure('cancelled', 'the user cancelled');
      done++;
      if (Date.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
      progress.report({
        message: `${Math.min(done, steps)} of ${steps}`,
        increment: (100 * (done - reported)) / steps,
      });
      reported = done;
      reportedAt = Date.now();
    };
    return work(step, cancelling.signal);
  });
}
