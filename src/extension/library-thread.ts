import path from 'node:path';
import { Worker } from 'node:worker_threads';
import type { LibraryCallbacks, LibraryRequests, LibraryWorkerData } from '../protocol/library-worker';
import { threadPort } from '../protocol/node-port';
import { Channel, type Remote } from '../protocol/rpc';
import type { IndexStatus } from '../protocol/status';
import { workspaceFiles } from './pdf-files';

/** The thread that keeps the index, so that the extension host only passes messages. */
export class LibraryThread {
  readonly remote: Remote<LibraryRequests>;
  readonly #ticket = new Int32Array(new SharedArrayBuffer(4));
  readonly #worker: Worker;

  constructor(onStatus: (status: IndexStatus) => void, onCrash: (error: Error) => void) {
    const workerData: LibraryWorkerData = { ticket: this.#ticket };
    this.#worker = new Worker(path.join(__dirname, 'library-worker.js'), { workerData });
    const channel = new Channel<LibraryRequests, LibraryCallbacks>(threadPort(this.#worker), {
      status: onStatus,
      ...workspaceFiles,
    });
    this.#worker.on('exit', () => channel.close());
    this.#worker.on('error', (error) => {
      channel.close(new Error(`the index stopped (${error.message}); run "PDF Loupe: Rebuild Index"`));
      onCrash(error);
    });
    this.remote = channel.remote;
  }

  /** Cancels the searches that hold an earlier ticket, also one that is running. */
  nextTicket(): number {
    return Atomics.add(this.#ticket, 0, 1) + 1;
  }

  async close(): Promise<void> {
    await this.remote.close().catch(() => undefined);
    await this.#worker.terminate();
  }
}
