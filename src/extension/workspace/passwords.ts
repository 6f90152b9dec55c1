import * as vscode from 'vscode';
import { tell } from '../../protocol/rpc';
import { renamed, type Rename } from '../../state/renames';
import { libraryFileOf } from '../host/file-names';
import { fileOnDisk } from '../host/file-system';
import { onRenames } from '../host/renames';
import type { WorkspaceLibrary } from './workspace-library';

/** A secret's key is this and the file's URI. Its value is the password. */
const KEY_PREFIX = 'password.v1:';

/** The passwords that the user has given: for this window, or remembered in VS Code's secret storage. */
export class Passwords implements vscode.Disposable {
  readonly #known = new Map<string, string | undefined>();
  readonly #changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onChange = this.#changed.event;
  readonly #subscription: vscode.Disposable;
  /** Settles when the passwords of renamed files are under their new names. */
  #moved: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly secrets: vscode.SecretStorage & { keys?: () => Thenable<string[]> },
    private readonly library: WorkspaceLibrary,
  ) {
    this.#subscription = vscode.Disposable.from(
      // Indexing never asks for a password, but it uses one that is remembered.
      library.onStatus(({ problems }) => {
        for (const { id, status } of problems) {
          if (status === 'locked' && !this.#known.has(id)) tell(this.get(vscode.Uri.parse(id)));
        }
      }),
      onRenames((renames) => (this.#moved = this.#moved.then(() => this.#follow(renames)).catch(() => undefined))),
    );
  }

  async get(uri: vscode.Uri): Promise<string | undefined> {
    await this.#moved;
    const id = uri.toString();
    if (this.#known.has(id)) return this.#known.get(id);
    const remembered = await this.secrets.get(KEY_PREFIX + id);
    if (!this.#known.has(id)) this.#known.set(id, remembered);
    const password = this.#known.get(id);
    if (password !== undefined) tell(this.library.setPassword(libraryFileOf(uri), password));
    return password;
  }

  async set(uri: vscode.Uri, password: string, remember: boolean): Promise<void> {
    this.#known.set(uri.toString(), password);
    tell(this.library.setPassword(libraryFileOf(uri), password));
    this.#changed.fire(uri);
    if (remember) await this.secrets.store(KEY_PREFIX + uri.toString(), password);
  }

  async forget(uri: vscode.Uri): Promise<void> {
    this.#known.set(uri.toString(), undefined);
    await this.secrets.delete(KEY_PREFIX + uri.toString());
    await this.library.setPassword(libraryFileOf(uri), null);
  }

  /**
   * Looks for the password of a locked file that may have been renamed outside VS Code. It tries, with `opens`, the
   * passwords of vanished files that had the same name or folder.
   */
  async inherit(uri: vscode.Uri, opens: (password: string) => Promise<boolean>): Promise<void> {
    const id = uri.toString();
    if ((await this.get(uri)) !== undefined) return;
    for (const other of await this.#files()) {
      if (!sharesNameOrFolder(id, other) || (await fileOnDisk(vscode.Uri.parse(other)))) continue;
      const password = this.#known.get(other) ?? (await this.secrets.get(KEY_PREFIX + other));
      if (password !== undefined && (await opens(password))) return this.#move(other, id);
    }
  }

  dispose(): void {
    this.#subscription.dispose();
    this.#changed.dispose();
  }

  async #follow(renames: readonly Rename[]): Promise<void> {
    for (const id of new Set([...(await this.#files()), ...renames.map(({ from }) => from)])) {
      const target = renamed(id, renames);
      if (target !== undefined) await this.#move(id, target);
    }
  }

  async #move(from: string, to: string): Promise<void> {
    const remembered = await this.secrets.get(KEY_PREFIX + from);
    const password = this.#known.get(from) ?? remembered;
    if (password === undefined) return;
    await this.set(vscode.Uri.parse(to), password, remembered !== undefined);
    await this.forget(vscode.Uri.parse(from));
  }

  /**
   * The URIs that have a password. An older VS Code cannot list secrets, and then only those that this window has used
   * are known.
   */
  async #files(): Promise<Set<string>> {
    const keys = (await this.secrets.keys?.()) ?? [];
    return new Set([
      ...[...this.#known].flatMap(([id, password]) => (password === undefined ? [] : id)),
      ...keys.flatMap((key) => (key.startsWith(KEY_PREFIX) ? key.slice(KEY_PREFIX.length) : [])),
    ]);
  }
}

function sharesNameOrFolder(a: string, b: string): boolean {
  const name = (id: string): string => id.slice(id.lastIndexOf('/'));
  const folder = (id: string): string => id.slice(0, id.lastIndexOf('/'));
  return name(a) === name(b) || folder(a) === folder(b);
}
