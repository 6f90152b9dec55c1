/** The threads that run the model. Each is started when it is needed, and ends after a while without work. */
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { Failure } from '../page/failure';
import type { EncoderData, EncoderRequests } from '../protocol/encoder';
import { threadPort } from '../protocol/node-port';
import { Channel } from '../protocol/rpc';
import type { ModelData } from './model';

/** A thread holds about 150 MB. */
const MAX_THREADS = 4;
const IDLE_MS = 600_000;

interface Job {
  readonly text: string;
  resolve(vector: Promise<Float32Array>): void;
}

interface Thread {
  readonly worker: Worker;
  readonly channel: Channel<EncoderRequests, object>;
}

export class Encoders {
  /** How many texts are embedded at once. In the background, half the cores are left to the user. */
  readonly size: number;
  readonly #threads = new Set<Thread>();
  readonly #free: Thread[] = [];
  readonly #waiting: Job[] = [];
  #idleTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly model: ModelData,
    private readonly background: boolean,
  ) {
    this.size = Math.min(MAX_THREADS, Math.ceil(availableParallelism() / (background ? 2 : 1)));
  }

  /** An urgent text, such as a question, goes before those that wait. */
  embed(text: string, { isUrgent = false } = {}): Promise<Float32Array> {
    return new Promise((resolve) => {
      this.#waiting.splice(isUrgent ? 0 : this.#waiting.length, 0, { text, resolve });
      this.#dispatch();
    });
  }

  /** Ends the threads, and rejects what was asked of them. */
  stop(): void {
    const reason = new Failure('cancelled', 'the model was stopped');
    clearTimeout(this.#idleTimer);
    for (const job of this.#waiting.splice(0)) job.resolve(Promise.reject(reason));
    for (const thread of this.#threads) this.#end(thread, reason);
  }

  #dispatch(): void {
    clearTimeout(this.#idleTimer);
    while (this.#waiting.length > 0 && (this.#free.length > 0 || this.#threads.size < this.size)) {
      const thread = this.#free.pop() ?? this.#start();
      const [job] = this.#waiting.splice(0, 1);
      const release = (): void => {
        if (this.#threads.has(thread)) this.#free.push(thread);
        this.#dispatch();
      };
      job.resolve(thread.channel.remote.embed(job.text).finally(release));
    }
    if (this.#free.length === this.#threads.size) this.#idleTimer = setTimeout(() => this.stop(), IDLE_MS).unref();
  }

  #start(): Thread {
    const runtimeFile = path.join(__dirname, 'onnxruntime.wasm');
    const workerData: EncoderData = { ...this.model, runtimeFile, background: this.background };
    const worker = new Worker(path.join(__dirname, 'sentence-encoder.mjs'), { workerData });
    const thread = { worker, channel: new Channel<EncoderRequests, object>(threadPort(worker), {}) };
    worker.on('error', ({ message }) => this.#end(thread, new Failure('unreadable', `the model stopped: ${message}`)));
    this.#threads.add(thread);
    return thread;
  }

  #end(thread: Thread, reason: Failure): void {
    this.#threads.delete(thread);
    if (this.#free.includes(thread)) this.#free.splice(this.#free.indexOf(thread), 1);
    thread.channel.close(reason);
    void thread.worker.terminate();
  }
}
