import * as v from 'valibot';
import * as vscode from 'vscode';
import { tell, type JobOptions, type Remote } from '../../../protocol/rpc';
import type { SearchHostRequests, SearchViewRequests } from '../../../protocol/search-view';
import { SORT_KEYS, type SearchRequest } from '../../../search/query/search-types';
import { findHindrances } from '../../../state/hindrances';
import type { Rename } from '../../../state/renames';
import { followFilters } from '../../../state/search-results';
import { extraFolders } from '../../host/extra-folders';
import { displayPath } from '../../host/file-names';
import { onRenames } from '../../host/renames';
import type { Viewers } from '../viewer/viewers';
import { connectWebview, count, queryOptions, type ArgumentSchemas } from '../../host/webview';
import type { RemoteIndexes } from '../../workspace/remote-indexes';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';
import { filters, loadForm, saveForm, searchForm } from './form';
import type { RemoteFiles } from './remote-files';

export const SEARCH_VIEW = 'pdfLoupe.searchView';

const request = v.object({
  ...queryOptions.entries,
  ...v.partial(
    v.object({
      filters,
      sort: v.picklist(SORT_KEYS),
      offset: count,
      limit: count,
      hits: count,
      facets: v.array(v.string()),
      facetLimit: count,
      explain: v.boolean(),
    }),
  ).entries,
});
const hitPlace = v.object({
  index: count,
  indexOnPage: v.optional(count),
  page: v.nullable(count),
  inText: v.boolean(),
});
const SCHEMAS: ArgumentSchemas<SearchHostRequests> = {
  start: v.tuple([]),
  setFocused: v.tuple([v.boolean()]),
  saveForm: v.tuple([searchForm]),
  search: v.tuple([request]),
  searchEverywhere: v.tuple([request]),
  hindrances: v.tuple([request]),
  rows: v.tuple([v.string(), queryOptions, v.picklist(['hits', 'passages']), count]),
  removeFolder: v.tuple([v.string()]),
  copy: v.tuple([v.string()]),
  complete: v.tuple([v.string()]),
  open: v.tuple([v.string(), queryOptions, v.nullable(hitPlace), v.boolean()]),
  run: v.tuple([v.picklist(['showIndexStatus', 'openFolder', 'addFolder', 'getStarted', 'signIn', 'searchByMeaning'])]),
  recognize: v.tuple([v.array(v.string())]),
};
const COMMANDS = {
  showIndexStatus: 'pdfLoupe.showIndexStatus',
  openFolder: 'vscode.openFolder',
  addFolder: 'pdfLoupe.addFolder',
  getStarted: 'pdfLoupe.getStarted',
  signIn: 'pdfLoupe.remote.signIn',
  searchByMeaning: 'pdfLoupe.searchByMeaning',
};

function setFocused(isFocused: boolean): void {
  void vscode.commands.executeCommand('setContext', 'pdfLoupe.searchFocused', isFocused);
}

/** The host's side of the search view in the sidebar. */
export class SearchView implements vscode.WebviewViewProvider {
  /** The search whose results the view shows. */
  lastRequest: SearchRequest | undefined;
  #remote: Remote<SearchViewRequests> | undefined;
  #latestSearch = new AbortController();
  #waiting: ((remote: Remote<SearchViewRequests>) => void)[] = [];

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly library: WorkspaceLibrary,
    private readonly viewers: Viewers,
    private readonly indexes: RemoteIndexes,
    private readonly remoteFiles: RemoteFiles,
  ) {
    context.subscriptions.push(
      library.onStatus((status) => this.#remote && tell(this.#remote.status(status))),
      indexes.onChange(() => this.#remote && tell(this.#remote.remotesChanged(indexes.count))),
      onRenames((renames) => this.#followRenames(renames), displayPath),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (this.#remote && event.affectsConfiguration('pdfLoupe.index.extraFolders'))
          tell(this.#remote.extraFolders(extraFolderPaths()));
      }),
    );
  }

  /** The view as it is, if it has been opened. */
  get remote(): Remote<SearchViewRequests> | undefined {
    return this.#remote;
  }

  /** Shows the view, gives it the focus unless told not to, and waits until it listens. */
  async reveal(options?: { preserveFocus: boolean }): Promise<Remote<SearchViewRequests>> {
    await vscode.commands.executeCommand(`${SEARCH_VIEW}.focus`, options);
    return this.#remote ?? new Promise((resolve) => this.#waiting.push(resolve));
  }

  resolveWebviewView(view: vscode.WebviewView): void {
    const { context, library, indexes, remoteFiles } = this;
    const channel = connectWebview<SearchViewRequests, SearchHostRequests>(context, view.webview, 'search', SCHEMAS, {
      start: () => {
        this.#remote = channel.remote;
        // After the reply, so that what a command sets is not overwritten by the saved form.
        setTimeout(() => this.#waiting.splice(0).forEach((resolve) => resolve(channel.remote)));
        return {
          form: loadForm(context.workspaceState),
          status: library.status,
          hasFolder: Boolean(vscode.workspace.workspaceFolders?.length),
          extraFolders: extraFolderPaths(),
          remoteCount: indexes.count,
        };
      },
      saveForm: (form) => {
        if (form.query.trim() === '' && form.filters.length === 0) this.#setResults(undefined);
        return saveForm(context.workspaceState, form);
      },
      search: async (asked) => {
        const result = await library.indexProcessWith(this.#replaceSearch()).search(asked);
        void library.headStart.endAfterDrawing();
        this.#setResults(result.total > 0 ? { ...asked, readAs: result.readAs } : undefined);
        return result;
      },
      searchEverywhere: async (asked) => {
        const result = await indexes.search(asked, { signal: this.#latestSearch.signal });
        remoteFiles.remember(result.files);
        return result;
      },
      hindrances: (asked) => {
        const indexProcess = library.indexProcessWith(this.#replaceSearch());
        return findHindrances(asked, async (wider) => {
          const { total } = await indexProcess.search(wider);
          return total === 0 && indexes.count > 0 ? (await indexes.search(wider)).total : total;
        });
      },
      rows: (id, options, kind, limit) => {
        const file = remoteFiles.get(id);
        return file
          ? remoteFiles.rows(file, options, kind, limit)
          : library.indexProcess.rows(id, options, kind, limit);
      },
      removeFolder: (path) => void vscode.commands.executeCommand('pdfLoupe.removeFolder', path),
      copy: async (text) => vscode.env.clipboard.writeText(text),
      complete: (query) => library.indexProcess.complete(query),
      setFocused,
      open: async (id, find, hit, focus) => {
        const remoteFile = remoteFiles.get(id);
        if (remoteFile) return remoteFiles.open(remoteFile, find, hit, focus);
        if (!library.has(id)) throw new Error('the file is no longer in the workspace');
        const target = hit?.inText ? { find, hit: hit.index } : { find };
        await this.viewers.open(
          vscode.Uri.parse(id),
          { ...target, page: hit?.page ?? undefined },
          { preserveFocus: !focus, preview: !focus },
        );
      },
      recognize(ids) {
        const uris = ids.filter((id) => library.has(id)).map((id) => vscode.Uri.parse(id));
        if (uris.length > 0) void vscode.commands.executeCommand('pdfLoupe.recognizeText', uris[0], uris);
      },
      run: (command) => void vscode.commands.executeCommand(COMMANDS[command]),
    });
    view.onDidChangeVisibility(() => view.visible || setFocused(false));
    view.onDidDispose(() => {
      setFocused(false);
      channel.close();
      this.#remote = undefined;
    });
  }

  /** Cancels the view's last search, and nobody else's. */
  #replaceSearch(): JobOptions {
    this.#latestSearch.abort();
    this.#latestSearch = new AbortController();
    return { signal: this.#latestSearch.signal };
  }

  /** Updates the filters after a rename: through the view if it is open, and else in the saved form. */
  async #followRenames(renames: readonly Rename[]): Promise<void> {
    if (this.#remote) return tell(this.#remote.renamed(renames));
    const form = loadForm(this.context.workspaceState);
    await saveForm(this.context.workspaceState, { ...form, filters: followFilters(form, renames) });
  }

  #setResults(asked: SearchRequest | undefined): void {
    if (Boolean(asked) !== Boolean(this.lastRequest))
      void vscode.commands.executeCommand('setContext', 'pdfLoupe.hasResults', Boolean(asked));
    this.lastRequest = asked;
  }
}

function extraFolderPaths(): string[] {
  return extraFolders().map(({ fsPath }) => fsPath);
}
