import * as vscode from 'vscode';
import { Failure, isFailure, messageOf } from '../../../page/failure';
import { DirtyTab } from '../../documents/dirty-tab';
import { readBackup, writeBackup } from '../../documents/edit-backup';
import { ViewerDocument, type DocumentServices } from '../../documents/viewer-document';
import { inert, showError } from '../../host/commands';
import type { EditMover } from './edit-mover';
import { ViewerPanel, type ViewerServices } from './panel';
import { PlaceDocument } from './place-tabs';
import { saveEdits, saveEditsAs, warn } from './saving';
import type { Viewers } from './viewers';

type Change = vscode.CustomDocumentEditEvent<ViewerDocument> | vscode.CustomDocumentContentChangeEvent<ViewerDocument>;

/** The custom editor for PDFs, as VS Code sees it. It asks to save only what the user has edited. */
export class PdfEditor implements vscode.CustomEditorProvider<ViewerDocument | PlaceDocument> {
  readonly #changed = new vscode.EventEmitter<Change>();
  readonly onDidChangeCustomDocument = this.#changed.event;
  readonly #tabs = new WeakMap<ViewerDocument, DirtyTab>();

  constructor(
    private readonly services: ViewerServices & DocumentServices,
    private readonly viewers: Viewers,
    private readonly mover: EditMover,
  ) {}

  async openCustomDocument(
    uri: vscode.Uri,
    { backupId }: vscode.CustomDocumentOpenContext,
  ): Promise<ViewerDocument | PlaceDocument> {
    const place = PlaceDocument.of(uri);
    if (place) return place;
    const backup = await (backupId ? readBackup(backupId) : undefined)?.catch((error: unknown) =>
      warn(uri, [`its unsaved edits could not be restored: ${messageOf(error)}`]),
    );
    const document = new ViewerDocument(uri, this.services, backup);
    const tab = new DirtyTab(document, () => this.#changed.fire({ document }));
    this.#tabs.set(document, tab);
    this.mover.track(document, tab);
    document.onDispose(() => tab.dispose());
    document.onEdit(({ newSteps }) => {
      const step = { document, label: 'Edit PDF', undo: () => document.undo(), redo: () => document.redo() };
      for (let i = 0; i < newSteps; i++) this.#changed.fire(step);
      tab.onDocumentChange();
    });
    void document.whenLoaded().then(() => {
      if (document.source.problem?.locked) void vscode.commands.executeCommand('pdfLoupe.unlock', uri);
    });
    return document;
  }

  resolveCustomEditor(document: ViewerDocument | PlaceDocument, panel: vscode.WebviewPanel): void {
    if (document instanceof PlaceDocument) document.handOver(panel, this.viewers).catch(showError);
    else this.viewers.add(new ViewerPanel(this.services, document, panel));
  }

  async saveCustomDocument(document: ViewerDocument): Promise<void> {
    await this.#tabs.get(document)?.onSave(() => saveEdits(document).catch(asText));
  }

  saveCustomDocumentAs(document: ViewerDocument, target: vscode.Uri): Promise<void> {
    return saveEditsAs(document, target).catch(asText);
  }

  revertCustomDocument(document: ViewerDocument): Promise<void> {
    return document.revert();
  }

  async backupCustomDocument(
    document: ViewerDocument,
    { destination }: vscode.CustomDocumentBackupContext,
  ): Promise<vscode.CustomDocumentBackup> {
    return writeBackup(destination, await document.detach());
  }
}

/** Rethrows an error with its message escaped, because VS Code shows it in a notification and it may quote the PDF. */
function asText(error: unknown): never {
  if (isFailure(error, 'cancelled')) throw new vscode.CancellationError();
  throw new Failure('unreadable', inert(`${messageOf(error)}.`));
}
