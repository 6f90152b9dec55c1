import * as v from 'valibot';
import * as vscode from 'vscode';
import { Failure, isFailure, messageOf } from '../../page/failure';

/** What a viewer's menus pass to their commands. */
const viewerMenu = v.object({ pdf: v.string() });

/**
 * Registers `pdfLoupe.<name>`. Anyone can call a command with anything, so its arguments are unknown. From a
 * viewer's menu it gets that viewer's file, as it does from the explorer's.
 */
export function registerCommand(
  context: vscode.ExtensionContext,
  name: string,
  run: (...args: unknown[]) => unknown,
): void {
  const guarded = async (...args: unknown[]): Promise<unknown> => {
    try {
      return await run(...args.map((given) => (v.is(viewerMenu, given) ? vscode.Uri.parse(given.pdf) : given)));
    } catch (error) {
      showError(error);
      return undefined;
    }
  };
  context.subscriptions.push(vscode.commands.registerCommand(`pdfLoupe.${name}`, guarded));
}

/** Wraps a webview's request handler, so that an error becomes a notification and not a rejection. */
export function showingErrors<A extends unknown[]>(
  work: (...args: A) => Promise<unknown>,
): (...args: A) => Promise<void> {
  return async (...args) => {
    try {
      await work(...args);
    } catch (error) {
      showError(error);
    }
  };
}

export function showError(error: unknown): void {
  if (!isFailure(error, 'cancelled')) void vscode.window.showErrorMessage(inert(sentence(messageOf(error))));
}

/** The files that a command was called on: the explorer's selection, else its first argument. */
export function selectedUris(target: unknown, selection: unknown): vscode.Uri[] {
  return (Array.isArray(selection) ? selection : [target]).filter((item) => item instanceof vscode.Uri);
}

/** Ends a command quietly if the user dismissed its prompt. */
export function answered<T>(answer: T | undefined): T {
  if (answer === undefined) throw new Failure('cancelled', 'the user cancelled');
  return answer;
}

/** Notifications turn `[text](target)` into a link, and lists turn `$(name)` into an icon. This escapes both. */
export function inert(text: string): string {
  return text.replace(/([\]$])\(/g, '$1\u200b(');
}

export function sentence(message: string): string {
  const startsWithName = /^[^:]*\.\w+: /.test(message);
  return (
    (startsWithName ? message : message.charAt(0).toUpperCase() + message.slice(1)) +
    (/[.?!]$/.test(message) ? '' : '.')
  );
}
