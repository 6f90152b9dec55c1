import path from 'node:path';
import { Worker } from 'node:worker_threads';
import type { OcrSettings } from '../../ocr/settings';
import { Failure } from '../../page/failure';
import { threadPort } from '../../protocol/node-port';
import type { PdfWorkerData, PdfWorkerRequests } from '../../protocol/pdf-worker';
import { Channel, type Remote } from '../../protocol/rpc';

export interface WorkerLimits {
  /** The longest that one page, or any other step, may take. */
  readonly timeoutSeconds: number;
  readonly memoryMB?: number;
  readonly background?: boolean;
  readonly ocr?: OcrSettings;
  /** Whether the text of a file that needs a password may be written to disk. */
  readonly cacheProtected?: boolean;
}

const MEMORY_MB = 1536;
/** The watchdog counts its ticks and not the clock's time, so that a machine's sleep times nothing out. */
const TICKS_PER_TIMEOUT = 10;
/** An idle thread is ended, to give its memory back. */
const IDLE_MS = 60_000;

/**
 * A thread that parses PDFs. A request that hangs it or exhausts its memory fails alone, and the next one gets a new
 * thread. Requests run in turn.
 */
export class PdfWorker {
  /** Changes when the thread is replaced, which closes its documents. */
  generation = 0;
  #thread: { worker: Worker; channel: Channel<PdfWorkerRequests, object> } | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #idle: NodeJS.Timeout | undefined;
  readonly #heartbeat = new Int32Array(new SharedArrayBuffer(4));

  constructor(public limits: WorkerLimits) {}

  run<T>(work: (remote: Remote<PdfWorkerRequests>) => Promise<T>): Promise<T> {
    const result = this.#queue.then(() => this.#watch(work));
    this.#queue = result.catch(() => undefined);
    return result;
  }

  stop(reason: Error = new Failure('cancelled', 'the work was cancelled')): void {
    clearTimeout(this.#idle);
    this.#thread?.channel.close(reason);
    void this.#thread?.worker.terminate();
    this.#thread = undefined;
    this.generation++;
  }

  async #watch<T>(work: (remote: Remote<PdfWorkerRequests>) => Promise<T>): Promise<T> {
    clearTimeout(this.#idle);
    const { worker, channel } = (this.#thread ??= this.#start());
    const { timeoutSeconds } = this.limits;
    let [beats, quietTicks] = [Atomics.load(this.#heartbeat, 0), 0];
    const tick = (): void => {
      const now = Atomics.load(this.#heartbeat, 0);
      [beats, quietTicks] = [now, now === beats && now >= 0 ? quietTicks + 1 : 0];
      if (quietTicks >= TICKS_PER_TIMEOUT) {
        this.stop(
          new Failure('timed-out', `a page took longer than ${timeoutSeconds} s (pdfLoupe.index.timeoutSeconds)`),
        );
      }
    };
    const watchdog = setInterval(tick, Math.min((timeoutSeconds * 1000) / TICKS_PER_TIMEOUT, 2 ** 30));
    worker.ref();
    try {
      return await work(channel.remote);
    } finally {
      clearInterval(watchdog);
      worker.unref();
      this.#idle = setTimeout(() => this.stop(), IDLE_MS).unref();
    }
  }

  #start(): { worker: Worker; channel: Channel<PdfWorkerRequests, object> } {
    const { memoryMB = MEMORY_MB, background = false } = this.limits;
    Atomics.store(this.#heartbeat, 0, -1);
    const worker = new Worker(path.join(__dirname, 'pdf-worker.js'), {
      workerData: { heartbeat: this.#heartbeat, background } satisfies PdfWorkerData,
      // A page's glyphs die together, and cost least if they are all still young.
      resourceLimits: { maxOldGenerationSizeMb: memoryMB, maxYoungGenerationSizeMb: 96 },
    });
    const fail = (error: Error): void => {
      if (this.#thread?.worker !== worker) return;
      const exhausted = (error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY';
      this.stop(exhausted ? new Failure('too-large', `reading it needs more than ${memoryMB} MB of memory`) : error);
    };
    worker.on('error', fail).on('exit', () => fail(new Error('the PDF worker stopped')));
    return { worker, channel: new Channel(threadPort(worker), {}) };
  }
}
