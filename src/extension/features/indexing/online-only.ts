import * as vscode from 'vscode';
import { counted } from '../../../protocol/status';
import { showError } from '../../host/commands';
import { currentSettings } from '../../host/settings';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';

const ANSWERS: Readonly<Record<string, string>> = { 'Download and Index': 'download', 'Leave Them Out': 'skip' };

/** Asks, once in a window, before a cloud drive's online-only files are downloaded. The answer becomes the setting. */
export function registerOnlineOnlyQuestion(context: vscode.ExtensionContext, library: WorkspaceLibrary): void {
  const subscription = library.onStatus(({ problems, pending }) => {
    const count = problems.filter(({ status }) => status === 'online-only').length;
    if (count === 0 || pending > 0 || currentSettings().onlineOnly !== 'ask') return;
    subscription.dispose();
    ask(count).catch(showError);
  });
  context.subscriptions.push(subscription);
}

async function ask(count: number): Promise<void> {
  const answer = await vscode.window.showInformationMessage(
    `PDF Loupe has left out ${counted(count, 'online-only PDF')} of a cloud drive. To be searched, they must be downloaded.`,
    ...Object.keys(ANSWERS),
  );
  if (answer)
    await vscode.workspace
      .getConfiguration('pdfLoupe')
      .update('index.onlineOnlyFiles', ANSWERS[answer], vscode.ConfigurationTarget.Global);
}
