/** So many cancellations are remembered. A request that is forgotten only runs to its end. */
const REMEMBERED = 256;

/**
 * The ids of the latest cancelled requests, in memory that two threads share. A thread that is busy with a search reads no
 * messages, so the thread that passes them on notes each cancellation here.
 */
export class CancelledRequests {
  readonly #count: Int32Array;
  readonly #ids: BigInt64Array;

  constructor(readonly memory = new SharedArrayBuffer(BigInt64Array.BYTES_PER_ELEMENT * (1 + REMEMBERED))) {
    this.#count = new Int32Array(memory, 0, 1);
    this.#ids = new BigInt64Array(memory, BigInt64Array.BYTES_PER_ELEMENT);
  }

  /** Marks a request as cancelled. Only one thread may call this. */
  add(id: number): void {
    Atomics.store(this.#ids, Atomics.load(this.#count, 0) % REMEMBERED, BigInt(id));
    Atomics.add(this.#count, 0, 1);
  }

  /** Gives a test of whether a request has been cancelled, which is cheap enough for an inner loop. */
  watch(id: number): () => boolean {
    let seenCount = 0;
    let isCancelled = false;
    return () => {
      const count = Atomics.load(this.#count, 0);
      if (count !== seenCount) isCancelled ||= this.#ids.includes(BigInt(id));
      seenCount = count;
      return isCancelled;
    };
  }
}
