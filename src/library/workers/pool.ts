import { availableParallelism } from 'node:os';
import { Failure, isFailure } from '../../page/failure';
import { MEMORY_MB, PdfWorker, type WorkerLimits } from './pdf-worker';

/** More workers than this cost more memory than they save time. */
const MAX_WORKERS = 6;
/**
 * The memory of all workers together, as a multiple of a single worker's limit. With the extra worker that retries
 * files too large for them, that makes 3.5 GB of the 4 GB that Electron allows a process.
 */
const SHARED_MEMORY = 4 / 3;

interface Waiter {
  readonly priority: number;
  readonly grant: (worker: PdfWorker) => void;
}

/**
 * Lends workers to jobs, lowest priority number first. A job with a negative priority is urgent, and runs even while
 * the pool is paused.
 */
export class WorkerPool {
  readonly workers: readonly PdfWorker[];
  readonly #free: PdfWorker[];
  readonly #waiting: Waiter[] = [];
  readonly #roomy: WorkerPool | undefined;
  #paused = false;

  constructor(limits: WorkerLimits, size = sizeFor(limits)) {
    const memoryMB = Math.round((limits.memoryMB ?? MEMORY_MB) * Math.min(1, SHARED_MEMORY / size));
    this.workers = Array.from({ length: size }, () => new PdfWorker({ ...limits, memoryMB }));
    this.#free = [...this.workers];
    this.#roomy = size > 1 ? new WorkerPool(limits, 1) : undefined;
  }

  /** Work that runs out of memory on this pool is done again on one whose only worker has more. */
  async withRoom<T>(work: (pool: WorkerPool) => Promise<T>): Promise<T> {
    try {
      return await work(this);
    } catch (error) {
      if (!this.#roomy || !isFailure(error, 'too-large')) throw error;
      return work(this.#roomy);
    }
  }

  get paused(): boolean {
    return this.#paused;
  }

  set paused(paused: boolean) {
    this.#paused = paused;
    this.#grant();
  }

  /**
   * Runs a job on the next free worker. A job that is `withdrawn` while it waits is rejected, and the pool keeps
   * nothing of it.
   */
  async lend<T>(priority: number, job: (worker: PdfWorker) => Promise<T>, withdrawn?: AbortSignal): Promise<T> {
    const worker = await new Promise<PdfWorker>((grant, reject) => {
      const waiter = { priority, grant };
      this.#waiting.splice(this.#waiting.findLastIndex((other) => other.priority <= priority) + 1, 0, waiter);
      withdrawn?.addEventListener('abort', () => {
        if (this.#waiting.includes(waiter)) this.#waiting.splice(this.#waiting.indexOf(waiter), 1);
        reject(new Failure('cancelled', 'the job was withdrawn'));
      });
      this.#grant();
    });
    try {
      return await job(worker);
    } finally {
      this.#free.push(worker);
      this.#grant();
    }
  }

  /** Whether a job of this priority should give its worker back, and ask again. */
  shouldYield(priority: number): boolean {
    return (this.#paused && priority >= 0) || (this.#waiting.length > 0 && this.#waiting[0].priority < priority);
  }

  stop(): void {
    for (const worker of this.workers) worker.stop();
    this.#roomy?.stop();
  }

  #grant(): void {
    while (this.#free.length > 0 && this.#waiting.length > 0 && !(this.#paused && this.#waiting[0].priority >= 0)) {
      this.#waiting.shift()?.grant(this.#free.pop() as PdfWorker);
    }
  }
}

/**
 * The number of workers: one for each core. In the background a core is left to the user, where there are more than
 * two.
 */
function sizeFor({ background }: WorkerLimits): number {
  const cores = availableParallelism();
  return Math.min(MAX_WORKERS, background && cores > 2 ? cores - 1 : cores);
}
