import { setImmediate } from 'node:timers/promises';
import { checkLanguages } from '../../ocr/languages';
import { total } from '../../page/statistics';
import { containerIds, type LibraryFile, type Listing } from '../../protocol/files';
import type { LibrarySettings } from '../../protocol/settings';
import type { IndexStatus, Problem, RecognitionReport, SyncReport } from '../../protocol/status';
import type { SearchDocument } from '../../search/index/document';
import { SearchIndex } from '../../search/index/search-index';
import { inMemory } from '../../search/segments/parts';
import { Segment } from '../../search/segments/segment';
import { localFiles, type FileAccess } from '../../platform/files';
import { isOffline } from '../../platform/offline';
import { Cache, recognizedFolder } from '../store/cache';
import { Manifest } from '../store/manifest';
import { indexFormat } from '../store/record-index';
import { LostRecord, Records } from '../store/records';
import { LostSegment } from '../store/segment-file';
import { forget, UNUSED_MS } from '../store/sweep';
import { VectorStore } from '../store/vector-store';
import { withAttachments } from '../workers/attachments';
import { WorkerPool } from '../workers/pool';
import { attachedFiles } from './attached-files';
import { Embedder } from './embedder';
import { statusOf, type Entry } from './entries';
import { Indexer, type IndexJob, type Outcome } from './indexer';
import { Recognizer, type Scan } from './recognition';
import { SegmentKeeper } from './segment-keeper';
import { GRACE_MS, Upkeep } from './upkeep';

/** Checking the files stops this often, to let a search in. */
const CHECK_SLICE_MS = 10;

export interface LibraryOptions {
  readonly cacheFolder: string;
  /** The name that tells this library from the others that share the cache. */
  readonly name: string;
  readonly settings: LibrarySettings;
  readonly access?: FileAccess;
  /** Whether the library runs for a long time beside a user's work, as in the editor. */
  readonly background?: boolean;
  readonly passwordFor?: (id: string) => string | undefined;
  readonly onChange?: () => void;
  /** Called with the stack trace of an unexpected error. */
  readonly onFault?: (file: LibraryFile, stack: string) => void;
}

/** A set of PDFs, kept indexed. The last index can be searched at once, and each file as soon as it is read. */
export class Library {
  readonly index: SearchIndex;
  /** Files outside the set that are searched on their own, because they are open in a viewer. */
  readonly outside: SearchIndex;
  readonly embedder: Embedder;
  readonly #entries = new Map<string, Entry>();
  readonly #outsideFiles = new Map<string, Entry>();
  readonly #cache: Cache;
  readonly #records: Records;
  readonly #manifest: Manifest;
  readonly #segments: SegmentKeeper;
  readonly #upkeep: Upkeep;
  readonly #pool: WorkerPool;
  readonly #indexer: Indexer;
  readonly #recognizer: Recognizer;
  readonly #graceMs: number;
  #unreachedFolders: readonly string[] = [];
  #parsed = 0;
  #isListed = false;
  #closed = false;

  constructor(private readonly options: LibraryOptions) {
    const { cacheFolder, name, settings, background = false } = options;
    const cache = (this.#cache = new Cache(cacheFolder, settings));
    const records = (this.#records = new Records(cache));
    this.index = new SearchIndex(settings, (document) => records.contentOf(document));
    this.outside = new SearchIndex(settings, (document) => records.contentOf(document));
    this.#manifest = new Manifest(cache, name, settings, indexFormat(settings));
    this.#manifest.markUsed();
    const ocr = { ...settings.ocr, store: recognizedFolder(cacheFolder), onRead: false };
    this.#pool = new WorkerPool({ ...settings, ocr, background });
    this.#segments = new SegmentKeeper(this.index, cache, this.#manifest, this.#pool);
    this.#graceMs = background ? GRACE_MS : 0;
    this.#upkeep = new Upkeep(cache, this.#manifest, this.#segments, {
      graceMs: this.#graceMs,
      isAtRest: () => this.#isAtRest(),
      onLost: (lost) => void this.#repair(lost),
    });
    const access = withAttachments(options.access ?? localFiles, {
      maxFileSizeMB: settings.maxFileSizeMB,
      lendWorker: (work) => this.#pool.lend(-1, work),
      passwordFor: ({ id }) => options.passwordFor?.(id),
    });
    this.#indexer = new Indexer(cache, records, this.#manifest.entries, this.#pool, access, settings);
    this.#recognizer = new Recognizer(this.#pool, access, () => options.onChange?.());
    this.embedder = new Embedder(new VectorStore(cache, records), {
      settings: settings.meaning,
      background,
      documents: () => [...this.outside.documents, ...this.index.documents],
      mustWait: () => this.#pool.paused || !this.#isAtRest(),
      read: (work) => this.withRepair(work),
      onChange: () => options.onChange?.(),
    });
  }

  get status(): IndexStatus {
    const status = statusOf(this.#entries.values(), this.index);
    return {
      ...status,
      files: this.#isListed ? status.files : this.index.size,
      recognized: status.recognized + total(this.outside.documents, ({ file }) => file.recognized ?? 0),
      parsed: this.#parsed,
      paused: this.#pool.paused,
      recognizing: this.#recognizer.progress,
      embedding: this.embedder.progress,
      cacheError: this.#cache.error,
    };
  }

  /** How many files the cache knows of, whether it can search them or not. */
  get knownCount(): number {
    return this.#manifest.entries.size;
  }

  set paused(paused: boolean) {
    this.#pool.paused = paused;
    void this.embedder.run();
    this.options.onChange?.();
  }

  /** Makes the library hold these files. Those that it holds already are looked at again only as the listing says. */
  async setFiles(files: readonly LibraryFile[], listing: Listing = {}): Promise<SyncReport> {
    const known = this.#manifest.names();
    const wanted = new Set(files.map(({ id }) => id));
    const changed = new Set(listing.changed);
    const removed = this.#keepOnly(
      (id) => wanted.has(id) || containerIds(id).some((outer) => wanted.has(outer)),
      listing,
    );
    this.#unreachedFolders = [...(listing.offline ?? []), ...(listing.unlisted ?? [])];
    this.#records.lookAgain();
    const entries = files.flatMap((file) => {
      const old = this.#entries.get(file.id);
      if (changed.has(file.id) || old?.file.path !== file.path) return this.#enter(file);
      // The file is checked again without being shown as waiting, since it has most likely not changed.
      return !old.pending && (listing.recheck === true || old.problem?.status === 'unavailable')
        ? Object.assign(this.#enter(file), old, { done: undefined })
        : [];
    });
    this.#isListed = true;
    this.options.onChange?.();
    const outcomes = await this.#beginAll(entries, changed);
    if (this.#isAtRest()) this.#records.keepOnly(() => [...this.index.documents, ...this.outside.documents]);
    const upkeep = this.#upkeep.run();
    if (this.options.background) void this.embedder.run();
    else await upkeep;
    this.options.onChange?.();
    const read = outcomes.filter(({ failure }) => !failure);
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
      const isDue =
        changed || (entry.pending && !entry.urgent) || /^(online-only|unavailable)$/.test(entry.problem?.status ?? '');
      let current = isDue && !(entry.pending && entry.urgent && !changed) ? this.#enter(entry.file) : entry;
      if (current !== entry) await this.#startIndexing(current, { mayHaveChanged: true, isUrgent: true });
      const outcome = await current.done;
      current = this.#entries.get(file.id) ?? current;
      if (current.pending && !this.#closed && this.#entries.has(file.id)) return this.require(file, false);
      return { index: this.index, failure: outcome?.failure };
    }
    if (!changed && this.outside.get(file.id)) return { index: this.outside, failure: undefined };
    return this.#readOutside(file, { hasNewText: false });
  }

  async #readOutside(file: LibraryFile, { hasNewText }: { hasNewText: boolean }): ReturnType<Library['require']> {
    const job = {
      ...this.#jobFor(file),
      hasOcrText: hasNewText,
      mayHaveChanged: true,
      isUrgent: true,
      isIndexed: () => false,
      isCancelled: () => this.#closed,
    };
    const { segment, failure, entry: stored } = await (await this.#indexer.begin(job)).outcome;
    this.#outsideFiles.set(file.id, { file, pending: false, problem: null, unrecognized: stored?.unrecognized });
    if (segment) this.outside.add(new Segment(inMemory(segment.bytes)));
    else this.outside.delete(file.id);
    return { index: this.outside, failure };
  }

  /** Takes note that one file has changed. A file outside the library is read again only when it is next needed. */
  async refresh(file: LibraryFile): Promise<void> {
    this.outside.delete(file.id);
    if (this.#entries.has(file.id)) await this.require(file, true);
  }

  /**
   * Recognizes the pages that wait for it, in all the library's files or in those of `ids`, once an earlier run is over.
   * A file outside the library must have been required. Only with `again` does it return to files that failed or were
   * cancelled.
   */
  recognize(ids: ReadonlySet<string> | null, again: boolean): Promise<RecognitionReport> {
    const due = (): Scan[] => {
      const named = ids && [...ids].flatMap((id) => this.#entries.get(id) ?? this.#outsideFiles.get(id) ?? []);
      const entries = (named ?? [...this.#entries.values()]).filter(
        ({ unrecognized, tried }) => unrecognized?.length && (again || !tried),
      );
      if (entries.length === 0 || this.#closed) return [];
      for (const entry of entries) entry.tried = true;
      checkLanguages(this.options.settings.ocr);
      return entries.map(({ file, unrecognized: pages = [] }) => ({
        file,
        size: (this.index.get(file.id) ?? this.outside.get(file.id))?.file.size ?? 0,
        pages,
        password: this.options.passwordFor?.(file.id),
      }));
    };
    return this.#recognizer.run(due, async (file) => {
      if (this.#closed) return;
      if (!this.#entries.has(file.id)) return void (await this.#readOutside(file, { hasNewText: true }));
      const entry = Object.assign(this.#enter(file), { tried: true });
      await this.#startIndexing(entry, { mayHaveChanged: true, isUrgent: true, hasOcrText: true });
      await entry.done;
    });
  }

  /** The pages of a file that are pictures, and wait for text recognition. */
  unrecognizedPages(id: string): readonly number[] {
    return (this.#entries.get(id) ?? this.#outsideFiles.get(id))?.unrecognized ?? [];
  }

  /** Whether a file that the library lacks may still exist, in a folder that cannot be read. */
  isOutOfReach(id: string): boolean {
    return (
      this.#unreachedFolders.some((folder) => id.startsWith(folder)) ||
      isOffline(id, this.#manifest.entries.get(id)?.device)
    );
  }

  /** The next `setFiles` reads the files again that have a problem, although their bytes are the same. */
  forgetProblems(): void {
    for (const [id, { key, failure, problem }] of [...this.#manifest.entries]) {
      if (!failure && !/^(partial|damaged)$/.test(problem?.status ?? '')) continue;
      this.#indexer.forgetFailure(key);
      this.#records.discard(key);
      this.#manifest.set(id, undefined);
      this.#segments.strike(id);
    }
  }

  stopRecognizing(): void {
    this.#recognizer.cancel();
  }

  /** Runs work that reads from the cache. If the cache has lost a record or a segment, that is made again and the work redone. */
  async withRepair<T>(work: () => T): Promise<T> {
    const repaired = new Set<string>();
    for (;;) {
      try {
        return work();
      } catch (error) {
        if (!(error instanceof LostRecord || error instanceof LostSegment)) throw error;
        const name = error instanceof LostRecord ? error.key : error.file;
        if (repaired.has(name)) throw error;
        repaired.add(name);
        await this.#repair(error);
      }
    }
  }

  /** Ends the workers. With `forgets`, what the cache has of the library is deleted too, but for recognized text. */
  async close(forgets = false): Promise<void> {
    if (!this.options.background && !forgets && this.#isAtRest()) await this.#upkeep.run();
    this.#closed = true;
    this.stopRecognizing();
    this.#pool.paused = false;
    await this.embedder.close();
    const closing = this.#upkeep.close();
    this.#pool.stop();
    await closing;
    this.#pool.stop();
    this.#segments.close();
    if (!forgets) return;
    const { file: manifest, dropped } = this.#manifest;
    await forget(this.#cache.folder, { manifest, needed: this.#manifest.names(), dropped: new Set(dropped.keys()) });
  }

  #isAtRest(): boolean {
    if (!this.#isListed) return false;
    for (const { pending } of this.#entries.values()) if (pending) return false;
    return true;
  }

  /** Rebuilds what the cache has lost. Records are often lost together, so all that are missing are made at once. */
  async #repair(lost: LostRecord | LostSegment): Promise<void> {
    if (lost instanceof LostRecord) this.#records.discard(lost.key);
    const isMissing = ({ file: { key } }: SearchDocument): boolean => !this.#records.has(key);
    const ids =
      lost instanceof LostSegment
        ? this.#segments.drop(lost.file)
        : this.index.documents.filter(isMissing).map(({ file }) => file.id);
    const files = ids.flatMap((id) => this.#entries.get(id)?.file ?? []);
    for (const id of ids) this.#segments.strike(id);
    const reading = this.#beginAll(files.map((file) => this.#enter(file)));
    if (!this.#pool.paused) await reading;
    const outside = lost instanceof LostRecord ? this.outside.documents.filter(isMissing) : [];
    for (const file of outside.flatMap(({ file: { id } }) => this.#outsideFiles.get(id)?.file ?? []))
      await this.require(file, true);
  }

  /**
   * Removes the unwanted files from the library, except those in unreachable folders. Returns how many the manifest
   * forgot.
   */
  #keepOnly(isWanted: (id: string) => boolean, { offline = [], unlisted = [] }: Listing = {}): number {
    const isIn = (folders: readonly string[], id: string): boolean => folders.some((folder) => id.startsWith(folder));
    const unwanted = (ids: Iterable<string>): string[] => [...ids].filter((id) => !isWanted(id) && !isIn(unlisted, id));
    for (const id of unwanted(this.#entries.keys())) this.#entries.delete(id);
    let removed = 0;
    for (const id of unwanted(this.#manifest.entries.keys())) {
      const entry = this.#manifest.entries.get(id);
      const { offlineSince = Date.now(), device } = entry ?? {};
      const isKept = Date.now() - offlineSince < UNUSED_MS && (isIn(offline, id) || isOffline(id, device));
      this.#manifest.set(id, entry && isKept ? { ...entry, offlineSince } : undefined);
      this.#segments.strike(id, isKept ? undefined : this.#graceMs);
      removed += Number(!isKept);
    }
    return removed;
  }

  #enter(file: LibraryFile, allowance = this.#entries.get(file.id)?.allowance): Entry {
    const entry = { file, pending: true, problem: this.#entries.get(file.id)?.problem ?? null, allowance };
    this.#entries.set(file.id, entry);
    return entry;
  }

  async #beginAll(entries: readonly Entry[], changed?: ReadonlySet<string>): Promise<Outcome[]> {
    let sliceEnd = performance.now() + CHECK_SLICE_MS;
    for (const entry of entries) {
      const begun = entry.done
        ? undefined
        : this.#startIndexing(entry, { mayHaveChanged: changed?.has(entry.file.id) });
      // A virtual file system that does not answer must not hold up the other files.
      if (entry.file.localPath !== null) await begun;
      if (!this.options.background || performance.now() < sliceEnd) continue;
      await setImmediate();
      sliceEnd = performance.now() + CHECK_SLICE_MS;
    }
    return Promise.all(entries.flatMap(({ done }) => done ?? []));
  }

  #jobFor(file: LibraryFile): Pick<IndexJob, 'file' | 'password' | 'isIndexed'> {
    const isIndexed = (key: string): boolean => {
      const row = this.index.get(file.id)?.file;
      return row?.key === key && row.path === file.path;
    };
    return { file, password: this.options.passwordFor?.(file.id), isIndexed };
  }

  #startIndexing(entry: Entry, { mayHaveChanged = false, isUrgent = false, hasOcrText = false }): Promise<unknown> {
    const isCancelled = (): boolean => this.#closed || this.#entries.get(entry.file.id) !== entry;
    const begun = this.#indexer.begin({
      ...this.#jobFor(entry.file),
      mayHaveChanged,
      isUrgent,
      hasOcrText,
      isCancelled,
    });
    entry.urgent = isUrgent;
    entry.done = begun.then(async (started) => {
      const { segment, ...outcome } = await started.outcome;
      if (isCancelled()) return outcome;
      const inner = this.#take(entry, { ...outcome, segment });
      for (const child of inner) if (!child.done) await this.#startIndexing(child, { mayHaveChanged });
      if (inner.length > 0) await Promise.all(inner.flatMap(({ done }) => done ?? []));
      return outcome;
    });
    return begun;
  }

  /** Brings the index and the manifest in line with an outcome, and gives the entries of the PDFs inside the file. */
  #take(entry: Entry, outcome: Outcome): Entry[] {
    const { file } = entry;
    const { failure, segment, entry: stored } = outcome;
    const attached = attachedFiles(file, outcome, this.options.settings, entry.allowance);
    if (outcome.stack) this.options.onFault?.(file, outcome.stack);
    entry.pending = false;
    entry.problem = failure ?? attached.problem ?? stored?.problem ?? null;
    entry.unrecognized = failure ? undefined : stored?.unrecognized;
    this.#parsed += Number(outcome.parsed);
    const before = this.#manifest.entries.get(file.id);
    this.#manifest.set(file.id, stored);
    if (segment) this.#segments.add(segment.bytes, segment.isPrivate);
    else if (failure) this.#segments.strike(file.id);
    if (before?.attachedPdfs && before.key !== stored?.key) this.#dropAttached(file, attached.files);
    if (segment ?? this.#manifest.isDirty) this.#upkeep.onChange();
    this.options.onChange?.();
    return attached.files.map((child) => this.#enter(child, attached.allowance));
  }

  /** Forgets the PDFs that a changed file no longer holds. */
  #dropAttached(file: LibraryFile, kept: readonly LibraryFile[]): void {
    const prefix = `${file.id}/`;
    const ids = new Set(kept.map(({ id }) => id));
    this.#keepOnly((id) => !id.startsWith(prefix) || [id, ...containerIds(id)].some((known) => ids.has(known)));
  }
}
