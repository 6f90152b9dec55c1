import * as vscode from 'vscode';
import type { PdfSession } from '../../library/workers/pdf-session';
import type { WrittenCopy } from '../../page/changes';
import { isEmpty, netEdits, type Edit } from '../../page/edits';
import { Failure, isFailure, messageOf } from '../../page/failure';
import { tell } from '../../protocol/rpc';
import type { ViewerSource } from '../../protocol/viewer';
import { inert } from './commands';
import { carriedOver, digestOf, type EditBackup } from './edit-backup';
import { EditHistory, type UndoStep } from './edit-history';
import { libraryFileOf, nameOf } from './file-names';
import { fileOnDisk, watchFile } from './file-system';
import type { Reader } from './reader';
import { CHANGED_ON_DISK, updateFile } from './saving';
import { originalOf } from './source-uris';
import type { WorkspaceLibrary } from './workspace-library';

/** Each message to a webview is copied on the extension host's thread, which must not be held up. */
const CHUNK_BYTES = 2 * 2 ** 20;

/**
 * A PDF that is open in viewers. It follows the file, and keeps the last whole version while a new one is written.
 * Viewers draw the edits over the file as it was read, so a save reloads nothing and never interrupts typing.
 */
export class ViewerDocument implements vscode.CustomDocument {
  readonly #changed = new vscode.EventEmitter<void>();
  readonly onChange = this.#changed.event;
  readonly #edited = new vscode.EventEmitter<{ step?: UndoStep; origin?: unknown }>();
  /** `origin` is the viewer that made the edit. */
  readonly onEdit = this.#edited.event;
  readonly #subscriptions: Promise<vscode.Disposable>;
  /** The file as it is on disk: what was read, and after it the saved edits. */
  #session: PdfSession | undefined;
  #originalSize = 0;
  #history = this.#newHistory();
  #version = 0;
  #saves = 0;
  #inConflict = false;
  #problem: ViewerSource['problem'] = null;
  /** Reading and saving take turns. */
  #busy: Promise<void> = Promise.resolve();

  /** `restored` waits until the file can be read. */
  constructor(
    readonly uri: vscode.Uri,
    private readonly reader: Reader,
    private readonly library: WorkspaceLibrary,
    private restored?: EditBackup,
  ) {
    const unlocking = reader.passwords.onChange(
      (changed) => [uri, originalOf(uri)].map(String).includes(String(changed)) && this.load(),
    );
    this.#subscriptions = fileOnDisk(uri).then((file) =>
      vscode.Disposable.from(
        unlocking,
        watchFile(file ?? uri, () => void this.load()),
      ),
    );
    void this.load();
  }

  get source(): ViewerSource {
    const session = this.#session;
    const content = session && { version: this.#version, size: this.#originalSize, password: session.password ?? null };
    const [problem, saves, inConflict] = [this.#problem, this.#saves, this.#inConflict];
    return { name: nameOf(this.uri), content: content ?? null, problem, saves, inConflict };
  }

  get session(): PdfSession {
    if (!this.#session) throw new Failure('unreadable', this.#problem?.message ?? 'the PDF is not open yet');
    return this.#session;
  }

  get edits(): readonly Edit[] {
    return this.#history.edits;
  }

  get isDirty(): boolean {
    return this.#history.isDirty;
  }

  whenLoaded(): Promise<void> {
    return this.#busy;
  }

  bytes(version: number, offset: number): Uint8Array {
    if (version !== this.#version) throw new Failure('cancelled', 'the file has changed');
    return new Uint8Array(this.#original.subarray(offset, offset + CHUNK_BYTES));
  }

  load(): Promise<void> {
    return this.#inTurn(async () => {
      try {
        await this.#read();
        this.#problem = null;
      } catch (error) {
        this.#problem = { locked: isFailure(error, 'locked'), message: messageOf(error) };
      }
      this.#changed.fire();
    });
  }

  edit(edit: Edit, origin: unknown): void {
    this.#edited.fire({ step: this.#history.add(edit), origin });
  }

  /** The file with all the edits. */
  written(): Promise<WrittenCopy> {
    return this.#inTurn(() => this.#write());
  }

  /** Asks about the file as it would be if it were saved. */
  async withEdits<T>(work: (session: PdfSession) => Promise<T>): Promise<T> {
    if (!this.isDirty) return work(this.session);
    return this.#using((await this.written()).bytes, work);
  }

  /** Gives warnings about what was saved. */
  save(): Promise<readonly string[]> {
    return this.#inTurn(async () => {
      if (this.#inConflict) throw new Failure('usage', CHANGED_ON_DISK);
      const [old, edits] = [this.session, this.#history.seal()];
      const { bytes, warnings } = await this.#write();
      if (Buffer.compare(bytes, old.bytes) !== 0) {
        // What cannot be opened is not written.
        const session = await this.reader.open(this.uri, bytes, old.password);
        await updateFile(this.uri, bytes, old.bytes).catch((error: unknown) => {
          session.close();
          throw error;
        });
        this.#replace(session);
      }
      this.#history.markSaved(edits);
      this.#saves++;
      this.#changed.fire();
      return warnings;
    });
  }

  revert(): Promise<void> {
    this.restored = undefined;
    this.#history.revert();
    return this.load();
  }

  backup(): Promise<EditBackup> {
    return this.#inTurn(() => {
      if (this.restored) return this.restored;
      const [edits, { saved }] = [this.#history.seal(), this.#history];
      return { version: 1, digest: digestOf(this.session.bytes), originalSize: this.#originalSize, saved, edits };
    });
  }

  dispose(): void {
    void this.#subscriptions.then((subscriptions) => void subscriptions.dispose());
    this.#changed.dispose();
    this.#edited.dispose();
    void this.#busy.then(() => this.#session?.close());
    tell(this.library.remote.release(this.uri.toString()));
  }

  get #original(): Uint8Array {
    return this.session.bytes.subarray(0, this.#originalSize);
  }

  #inTurn<T>(work: () => T | Promise<T>): Promise<T> {
    const done = this.#busy.then(work);
    this.#busy = done.then(
      () => undefined,
      () => undefined,
    );
    return done;
  }

  /** A save appends to the file. Where saved edits have been undone, it appends to the file as it was read. */
  async #write(): Promise<WrittenCopy> {
    const { unsaved, edits } = this.#history;
    const net = netEdits(unsaved ?? edits);
    if (isEmpty(net)) return { bytes: unsaved ? this.session.bytes : this.#original, warnings: [] };
    const update = (session: PdfSession): Promise<WrittenCopy> => session.write({ type: 'update', edits: net });
    return unsaved ? update(this.session) : this.#using(this.#original, update);
  }

  async #using<T>(bytes: Uint8Array, work: (session: PdfSession) => Promise<T>): Promise<T> {
    const session = await this.reader.open(this.uri, bytes, this.session.password);
    return work(session).finally(() => session.close());
  }

  async #read(): Promise<void> {
    const bytes = await this.reader.readBytes(this.uri);
    const old = this.#session;
    const isSame = old !== undefined && Buffer.compare(bytes, old.bytes) === 0;
    this.#inConflict = !isSame && this.isDirty;
    if (isSame || this.#inConflict) return;
    // pdf.js would open much of a half-written file, and show it with pages missing.
    if (old && isComplete(old.bytes) && !isComplete(bytes))
      throw new Failure('damaged', 'the file is still being written');
    const session = await this.reader.open(this.uri, bytes);
    // An edit may have come in meanwhile.
    if ((this.#inConflict = this.isDirty)) return session.close();
    this.#replace(session);
    this.#version++;
    this.#startHistory(session);
  }

  #startHistory({ bytes, pageCount }: PdfSession): void {
    const backup = this.restored;
    const fits = backup !== undefined && backup.digest === digestOf(bytes);
    this.restored = undefined;
    this.#originalSize = fits ? backup.originalSize : bytes.length;
    this.#history = this.#newHistory(fits ? backup : backup && { edits: carriedOver(backup, pageCount) });
    if (backup && !fits) {
      const changed =
        'changed while VS Code was closed. Your edits are laid over the new version: check them before saving.';
      void vscode.window.showWarningMessage(inert(`${nameOf(this.uri)} ${changed}`));
    }
    this.#edited.fire({});
  }

  #newHistory(start?: { edits: readonly Edit[]; saved?: readonly Edit[] }): EditHistory {
    return new EditHistory(() => {
      this.#edited.fire({});
      // With its edits undone, it can follow the file again.
      if (this.#inConflict) void this.load();
    }, start);
  }

  #replace(session: PdfSession): void {
    const old = this.#session;
    this.#session = session;
    if (!old) return;
    old.close();
    tell(this.library.remote.refresh(libraryFileOf(this.uri)));
  }
}

function isComplete(bytes: Uint8Array): boolean {
  return Buffer.from(bytes.subarray(-1024)).includes('%%EOF');
}
