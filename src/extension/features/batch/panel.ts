import * as vscode from 'vscode';
import type { Box } from '../../../page/geometry';
import type { LibraryFile } from '../../../protocol/files';
import { showError } from '../../host/commands';
import type { Viewers } from '../viewer/viewers';

export function createResultPanel(viewType: string, title: string): vscode.WebviewPanel {
  return vscode.window.createWebviewPanel(viewType, title, vscode.ViewColumn.Active, { retainContextWhenHidden: true });
}

/** Shows where a result is from. The results keep the focus. */
export async function openBeside(
  viewers: Viewers,
  panel: vscode.WebviewPanel,
  file: LibraryFile,
  place: { page?: number; box?: Box },
): Promise<void> {
  const options = {
    viewColumn: vscode.ViewColumn.Beside,
    preserveFocus: true,
    preview: true,
    besides: panel.viewColumn,
  };
  await viewers.open(vscode.Uri.parse(file.id), place, options).catch(showError);
}
