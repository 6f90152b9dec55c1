import * as vscode from 'vscode';
import { about, isFailure } from '../../page/failure';
import { Loupe, type ObjectSession, type PdfSession } from '../../service/loupe';
import { inert } from '../host/commands';
import { askPassword } from './password-box';
import { askChoice } from '../host/prompts';
import type { Passwords } from './passwords';
import { libraryFileOf, nameOf } from '../host/file-names';
import { workspaceFiles } from '../host/file-system';
import { currentSettings } from '../host/settings';
import { originalOf } from '../host/source-uris';

/** The service, for the editor. An earlier version of a file, from Git or a revision, falls back on the file's password. */
export function createLoupe(passwordOf: Passwords['get']): Loupe {
  const knownPassword = async (uri: vscode.Uri): Promise<string | undefined> =>
    (await passwordOf(uri)) ?? passwordOf(originalOf(uri));
  return new Loupe({
    files: workspaceFiles,
    inOwnProcess: true,
    settings: currentSettings,
    passwordFor: ({ id }) => knownPassword(vscode.Uri.parse(id)),
    explain: (error, { id }) => about(nameOf(vscode.Uri.parse(id)), error),
  });
}

/** Opens PDFs by their URIs through the `Loupe` service, and can ask the user for a password. */
export class Reader {
  constructor(
    readonly loupe: Loupe,
    readonly passwords: Passwords,
  ) {}

  readBytes(uri: vscode.Uri): Promise<Uint8Array> {
    return this.loupe.readBytes(libraryFileOf(uri));
  }

  /** Opens a file that is on the screen. Uses a password that is known, and asks for none. */
  open(uri: vscode.Uri, bytes?: Uint8Array, password?: string): Promise<PdfSession> {
    return this.loupe.open(libraryFileOf(uri), { bytes, password, isOnScreen: true });
  }

  /** Opens only the objects of a file that is on the screen. Like `open`, it asks for no password. */
  openObjects(uri: vscode.Uri, bytes: Uint8Array): Promise<ObjectSession> {
    return this.loupe.openObjects(libraryFileOf(uri), { bytes, isOnScreen: true });
  }

  /** Runs a command's work on a PDF, asking for its password if need be. Errors name the file. */
  async use<T>(uri: vscode.Uri, work: (session: PdfSession) => Promise<T>): Promise<T> {
    let hasOpened = false;
    const attempt = (): Promise<T> =>
      this.loupe.withPdf(libraryFileOf(uri), (session) => {
        hasOpened = true;
        return work(session);
      });
    return attempt().catch(async (error: unknown) => {
      if (hasOpened || !isFailure(error, 'locked')) throw error;
      await this.#unlock(uri).catch((cause: unknown) => Promise.reject(about(nameOf(uri), cause)));
      return attempt();
    });
  }

  async #unlock(uri: vscode.Uri): Promise<void> {
    const bytes = await this.readBytes(uri);
    for (let prompt = 'This PDF needs a password.'; ; prompt = 'That password is wrong. Try again.') {
      const title = `Unlock ${inert(nameOf(uri))}`;
      const password = await askPassword(title, prompt);
      const session = await this.loupe.open(libraryFileOf(uri), { bytes, password }).catch((error: unknown) => {
        if (!isFailure(error, 'locked')) throw error;
      });
      if (!session) continue;
      session.close();
      const choices = [
        { label: 'Unlock for Now', detail: 'Until this window is closed', remember: false },
        { label: 'Remember the Password', detail: "In VS Code's secret storage", remember: true },
      ];
      // The password is right, so Escape still unlocks the file for now.
      const { remember } = await askChoice(choices, { title }).catch(() => choices[0]);
      return this.passwords.set(uri, password, remember);
    }
  }
}
