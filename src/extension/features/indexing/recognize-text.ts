import * as vscode from 'vscode';
import { tell } from '../../../protocol/rpc';
import { counted } from '../../../protocol/status';
import { inert, registerCommand, selectedUris, showError } from '../../host/commands';
import { libraryFileOf } from '../../host/file-names';
import { currentSettings } from '../../host/settings';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';

/** The OCR commands, and automatic OCR where `pdfLoupe.ocr.automatic` is set. */
export function registerRecognizeText(
  context: vscode.ExtensionContext,
  library: WorkspaceLibrary,
  log: vscode.LogOutputChannel,
): void {
  const recognize = async (
    files: readonly vscode.Uri[] | null,
    { retryFailed }: { retryFailed: boolean },
  ): Promise<string> => {
    const { pages, failures } = await library.indexProcess.recognize(files && files.map(libraryFileOf), retryFailed);
    if (pages === 0 && failures.length === 0) return 'No page waits to be recognized.';
    for (const { path, message } of failures) log.warn(`${path}: its text was not recognized: ${message}`);
    const failed = failures
      .slice(0, 1)
      .map(({ path, message }) => ` ${counted(failures.length, 'file')} failed, such as ${path}: ${message}.`);
    return `Recognized the text of ${counted(pages, 'page')}.${failed.join('')}`;
  };

  registerCommand(context, 'recognizeText', async (target, selection) => {
    const chosen = selectedUris(target, selection);
    const options = { location: vscode.ProgressLocation.Notification, title: 'Recognizing text', cancellable: true };
    const summary = await vscode.window.withProgress(options, async (progress, token) => {
      let reported = 0;
      const subscription = library.onStatus(({ recognizing }) => {
        if (!recognizing) return;
        const percent = (100 * recognizing.done) / recognizing.total;
        progress.report({
          message: `${recognizing.done} of ${counted(recognizing.total, 'page')}`,
          increment: percent - reported,
        });
        reported = percent;
      });
      token.onCancellationRequested(() => tell(library.indexProcess.stopRecognizing()));
      try {
        await library.whenIndexed();
        if (token.isCancellationRequested) return undefined;
        return await recognize(chosen.length > 0 ? chosen : null, { retryFailed: true });
      } finally {
        subscription.dispose();
      }
    });
    if (summary) void vscode.window.showInformationMessage(inert(summary));
  });
  registerCommand(context, 'stopRecognizing', () => library.indexProcess.stopRecognizing());

  // Automatic OCR runs once for each version of the index and of the OCR settings.
  let lastAttempt = '';
  context.subscriptions.push(
    library.onStatus(({ pending, unrecognized, recognizing, version }) => {
      void vscode.commands.executeCommand('setContext', 'pdfLoupe.recognizing', recognizing !== null);
      if (pending > 0 || unrecognized === 0 || recognizing) return;
      const { ocr } = currentSettings();
      if (!ocr.automatic) return;
      const attempt = JSON.stringify([version, ocr]);
      if (attempt === lastAttempt) return;
      lastAttempt = attempt;
      recognize(null, { retryFailed: false }).catch(showError);
    }),
  );
}
