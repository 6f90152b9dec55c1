import { createHash } from 'node:crypto';
import * as vscode from 'vscode';
import { copyRecognizedText } from '../../service/cache-folder';
import type { PdfSession } from '../../service/loupe';
import type { WrittenCopy } from '../../page/document/changes';
import { isEmpty, netEdits, NO_CONTENTS, type Edit } from '../../page/document/edits';
import { Failure, isFailure, messageOf } from '../../page/failure';
import type { LibraryFile } from '../../protocol/files';
import { tell } from '../../protocol/rpc';
import type { ViewerSource } from '../../protocol/viewer';
import * as model from '../../state/document-edits';
import { hasWork, mergeWork, NO_WORK, type SavedWork } from '../../state/saved-work';
import { inert } from '../host/commands';
import { libraryFileOf, nameOf } from '../host/file-names';
import type { FileRecords } from '../host/file-records';
import { fileOnDisk } from '../host/file-system';
import type { Reader } from '../workspace/reader';
import { CHANGED_ON_DISK, updateFile } from '../host/saving';
import { currentSettings } from '../host/settings';
import { originalOf } from '../host/source-uris';
import { watchFile } from '../workspace/watching';
import type { HeldVersion, WorkspaceLibrary } from '../workspace/workspace-library';

/**
 * How many of a file's bytes go in one message. Each message to a webview is copied on the extension host's thread,
 * which must not be held up.
 */
const CHUNK_BYTES = 2 * 2 ** 20;
/** A whole PDF has its end-of-file mark within this many bytes of its end. */
const TRAILER_BYTES = 1024;

export interface DocumentServices {
  readonly reader: Reader;
  readonly library: WorkspaceLibrary;
  readonly savedWork: FileRecords<SavedWork>;
}

/**
 * A PDF that is open in viewers. It reads and writes the file for the model in `state/document-edits.ts`, and keeps the
 * last whole version while a new one is written.
 */
export class ViewerDocument implements vscode.CustomDocument {
  readonly #changed = new vscode.EventEmitter<void>();
  /** Fires when `source` has changed. */
  readonly onChange = this.#changed.event;
  readonly #edited = new vscode.EventEmitter<{ newSteps: number; origin?: unknown }>();
  /** Fires when the edits change or are saved. `origin` is the viewer that made the change. */
  readonly onEdit = this.#edited.event;
  readonly #disposed = new vscode.EventEmitter<void>();
  readonly onDispose = this.#disposed.event;
  readonly #subscriptions: Promise<vscode.Disposable>;
  #state = model.UNREAD;
  /** The file as it is on disk: what was read, and after it the saved edits. */
  #session: PdfSession | undefined;
  /** The version on show, lent to the index while the disk has another. */
  #heldVersion: HeldVersion | undefined;
  #saveCount = 0;
  /** Why the latest read of the file failed. Null if it succeeded. */
  #problem: ViewerSource['problem'] = null;
  /** The end of the queue in which reads and saves run one at a time. */
  #queueEnd: Promise<void> = Promise.resolve();
  #isDisposed = false;

  constructor(
    readonly uri: vscode.Uri,
    private readonly services: DocumentServices,
    backup?: model.DetachedEdits,
  ) {
    const passwordListener = services.reader.passwords.onChange(
      (changed) => [uri, originalOf(uri)].map(String).includes(String(changed)) && this.load(),
    );
    this.#subscriptions = fileOnDisk(uri).then((file) =>
      vscode.Disposable.from(
        passwordListener,
        watchFile(file ?? uri, () => void this.load()),
      ),
    );
    void (backup ? this.restore(backup) : this.load());
  }

  get source(): ViewerSource {
    const { version, originalSize: size, inConflict } = this.#state;
    const lost = model.stillLost(this.#state);
    return {
      name: nameOf(this.uri),
      content: this.#session ? { version, size, password: this.#session.password ?? null } : null,
      problem: this.#problem,
      saves: this.#saveCount,
      inConflict,
      lost: hasWork(lost) ? { marks: lost.marks.length, entries: lost.entries.length } : null,
    };
  }

  get session(): PdfSession {
    if (!this.#session) throw new Failure('unreadable', this.#problem?.message ?? 'the PDF is not open yet');
    return this.#session;
  }

  /** The session for what a page on the screen waits for. Its requests go before those of work on the whole file. */
  get urgentSession(): PdfSession {
    return this.session.forJob({ priority: 'urgent' });
  }

  /** The file in which the index finds the hits of the pages on show. That is a copy while the disk has another version. */
  get searchedFile(): LibraryFile {
    if (!this.#session || !(this.#state.inConflict || this.#problem)) return libraryFileOf(this.uri);
    return (this.#heldVersion ??= this.services.library.hold(libraryFileOf(this.uri).path, this.#session)).file;
  }

  get edits(): readonly Edit[] {
    return this.#state.edits;
  }

  get isDirty(): boolean {
    return model.isDirty(this.#state);
  }

  whenLoaded(): Promise<void> {
    return this.#queueEnd;
  }

  /** One chunk of the file as it was read, without the edits that were saved since. */
  bytes(version: number, offset: number): Uint8Array {
    if (version !== this.#state.version) throw new Failure('cancelled', 'the file has changed');
    return new Uint8Array(this.#originalBytes.subarray(offset, offset + CHUNK_BYTES));
  }

  /** Reads the file from disk. A failure is not thrown, but shown to the viewers as `source.problem`. */
  load(): Promise<void> {
    return this.#inTurn(async () => {
      if (this.#isDisposed) return;
      try {
        await this.#read();
        this.#problem = null;
      } catch (error) {
        this.#problem = { locked: isFailure(error, 'locked'), message: messageOf(error) };
      }
      this.#changed.fire();
    });
  }

  /** Adds an undo step, which the viewer `origin` made while it showed `version` of the file. */
  edit(step: readonly Edit[], version: number, origin: unknown): void {
    // The model alters a step that was made for an older version, so the viewer that sent it must be told as well.
    const isAsSent = version === this.#state.version;
    this.#step(model.edit(this.#state, step, version), isAsSent ? origin : undefined);
  }

  undo(): void {
    this.#update(model.undo(this.#state));
  }

  redo(): void {
    this.#update(model.redo(this.#state));
  }

  revert(): Promise<void> {
    this.#update(model.revert(this.#state));
    return this.load();
  }

  /** Shows these edits, over the file as it is now. */
  restore(edits: model.DetachedEdits): Promise<void> {
    this.#update(model.restore(this.#state, edits));
    return this.load();
  }

  /** The edits, for a backup or for another document. */
  detach(): Promise<model.DetachedEdits> {
    return this.#inTurn(() => {
      this.#state = model.endTyping(this.#state);
      return model.detach(this.#state);
    });
  }

  /** Restores, as one undo step, the saved marks and form values that a later version of the file lacks. */
  putBackLostWork(): Promise<void> {
    return this.#inTurn(async () => {
      const contents = await this.session.ask.contents();
      const { state, leftOut } = model.putBack(this.#state, contents);
      this.#step(state);
      if (leftOut.length > 0) this.#warn(`has no place any more for ${leftOut.join('; ')}.`);
      await this.#storeSavedWork();
    });
  }

  async giveUpLostWork(): Promise<void> {
    this.#update(model.giveUp(this.#state));
    await this.#storeSavedWork();
  }

  /** The file with all the edits. */
  written(): Promise<WrittenCopy> {
    return this.#inTurn(() => this.#write(this.#state));
  }

  /** Runs `work` on the file as it would be if it were saved. */
  async withEdits<T>(work: (session: PdfSession) => Promise<T>): Promise<T> {
    if (!this.isDirty) return work(this.session);
    return this.#withTemporarySession((await this.written()).bytes, work);
  }

  /** Writes the edits to the file, and returns warnings about what was saved. */
  save(): Promise<readonly string[]> {
    return this.#inTurn(async () => {
      if (this.#state.inConflict) throw new Failure('usage', CHANGED_ON_DISK);
      const old = this.session;
      const state = (this.#state = model.endTyping(this.#state));
      const { bytes, warnings } = await this.#write(state);
      // The new bytes are opened first, so that a file that does not open is never written.
      const session = await this.services.reader.open(this.uri, bytes, old.password);
      try {
        const contents = await session.ask.contents();
        await this.shareRecognizedText(bytes);
        if (Buffer.compare(bytes, old.bytes) !== 0) await updateFile(this.uri, bytes, old.bytes);
        this.#replaceSession(session);
        this.#update(model.markSaved(this.#state, state.edits, digestOf(bytes), contents));
      } catch (error) {
        session.close();
        throw error;
      }
      this.#saveCount++;
      this.#changed.fire();
      await this.#storeSavedWork();
      return warnings;
    });
  }

  /**
   * Copies the cached OCR text to an edited version of the file. That cache is keyed by the file's bytes, which edits
   * change although the pages stay the same.
   */
  shareRecognizedText(edited: Uint8Array): Promise<void> {
    return copyRecognizedText(this.session.bytes, edited, currentSettings().ocr);
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#disposed.fire();
    void this.#subscriptions.then((subscriptions) => void subscriptions.dispose());
    for (const emitter of [this.#changed, this.#edited, this.#disposed]) emitter.dispose();
    void this.#queueEnd.then(() => this.#session?.close());
    this.#heldVersion?.release();
    tell(this.services.library.indexProcess.release(this.uri.toString()));
  }

  get #originalBytes(): Uint8Array {
    return this.session.bytes.subarray(0, this.#state.originalSize);
  }

  /** Moves to a state that may have new undo steps. */
  #step(next: model.DocumentEdits, origin?: unknown): void {
    this.#update(next, next.past.length - this.#state.past.length, origin);
  }

  #update(next: model.DocumentEdits, newSteps = 0, origin?: unknown): void {
    const hadLostWork = hasWork(this.#state.lostWork);
    this.#state = next;
    this.#edited.fire({ newSteps, origin });
    // `source` counts the lost work, and any edit may have put some of it back.
    if (hadLostWork) this.#changed.fire();
    // Once its edits are undone, a document that was in conflict can load the version on disk.
    if (next.inConflict && !this.isDirty) void this.load();
  }

  /** Runs `work` when the reads and saves that were queued before it have ended. */
  #inTurn<T>(work: () => T | Promise<T>): Promise<T> {
    const done = this.#queueEnd.then(work);
    this.#queueEnd = done.then(
      () => undefined,
      () => undefined,
    );
    return done;
  }

  /**
   * Builds the bytes to save. A save appends to the file. Where saved edits have been undone, it appends to the file as
   * it was read.
   */
  async #write(state: model.DocumentEdits): Promise<WrittenCopy> {
    if (state.waiting) throw new Failure('unreadable', this.#problem?.message ?? 'the PDF is not open yet');
    const unsaved = model.editsSinceSave(state);
    const net = netEdits(unsaved ?? state.edits);
    if (isEmpty(net)) return { bytes: unsaved ? this.session.bytes : this.#originalBytes, warnings: [] };
    const update = (session: PdfSession): Promise<WrittenCopy> => session.write({ type: 'update', edits: net });
    return unsaved ? update(this.session) : this.#withTemporarySession(this.#originalBytes, update);
  }

  async #withTemporarySession<T>(bytes: Uint8Array, work: (session: PdfSession) => Promise<T>): Promise<T> {
    const session = await this.services.reader.open(this.uri, bytes, this.session.password);
    return work(session).finally(() => session.close());
  }

  async #read(): Promise<void> {
    const bytes = await this.services.reader.readBytes(this.uri);
    const digest = digestOf(bytes);
    this.#state = model.noticeFile(this.#state, digest);
    if (!model.wantsVersion(this.#state, digest)) return;
    // pdf.js would open much of a half-written file, and show it with pages missing.
    if (this.#session && isComplete(this.#session.bytes) && !isComplete(bytes))
      throw new Failure('damaged', 'the file is still being written');
    const session = await this.services.reader.open(this.uri, bytes);
    try {
      await this.#show(session, digest);
    } finally {
      if (session !== this.#session) session.close();
    }
  }

  /** Offers the model a version of the file that was just read, and shows it if the model takes it. */
  async #show(session: PdfSession, digest: string): Promise<void> {
    const storedWork = this.services.savedWork.get(String(this.uri)) ?? NO_WORK;
    const shownContents = (await this.#session?.ask.contents().catch(() => undefined)) ?? NO_CONTENTS;
    const { waiting } = this.#state;
    // Reading the contents visits every page, which opening a file must not wait for without a reason.
    const needsContents =
      waiting !== null || shownContents.marks.length > 0 || [storedWork, this.#state.savedWork].some(hasWork);
    const contents = needsContents ? await session.ask.contents() : NO_CONTENTS;
    // Edits have been restored or dropped meanwhile, and the file is about to be read again for that.
    if (waiting !== this.#state.waiting) return;

    const before = { ...this.#state, savedWork: mergeWork(storedWork, this.#state.savedWork) };
    const file = { digest, size: session.bytes.length, pageCount: session.pageCount, contents };
    const { state, leftOut } = model.showVersion(before, file, shownContents.marks);
    const isShown = state.version !== before.version;
    if (isShown) this.#replaceSession(session);
    this.#update(state, isShown ? state.past.length : 0);
    if (waiting && waiting.digest !== digest) {
      const leftOutNote = leftOut.length > 0 ? ` It has no place for ${leftOut.join('; ')}.` : '';
      this.#warn(`has changed. Your edits are laid over the new version: check them before saving.${leftOutNote}`);
    }
    if (hasWork(state.lostWork)) await this.#storeSavedWork();
  }

  #replaceSession(session: PdfSession): void {
    const old = this.#session;
    this.#session = session;
    this.#heldVersion?.release();
    this.#heldVersion = undefined;
    if (!old) return;
    old.close();
    tell(this.services.library.indexProcess.refresh(libraryFileOf(this.uri)));
  }

  /**
   * Remembers the saved edits, to notice if a later version of the file lacks them. Nothing from a file with a password
   * is stored.
   */
  #storeSavedWork(): Promise<void> {
    const { savedWork } = this.#state;
    const isStored = hasWork(savedWork) && this.session.password === undefined;
    return this.services.savedWork.set(String(this.uri), isStored ? savedWork : undefined);
  }

  #warn(restOfSentence: string): void {
    void vscode.window.showWarningMessage(inert(`${nameOf(this.uri)} ${restOfSentence}`));
  }
}

function digestOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

function isComplete(bytes: Uint8Array): boolean {
  return Buffer.from(bytes.subarray(-TRAILER_BYTES)).includes('%%EOF');
}
