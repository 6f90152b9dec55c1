/** Starts a PDF worker's thread, either in this process or in a process of its own. */
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { threadPort } from '../../protocol/node-port';
import type { PdfWorkerData } from '../../protocol/pdf-worker';
import type { Port } from '../../protocol/rpc';
import { startProcess } from '../../platform/child-process';

/** The count of heartbeats until the thread has loaded its code. */
export const NOT_STARTED = -1;
/**
 * The size of V8's young generation. A page's glyphs become garbage together, and are cheapest to collect if they all
 * fit in it.
 */
const YOUNG_MEMORY_MB = 48;
/** How a process tells that its thread ran out of memory. */
export const OUT_OF_MEMORY = 'ERR_WORKER_OUT_OF_MEMORY';

export interface ThreadOptions {
  readonly memoryMB: number;
  readonly background: boolean;
}

export interface Thread {
  readonly port: Port;
  /** The heartbeat count, which grows while the thread makes progress. */
  beats(): number;
  /** A busy thread keeps the program from exiting, and an idle one does not. */
  setBusy(isBusy: boolean): void;
  end(): void;
}

export type OnEnd = (cause: string) => void;

export function startThread({ memoryMB, background }: ThreadOptions, onEnd: OnEnd): Thread {
  const heartbeat = new Int32Array(new SharedArrayBuffer(4)).fill(NOT_STARTED);
  const worker = new Worker(path.join(__dirname, 'pdf-worker.js'), {
    workerData: { heartbeat, background } satisfies PdfWorkerData,
    resourceLimits: { maxOldGenerationSizeMb: memoryMB, maxYoungGenerationSizeMb: YOUNG_MEMORY_MB },
  });
  let cause = 'it ended by itself';
  worker.on('error', ({ code, message }: NodeJS.ErrnoException) => (cause = code === OUT_OF_MEMORY ? code : message));
  worker.on('exit', () => onEnd(cause));
  return {
    port: threadPort(worker),
    beats: () => Atomics.load(heartbeat, 0),
    setBusy: (isBusy) => (isBusy ? worker.ref() : worker.unref()),
    end: () => void worker.terminate(),
  };
}

/**
 * Starts the thread in a child process. All threads of an Electron process share 4 GB, and when that is spent the
 * process ends, with every extension in it.
 */
export function startThreadInProcess(options: ThreadOptions, onEnd: OnEnd): Thread {
  const { port, child } = startProcess('pdf-process.js', [JSON.stringify(options)], onEnd);
  let beats = NOT_STARTED;
  port.listen((message) => {
    if (typeof message === 'number') beats = message;
  });
  return { port, beats: () => beats, setBusy: () => undefined, end: () => void child.kill() };
}
