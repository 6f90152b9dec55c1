import * as vscode from 'vscode';
import type { PdfSession, ObjectSession } from '../../../service/loupe';
import { tell } from '../../../protocol/rpc';
import { watchFile } from '../../workspace/watching';
import type { Reader } from '../../workspace/reader';

/** A file is held in memory once for its objects and once for its pages, so few stay open, and not for long. */
const MAX_OPEN = 3;
const IDLE_MS = 5 * 60_000;

interface OpenFile {
  readonly bytes: Promise<Uint8Array>;
  objects?: Promise<ObjectSession>;
  pages?: Promise<PdfSession>;
  readonly idle: NodeJS.Timeout;
}

/**
 * The PDFs whose objects, operators or tags are shown. They are opened apart from viewers, since a file may have no
 * viewer, or be too damaged for one.
 */
export class OpenFiles implements vscode.Disposable {
  /** The open files by URI, the most recently used last. */
  readonly #open = new Map<string, OpenFile>();
  readonly #watchers = new Map<string, vscode.Disposable>();
  readonly #changed = new vscode.EventEmitter<vscode.Uri>();
  /** Fires when a file has changed, or has been unlocked. */
  readonly onChange = this.#changed.event;
  readonly #unlocking: vscode.Disposable;

  constructor(private readonly reader: Reader) {
    this.#unlocking = reader.passwords.onChange((uri) => this.#renew(uri));
  }

  objects(uri: vscode.Uri): Promise<ObjectSession> {
    const file = this.#use(uri);
    return (file.objects ??= file.bytes.then((bytes) => this.reader.openObjects(uri, bytes)));
  }

  pages(uri: vscode.Uri): Promise<PdfSession> {
    const file = this.#use(uri);
    return (file.pages ??= file.bytes.then((bytes) => this.reader.open(uri, bytes)));
  }

  dispose(): void {
    for (const id of this.#open.keys()) this.#close(id);
    vscode.Disposable.from(this.#unlocking, this.#changed, ...this.#watchers.values()).dispose();
  }

  #use(uri: vscode.Uri): OpenFile {
    const id = uri.toString();
    const file = this.#open.get(id) ?? {
      bytes: this.reader.readBytes(uri),
      idle: setTimeout(() => this.#close(id), IDLE_MS),
    };
    file.bytes.catch(() => this.#open.get(id) === file && this.#close(id));
    file.idle.refresh();
    this.#open.delete(id);
    this.#open.set(id, file);
    for (const oldest of [...this.#open.keys()].slice(0, -MAX_OPEN)) this.#close(oldest);
    if (!this.#watchers.has(id))
      this.#watchers.set(
        id,
        watchFile(uri, () => this.#renew(uri)),
      );
    return file;
  }

  #renew(uri: vscode.Uri): void {
    this.#close(uri.toString());
    this.#changed.fire(uri);
  }

  #close(id: string): void {
    const file = this.#open.get(id);
    this.#open.delete(id);
    clearTimeout(file?.idle);
    for (const opening of [file?.objects, file?.pages]) if (opening) tell(opening.then((session) => session.close()));
  }
}
