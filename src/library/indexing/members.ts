import { setImmediate } from 'node:timers/promises';
import { isOffline } from '../../platform/offline';
import { containerIds, type LibraryFile, type Listing } from '../../protocol/files';
import type { Problem, SyncReport } from '../../protocol/status';
import { UNUSED_MS } from '../store/sweep';
import { attachedFiles } from './attached-files';
import type { Entry } from './entries';
import type { Outcome } from './indexer';
import type { LibraryParts } from './library-parts';

/** Checking the files stops this often, to let a search in. */
const CHECK_SLICE_MS = 10;

/** The files that belong to a library. It keeps the index and the manifest in line with them. */
export class Members {
  /** How many files have been parsed, and not taken from the cache. */
  parsed = 0;
  /** Whether the library has been told its files. */
  isListed = false;
  readonly #entries = new Map<string, Entry>();
  #unreachedFolders: readonly string[] = [];
  #first: ReadonlySet<string> = new Set();

  constructor(private readonly parts: LibraryParts) {}

  get entries(): ReadonlyMap<string, Entry> {
    return this.#entries;
  }

  /** Whether the files are known, and none is being read. */
  get isAtRest(): boolean {
    if (!this.isListed) return false;
    for (const { pending } of this.#entries.values()) if (pending) return false;
    return true;
  }

  /** Makes these files the members, and settles when they are indexed. */
  async set(files: readonly LibraryFile[], listing: Listing): Promise<SyncReport> {
    const known = this.parts.manifest.names();
    const wanted = new Set(files.map(({ id }) => id));
    const changed = new Set(listing.changed);
    const removed = this.#keepOnly(
      (id) => wanted.has(id) || containerIds(id).some((outer) => wanted.has(outer)),
      listing,
    );
    this.#unreachedFolders = [...(listing.offline ?? []), ...(listing.unlisted ?? [])];
    this.#first = new Set(listing.first);
    this.parts.records.lookAgain();
    const entries = files.flatMap((file) => {
      const old = this.#entries.get(file.id);
      if (changed.has(file.id) || old?.file.path !== file.path) return this.#enter(file);
      // The file is checked again without being shown as waiting, since it has most likely not changed.
      return !old.pending && (listing.recheck === true || old.problem?.status === 'unavailable')
        ? Object.assign(this.#enter(file), old, { done: undefined })
        : [];
    });
    this.isListed = true;
    this.parts.options.onChange?.();
    const isFirst = ({ file }: Entry): number => Number(this.#first.has(file.id));
    const outcomes = await this.#beginAll(
      entries.sort((a, b) => isFirst(b) - isFirst(a)),
      changed,
    );
    const read = outcomes.filter(({ failure }) => !failure);
    const indexed = read.filter(({ parsed, entry }) => parsed || !known.has(entry?.key ?? '')).length;
    return { indexed, unchanged: read.length - indexed, removed };
  }

  /** Reads a member now, ahead of the others, unless the index has it as it is. Gives the reason if it cannot be read. */
  async require(entry: Entry, { hasChanged }: { hasChanged: boolean }): Promise<Problem | undefined> {
    const isComing = entry.pending && entry.urgent;
    const wasOutOfReach = /^(online-only|unavailable)$/.test(entry.problem?.status ?? '');
    const isDue = hasChanged || (!isComing && (entry.pending || wasOutOfReach));
    const current = isDue ? this.#enter(entry.file) : entry;
    if (isDue) await this.#startIndexing(current, { mayHaveChanged: true, isUrgent: true });
    const outcome = await current.done;
    const latest = this.#entries.get(entry.file.id);
    if (latest?.pending && !this.parts.closed.aborted) return this.require(latest, { hasChanged: false });
    return outcome?.failure;
  }

  /** Indexes a member again, now that text has been recognized in it. */
  async addRecognizedText(file: LibraryFile): Promise<void> {
    const entry = Object.assign(this.#enter(file), { tried: true });
    await this.#startIndexing(entry, { mayHaveChanged: true, isUrgent: true, hasOcrText: true });
    await entry.done;
  }

  /** Takes files out of the index, and indexes those again that are members. */
  reindex(ids: readonly string[]): Promise<unknown> {
    const files = ids.flatMap((id) => this.#entries.get(id)?.file ?? []);
    for (const id of ids) this.parts.segments.strike(id);
    return this.#beginAll(files.map((file) => this.#enter(file)));
  }

  /** Whether a file that the library lacks may still exist, in a folder that cannot be read. */
  isOutOfReach(id: string): boolean {
    return (
      this.#unreachedFolders.some((folder) => id.startsWith(folder)) ||
      isOffline(id, this.parts.manifest.entries.get(id)?.device)
    );
  }

  /** The next `set` reads the files again that have a problem, although their bytes are the same. */
  forgetProblems(): void {
    for (const [id, { key, failure, problem }] of [...this.parts.manifest.entries]) {
      if (!failure && !/^(partial|damaged)$/.test(problem?.status ?? '')) continue;
      this.parts.indexer.forgetFailure(key);
      this.parts.records.discard(key);
      this.parts.manifest.set(id, undefined);
      this.parts.segments.strike(id);
    }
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
    for (const id of unwanted(this.parts.manifest.entries.keys())) {
      const entry = this.parts.manifest.entries.get(id);
      const { offlineSince = Date.now(), device } = entry ?? {};
      const isKept = Date.now() - offlineSince < UNUSED_MS && (isIn(offline, id) || isOffline(id, device));
      this.parts.manifest.set(id, entry && isKept ? { ...entry, offlineSince } : undefined);
      this.parts.segments.strike(id, isKept ? undefined : this.parts.graceMs);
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
      if (!this.parts.options.background || performance.now() < sliceEnd) continue;
      await setImmediate();
      sliceEnd = performance.now() + CHECK_SLICE_MS;
    }
    return Promise.all(entries.flatMap(({ done }) => done ?? []));
  }

  #isIndexed(file: LibraryFile, key: string): boolean {
    const row = this.parts.index.get(file.id)?.file;
    return row?.key === key && row.path === file.path;
  }

  #startIndexing(entry: Entry, { mayHaveChanged = false, isUrgent = false, hasOcrText = false }): Promise<unknown> {
    const isCancelled = (): boolean => this.parts.closed.aborted || this.#entries.get(entry.file.id) !== entry;
    const begun = this.parts.indexer.begin({
      file: entry.file,
      password: this.parts.options.passwordFor?.(entry.file.id),
      isIndexed: (key) => this.#isIndexed(entry.file, key),
      mayHaveChanged,
      isUrgent,
      isFirst: this.#first.has(entry.file.id),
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
    const attached = attachedFiles(file, outcome, this.parts.options.settings, entry.allowance);
    if (outcome.stack) this.parts.options.onFault?.(file, outcome.stack);
    entry.pending = false;
    entry.problem = failure ?? attached.problem ?? stored?.problem ?? null;
    entry.unrecognized = failure ? undefined : stored?.unrecognized;
    this.parsed += Number(outcome.parsed);
    const before = this.parts.manifest.entries.get(file.id);
    this.parts.manifest.set(file.id, stored);
    if (segment) this.parts.segments.add(segment.bytes, segment.isPrivate);
    else if (failure) this.parts.segments.strike(file.id);
    if (before?.attachedPdfs && before.key !== stored?.key) this.#dropAttached(file, attached.files);
    if (segment ?? this.parts.manifest.isDirty) this.parts.upkeep.onChange();
    this.parts.options.onChange?.();
    return attached.files.map((child) => this.#enter(child, attached.allowance));
  }

  /** Forgets the PDFs that a changed file no longer holds. */
  #dropAttached(file: LibraryFile, kept: readonly LibraryFile[]): void {
    const prefix = `${file.id}/`;
    const ids = new Set(kept.map(({ id }) => id));
    this.#keepOnly((id) => !id.startsWith(prefix) || [id, ...containerIds(id)].some((known) => ids.has(known)));
  }
}
