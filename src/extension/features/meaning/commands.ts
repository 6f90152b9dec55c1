/** Search by meaning in the editor: fetching the model once the user agrees, and preparing the file in view first. */
import * as vscode from 'vscode';
import { tell } from '../../../protocol/rpc';
import { describeDownload, fetchModel, missingFiles, modelFolder } from '../../../service/model';
import { answered, registerCommand } from '../../host/commands';
import { currentSettings } from '../../host/settings';
import { networkSettings } from '../../workspace/remote-settings';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';
import type { Viewers } from '../viewer/viewers';

export function registerMeaning(context: vscode.ExtensionContext, library: WorkspaceLibrary, viewers: Viewers): void {
  registerCommand(context, 'searchByMeaning', async () => {
    const folder = modelFolder(currentSettings().meaning.modelFolder);
    if ((await missingFiles(folder)).length > 0) await download(folder);
    const settings = vscode.workspace.getConfiguration('pdfLoupe.meaning');
    const isSetHere = settings.inspect('enabled')?.workspaceValue !== undefined;
    await settings.update('enabled', true, !isSetHere);
    await library.indexProcess.prefer(preferred);
    void vscode.window.showInformationMessage('Search by meaning is on. Pages are prepared in the background.');
  });

  let preferred = '';
  context.subscriptions.push(
    viewers.onChange(() => {
      const id = viewers.inView?.document.searchedFile.id ?? preferred;
      if (id !== preferred && currentSettings().meaning.enabled) tell(library.indexProcess.prefer(id));
      preferred = id;
    }),
  );
}

async function download(folder: string): Promise<void> {
  const detail = `This downloads ${describeDownload(folder)}. It runs on this machine, and no text leaves it.`;
  const question = 'Download the model for search by meaning?';
  answered(await vscode.window.showInformationMessage(question, { modal: true, detail }, 'Download'));
  const options = { location: vscode.ProgressLocation.Notification, title: 'Downloading the model', cancellable: true };
  await vscode.window.withProgress(options, (progress, token) => {
    const cancel = new AbortController();
    token.onCancellationRequested(() => cancel.abort());
    let reported = 0;
    const onProgress = (done: number, total: number): void => {
      progress.report({ increment: (100 * (done - reported)) / total });
      reported = done;
    };
    return fetchModel(folder, { signal: cancel.signal, onProgress, proxy: networkSettings().proxy });
  });
}
