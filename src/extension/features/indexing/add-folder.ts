import * as vscode from 'vscode';
import { answered, registerCommand } from '../../host/commands';
import { extraFolders } from '../../host/extra-folders';

export function registerAddFolder(context: vscode.ExtensionContext): void {
  registerCommand(context, 'addFolder', async () => {
    const options = { title: 'Search Another Folder Too', canSelectFiles: false, canSelectFolders: true };
    const [folder] = answered(await vscode.window.showOpenDialog(options));
    const paths = [...extraFolders(), folder].map(({ fsPath }) => fsPath);
    const global = vscode.workspace.workspaceFolders === undefined;
    await vscode.workspace.getConfiguration('pdfLoupe').update('index.extraFolders', [...new Set(paths)], global);
  });
}
