import * as vscode from 'vscode';
import { Failure, messageOf } from '../../../page/failure';
import { inert } from '../../host/commands';
import { readBackup, writeBackup } from '../../host/edit-backup';
import { nameOf } from '../../host/file-names';
import { isSameFile, saveFile } from '../../host/saving';
import { ViewerDocument } from '../../host/viewer-document';
import { ViewerPanel, type ViewerServices } from './panel';
import type { Viewers } from './viewers';

/** The custom editor for PDFs, as VS Code sees it. It asks to save only what the user has edited. */
export class PdfEditor implements vscode.CustomEditorProvider<ViewerDocument> {
  readonly #edited = new vscode.EventEmitter<vscode.CustomDocumentEditEvent<ViewerDocument>>();
  readonly onDidChangeCustomDocument = this.#edited.event;
  /** The signed files whose user has agreed to change them. */
  readonly #agreed = new WeakSet<ViewerDocument>();

  constructor(
    private readonly services: ViewerServices,
    private readonly viewers: Viewers,
  ) {}

  async openCustomDocument(uri: vscode.Uri, { backupId }: vscode.CustomDocumentOpenContext): Promise<ViewerDocument> {
    const backup = await (backupId ? readBackup(backupId) : undefined)?.catch((error: unknown) =>
      warn(uri, [`its unsaved edits could not be restored: ${messageOf(error)}`]),
    );
    const document = new ViewerDocument(uri, this.services.reader, this.services.library, backup);
    document.onEdit(({ step }) => step && this.#edited.fire({ document, label: 'Edit PDF', ...step }));
    void document.whenLoaded().then(() => {
      if (document.source.problem?.locked) void vscode.commands.executeCommand('pdfLoupe.unlock', uri);
    });
    return document;
  }

  resolveCustomEditor(document: ViewerDocument, panel: vscode.WebviewPanel): void {
    this.viewers.add(new ViewerPanel(this.services, document, panel));
  }

  async saveCustomDocument(document: ViewerDocument): Promise<void> {
    if (document.source.content && !document.isDirty) return;
    await this.#confirmIfSigned(document);
    warn(document.uri, await document.save().catch(asText));
  }

  async saveCustomDocumentAs(document: ViewerDocument, target: vscode.Uri): Promise<void> {
    if (await isSameFile(target, document.uri)) return this.saveCustomDocument(document);
    const { bytes, warnings } = await document.written().catch(asText);
    await saveFile(target, bytes).catch(asText);
    const isSignedCopy = document.edits.length > 0 && (await isSigned(document));
    warn(target, [...warnings, ...(isSignedCopy ? ['readers will say that it has changed since it was signed'] : [])]);
  }

  revertCustomDocument(document: ViewerDocument): Promise<void> {
    return document.revert();
  }

  async backupCustomDocument(
    document: ViewerDocument,
    { destination }: vscode.CustomDocumentBackupContext,
  ): Promise<vscode.CustomDocumentBackup> {
    return writeBackup(destination, await document.backup());
  }

  async #confirmIfSigned(document: ViewerDocument): Promise<void> {
    if (this.#agreed.has(document) || !(await isSigned(document))) return;
    const detail =
      'The signed version stays in the file, but readers will say that it has changed since, and may reject the signature.';
    const question = inert(`${nameOf(document.uri)} is digitally signed. Save your edits in it?`);
    if (!(await vscode.window.showWarningMessage(question, { modal: true, detail }, 'Save Anyway')))
      throw new vscode.CancellationError();
    this.#agreed.add(document);
  }
}

async function isSigned({ session }: ViewerDocument): Promise<boolean> {
  return (await session.ask.form()).fields.some(({ type, value }) => type === 'signature' && value !== null);
}

function warn(uri: vscode.Uri, warnings: readonly string[]): undefined {
  if (warnings.length > 0) void vscode.window.showWarningMessage(inert(`${nameOf(uri)}: ${warnings.join('; ')}.`));
  return undefined;
}

/** VS Code shows the message in a notification, and it may quote the PDF. */
function asText(error: unknown): never {
  throw new Failure('unreadable', inert(`${messageOf(error)}.`));
}
