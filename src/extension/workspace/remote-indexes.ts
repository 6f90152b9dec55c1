import * as v from 'valibot';
import * as vscode from 'vscode';
import { Failure, messageOf } from '../../page/failure';
import type { RemoteTarget } from '../../protocol/remote';
import type { JobOptions } from '../../protocol/rpc';
import { safeParts } from '../../remote/file-path';
import { awsSigning } from '../../remote/network/aws-credentials';
import type { FileResult, SearchRequest, SearchResult } from '../../search/query/search-types';
import { settingPath } from '../host/extra-folders';
import { namedIndexes, networkSettings, readAuthority, timeoutMs } from './remote-settings';
import type { WorkspaceLibrary } from './workspace-library';

/** The indexes of this workspace's settings that the user has signed in to here. */
const SIGNED_IN = 'remote.signedIn.v1';
const signedInSchema = v.fallback(v.array(v.string()), []);

/** The remote indexes that the settings name, and the credentials for them. */
export class RemoteIndexes implements vscode.Disposable {
  readonly #changed = new vscode.EventEmitter<void>();
  readonly onChange = this.#changed.event;
  readonly #subscription = vscode.Disposable.from(
    this.#changed,
    vscode.workspace.onDidChangeConfiguration(
      (event) =>
        ['pdfLoupe.remote', 'http'].some((section) => event.affectsConfiguration(section)) && this.#changed.fire(),
    ),
    vscode.workspace.onDidGrantWorkspaceTrust(() => this.#changed.fire()),
  );

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly library: WorkspaceLibrary,
  ) {}

  get count(): number {
    return namedIndexes().length;
  }

  /** Searches the local index and all the remote ones. */
  async search(request: SearchRequest, job: JobOptions = {}): Promise<SearchResult> {
    const gaps: string[] = [];
    const targets = await Promise.all(
      namedIndexes().map(({ url }) =>
        this.target(url).catch((error: unknown) => {
          gaps.push(`${url}: ${messageOf(error)}`);
          return [];
        }),
      ),
    );
    const result = await this.library.indexProcessWith(job).search(request, targets.flat());
    return { ...result, gaps: [...gaps, ...(result.gaps ?? [])] };
  }

  /**
   * What it takes to reach an index. If only the workspace's settings name it, stored credentials are used only after
   * the user has signed in to it in this workspace.
   */
  async target(url: string): Promise<RemoteTarget> {
    const named = namedIndexes().find((index) => index.url === url);
    if (!named) throw new Failure('usage', `${url} is no longer in pdfLoupe.remote.indexes`);
    const mayUseCredentials = named.isUsersOwn || this.#signedIn().includes(url);
    const auth = mayUseCredentials ? await this.context.secrets.get(secretKey(url)) : undefined;
    const credentials =
      named.awsRegion === undefined
        ? { auth }
        : { aws: awsSigning(named.awsRegion, auth, named.isUsersOwn ? process.env : {}) };
    return { url, ...credentials, ...networkSettings(), authority: await readAuthority(), timeoutMs: timeoutMs() };
  }

  async signIn(url: string, auth: string): Promise<void> {
    await this.context.secrets.store(secretKey(url), auth);
    await this.context.workspaceState.update(SIGNED_IN, [...new Set([...this.#signedIn(), url])]);
    this.#changed.fire();
  }

  async signOut(url: string): Promise<void> {
    await this.context.secrets.delete(secretKey(url));
    await this.context.workspaceState.update(
      SIGNED_IN,
      this.#signedIn().filter((other) => other !== url),
    );
    this.#changed.fire();
  }

  dispose(): void {
    this.#subscription.dispose();
  }

  #signedIn(): string[] {
    return v.parse(signedInSchema, this.context.workspaceState.get(SIGNED_IN));
  }
}

/** Where the settings say that a remote file is: a file's URI, or a web address. */
export function placeOfFile({ path, source }: Pick<FileResult, 'path' | 'source'>): vscode.Uri | URL | undefined {
  const { folders = {} } = namedIndexes().find(({ url }) => url === source?.index) ?? {};
  const name = [source?.folder ?? '*', '*'].find((key) => Object.hasOwn(folders, key));
  const parts = safeParts(path);
  if (name === undefined || !parts) return undefined;
  const root = folders[name];
  if (!/^https:\/\//i.test(root)) return vscode.Uri.joinPath(vscode.Uri.file(settingPath(root)), ...parts);
  const address = `${root.replace(/\/$/, '')}/${parts.map((part) => encodeURIComponent(part.replace(/\p{Cs}/gu, '\ufffd'))).join('/')}`;
  return URL.canParse(address) ? new URL(address) : undefined;
}

/** The key in secret storage for the credentials of an index's host. */
function secretKey(url: string): string {
  return `remote.v1:${new URL(url).origin}`;
}
