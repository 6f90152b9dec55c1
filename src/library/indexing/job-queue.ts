import { total } from '../../page/statistics';

/** The files that are read together add up to no more than this. A larger one is read alone. */
const MAX_BYTES = 256 * 2 ** 20;

interface Job {
  readonly size: number;
  readonly rank: number;
}

/** Runs a job for each file, the lowest rank first, a few at a time, so that only a few files are in memory at once. */
export class JobQueue {
  readonly #waiting: (Job & { start(): void })[] = [];
  readonly #running = new Set<Job>();
  #sorted = true;

  constructor(private readonly width: number) {}

  /** Without a `rank`, the smallest file goes first. */
  async run<T>(size: number, work: () => Promise<T>, rank = size): Promise<T> {
    const job = await new Promise<Job>((start) => {
      const waiting = { size, rank, start: (): void => start(waiting) };
      this.#waiting.push(waiting);
      this.#sorted = false;
      // The rest of the batch is queued before the first of it is chosen.
      setImmediate(() => this.#startNext());
    });
    try {
      return await work();
    } finally {
      this.#running.delete(job);
      this.#startNext();
    }
  }

  #startNext(): void {
    if (!this.#sorted) this.#waiting.sort((a, b) => b.rank - a.rank || b.size - a.size);
    this.#sorted = true;
    for (let job = this.#waiting.at(-1); job; job = this.#waiting.at(-1)) {
      // Jobs that are under way do not hold back one of a lower rank that came later.
      const { size, rank } = job;
      const ahead = [...this.#running].filter((other) => other.rank <= rank);
      if (ahead.length >= this.width || this.#running.size >= 2 * this.width) return;
      if (ahead.length > 0 && size + total(ahead, (other) => other.size) > MAX_BYTES) return;
      this.#waiting.pop();
      this.#running.add(job);
      job.start();
    }
  }
}
