import * as vscode from 'vscode';
import { Failure, messageOf } from '../../../page/failure';
import { VIEWER, type EditAction } from '../../../protocol/viewer';
import type { ViewerDocument } from '../../documents/viewer-document';
import { nameOf } from '../../host/file-names';
import { saveEdits, saveEditsInCopy } from './saving';

/** What a viewer's controls do with its edits. VS Code's own commands for these act on whichever editor is active. */
export function editActions(
  document: ViewerDocument,
  panel: vscode.WebviewPanel,
): Record<EditAction, () => Promise<unknown>> {
  const notSaved = (error: unknown): never => {
    const kind = error instanceof Failure ? error.kind : 'unreadable';
    throw new Failure(kind, `${nameOf(document.uri)}: the edits were not saved: ${messageOf(error)}`);
  };
  return {
    save: () => saveEdits(document).catch(notSaved),
    async saveCopy() {
      const { viewColumn } = panel;
      const copy = await saveEditsInCopy(document).catch(notSaved);
      await vscode.commands.executeCommand('vscode.openWith', copy, VIEWER, { viewColumn, preview: false });
    },
    revert: () => document.revert(),
    carryOver: async () => document.restore(await document.detach()),
    putBack: () => document.putBackLostWork(),
    giveUp: () => document.giveUpLostWork(),
  };
}
