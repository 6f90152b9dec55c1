import { setImmediate } from 'node:timers/promises';
import { checkLanguages } from '../../ocr/languages';
import type { LibraryFile } from '../../protocol/files';
import type { FileProblem, IndexStatus, Problem, RecognitionReport } from '../../protocol/status';
import { SearchIndex } from '../../search/index/search-index';
import { total } from '../../page/statistics';
import { Cache, recognizedFolder } from '../store/cache';
import { LostRecord, contentOf } from '../store/content';
import { Manifest } from '../store/manifest';
import { localFiles, type FileAccess } from '../platform/files';
import { attachedFiles } from './attached-files';
import { Indexer, type Outcome } from './indexer';
import { Recognizer, type Scan } from './recognition';
import type { LibrarySettings } from '../../protocol/settings';
import { containerIds, withAttachments } from '../workers/attachments';
import { WorkerPool } from '../workers/pool';

/** Loading from the cache stops this often, to let a search in. */
const LOAD_SLICE_MS = 25;

export interface LibraryOptions {
  readonly cacheFolder: string;
  readonly settings: LibrarySettings;
  readonly access?: FileAccess;
  /** Whether it runs beside a user's work, for a long time. */
  readonly background?: boolean;
  readonly passwordFor?: (id: string) => string | undefined;
  readonly onChange?: () => void;
}

/** What a call of `setFiles` did. A file that could not be opened is in none of the counts. */
export interface SyncReport {
  readonly indexed: number;
  readonly unchanged: number;
  readonly removed: number;
}

/** One look at one file. A newer look at the file replaces it, and its outcome is then dropped. */
interface Entry {
  readonly file: LibraryFile;
  pending: boolean;
  problem: Problem | null;
  urgent?: boolean;
  /** The pages that wait for text recognition, and whether that has been tried. */
  unrecognized?: readonly number[];
  tried?: boolean;
  /** How many PDFs may be inside it, if it is inside another itself. */
  readonly allowance?: number;
  done?: Promise<Outcome>;
}

/** A set of PDFs, kept indexed. Each file is searchable as soon as it is read. */
export class Library {
  readonly index: SearchIndex;
  /** Files outside the set that are searched on their own, because they are open in a viewer. */
  readonly outside: SearchIndex;
  readonly #entries = new Map<string, Entry>();
  readonly #outsideFiles = new Map<string, LibraryFile>();
  readonly #cache: Cache;
  readonly #manifest: Manifest;
  readonly #pool: WorkerPool;
  readonly #indexer: Indexer;
  readonly #recognizer: Recognizer;
  #parsed = 0;
  #closed = false;

  constructor(private readonly options: LibraryOptions) {
    const { cacheFolder, settings, background = false } = options;
    this.index = new SearchIndex(settings);
    this.outside = new SearchIndex(settings);
    this.#cache = new Cache(cacheFolder, settings);
    this.#manifest = new Manifest(this.#cache, background);
    this.#pool = new WorkerPool({
      ...settings,
      ocr: { ...settings.ocr, store: recognizedFolder(cacheFolder), onRead: false },
      background,
    });
    const access = withAttachments(options.access ?? localFiles, {
      maxFileSizeMB: settings.maxFileSizeMB,
      lendWorker: (work) => this.#pool.lend(-1, work),
      passwordFor: ({ id }) => options.passwordFor?.(id),
    });
    this.#indexer = new Indexer(this.#cache, this.#manifest.entries, this.#pool, access, settings);
    this.#recognizer = new Recognizer(this.#pool, access, () => options.onChange?.());
  }

  get status(): IndexStatus {
    const entries = [...this.#entries.values()];
    const problems = entries.flatMap(({ file: { id, path }, problem }): FileProblem[] =>
      problem ? [{ id, path, ...problem }] : [],
    );
    return {
      files: entries.length,
      pending: entries.filter(({ pending }) => pending).length,
      pages: total(this.index.documents, ({ content }) => content.info.pages),
      parsed: this.#parsed,
      paused: this.#pool.paused,
      problems: problems.sort((a, b) => (a.path < b.path ? -1 : 1)),
      forms: [...this.index.documents].filter(({ content }) => content.info.hasForm).map(({ file }) => file.id),
      recognized: total(this.index.documents, ({ content }) => content.recognized.length),
      unrecognized: total(entries, ({ unrecognized }) => unrecognized?.length ?? 0),
      recognizing: this.#recognizer.progress,
      cacheError: this.#cache.error,
      version: this.index.version,
    };
  }

  set paused(paused: boolean) {
    this.#pool.paused = paused;
    this.options.onChange?.();
  }

  /** Makes the library hold these files. Those that it holds already are read again only if they are in `changed`. */
  async setFiles(files: readonly LibraryFile[], changed: ReadonlySet<string> = new Set()): Promise<SyncReport> {
    const known = this.#manifest.keys();
    const wanted = new Set(files.map(({ id }) => id));
    const removed = this.#keepOnly((id) => wanted.has(id) || containerIds(id).some((outer) => wanted.has(outer)));
    const due = files.filter(({ id, path }) => changed.has(id) || this.#entries.get(id)?.file.path !== path);
    const entries = due.map((file) => this.#enter(file));
    this.options.onChange?.();

    let sliceEnd = performance.now() + LOAD_SLICE_MS;
    for (const entry of entries) {
      if (!entry.done) await this.#begin(entry, changed.has(entry.file.id), false);
      if (!this.options.background || performance.now() < sliceEnd) continue;
      await setImmediate();
      sliceEnd = performance.now() + LOAD_SLICE_MS;
    }
    const outcomes = await Promise.all(entries.flatMap(({ done }) => done ?? []));
    if (!this.#closed) await this.#manifest.save(![...this.#entries.values()].some(({ pending }) => pending));
    this.options.onChange?.();
    const read = outcomes.filter(({ record }) => record);
    const indexed = read.filter(({ parsed, entry }) => parsed || !known.has(entry?.key ?? '')).length;
    return { indexed, unchanged: read.length - indexed, removed };
  }

  /**
   * Reads one file now, ahead of the others, unless the index has it as it is. Gives the index that holds it, which
   * is `outside` for a file outside the library.
   */
  async require(file: LibraryFile, changed: boolean): Promise<{ index: SearchIndex; failure: Problem | undefined }> {
    const entry = this.#entries.get(file.id);
    if (entry) {
      let current = changed || (entry.pending && !entry.urgent) ? this.#enter(entry.file) : entry;
      if (current !== entry) await this.#begin(current, true, true);
      const outcome = await current.done;
      current = this.#entries.get(file.id) ?? current;
      if (current.pending && !this.#closed && this.#entries.has(file.id)) return this.require(file, false);
      return { index: this.index, failure: outcome?.failure };
    }
    if (!changed && this.outside.get(file.id)) return { index: this.outside, failure: undefined };
    const password = this.options.passwordFor?.(file.id);
    const job = { file, password, suspect: true, urgent: true, isCancelled: (): boolean => this.#closed };
    const outcome = await (await this.#indexer.begin(job)).outcome;
    this.#outsideFiles.set(file.id, file);
    show(this.outside, file, outcome);
    return { index: this.outside, failure: outcome.failure };
  }

  /** Takes note that one file has changed. A file outside the library is read again only when it is next needed. */
  async refresh(file: LibraryFile): Promise<void> {
    this.outside.delete(file.id);
    if (this.#entries.has(file.id)) await this.require(file, true);
  }

  /**
   * Recognizes the pages that wait for it, in all files or in those of `ids`, once an earlier run is over. Only with
   * `again` does it return to files that failed or were cancelled.
   */
  recognize(ids: ReadonlySet<string> | null, again: boolean): Promise<RecognitionReport> {
    const due = (): Scan[] => {
      const entries = [...this.#entries.values()].filter(
        ({ file, unrecognized, tried }) => unrecognized?.length && (again || !tried) && (ids?.has(file.id) ?? true),
      );
      if (entries.length === 0 || this.#closed) return [];
      for (const entry of entries) entry.tried = true;
      checkLanguages(this.options.settings.ocr);
      return entries.map(({ file, unrecognized: pages = [] }) => ({
        file,
        size: this.index.get(file.id)?.file.size ?? 0,
        pages,
        password: this.options.passwordFor?.(file.id),
      }));
    };
    return this.#recognizer.run(due, async (file) => {
      if (!this.#entries.has(file.id) || this.#closed) return;
      const entry = Object.assign(this.#enter(file), { tried: true });
      await this.#begin(entry, true, true, true);
      await entry.done;
    });
  }

  stopRecognizing(): void {
    this.#recognizer.cancel();
  }

  /** Runs work that reads pages from the cache. If the cache has lost a record, it is made again and the work redone. */
  async withRepair<T>(work: () => T): Promise<T> {
    const repaired = new Set<string>();
    for (;;) {
      try {
        return work();
      } catch (error) {
        if (!(error instanceof LostRecord) || repaired.has(error.id)) throw error;
        repaired.add(error.id);
        const file = this.#entries.get(error.id)?.file ?? this.#outsideFiles.get(error.id);
        if (file) await this.require(file, true);
      }
    }
  }

  /** Ends the workers. With `forget`, the cache is deleted too. */
  async close(forget = false): Promise<void> {
    this.#closed = true;
    this.stopRecognizing();
    this.#pool.paused = false;
    this.#pool.stop();
    await this.#manifest.close();
    if (forget) await this.#cache.clear();
  }

  /** Gives the number of files that the manifest forgot. */
  #keepOnly(isWanted: (id: string) => boolean): number {
    for (const id of this.#entries.keys()) {
      if (isWanted(id)) continue;
      this.#entries.delete(id);
      this.index.delete(id);
    }
    return this.#manifest.keepOnly(isWanted);
  }

  #enter(file: LibraryFile, allowance = this.#entries.get(file.id)?.allowance): Entry {
    const entry = { file, pending: true, problem: this.#entries.get(file.id)?.problem ?? null, allowance };
    this.#entries.set(file.id, entry);
    return entry;
  }

  #begin(entry: Entry, suspect: boolean, urgent: boolean, recognized = false): Promise<unknown> {
    const { file } = entry;
    const isCancelled = (): boolean => this.#closed || this.#entries.get(file.id) !== entry;
    const password = this.options.passwordFor?.(file.id);
    const begun = this.#indexer.begin({ file, suspect, urgent, recognized, password, isCancelled });
    entry.urgent = urgent;
    entry.done = begun.then(async (started) => {
      const outcome = await started.outcome;
      if (isCancelled()) return outcome;
      entry.pending = false;
      const attached = attachedFiles(file, outcome, this.options.settings, entry.allowance);
      entry.problem = outcome.failure ?? attached.problem ?? outcome.record.head.problem;
      entry.unrecognized = outcome.record?.head.unrecognized;
      this.#parsed += Number(outcome.parsed);
      const before = this.#manifest.entries.get(file.id);
      this.#manifest.set(file.id, outcome.entry);
      show(this.index, file, outcome);
      if (before && before.key !== outcome.entry?.key) this.#dropAttached(file, attached.files);
      const inner = attached.files.map((child) => this.#enter(child, attached.allowance));
      this.options.onChange?.();
      for (const child of inner) if (!child.done) await this.#begin(child, suspect, false);
      await Promise.all(inner.flatMap(({ done }) => done ?? []));
      return outcome;
    });
    return begun;
  }

  /** Forgets the PDFs that a changed file no longer holds. */
  #dropAttached(file: LibraryFile, kept: readonly LibraryFile[]): void {
    const [prefix, ids] = [`${file.id}/`, new Set(kept.map(({ id }) => id))];
    this.#keepOnly((id) => !id.startsWith(prefix) || [id, ...containerIds(id)].some((known) => ids.has(known)));
  }
}

function show(index: SearchIndex, { id, path }: LibraryFile, outcome: Outcome): void {
  if (outcome.record) index.set({ id, path, size: outcome.size }, contentOf(id, outcome.record));
  else index.delete(id);
}
