import * as vscode from 'vscode';
import { Failure } from '../../../page/failure';
import { answered, inert, registerCommand } from '../../host/commands';
import { extraFolders, settingPath, writtenFolders } from '../../host/extra-folders';
import { askChoice } from '../../host/prompts';

const SETTING = 'index.extraFolders';

/** Adds and removes folders outside the workspace. The other entries stay as they were written, with their `~` and `..`. */
export function registerExtraFolders(context: vscode.ExtensionContext): void {
  registerCommand(context, 'addFolder', async () => {
    const options = { title: 'Search Another Folder Too', canSelectFiles: false, canSelectFolders: true };
    const [{ fsPath }] = answered(await vscode.window.showOpenDialog(options));
    if (extraFolders().some((folder) => folder.fsPath === fsPath)) return;
    const isGlobal = vscode.workspace.workspaceFolders === undefined || !vscode.workspace.isTrusted;
    await vscode.workspace.getConfiguration('pdfLoupe').update(SETTING, [...writtenFolders(), fsPath], isGlobal);
  });
  registerCommand(context, 'removeFolder', async (given) => {
    const path = typeof given === 'string' ? given : await askFolder();
    const configuration = vscode.workspace.getConfiguration('pdfLoupe');
    const isInWorkspace = vscode.workspace.isTrusted && configuration.inspect(SETTING)?.workspaceValue !== undefined;
    const others = writtenFolders().filter((written) => vscode.Uri.file(settingPath(written)).fsPath !== path);
    await configuration.update(SETTING, others, !isInWorkspace);
  });
}

async function askFolder(): Promise<string> {
  const choices = extraFolders().map(({ fsPath }) => ({ label: inert(fsPath), fsPath }));
  if (choices.length === 0) throw new Failure('usage', 'no folder outside the workspace is searched');
  return (await askChoice(choices, { title: 'Stop Searching a Folder' })).fsPath;
}
