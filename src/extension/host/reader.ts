import * as vscode from 'vscode';
import { readPdf } from '../../library/workers/attachments';
import { PdfSession } from '../../library/workers/pdf-session';
import { PdfWorker, type WorkerLimits } from '../../library/workers/pdf-worker';
import { ObjectSession } from '../../library/workers/session';
import { about, isFailure } from '../../page/failure';
import type { LibraryFile } from '../../protocol/files';
import { inert } from './commands';
import { askPassword } from './password-box';
import { askChoice } from './prompts';
import type { Passwords } from './passwords';
import { libraryFileOf, nameOf } from './file-names';
import { workspaceFiles } from './file-system';
import { currentSettings } from './settings';
import { originalOf } from './source-uris';

/** Opens PDFs for viewers and commands, in a worker of their own, so that they never wait for indexing. */
export class Reader implements vscode.Disposable {
  readonly #worker = new PdfWorker(workerLimits());

  constructor(readonly passwords: Passwords) {}

  readBytes(uri: vscode.Uri): Promise<Uint8Array> {
    const passwordFor = ({ id }: LibraryFile): Promise<string | undefined> => this.passwords.get(vscode.Uri.parse(id));
    return readPdf(libraryFileOf(uri), workspaceFiles, this.#worker, { ...currentSettings(), passwordFor });
  }

  /** Uses a password that is known, and asks for none. */
  async open(uri: vscode.Uri, bytes?: Uint8Array, password?: string): Promise<PdfSession> {
    this.#worker.limits = workerLimits();
    return PdfSession.openWith(
      this.#worker,
      bytes ?? (await this.readBytes(uri)),
      () => password ?? this.#knownPassword(uri),
    );
  }

  /** The same for a file's objects alone. */
  async openObjects(uri: vscode.Uri, bytes: Uint8Array): Promise<ObjectSession> {
    return ObjectSession.open(this.#worker, bytes, undefined).catch(async (error: unknown) => {
      const password = isFailure(error, 'locked') ? await this.#knownPassword(uri) : undefined;
      if (password === undefined) throw error;
      return ObjectSession.open(this.#worker, bytes, password);
    });
  }

  /** Runs a command's work on a PDF, asking for its password if need be. Errors name the file. */
  use<T>(uri: vscode.Uri, work: (session: PdfSession) => Promise<T>): Promise<T> {
    const opening = this.open(uri).catch((error: unknown) => {
      if (isFailure(error, 'locked')) return this.#unlock(uri);
      throw error;
    });
    return this.#run(uri, opening, work);
  }

  /** As `use`, but never prompts: a locked PDF fails. */
  useQuietly<T>(uri: vscode.Uri, work: (session: PdfSession) => Promise<T>): Promise<T> {
    return this.#run(uri, this.open(uri), work);
  }

  async #run<T>(uri: vscode.Uri, opening: Promise<PdfSession>, work: (session: PdfSession) => Promise<T>): Promise<T> {
    let session: PdfSession | undefined;
    try {
      session = await opening;
      return await work(session);
    } catch (error) {
      throw about(nameOf(uri), error);
    } finally {
      session?.close();
    }
  }

  dispose(): void {
    this.#worker.stop();
  }

  /** An earlier version most likely has its file's password. */
  async #knownPassword(uri: vscode.Uri): Promise<string | undefined> {
    return (await this.passwords.get(uri)) ?? this.passwords.get(originalOf(uri));
  }

  async #unlock(uri: vscode.Uri): Promise<PdfSession> {
    const bytes = await this.readBytes(uri);
    for (let prompt = 'This PDF needs a password.'; ; prompt = 'That password is wrong. Try again.') {
      const title = `Unlock ${inert(nameOf(uri))}`;
      const password = await askPassword(title, prompt);
      const session = await PdfSession.open(this.#worker, bytes, password).catch((error: unknown) => {
        if (!isFailure(error, 'locked')) throw error;
      });
      if (!session) continue;
      const choices = [
        { label: 'Unlock for Now', detail: 'Until this window is closed', remember: false },
        { label: 'Remember the Password', detail: "In VS Code's secret storage", remember: true },
      ];
      // The password is right, so Escape still unlocks the file for now.
      const { remember } = await askChoice(choices, { title }).catch(() => choices[0]);
      await this.passwords.set(uri, password, remember);
      return session;
    }
  }
}

function workerLimits(): WorkerLimits {
  return { ...currentSettings(), inOwnProcess: true };
}
