/** What the viewer hands to other programs. */
import * as vscode from 'vscode';
import { answered, inert } from '../../host/commands';
import { nameOf } from '../../host/file-names';
import { fileOnDisk } from '../../host/file-system';
import { saveEdits } from './saving';
import type { Viewers } from './viewers';

export async function openInDefaultApp(uri: vscode.Uri, viewers: Viewers): Promise<void> {
  const isLocal = !vscode.env.remoteName && uri.scheme === 'file' && (await fileOnDisk(uri))?.path === uri.path;
  if (!isLocal) {
    // A program on the user's machine cannot reach the file.
    const viewer = await viewers.open(uri);
    await viewer.document.whenLoaded();
    const { bytes } = await viewer.document.written();
    await (await viewer.ready).download(nameOf(uri), new Uint8Array(bytes));
    return;
  }
  const document = viewers.of(uri).at(0)?.document;
  if (document?.isDirty) {
    const question = inert(`Save your edits to ${nameOf(uri)} first? The other program shows only what is saved.`);
    const answer = await vscode.window.showWarningMessage(question, { modal: true }, 'Save', 'Open Anyway');
    if (answered(answer) === 'Save') await saveEdits(document);
  }
  await vscode.env.openExternal(uri);
}
