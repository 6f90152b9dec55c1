import * as vscode from 'vscode';
import type { PdfSession } from '../../library/workers/pdf-session';
import { Failure, isFailure, messageOf } from '../../page/failure';
import { tell } from '../../protocol/rpc';
import type { ViewerSource } from '../../protocol/viewer';
import { libraryFileOf, nameOf } from './file-names';
import { watchFile } from './file-system';
import type { Reader } from './reader';
import type { WorkspaceLibrary } from './workspace-library';

/** Each message to a webview is copied on the extension host's thread, which must not be held up. */
const CHUNK_BYTES = 2 * 2 ** 20;

/** A PDF that is open in viewers. It follows the file, and keeps the last whole version while a new one is written. */
export class ViewerDocument implements vscode.CustomDocument {
  readonly #changed = new vscode.EventEmitter<void>();
  readonly onChange = this.#changed.event;
  readonly #subscription: vscode.Disposable;
  #session: PdfSession | undefined;
  #version = 0;
  #problem: ViewerSource['problem'] = null;
  #loading: Promise<void> = Promise.resolve();

  constructor(
    readonly uri: vscode.Uri,
    private readonly reader: Reader,
    private readonly library: WorkspaceLibrary,
  ) {
    this.#subscription = vscode.Disposable.from(
      watchFile(uri, () => void this.load()),
      reader.passwords.onChange((changed) => changed.toString() === uri.toString() && this.load()),
    );
    void this.load();
  }

  get source(): ViewerSource {
    const session = this.#session;
    const content = session && {
      version: this.#version,
      size: session.bytes.length,
      password: session.password ?? null,
    };
    return { name: nameOf(this.uri), content: content ?? null, problem: this.#problem };
  }

  get session(): PdfSession {
    if (!this.#session) throw new Failure('unreadable', this.#problem?.message ?? 'the PDF is not open yet');
    return this.#session;
  }

  whenLoaded(): Promise<void> {
    return this.#loading;
  }

  bytes(version: number, offset: number): Uint8Array {
    if (version !== this.#version) throw new Failure('cancelled', 'the file has changed');
    return new Uint8Array(this.session.bytes.subarray(offset, offset + CHUNK_BYTES));
  }

  load(): Promise<void> {
    return (this.#loading = this.#loading.then(async () => {
      try {
        await this.#read();
        this.#problem = null;
      } catch (error) {
        this.#problem = { locked: isFailure(error, 'locked'), message: messageOf(error) };
      }
      this.#changed.fire();
    }));
  }

  dispose(): void {
    this.#subscription.dispose();
    this.#changed.dispose();
    void this.#loading.then(() => this.#session?.close());
    tell(this.library.remote.release(this.uri.toString()));
  }

  async #read(): Promise<void> {
    const bytes = await this.reader.readBytes(this.uri);
    const old = this.#session;
    if (old && Buffer.compare(bytes, old.bytes) === 0) return;
    // pdf.js would open much of a half-written file, and show it with pages missing.
    if (old && isComplete(old.bytes) && !isComplete(bytes))
      throw new Failure('damaged', 'the file is still being written');
    this.#session = await this.reader.open(this.uri, bytes);
    this.#version++;
    if (!old) return;
    old.close();
    tell(this.library.remote.refresh(libraryFileOf(this.uri)));
  }
}

function isComplete(bytes: Uint8Array): boolean {
  return Buffer.from(bytes.subarray(-1024)).includes('%%EOF');
}
