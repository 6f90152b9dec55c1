import { Failure } from '../../page/failure';

export const MAX_QUERY_SECONDS = 8;
/** Only one call of `check` in this many reads the clock and the cancellation flag. */
const CALLS_PER_CHECK = 8;

/** Ends a query that has been cancelled, or that runs away. Long loops call `check`. */
export class Budget {
  #deadline = 0;
  #calls = 0;

  constructor(
    private readonly isCancelled: () => boolean = () => false,
    private readonly seconds = MAX_QUERY_SECONDS,
  ) {
    this.restart();
  }

  restart(): void {
    this.#deadline = performance.now() + this.seconds * 1000;
  }

  get isSpent(): boolean {
    return performance.now() > this.#deadline;
  }

  check(): void {
    if (this.#calls++ % CALLS_PER_CHECK !== 0) return;
    if (this.isCancelled()) throw new Failure('cancelled', 'the query was cancelled');
    if (this.isSpent) {
      throw new Failure('usage', `the query was stopped after ${this.seconds} seconds; make it narrower or simpler`);
    }
  }
}
