/** Saving a viewer's edits. Each function is given its document, and none goes through the editor that is active. */
import * as vscode from 'vscode';
import { Failure } from '../../../page/failure';
import type { ViewerDocument } from '../../documents/viewer-document';
import { inert } from '../../host/commands';
import { nameOf, stemOf } from '../../host/file-names';
import { chooseSaveFile, isSameFile, saveFile } from '../../host/saving';

/** The signed files whose user has agreed to change them. */
const agreed = new WeakSet<ViewerDocument>();

/** Saves a document's edits in its file. A PDF that has no edits is not written. */
export async function saveEdits(document: ViewerDocument): Promise<void> {
  await document.whenLoaded();
  if (!document.isDirty) return;
  await confirmIfSigned(document);
  warn(document.uri, await document.save());
}

/**
 * Saves the edited PDF under another name. As in a text editor, the edits move to the copy, and the original shows its
 * file again.
 */
export async function saveEditsAs(document: ViewerDocument, target: vscode.Uri): Promise<void> {
  if (await isSameFile(target, document.uri)) return saveEdits(document);
  const isSignedCopy = document.edits.length > 0 && (await isSigned(document));
  // What is typed while the copy is written belongs in it too.
  for (;;) {
    const { edits } = document;
    const { bytes, warnings } = await document.written();
    await document.shareRecognizedText(bytes);
    await saveFile(target, bytes);
    if (edits !== document.edits) continue;
    warn(target, [...warnings, ...(isSignedCopy ? ['readers will say that it has changed since it was signed'] : [])]);
    return document.revert();
  }
}

/** Asks where to save the copy, and gives that place. */
export async function saveEditsInCopy(document: ViewerDocument): Promise<vscode.Uri> {
  const target = await chooseSaveFile(document.uri, `${stemOf(document.uri)}-copy.pdf`);
  await saveEditsAs(document, target);
  return target;
}

export function warn(uri: vscode.Uri, warnings: readonly string[]): undefined {
  if (warnings.length > 0) void vscode.window.showWarningMessage(inert(`${nameOf(uri)}: ${warnings.join('; ')}.`));
  return undefined;
}

async function confirmIfSigned(document: ViewerDocument): Promise<void> {
  if (agreed.has(document) || !(await isSigned(document))) return;
  const detail =
    'The signed version stays in the file, but readers will say that it has changed since, and may reject the signature.';
  const question = inert(`${nameOf(document.uri)} is digitally signed. Save your edits in it?`);
  if (!(await vscode.window.showWarningMessage(question, { modal: true, detail }, 'Save Anyway')))
    throw new Failure('cancelled', 'the user cancelled');
  agreed.add(document);
}

async function isSigned({ session }: ViewerDocument): Promise<boolean> {
  return (await session.ask.form()).fields.some(({ type, value }) => type === 'signature' && value !== null);
}
