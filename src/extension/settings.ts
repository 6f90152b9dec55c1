import type { TextOptions } from '../text/model';
import * as vscode from 'vscode';
import { readSettings, type LibrarySettings } from '../library/settings';
import { inert } from './commands';

const reported = new Set<string>();

/** A wrong setting takes its default, and the user hears of it once. */
export function currentSettings(scope?: vscode.Uri): LibrarySettings {
  const configuration = vscode.workspace.getConfiguration('pdfLoupe', scope);
  const report = (message: string): void => {
    if (!reported.has(message))
      void vscode.window.showWarningMessage(inert(`PDF Loupe: ${message}. Its default is used.`));
    reported.add(message);
  };
  return readSettings((key) => configuration.get(key), report);
}

export function textOptions(): TextOptions {
  return { wordGap: currentSettings().wordGap };
}
