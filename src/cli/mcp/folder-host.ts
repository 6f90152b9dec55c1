/** What the agents' tools need, for folders on the disk. The index has a process of its own, as in the editor. */
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { AgentHost } from '../../agents/desk';
import { about, isFailure } from '../../page/failure';
import type { TextOptions } from '../../page/text-model';
import { localFiles } from '../../platform/files';
import type { LibraryFile } from '../../protocol/files';
import type { LibraryRequests } from '../../protocol/library-worker';
import { tell, type JobOptions, type Remote } from '../../protocol/rpc';
import type { LibrarySettings } from '../../protocol/settings';
import type { IndexStatus } from '../../protocol/status';
import { recognizedFolder } from '../../service/cache-folder';
import { Loupe, type IndexHandle } from '../../service/loupe';
import { logStack, warn } from '../io/output';
import type { ServedFolders } from './served-folders';

/** How long a call waits for indexing, before it answers from what there is. */
const PATIENCE_MS = 1500;
/** How long it waits while a stored index is first checked against the disk. */
const START_PATIENCE_MS = 200;
/** The disk is looked at before a call, but not until this many times as long as the last look took has passed. */
const RECHECK_PAUSE = 5;
/** Checking a file's stamp takes about this long. */
const STAMP_MS = 0.05;

export interface HostOptions {
  readonly cacheFolder: string;
  readonly settings: LibrarySettings;
  readonly password: string | undefined;
}

export class FolderHost implements AgentHost {
  readonly loupe: Loupe;
  #process: IndexHandle | undefined;
  /** Settles when the files that were last listed are indexed. */
  #indexed: Promise<void> = Promise.resolve();
  #nextLook = 0;
  /** Whether the index came from the cache, and has not yet been checked against the disk. */
  #isUnchecked: Promise<boolean> = Promise.resolve(false);

  constructor(
    private readonly folders: ServedFolders,
    private readonly options: HostOptions,
  ) {
    const { cacheFolder, settings, password } = options;
    // Pages are read with the text that the index has recognized for them, and are never recognized here.
    const ocr = { ...settings.ocr, store: recognizedFolder(cacheFolder), onRead: false };
    this.loupe = new Loupe({
      files: localFiles,
      inOwnProcess: false,
      settings: () => ({ ...settings, ocr }),
      passwordFor: () => password,
      explain: (error, file) => about(file.path, error),
    });
    const stored = this.#start().ask.currentStatus();
    this.#isUnchecked = stored.then(({ pages }) => pages > 0).catch(() => false);
    this.#look();
    void this.#indexed.then(() => (this.#isUnchecked = Promise.resolve(false)));
  }

  textOptions(): TextOptions {
    return { wordGap: this.options.settings.wordGap };
  }

  async locate(path: string): Promise<LibraryFile> {
    const file = this.folders.locate(path);
    const { password } = this.options;
    if (password !== undefined) await this.#unlock(file, password);
    return file;
  }

  folderPrefix(path: string): Promise<string> {
    return Promise.resolve(this.folders.prefixOf(path));
  }

  mayRead(id: string): Promise<boolean> {
    return Promise.resolve(this.folders.contains(id));
  }

  linkPath({ id, localPath }: LibraryFile): string {
    return decodeURIComponent(pathToFileURL(localPath ?? id).pathname);
  }

  readBytes(file: LibraryFile): Promise<Uint8Array> {
    return this.loupe.readBytes(file);
  }

  async catchUp({ waits }: { waits: boolean }): Promise<IndexStatus | null> {
    if (performance.now() >= this.#nextLook) this.#look();
    const impatience = new AbortController();
    const patience = (await this.#isUnchecked) ? START_PATIENCE_MS : PATIENCE_MS;
    if (waits) await Promise.race([this.#indexed, setTimeout(patience, undefined, impatience).catch(() => undefined)]);
    impatience.abort();
    return this.#start().ask.currentStatus();
  }

  index(job: JobOptions): Remote<LibraryRequests> {
    return this.#start().askWith({ signal: job.signal });
  }

  async close(): Promise<void> {
    this.loupe.dispose();
    await this.#process?.close();
  }

  /** A process that has died is started again by the next call. */
  #start(): IndexHandle {
    if (this.#process) return this.#process;
    const { cacheFolder, settings } = this.options;
    const onCrash = (error: Error): void => {
      warn(error.message);
      this.#process = undefined;
    };
    this.#process = this.loupe.openIndex({ fault: logStack, onCrash });
    // Under the name that the other commands use, one folder's index is theirs too.
    const name = this.folders.roots.map(({ real }) => real).join('\n');
    tell(this.#process.ask.open({ cacheFolder, name, settings }));
    return this.#process;
  }

  #look(): void {
    const { ask } = this.#start();
    const begun = performance.now();
    const files = this.folders.list();
    const now = performance.now();
    this.#nextLook = now + RECHECK_PAUSE * (now - begun + STAMP_MS * files.length);
    const { password, settings } = this.options;
    const indexing = ask.setFiles(files, { recheck: true }).then(async ({ problems, unrecognized }) => {
      const locked = new Set(problems.flatMap(({ id, status }) => (status === 'locked' ? id : [])));
      if (password !== undefined)
        for (const file of files) if (locked.has(file.id)) await ask.setPassword(file, password);
      if (settings.ocr.automatic && unrecognized > 0) tell(ask.recognize(null, false));
    });
    this.#indexed = Promise.allSettled([this.#indexed, indexing]).then(() => undefined);
  }

  async #unlock(file: LibraryFile, password: string): Promise<void> {
    const { ask } = this.#start();
    await ask
      .indexedFile(file)
      .catch((error: unknown) => (isFailure(error, 'locked') ? ask.setPassword(file, password) : undefined));
  }
}
