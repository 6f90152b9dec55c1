import { checkLanguages } from '../../ocr/languages';
import { total } from '../../page/statistics';
import { localFiles } from '../../platform/files';
import type { LibraryFile, Listing } from '../../protocol/files';
import type { IndexStatus, Problem, RecognitionReport, SyncReport } from '../../protocol/status';
import { SearchIndex } from '../../search/index/search-index';
import { Cache, recognizedFolder } from '../store/cache';
import { Manifest } from '../store/manifest';
import { indexFormat } from '../store/record-index';
import { Records } from '../store/records';
import { forget } from '../store/sweep';
import { VectorStore } from '../store/vector-store';
import { withAttachments } from '../workers/attachments';
import { WorkerPool } from '../workers/pool';
import { Embedder } from './embedder';
import { statusOf, type Entry } from './entries';
import { Indexer } from './indexer';
import type { LibraryOptions, LibraryParts } from './library-parts';
import { Members } from './members';
import { OutsideFiles } from './outside-files';
import { Recognizer, type Scan } from './recognition';
import { Repair } from './repair';
import { SegmentKeeper } from './segment-keeper';
import { GRACE_MS, Upkeep } from './upkeep';

/** A set of PDFs, kept indexed. The last index can be searched at once, and each file as soon as it is read. */
export class Library {
  readonly index: SearchIndex;
  readonly embedder: Embedder;
  readonly #cache: Cache;
  readonly #pool: WorkerPool;
  readonly #parts: LibraryParts;
  readonly #members: Members;
  readonly #outside: OutsideFiles;
  readonly #repair: Repair;
  readonly #recognizer: Recognizer;
  readonly #closing = new AbortController();

  constructor(private readonly options: LibraryOptions) {
    const { cacheFolder, name, settings, background = false } = options;
    const cache = (this.#cache = new Cache(cacheFolder, settings));
    const records = new Records(cache);
    const index = (this.index = new SearchIndex(settings, (document) => records.contentOf(document)));
    const manifest = new Manifest(cache, name, settings, indexFormat(settings));
    manifest.markUsed();
    const ocr = { ...settings.ocr, store: recognizedFolder(cacheFolder), onRead: false };
    const pool = (this.#pool = new WorkerPool({ ...settings, ocr, background }));
    const segments = new SegmentKeeper(index, cache, manifest, pool);
    const graceMs = background ? GRACE_MS : 0;
    const upkeep = new Upkeep(cache, manifest, segments, {
      graceMs,
      isAtRest: () => this.#members.isAtRest,
      onLost: (lost) => void this.#repair.rebuild(lost),
    });
    const access = withAttachments(options.access ?? localFiles, {
      maxFileSizeMB: settings.maxFileSizeMB,
      lendWorker: (work) => pool.lend(-1, work),
      passwordFor: ({ id }) => options.passwordFor?.(id),
    });
    const indexer = new Indexer(cache, records, manifest.entries, pool, access, settings);
    const closed = this.#closing.signal;
    this.#parts = { options, index, records, manifest, segments, upkeep, indexer, graceMs, closed };
    this.#members = new Members(this.#parts);
    this.#outside = new OutsideFiles(this.#parts);
    this.#repair = new Repair(this.#parts, this.#members, this.#outside, pool);
    this.#recognizer = new Recognizer(pool, access, () => options.onChange?.());
    this.embedder = new Embedder(new VectorStore(cache, records), {
      settings: settings.meaning,
      background,
      documents: () => [...this.outside.documents, ...index.documents],
      mustWait: () => pool.paused || !this.#members.isAtRest,
      read: (work) => this.withRepair(work),
      onChange: () => options.onChange?.(),
    });
  }

  /** The index of the files outside the set that are open in a viewer. */
  get outside(): SearchIndex {
    return this.#outside.index;
  }

  get status(): IndexStatus {
    const status = statusOf(this.#members.entries.values(), this.index);
    // Until the files are listed, the stored index stands for them. In the background, a listing is sure to come.
    const stored = this.index.size;
    const unchecked = this.options.background ? stored : 0;
    return {
      ...status,
      ...(!this.#members.isListed && { files: stored, pending: unchecked, unchecked }),
      recognized: status.recognized + total(this.outside.documents, ({ file }) => file.recognized ?? 0),
      parsed: this.#members.parsed,
      paused: this.#pool.paused,
      recognizing: this.#recognizer.progress,
      embedding: this.embedder.progress,
      cacheError: this.#cache.error,
    };
  }

  /** What the cache knows of its files, whether it can search them or not. */
  get known(): Pick<Manifest, 'entries' | 'isUnfinished'> {
    return this.#parts.manifest;
  }

  set paused(paused: boolean) {
    this.#pool.paused = paused;
    void this.embedder.run();
    this.options.onChange?.();
  }

  /** Makes the library hold these files. Those that it holds already are looked at again only as the listing says. */
  async setFiles(files: readonly LibraryFile[], listing: Listing = {}): Promise<SyncReport> {
    const report = await this.#members.set(files, listing);
    if (this.#members.isAtRest)
      this.#parts.records.keepOnly(() => [...this.index.documents, ...this.outside.documents]);
    const upkeep = this.#parts.upkeep.run();
    if (this.options.background) void this.embedder.run();
    else await upkeep;
    this.options.onChange?.();
    return report;
  }

  /**
   * Reads one file now, ahead of the others, unless the index has it as it is. Gives the index that holds it, which
   * is `outside` for a file outside the library.
   */
  async require(file: LibraryFile, changed: boolean): Promise<{ index: SearchIndex; failure: Problem | undefined }> {
    const entry = this.#members.entries.get(file.id);
    if (entry) return { index: this.index, failure: await this.#members.require(entry, { hasChanged: changed }) };
    const isCurrent = !changed && this.outside.get(file.id);
    return { index: this.outside, failure: isCurrent ? undefined : await this.#outside.read(file) };
  }

  /** Takes note that one file has changed. A file outside the library is read again only when it is next needed. */
  async refresh(file: LibraryFile): Promise<void> {
    this.outside.delete(file.id);
    if (this.#members.entries.has(file.id)) await this.require(file, true);
  }

  /**
   * Recognizes the pages that wait for it, in all the library's files or in those of `ids`, once an earlier run is over.
   * A file outside the library must have been required. Only with `again` does it return to files that failed or were
   * cancelled.
   */
  recognize(ids: ReadonlySet<string> | null, again: boolean): Promise<RecognitionReport> {
    const due = (): Scan[] => {
      const named = ids && [...ids].flatMap((id) => this.#entryOf(id) ?? []);
      const entries = (named ?? [...this.#members.entries.values()]).filter(
        ({ unrecognized, tried }) => unrecognized?.length && (again || !tried),
      );
      if (entries.length === 0 || this.#parts.closed.aborted) return [];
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
      if (this.#parts.closed.aborted) return;
      if (this.#members.entries.has(file.id)) await this.#members.addRecognizedText(file);
      else await this.#outside.read(file, { hasOcrText: true });
    });
  }

  stopRecognizing(): void {
    this.#recognizer.cancel();
  }

  /** The pages of a file that are pictures, and wait for text recognition. */
  unrecognizedPages(id: string): readonly number[] {
    return this.#entryOf(id)?.unrecognized ?? [];
  }

  isOutOfReach(id: string): boolean {
    return this.#members.isOutOfReach(id);
  }

  forgetProblems(): void {
    this.#members.forgetProblems();
  }

  /** Runs work that reads from the cache, and repairs the cache if the work finds a part of it lost. */
  withRepair<T>(work: () => T): Promise<T> {
    return this.#repair.around(work);
  }

  /** Ends the workers. With `forgets`, what the cache has of the library is deleted too, but for recognized text. */
  async close(forgets = false): Promise<void> {
    const { upkeep, segments, manifest } = this.#parts;
    if (!this.options.background && !forgets && this.#members.isAtRest) await upkeep.run();
    this.#closing.abort();
    this.stopRecognizing();
    this.#pool.paused = false;
    await this.embedder.close();
    const closing = upkeep.close();
    this.#pool.stop();
    await closing;
    this.#pool.stop();
    segments.close();
    if (!forgets) return;
    await forget(this.#cache.folder, {
      manifest: manifest.file,
      needed: manifest.names(),
      dropped: new Set(manifest.dropped.keys()),
    });
  }

  #entryOf(id: string): Entry | undefined {
    return this.#members.entries.get(id) ?? this.#outside.entries.get(id);
  }
}
