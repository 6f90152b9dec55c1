import type { Signature } from '../../page/document/signature-model';
import { Failure } from '../../page/failure';
import type { PdfWorkerRequests } from '../../protocol/pdf-worker';
import { type JobOptions, type Remote } from '../../protocol/rpc';
import type { ObjectRequests } from '../../protocol/source';
import type { PdfWorker } from './pdf-worker';

let nextHandle = 1;

/** A file that is open in a worker. If the worker's thread is replaced, it is opened again unnoticed. */
export abstract class Session<Requests> {
  readonly ask: Remote<Requests>;
  /** The job that the file was opened for. Its requests have that job's priority, and fail once it is cancelled. */
  job: JobOptions = {};
  readonly #handle = nextHandle++;
  /** The worker's `generation` in which the file was last opened, or -1. */
  #openIn = -1;
  #closed = false;

  protected constructor(
    readonly worker: PdfWorker,
    readonly bytes: Uint8Array,
    readonly password: string | undefined,
  ) {
    this.ask = this.#askFor(() => this.job);
  }

  /** The same open file, for one of several jobs that share it. Only the original may be closed. */
  forJob(job: JobOptions): this {
    return Object.create(this, { job: { value: job }, ask: { value: this.#askFor(() => job) } }) as this;
  }

  /** Sends the worker a request that needs no open file, as a part of this session's job. */
  run<T>(work: (remote: Remote<PdfWorkerRequests>) => Promise<T>): Promise<T> {
    return this.worker.run(work, this.job);
  }

  /** Verifies the file's signatures. `roots` are the certificates that the user trusts, in DER. */
  signatures(roots: readonly Uint8Array[]): Promise<Signature[]> {
    return this.run((remote) => remote.signatures(this.bytes, this.password, roots));
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    if (this.#openIn === this.worker.generation)
      this.worker.run((remote) => remote.close(this.#handle)).catch(() => undefined);
  }

  protected abstract openIn(remote: Remote<PdfWorkerRequests>, handle: number): Promise<void>;

  /** Opens the file in the worker. Throws a `locked` or `damaged` failure. */
  protected async opened(job?: JobOptions): Promise<this> {
    await this.worker.run((remote) => this.#ensureOpen(remote), job);
    return this;
  }

  #askFor(job: () => JobOptions): Remote<Requests> {
    return new Proxy({} as Remote<Requests>, {
      get:
        (_, request: Parameters<PdfWorkerRequests['ask']>[1]) =>
        (...args: unknown[]) =>
          this.worker.run(async (remote) => {
            await this.#ensureOpen(remote);
            return remote.ask(this.#handle, request, args);
          }, job()),
    });
  }

  async #ensureOpen(remote: Remote<PdfWorkerRequests>): Promise<void> {
    if (this.#closed) throw new Failure('cancelled', 'the PDF was closed');
    if (this.#openIn === this.worker.generation) return;
    await this.openIn(remote, this.#handle);
    this.#openIn = this.worker.generation;
  }
}

/** A file's objects as they are written, also if it has no page that can be shown. */
export class ObjectSession extends Session<ObjectRequests> {
  static open(worker: PdfWorker, bytes: Uint8Array, password?: string): Promise<ObjectSession> {
    return new ObjectSession(worker, bytes, password).opened();
  }

  protected openIn(remote: Remote<PdfWorkerRequests>, handle: number): Promise<void> {
    return remote.openObjects(handle, this.bytes, this.password);
  }
}
