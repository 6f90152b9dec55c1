import { isFailure, messageOf } from '../../page/failure';
import type { Cache } from '../store/cache';
import type { Manifest } from '../store/manifest';
import { LostSegment } from '../store/segment-file';
import { DAY_MS, sweep } from '../store/sweep';
import { FRESH } from './merge-policy';
import type { SegmentKeeper } from './segment-keeper';

/** While files are being read, the manifest is saved this often. */
const SAVE_MS = 5000;
/** In the editor, what the cache has of a deleted file stays this long, since the file may be on its way to another name. */
export const GRACE_MS = 300_000;

export interface UpkeepOptions {
  readonly graceMs: number;
  /** Whether no file is being read. */
  isAtRest(): boolean;
  onLost(lost: LostSegment): void;
}

/** What follows from changes to a library, one run at a time: merging segments, saving the manifest, and sweeping the cache. */
export class Upkeep {
  #running: Promise<void> = Promise.resolve();
  #isWaiting = false;
  #timer: NodeJS.Timeout | undefined;
  /** A periodic run, for the work that falls due while nothing changes. */
  readonly #clock: NodeJS.Timeout;
  #savedAt = Date.now();
  #isClosed = false;

  constructor(
    private readonly cache: Cache,
    private readonly manifest: Manifest,
    private readonly segments: SegmentKeeper,
    private readonly options: UpkeepOptions,
  ) {
    this.#clock = setInterval(() => void this.run(), GRACE_MS / 5).unref();
  }

  onChange(): void {
    if (!this.#isWaiting && this.segments.freshCount >= FRESH.count) void this.run();
    else this.#timer ??= setTimeout(() => void this.run(), SAVE_MS).unref();
  }

  /** Queues a run of the upkeep. It never rejects: a cache that cannot be kept costs only time. */
  run(): Promise<void> {
    if (this.#isWaiting || this.#isClosed) return this.#running;
    clearTimeout(this.#timer);
    [this.#timer, this.#isWaiting] = [undefined, true];
    return (this.#running = this.#running.then(async () => {
      this.#isWaiting = false;
      await this.#guarded(() => this.#merge());
      if (this.options.isAtRest() || Date.now() - this.#savedAt >= SAVE_MS) await this.#guarded(() => this.#save());
      else this.onChange();
    }));
  }

  /** Saves what is on the disk. Documents that are only in memory are indexed from their records at the next start. */
  async close(): Promise<void> {
    this.#isClosed = true;
    clearInterval(this.#clock);
    await this.#running;
    clearTimeout(this.#timer);
    await this.#guarded(async () => this.manifest.setSegments(await this.segments.list()));
    if (this.manifest.isDirty && !this.options.isAtRest()) this.manifest.isUnfinished = true;
    await this.manifest.save();
  }

  async #merge(): Promise<void> {
    while (!this.#isClosed && (await this.segments.merge(this.options.isAtRest())));
  }

  async #save(): Promise<void> {
    const { manifest, options } = this;
    manifest.setSegments(await this.segments.list());
    const isAtRest = options.isAtRest();
    if (isAtRest || manifest.isDirty) manifest.isUnfinished = !isAtRest;
    // While files are being read, a dropped record may be about to get a file again. A dropped segment has the time 0.
    const isDue = (since: number): boolean => since === 0 || (isAtRest && Date.now() - since >= options.graceMs);
    const due = new Set([...manifest.dropped].flatMap(([name, since]) => (isDue(since) ? name : [])));
    const sweeps = !this.#isClosed && (due.size > 0 || (isAtRest && Date.now() - manifest.sweptAt > DAY_MS));
    if (sweeps) {
      for (const name of due) manifest.dropped.delete(name);
      manifest.isDirty = true;
      if (isAtRest) manifest.sweptAt = Date.now();
    }
    await manifest.save();
    this.#savedAt = Date.now();
    if (sweeps)
      await sweep(this.cache.folder, {
        manifest: manifest.file,
        needed: new Set([...manifest.names(), ...manifest.dropped.keys()]),
        dropped: due,
        takesOrphans: isAtRest,
      });
  }

  async #guarded(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (error instanceof LostSegment) this.options.onLost(error);
      else if (!isFailure(error, 'cancelled')) this.cache.refuse(messageOf(error));
    }
  }
}
