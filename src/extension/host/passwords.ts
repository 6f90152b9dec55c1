import * as vscode from 'vscode';
import { tell } from '../../protocol/rpc';
import { libraryFileOf } from './file-names';
import type { WorkspaceLibrary } from './workspace-library';

/** The passwords that the user has given: for this window, or remembered in VS Code's secret storage. */
export class Passwords implements vscode.Disposable {
  readonly #known = new Map<string, string | undefined>();
  readonly #changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onChange = this.#changed.event;
  readonly #subscription: vscode.Disposable;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly library: WorkspaceLibrary,
  ) {
    // Indexing never asks for a password, but it uses one that is remembered.
    this.#subscription = library.onStatus(({ problems }) => {
      for (const { id, status } of problems) {
        if (status === 'locked' && !this.#known.has(id)) tell(this.get(vscode.Uri.parse(id)));
      }
    });
  }

  async get(uri: vscode.Uri): Promise<string | undefined> {
    const id = uri.toString();
    if (this.#known.has(id)) return this.#known.get(id);
    const password = await this.context.secrets.get(secretKey(uri));
    if (!this.#known.has(id)) this.#known.set(id, password);
    if (password !== undefined) tell(this.library.setPassword(libraryFileOf(uri), password));
    return password;
  }

  async set(uri: vscode.Uri, password: string, remember: boolean): Promise<void> {
    this.#known.set(uri.toString(), password);
    tell(this.library.setPassword(libraryFileOf(uri), password));
    this.#changed.fire(uri);
    if (remember) await this.context.secrets.store(secretKey(uri), password);
  }

  async forget(uri: vscode.Uri): Promise<void> {
    this.#known.set(uri.toString(), undefined);
    await this.context.secrets.delete(secretKey(uri));
    await this.library.setPassword(libraryFileOf(uri), null);
  }

  dispose(): void {
    this.#subscription.dispose();
    this.#changed.dispose();
  }
}

function secretKey(uri: vscode.Uri): string {
  return `password.v1:${uri.toString()}`;
}
