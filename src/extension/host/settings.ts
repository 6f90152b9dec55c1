import * as vscode from 'vscode';
import { recognizedFolder } from '../../service/cache-folder';
import { readSettings } from '../../platform/settings';
import type { LibrarySettings } from '../../protocol/settings';
import type { TextOptions } from '../../page/text-model';
import { inert } from './commands';
import { settingPath } from './extra-folders';
import { indexCacheFolder } from './storage';

const reported = new Set<string>();

/** Reads the `pdfLoupe` settings. A wrong setting takes its default, with one warning. */
export function currentSettings(scope?: vscode.Uri): LibrarySettings {
  const configuration = vscode.workspace.getConfiguration('pdfLoupe', scope);
  const report = (message: string): void => warnOnce(`${message}. Its default is used.`);
  const { ocr, ...settings } = readSettings((key) => configuration.get(key), report);
  return {
    ...settings,
    ocr: {
      ...ocr,
      dataFolder: ocr.dataFolder && settingPath(ocr.dataFolder),
      store: recognizedFolder(indexCacheFolder()),
    },
  };
}

export function warnOnce(message: string): void {
  if (!reported.has(message)) void vscode.window.showWarningMessage(inert(`PDF Loupe: ${message}`));
  reported.add(message);
}

export function textOptions(): TextOptions {
  return { wordGap: currentSettings().wordGap };
}
