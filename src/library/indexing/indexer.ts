import { Failure, stackOf } from '../../page/failure';
import type { FileStamp, LibraryFile } from '../../protocol/files';
import type { LibrarySettings } from '../../protocol/settings';
import type { Problem } from '../../protocol/status';
import { inMemory } from '../../search/segments/parts';
import { checkFileSize, type FileAccess } from '../../platform/files';
import { withBytes } from '../../platform/shared-bytes';
import type { Cache } from '../store/cache';
import type { ManifestEntry } from '../store/manifest';
import { problemFrom } from '../store/problems';
import { recognitionName } from '../store/recognized-folder';
import { RecordReader } from '../store/record-reader';
import type { Records } from '../store/records';
import type { WorkerPool } from '../workers/pool';
import { JobQueue } from './job-queue';
import { parsePdf } from './parse';

const ONLINE_ONLY: Problem = {
  status: 'online-only',
  message: 'it is not on this machine, and indexing it would download it (pdfLoupe.index.onlineOnlyFiles)',
};

export interface IndexJob {
  readonly file: LibraryFile;
  /** Whether to look at the bytes even if the file's stamp is unchanged. */
  readonly mayHaveChanged: boolean;
  /** Someone waits for this very file. */
  readonly isUrgent: boolean;
  /** Whether it goes before the files that nobody has named. */
  readonly isFirst?: boolean;
  /** Whether text has just been recognized in it, which no record has yet. */
  readonly hasOcrText?: boolean;
  readonly password: string | undefined;
  /** Whether the index has the file, under its present path, with this content. */
  isIndexed(key: string): boolean;
  isCancelled(): boolean;
}

/** What became of a file. Without a failure it is searchable: by the segment, or else as the index has it. */
export interface Outcome {
  readonly entry?: ManifestEntry;
  readonly parsed: boolean;
  readonly failure?: Problem;
  /** The stack trace of an unexpected error. */
  readonly stack?: string;
  /** The document's new segment. A private one holds text that must not reach the disk. */
  readonly segment?: { readonly bytes: Uint8Array; readonly isPrivate: boolean };
}

/** Indexes a file the cheapest way: not at all if its stamp is unchanged, else from the record of its content, else by parsing it. */
export class Indexer {
  readonly #queue: JobQueue;
  /** Failures by content key, so that a file that failed is not tried again under another name or date. */
  readonly #failures = new Map<string, Problem>();

  constructor(
    private readonly cache: Cache,
    private readonly records: Records,
    private readonly manifest: ReadonlyMap<string, ManifestEntry>,
    private readonly pool: WorkerPool,
    private readonly access: FileAccess,
    private readonly settings: LibrarySettings,
  ) {
    this.#queue = new JobQueue(pool.workers.length + 1);
    for (const { key, failure } of manifest.values()) if (failure) this.#failures.set(key, failure);
  }

  /** Resolves as soon as the file is found unchanged or is queued, with the outcome to come. It never rejects. */
  async begin(job: IndexJob): Promise<{ outcome: Outcome | Promise<Outcome> }> {
    const known = this.manifest.get(job.file.id);
    const failed = (error: unknown): Outcome => {
      const failure = problemFrom(error);
      // A file that is only unavailable keeps its manifest entry, since its record is wanted again once it can be read.
      return {
        failure,
        stack: stackOf(error),
        parsed: false,
        entry: failure.status === 'unavailable' ? known : undefined,
      };
    };
    try {
      const stats = await this.access.stat(job.file);
      checkFileSize(stats.size, this.settings.maxFileSizeMB);
      const staysOnline = stats.isOnlineOnly === true && this.settings.onlineOnly !== 'download' && !job.isUrgent;
      const isSame =
        known &&
        (staysOnline
          ? isSameButForCtime(known.stamp, stats.stamp)
          : !job.mayHaveChanged && known.stamp === stats.stamp);
      const same = isSame
        ? known.offlineSince === undefined
          ? known
          : { ...known, offlineSince: undefined }
        : undefined;
      if (same && job.isIndexed(same.key) && this.records.has(same.key))
        return { outcome: { entry: same, parsed: false } };
      const work = async (): Promise<Outcome> => {
        if (job.isCancelled()) throw new Failure('cancelled', 'the file changed');
        const cached = same && (await this.#lookUp(job, stats, same.key, () => same.recognition));
        if (cached) return cached;
        if (staysOnline) return { failure: ONLINE_ONLY, parsed: false };
        return withBytes(job.file, stats.size, this.access, (bytes) => this.#index(job, stats, bytes));
      };
      const needsNoWorker = (same?.failure !== undefined && same.failure.status !== 'locked') || (staysOnline && !same);
      return {
        outcome: (job.isUrgent || needsNoWorker
          ? work()
          : this.#queue.run(stats.size, work, rankOf(job, stats.size))
        ).catch(failed),
      };
    } catch (error) {
      return { outcome: failed(error) };
    }
  }

  forgetFailure(key: string): void {
    this.#failures.delete(key);
  }

  async #lookUp(
    job: IndexJob,
    stats: FileStamp,
    key: string,
    recognition: () => string | undefined,
  ): Promise<Outcome | undefined> {
    const failure = this.#failures.get(key);
    const locked = failure?.status === 'locked';
    const record = !failure || (locked && this.settings.cacheProtected) ? this.records.load(key) : undefined;
    if (record) return this.#fromRecord(job, stats, key, record, recognition);
    if (!failure || (locked && job.password !== undefined)) return undefined;
    return { failure, entry: { stamp: stats.stamp, key, failure, device: stats.device }, parsed: false };
  }

  async #index(job: IndexJob, stats: FileStamp, bytes: Uint8Array): Promise<Outcome> {
    const { cache, pool, settings } = this;
    const sized = { ...stats, size: bytes.length };
    const recognition = (): string => recognitionName(bytes, settings.ocr);
    const plainKey = cache.keyOf(bytes);
    const recognizedKey = cache.recognizedKeyOf(plainKey);
    const withText = job.hasOcrText ? undefined : await this.#lookUp(job, sized, recognizedKey, recognition);
    if (withText && !withText.failure) return withText;
    const key = job.hasOcrText ? recognizedKey : plainKey;
    const cached = job.hasOcrText ? undefined : await this.#lookUp(job, sized, key, recognition);
    if (cached) return cached;

    const priority = job.isUrgent ? -1 : rankOf(job, bytes.length);
    const parse = async (password: string | undefined): Promise<Outcome> => {
      const file = { id: job.file.id, path: job.file.path, size: bytes.length, key };
      const { record, segment } = await pool.withRoom((workers) =>
        parsePdf(workers, { bytes, password, priority, file, isCancelled: () => job.isCancelled() }, settings),
      );
      await this.records.store(key, record, password === undefined || settings.cacheProtected);
      return { ...(await this.#fromRecord(job, sized, key, record, recognition, segment)), parsed: true };
    };
    try {
      return await parse(undefined);
    } catch (error) {
      const failure = problemFrom(error);
      if (failure.status === 'unavailable') throw error;
      this.#failures.set(key, failure);
      if (failure.status === 'locked' && job.password !== undefined) return parse(job.password);
      return { failure, entry: { stamp: stats.stamp, key, failure, device: stats.device }, parsed: true };
    }
  }

  async #fromRecord(
    job: IndexJob,
    { size, stamp, device }: FileStamp,
    key: string,
    record: Uint8Array,
    recognition: () => string | undefined,
    madeSegment?: Uint8Array,
  ): Promise<Outcome> {
    const { settings } = this;
    const { facts, recognized } = new RecordReader(() => inMemory(record));
    const { problem, unrecognized, info } = facts;
    const failure = this.#failures.get(key);
    const entry: ManifestEntry = {
      stamp,
      key,
      device,
      failure,
      problem: problem ?? undefined,
      unrecognized: unrecognized.length > 0 ? unrecognized : undefined,
      recognition: unrecognized.length + recognized.length > 0 ? recognition() : undefined,
      attachedPdfs: info.attachedPdfs.length > 0 ? info.attachedPdfs : undefined,
    };
    if (job.isIndexed(key)) return { entry, parsed: false };
    const file = { id: job.file.id, path: job.file.path, size, key };
    // Nearly done, so it goes before all the files that wait.
    const bytes =
      madeSegment ??
      (await this.pool.lend(-1, (worker) => worker.run((remote) => remote.indexRecord(record, file, settings))));
    return { entry, parsed: false, segment: { bytes, isPrivate: failure !== undefined && !settings.cacheProtected } };
  }
}

/** Small files come first, since each makes a file searchable soonest. */
function rankOf({ isFirst }: IndexJob, size: number): number {
  return isFirst ? 0 : size;
}

/** Whether two stamps differ only in their change time, as they do when a cloud drive takes a file off the disk. */
function isSameButForCtime(a: string, b: string): boolean {
  return a.slice(0, a.lastIndexOf(' ')) === b.slice(0, b.lastIndexOf(' '));
}
