import { availableParallelism } from 'node:os';
import { Failure } from '../../page/failure';
import { PdfWorker, type WorkerLimits } from './pdf-worker';

/** More workers than this cost more memory than they save time. */
const MAX_WORKERS = 6;

interface Waiter {
  readonly priority: number;
  readonly grant: (worker: PdfWorker) => void;
}

/** Lends workers to jobs, lowest priority number first. A job below 0 is wanted now, and runs even while paused. */
export class WorkerPool {
  readonly workers: readonly PdfWorker[];
  readonly #free: PdfWorker[];
  readonly #waiting: Waiter[] = [];
  #paused = false;

  /** In the background it leaves a core to the user, where there are more than two. */
  constructor(limits: WorkerLimits) {
    const cores = availableParallelism();
    const size = Math.min(MAX_WORKERS, limits.background && cores > 2 ? cores - 1 : cores);
    this.workers = Array.from({ length: size }, () => new PdfWorker(limits));
    this.#free = [...this.workers];
  }

  get paused(): boolean {
    return this.#paused;
  }

  set paused(paused: boolean) {
    this.#paused = paused;
    this.#grant();
  }

  /** A job that is `withdrawn` while it waits is rejected, and the pool keeps nothing of it. */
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
  }

  #grant(): void {
    while (this.#free.length > 0 && this.#waiting.length > 0 && !(this.#paused && this.#waiting[0].priority >= 0)) {
      this.#waiting.shift()?.grant(this.#free.pop() as PdfWorker);
    }
  }
}
