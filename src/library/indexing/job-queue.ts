/** The files that are read together add up to no more than this. A larger one is read alone. */
const MAX_BYTES = 256 * 2 ** 20;

/** Runs a job for each file, the smallest first, a few at a time, so that only a few files are in memory at once. */
export class JobQueue {
  readonly #waiting: { size: number; start(): void }[] = [];
  readonly #running: number[] = [];
  #sorted = true;

  constructor(private readonly width: number) {}

  async run<T>(size: number, job: () => Promise<T>): Promise<T> {
    await new Promise<void>((start) => {
      this.#waiting.push({ size, start });
      this.#sorted = false;
      // The rest of the batch is queued before the first of it is chosen.
      setImmediate(() => this.#startNext());
    });
    try {
      return await job();
    } finally {
      this.#running.splice(this.#running.indexOf(size), 1);
      this.#startNext();
    }
  }

  #startNext(): void {
    if (!this.#sorted) this.#waiting.sort((a, b) => b.size - a.size);
    this.#sorted = true;
    for (let job = this.#waiting.at(-1); job; job = this.#waiting.at(-1)) {
      // Large jobs that are under way do not hold back a smaller one that came later.
      const { size } = job;
      const ahead = this.#running.filter((other) => other <= size);
      if (ahead.length >= this.width || this.#running.length >= 2 * this.width) return;
      if (ahead.length > 0 && ahead.reduce((sum, other) => sum + other, size) > MAX_BYTES) return;
      this.#waiting.pop();
      this.#running.push(size);
      job.start();
    }
  }
}
