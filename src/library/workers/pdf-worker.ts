import type { OcrSettings } from '../../ocr/settings';
import { Failure } from '../../page/failure';
import type { PdfWorkerRequests } from '../../protocol/pdf-worker';
import { Channel, throwIfCancelled, type JobOptions, type Remote } from '../../protocol/rpc';
import { NOT_STARTED, OUT_OF_MEMORY, startThread, startThreadInProcess, type Thread } from './threads';

export interface WorkerLimits {
  /** The longest that one page, or any other step, may take. */
  readonly timeoutSeconds: number;
  readonly memoryMB?: number;
  readonly background?: boolean;
  /** Whether the thread gets a process of its own, as it must in the extension host. */
  readonly inOwnProcess?: boolean;
  readonly ocr?: OcrSettings;
  /** Whether the text of a file that needs a password may be written to disk. */
  readonly cacheProtected?: boolean;
}

export const MEMORY_MB = 1536;
/** The watchdog counts its ticks and not the clock's time, so that a machine's sleep times nothing out. */
const TICKS_PER_TIMEOUT = 10;
/** Node runs a timer at once if its delay does not fit in a signed 32-bit integer. */
const MAX_TICK_MS = 2 ** 30;
/** An idle thread is ended, to give its memory back. */
const IDLE_MS = 60_000;

interface Running {
  readonly thread: Thread;
  readonly channel: Channel<PdfWorkerRequests, object>;
}

/**
 * A thread that parses PDFs. A request that hangs it or exhausts its memory fails alone, and the next one gets a new
 * thread. Requests run in turn, the urgent ones first.
 */
export class PdfWorker {
  /** Changes when the thread is replaced, which closes its documents. */
  generation = 0;
  #thread: Running | undefined;
  #isBusy = false;
  readonly #waiting: Record<Required<JobOptions>['priority'], (() => void)[]> = { urgent: [], normal: [] };
  #idle: NodeJS.Timeout | undefined;

  constructor(public limits: WorkerLimits) {}

  /** Runs work when its turn comes, unless its job has been cancelled by then. */
  async run<T>(work: (remote: Remote<PdfWorkerRequests>) => Promise<T>, job: JobOptions = {}): Promise<T> {
    await new Promise<void>((start) => {
      if (this.#isBusy) this.#waiting[job.priority ?? 'normal'].push(start);
      else start();
      this.#isBusy = true;
    });
    try {
      throwIfCancelled(job.signal);
      return await this.#watch(work);
    } finally {
      const startNext = this.#waiting.urgent.shift() ?? this.#waiting.normal.shift();
      this.#isBusy = startNext !== undefined;
      startNext?.();
    }
  }

  stop(reason: Error = new Failure('cancelled', 'the work was cancelled')): void {
    clearTimeout(this.#idle);
    this.#thread?.channel.close(reason);
    this.#thread?.thread.end();
    this.#thread = undefined;
    this.generation++;
  }

  async #watch<T>(work: (remote: Remote<PdfWorkerRequests>) => Promise<T>): Promise<T> {
    clearTimeout(this.#idle);
    const { thread, channel } = (this.#thread ??= this.#start());
    const { timeoutSeconds } = this.limits;
    let beats = thread.beats();
    let quietTicks = 0;
    const tick = (): void => {
      const now = thread.beats();
      const isQuiet = now === beats && now !== NOT_STARTED;
      quietTicks = isQuiet ? quietTicks + 1 : 0;
      beats = now;
      if (quietTicks >= TICKS_PER_TIMEOUT) {
        this.stop(
          new Failure('timed-out', `a page took longer than ${timeoutSeconds} s (pdfLoupe.index.timeoutSeconds)`),
        );
      }
    };
    const watchdog = setInterval(tick, Math.min((timeoutSeconds * 1000) / TICKS_PER_TIMEOUT, MAX_TICK_MS));
    thread.setBusy(true);
    try {
      return await work(channel.remote);
    } catch (error) {
      // After an error that was not expected, the thread may hold fonts or decoders that failed to load.
      if (!(error instanceof Failure) && this.#thread?.thread === thread) this.stop();
      throw error;
    } finally {
      clearInterval(watchdog);
      thread.setBusy(false);
      this.#idle = setTimeout(() => this.stop(), IDLE_MS).unref();
    }
  }

  #start(): Running {
    const { memoryMB = MEMORY_MB, background = false, inOwnProcess } = this.limits;
    const thread = (inOwnProcess ? startThreadInProcess : startThread)({ memoryMB, background }, (cause) => {
      if (this.#thread?.thread !== thread) return;
      this.stop(
        cause.endsWith(OUT_OF_MEMORY)
          ? new Failure('too-large', `reading it needs more than ${memoryMB} MB of memory`)
          : new Error(`the PDF worker stopped (${cause})`),
      );
    });
    return { thread, channel: new Channel(thread.port, {}) };
  }
}
