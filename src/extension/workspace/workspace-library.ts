import * as vscode from 'vscode';
import { isPdfName } from '../../platform/selection';
import { isFailure } from '../../page/failure';
import { containerIds, type LibraryFile } from '../../protocol/files';
import type { LibraryRequests } from '../../protocol/library-worker';
import { tell, type JobOptions, type Remote } from '../../protocol/rpc';
import type { IndexStatus } from '../../protocol/status';
import { showError } from '../host/commands';
import { extraFolders } from '../host/extra-folders';
import type { IndexHandle, Loupe } from '../../service/loupe';
import { libraryFileOf } from '../host/file-names';
import { HeadStart } from './head-start';
import { HeldVersions } from './held-versions';
import { WorkspaceLister } from './listing';
import { currentSettings } from '../host/settings';
import { hasStoredIndex, indexCacheFolder, libraryName, whenStorageReady } from '../host/storage';
import { NewFolderWatcher } from './watching';

/** File events come in bursts, some of them twice, and a file that is being written sends many. */
const DEBOUNCE_MS = 300;
/** Events that go on for longer than this no longer put off the next listing. */
const MAX_WAIT_MS = 3000;
const UNSEARCHED_FOLDER = /\/(\.git|node_modules)(\/|$)/;
/** After two crashes within this time, the index process is not restarted until it is next needed. */
const CRASH_LOOP_MS = 60_000;
/** A file or folder that cannot be reached is tried again this often. */
const RETRY_MS = 60_000;
/**
 * After a check of every file, the next check waits this many times as long as that one took, however often the window
 * gains the focus.
 */
const RECHECK_PAUSE_FACTOR = 10;

/** A version of a file that the index reads from memory, under the id of `file`, until it is released. */
export interface HeldVersion {
  readonly file: LibraryFile;
  release(): void;
}

/** Keeps the workspace's PDFs indexed as files and settings change. */
export class WorkspaceLibrary implements vscode.Disposable {
  /** The latest status of the index. Null until the workspace has been listed. */
  status: IndexStatus | null = null;
  readonly #statusChanged = new vscode.EventEmitter<IndexStatus>();
  readonly onStatus = this.#statusChanged.event;
  /** Whoever has had a first answer, or needs the listing, ends it. */
  readonly headStart = new HeadStart();
  readonly #disposables: vscode.Disposable[];
  #watchers: vscode.Disposable[] = [];
  readonly #newFolders = new NewFolderWatcher(
    (uri) => void this.#onCreatedOrDeleted(uri),
    (uri) => isPdfName(uri.path) && this.#schedule(uri),
  );
  readonly #held = new HeldVersions();
  #process: IndexHandle | undefined;
  #crashedAt = -Infinity;
  /** Kept to be sent again when the index process is restarted. */
  readonly #passwords = new Map<string, [LibraryFile, string | null]>();
  #paused = false;
  #hasFocus = vscode.window.state.focused;
  /** The `indexSettingsKey` with which the index was last opened. */
  #settingsKey = '';
  readonly #lister = new WorkspaceLister(() => this.#schedule());
  /** The ids of the workspace's PDFs. Undefined until the workspace has been listed. */
  #ids: ReadonlySet<string> | undefined;
  /** The ids of the files that have had an event since the last listing. */
  readonly #changedIds = new Set<string>();
  #debounceTimer: NodeJS.Timeout | undefined;
  #waitingSince = 0;
  #retryTimer: NodeJS.Timeout | undefined;
  #recheckTimer: NodeJS.Timeout | undefined;
  /** Whether the next listing checks every file for changes, and not only those that had an event. */
  #wantsRecheck = false;
  #nextRecheckAt = 0;
  /** `#listed` settles when the process has been told of the latest files, and `#indexed` when it has indexed them. */
  #listed: Promise<unknown> = whenStorageReady();
  #indexed: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly loupe: Loupe,
    private readonly log: vscode.LogOutputChannel,
    /** The ids of the files to index first. */
    private readonly firstFiles: () => string[],
  ) {
    this.#disposables = [
      this.#newFolders,
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.#schedule()),
      vscode.workspace.onDidChangeConfiguration((event) => this.#onSettings(event)),
      vscode.window.onDidChangeWindowState(({ focused }) => this.#onFocus(focused)),
    ];
    // The last index can be searched while the folders are looked through.
    if (hasStoredIndex()) {
      const stored = this.#open().ask.currentStatus();
      const headStart = stored.then(({ files }) => this.headStart.wait(files));
      this.#listed = Promise.allSettled([this.#listed, headStart]);
    }
    this.#watch();
    this.#refresh();
  }

  /** Sends requests to the index process, and starts it if it is not running. */
  get indexProcess(): Remote<LibraryRequests> {
    return (this.#process ?? this.#open()).ask;
  }

  /** As `indexProcess`, for requests that may be cancelled or that report progress. */
  indexProcessWith(job: JobOptions): Remote<LibraryRequests> {
    return (this.#process ?? this.#open()).askWith(job);
  }

  setPassword(file: LibraryFile, password: string | null): Promise<void> {
    this.#passwords.set(file.id, [file, password]);
    return this.indexProcess.setPassword(file, password);
  }

  /** Lets the index find hits in a version of a file that is no longer on the disk. */
  hold(path: string, { bytes, password }: { bytes: Uint8Array; password: string | undefined }): HeldVersion {
    const file = this.#held.add(path, bytes);
    if (password !== undefined) tell(this.setPassword(file, password));
    const release = (): void => {
      this.#held.delete(file);
      if (this.#passwords.delete(file.id)) tell(this.indexProcess.setPassword(file, null));
      tell(this.indexProcess.release(file.id));
    };
    return { file, release };
  }

  get paused(): boolean {
    return this.#paused;
  }

  /** A pause lasts through changes of settings and a new process, until it is ended or the index is rebuilt. */
  setPaused(paused: boolean): Promise<void> {
    this.#paused = paused;
    return this.indexProcess.setPaused(paused);
  }

  /** Whether a file, or the PDF that it is attached to, is in the workspace. True of all files until the first listing. */
  has(id: string): boolean {
    return [id, ...containerIds(id)].some((known) => this.#ids?.has(known) ?? true);
  }

  whenListed(): Promise<unknown> {
    this.headStart.end();
    return this.#listed;
  }

  /** Settles when all the changes seen so far are in the index. */
  async whenIndexed(): Promise<void> {
    this.headStart.end();
    if (this.#debounceTimer) this.#refresh();
    // Another listing may be queued while this one is indexed.
    let listed: Promise<unknown>;
    do {
      listed = this.#listed;
      await listed;
      await this.#indexed;
    } while (listed !== this.#listed);
  }

  async rebuild(): Promise<void> {
    this.#paused = false;
    if (!this.#process) this.#open();
    this.#open({ forget: true });
    this.#refresh();
    await this.whenIndexed();
  }

  async close(): Promise<void> {
    await this.#process?.close();
  }

  dispose(): void {
    this.headStart.end();
    for (const timer of [this.#debounceTimer, this.#retryTimer, this.#recheckTimer]) clearTimeout(timer);
    for (const disposable of [...this.#disposables, ...this.#watchers]) disposable.dispose();
  }

  /**
   * Watches all files, and not only PDFs: a folder that is moved or deleted sends one event for itself, and none for
   * the PDFs in it.
   */
  #watch(): void {
    for (const watcher of this.#watchers) watcher.dispose();
    this.#watchers = ['**/*', ...extraFolders().map((folder) => new vscode.RelativePattern(folder, '**/*'))].map(
      (pattern) => {
        const watcher = vscode.workspace.createFileSystemWatcher(pattern);
        watcher.onDidChange((uri) => this.#onChange(uri));
        watcher.onDidCreate((uri) => this.#onCreatedOrDeleted(uri));
        watcher.onDidDelete((uri) => this.#onCreatedOrDeleted(uri));
        return watcher;
      },
    );
  }

  /** Opens the library, in a new process if none runs. With `forget`, the stored index is deleted first. */
  #open({ forget = false } = {}): IndexHandle {
    const isNewProcess = !this.#process;
    const { ask: requests } = (this.#process ??= this.loupe.openIndex({
      files: this.#held.access,
      status: (status) => this.#setStatus(status),
      fault: (report) => this.log.error(report),
      onCrash: (error) => this.#onCrash(error),
    }));
    this.#settingsKey = indexSettingsKey();
    requests
      .open({ cacheFolder: indexCacheFolder(), name: libraryName(), settings: currentSettings(), forget })
      .catch(showError);
    if (this.#paused) tell(requests.setPaused(true));
    const hasCrashed = this.#crashedAt > 0;
    if (isNewProcess && hasCrashed) this.#restore(requests);
    return this.#process;
  }

  /** Sends a restarted process the passwords and the list of files. */
  #restore(requests: Remote<LibraryRequests>): void {
    for (const [file, password] of this.#passwords.values()) tell(requests.setPassword(file, password));
    this.#schedule();
  }

  #onCrash(error: Error): void {
    this.log.error(error);
    this.#process = undefined;
    const isCrashLoop = Date.now() - this.#crashedAt < CRASH_LOOP_MS;
    this.#crashedAt = Date.now();
    if (isCrashLoop) showError(error);
    else this.#open();
  }

  #setStatus(status: IndexStatus): void {
    const known = new Set(this.status?.problems.map(({ id, message }) => id + message));
    for (const { id, path, message } of status.problems)
      if (!known.has(id + message)) this.log.info(`${path}: ${message}`);
    if (status.cacheError && !this.status?.cacheError) this.log.warn(status.cacheError);
    this.status = status;
    this.#statusChanged.fire(status);
  }

  /** Checks every file when the window gains the focus, because linked folders and network shares send no events. */
  #onFocus(hasFocus: boolean): void {
    const hasGained = hasFocus && !this.#hasFocus;
    this.#hasFocus = hasFocus;
    if (!hasGained) return;
    clearTimeout(this.#recheckTimer);
    this.#recheckTimer = setTimeout(
      () => {
        this.#wantsRecheck = true;
        this.#refresh();
      },
      Math.max(0, this.#nextRecheckAt - Date.now()),
    );
  }

  /**
   * Handles a change event. A folder gets one when it takes another's place, but on some systems also when any file in
   * it is written. So its PDFs are only checked, and not marked as changed.
   */
  async #onChange(uri: vscode.Uri): Promise<void> {
    if (isPdfName(uri.path)) return this.#schedule(uri);
    if (UNSEARCHED_FOLDER.test(uri.path) || (await entryKind(uri)) !== 'folder') return;
    await this.#newFolders.add(uri);
    const prefix = idPrefixOf(uri);
    this.#wantsRecheck ||= [...(this.#ids ?? [])].some((id) => id.startsWith(prefix));
    this.#schedule();
  }

  /** A file or folder has been made, renamed or deleted. */
  async #onCreatedOrDeleted(uri: vscode.Uri): Promise<void> {
    if (isPdfName(uri.path)) return this.#schedule(uri);
    if (UNSEARCHED_FOLDER.test(uri.path)) return;
    const kind = await entryKind(uri);
    if (kind === 'file') return;
    // A name that is gone may have been a folder's.
    if (kind === 'folder') await this.#newFolders.add(uri);
    else this.#newFolders.remove(uri);
    this.#onFolder(uri, { exists: kind === 'folder' });
  }

  /**
   * Marks all PDFs below a folder as changed: another folder may have taken its place, with other files under the same
   * names.
   */
  #onFolder(uri: vscode.Uri, { exists }: { exists: boolean }): void {
    const prefix = idPrefixOf(uri);
    const before = this.#changedIds.size;
    for (const id of this.#ids ?? []) if (id.startsWith(prefix)) this.#changedIds.add(id);
    if (exists || this.#changedIds.size > before) this.#schedule();
  }

  #onSettings(event: vscode.ConfigurationChangeEvent): void {
    const sections = [
      'pdfLoupe.index',
      'pdfLoupe.search',
      'pdfLoupe.text',
      'pdfLoupe.ocr',
      'pdfLoupe.meaning',
      'files.exclude',
      'search.exclude',
    ];
    if (!sections.some((section) => event.affectsConfiguration(section))) return;
    if (event.affectsConfiguration('pdfLoupe.index.extraFolders')) this.#watch();
    if (this.#process && this.#settingsKey !== indexSettingsKey()) this.#open();
    this.#refresh();
  }

  /** Lists the workspace again when the burst of events is over. */
  #schedule(changed?: vscode.Uri): void {
    if (changed) this.#changedIds.add(changed.toString());
    if (!this.#debounceTimer) this.#waitingSince = Date.now();
    else if (Date.now() - this.#waitingSince > MAX_WAIT_MS) return;
    clearTimeout(this.#debounceTimer);
    this.#debounceTimer = setTimeout(() => this.#refresh(), DEBOUNCE_MS);
  }

  /** Lists the workspace again as soon as the listing that is running has ended. */
  #refresh(): void {
    clearTimeout(this.#debounceTimer);
    this.#debounceTimer = undefined;
    this.#listed = this.#listed.then(() => this.#list()).catch(showUnlessCancelled);
  }

  /** Lists the workspace's PDFs and hands them to the index. It does not wait until they are indexed. */
  async #list(): Promise<void> {
    const changed = [...this.#changedIds];
    const recheck = this.#wantsRecheck;
    const startedAt = Date.now();
    this.#changedIds.clear();
    this.#wantsRecheck = false;
    const found = await this.#lister.list();
    const files = found.files.map(libraryFileOf);
    const offline = found.offline.map(idPrefixOf);
    const unlisted = found.unlisted.map(idPrefixOf);
    // A folder that did not answer in time keeps its known files, and their changes wait for a later listing.
    const isUnlisted = (id: string): boolean => unlisted.some((folder) => id.startsWith(folder));
    for (const id of changed.filter(isUnlisted)) this.#changedIds.add(id);
    const kept = [...(this.#ids ?? [])].filter(isUnlisted);
    this.#ids = new Set([...files.map(({ id }) => id), ...kept]);
    const finish = (status: IndexStatus): void => {
      this.#setStatus(status);
      if (recheck)
        this.#nextRecheckAt = Date.now() + Math.min(RETRY_MS, RECHECK_PAUSE_FACTOR * (Date.now() - startedAt));
      clearTimeout(this.#retryTimer);
      const hasUnreachable = offline.length > 0 || status.problems.some((problem) => problem.status === 'unavailable');
      if (hasUnreachable) this.#retryTimer = setTimeout(() => this.#refresh(), RETRY_MS);
    };
    if (files.length === 0 && !this.#process) return finish(EMPTY_STATUS);
    const indexed = this.indexProcess
      .setFiles(files, { changed, recheck, offline, unlisted, first: this.firstFiles() })
      .then(finish, showUnlessCancelled);
    this.#indexed = Promise.all([this.#indexed, indexed]);
  }
}

const EMPTY_STATUS: IndexStatus = {
  files: 0,
  pending: 0,
  unchecked: 0,
  pages: 0,
  parsed: 0,
  paused: false,
  problems: [],
  forms: [],
  recognized: 0,
  unrecognized: 0,
  recognizing: null,
  embedding: null,
  cacheError: null,
  version: 0,
};

function entryKind(uri: vscode.Uri): Thenable<'folder' | 'file' | 'missing'> {
  return vscode.workspace.fs.stat(uri).then(
    ({ type }) => ((type & vscode.FileType.Directory) !== 0 ? 'folder' : 'file'),
    () => 'missing',
  );
}

function showUnlessCancelled(error: unknown): void {
  if (!isFailure(error, 'cancelled')) showError(error);
}

/** What the ids of a folder's files begin with. */
export function idPrefixOf(folder: vscode.Uri): string {
  return folder.toString().replace(/\/?$/, '/');
}

/** A key that changes when the index must be opened again. `include` and `exclude` need only a new listing. */
function indexSettingsKey(): string {
  return JSON.stringify({ ...currentSettings(), include: null, exclude: null });
}
