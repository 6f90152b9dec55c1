import { isFailure } from '../../page/failure';
import type { FileStamp, LibraryFile } from '../../protocol/files';
import type { Problem } from '../../protocol/status';
import type { Cache, ManifestEntry } from '../store/cache';
import type { StoredRecord } from '../store/content';
import { hasCurrentIndex } from '../store/record-index';
import { checkFileSize, type FileAccess } from '../platform/files';
import { JobQueue } from './job-queue';
import { parsePdf } from './parse';
import { problemFrom } from '../store/problems';
import type { LibrarySettings } from '../../protocol/settings';
import { withBytes } from '../platform/shared-bytes';
import type { WorkerPool } from '../workers/pool';

export interface IndexJob {
  readonly file: LibraryFile;
  /** Whether to look at the bytes even if the file's stamp is unchanged. */
  readonly suspect: boolean;
  /** Someone waits for this very file. */
  readonly urgent: boolean;
  /** Whether text has just been recognized in it, which no record has yet. */
  readonly recognized?: boolean;
  readonly password: string | undefined;
  isCancelled(): boolean;
}

/** A file's record, or the reason why it has none. */
export type Outcome = { readonly entry?: ManifestEntry; readonly parsed: boolean } & (
  | { readonly record: StoredRecord; readonly size: number; readonly failure?: undefined }
  | { readonly failure: Problem; readonly record?: undefined }
);

/** Gets a file's record the cheapest way: by its stamp, else by its content's key, else by parsing it. */
export class Indexer {
  readonly #queue: JobQueue;
  /** By key, so that a file that failed is not tried again under another name or date. */
  readonly #failures = new Map<string, Problem>();

  constructor(
    private readonly cache: Cache,
    private readonly manifest: ReadonlyMap<string, ManifestEntry>,
    private readonly pool: WorkerPool,
    private readonly access: FileAccess,
    private readonly settings: LibrarySettings,
  ) {
    this.#queue = new JobQueue(pool.workers.length + 1);
    for (const { key, failure } of manifest.values()) if (failure) this.#failures.set(key, failure);
  }

  /** Resolves as soon as the file is found in the cache or queued, with the outcome to come. It never rejects. */
  async begin(job: IndexJob): Promise<{ outcome: Promise<Outcome> }> {
    const failed = (error: unknown): Outcome => ({ failure: problemFrom(error), parsed: false });
    try {
      const stats = await this.access.stat(job.file);
      checkFileSize(stats.size, this.settings.maxFileSizeMB);
      const known = this.manifest.get(job.file.id);
      const cached = !job.suspect && known?.stamp === stats.stamp ? this.#lookUp(job, known.key, stats) : undefined;
      if (cached && (!cached.record || hasCurrentIndex(cached.record, this.settings.analyzer))) {
        return { outcome: Promise.resolve(cached) };
      }
      const read = (): Promise<Outcome> => this.#read(job, stats);
      return { outcome: (job.urgent ? read() : this.#queue.run(stats.size, read)).catch(failed) };
    } catch (error) {
      return { outcome: Promise.resolve(failed(error)) };
    }
  }

  #lookUp(job: IndexJob, key: string, { size, stamp }: FileStamp): Outcome | undefined {
    const failure = this.#failures.get(key);
    const locked = failure?.status === 'locked';
    const record = !failure || (locked && this.settings.cacheProtected) ? this.cache.load(key) : undefined;
    if (record) return { record, size, entry: { stamp, key, failure }, parsed: false };
    if (!failure || (locked && job.password !== undefined)) return undefined;
    return { failure, entry: { stamp, key, failure }, parsed: false };
  }

  async #read(job: IndexJob, stats: FileStamp): Promise<Outcome> {
    if (job.isCancelled()) throw new Error('the file changed');
    return withBytes(job.file, stats.size, this.access, (bytes) => this.#index(job, stats, bytes));
  }

  async #index(job: IndexJob, stats: FileStamp, bytes: Uint8Array): Promise<Outcome> {
    const { cache, pool, settings } = this;
    const { stamp } = stats;
    const plainKey = cache.keyOf(bytes);
    const recognizedKey = cache.recognizedKeyOf(plainKey);
    const withText = job.recognized ? undefined : this.#lookUp(job, recognizedKey, stats);
    const key = job.recognized || withText?.record ? recognizedKey : plainKey;
    const priority = job.urgent ? -1 : bytes.length;
    const cached = key === plainKey ? this.#lookUp(job, key, stats) : withText;
    if (cached?.record && !hasCurrentIndex(cached.record, settings.analyzer)) {
      const old = cache.loadBytes(key);
      const fresh = await pool.lend(priority, (worker) =>
        worker.run((remote) => remote.indexRecord(old, settings.analyzer)),
      );
      return { ...cached, record: await cache.store(key, fresh, true) };
    }
    if (cached) return cached;

    const parse = async (password: string | undefined): Promise<StoredRecord> => {
      const built = await parsePdf(pool, { bytes, password, priority, isCancelled: () => job.isCancelled() }, settings);
      return cache.store(key, built, password === undefined || settings.cacheProtected);
    };
    try {
      return { record: await parse(undefined), size: bytes.length, entry: { stamp, key }, parsed: true };
    } catch (error) {
      if (isFailure(error, 'cancelled')) throw error;
      const failure = problemFrom(error);
      this.#failures.set(key, failure);
      const entry = { stamp, key, failure };
      if (failure.status !== 'locked' || job.password === undefined) return { failure, entry, parsed: true };
      return { record: await parse(job.password), size: bytes.length, entry, parsed: true };
    }
  }
}
