import type { Change, WrittenCopy } from '../../page/changes';
import { Failure, isFailure } from '../../page/failure';
import type { DocumentRequests, PdfWorkerRequests } from '../../protocol/pdf-worker';
import type { Remote } from '../../protocol/rpc';
import type { PdfWorker } from './pdf-worker';

let nextHandle = 1;

/** A PDF that is open in a worker. If the worker's thread is replaced, it is opened again unnoticed. */
export class PdfSession {
  pageCount = 0;
  readonly ask: Remote<DocumentRequests>;
  readonly #handle = nextHandle++;
  #openIn = -1;
  #closed = false;

  /** Throws a `locked` or `damaged` failure. */
  static async open(worker: PdfWorker, bytes: Uint8Array, password?: string): Promise<PdfSession> {
    const session = new PdfSession(worker, bytes, password);
    await worker.run((remote) => session.#ensureOpen(remote));
    return session;
  }

  /** Asks for the password only if the file needs one. */
  static async openWith(
    worker: PdfWorker,
    bytes: Uint8Array,
    knownPassword: () => string | undefined | Promise<string | undefined>,
  ): Promise<PdfSession> {
    try {
      return await PdfSession.open(worker, bytes);
    } catch (error) {
      const password = isFailure(error, 'locked') ? await knownPassword() : undefined;
      if (password === undefined) throw error;
      return PdfSession.open(worker, bytes, password);
    }
  }

  private constructor(
    private readonly worker: PdfWorker,
    readonly bytes: Uint8Array,
    readonly password: string | undefined,
  ) {
    this.ask = new Proxy({} as Remote<DocumentRequests>, {
      get:
        (_, request: keyof DocumentRequests) =>
        (...args: unknown[]) =>
          worker.run(async (remote) => {
            await this.#ensureOpen(remote);
            return remote.ask(this.#handle, request, args);
          }),
    });
  }

  /** A stream from a fresh copy of the file: pdf.js repairs the fonts that it loads in place. */
  async pristineStream(object: string): Promise<Uint8Array> {
    const copy = await PdfSession.open(this.worker, this.bytes, this.password);
    return copy.ask.stream(object).finally(() => copy.close());
  }

  write(change: Change): Promise<WrittenCopy> {
    return this.ask.write(this.bytes, this.password, change);
  }

  close(): void {
    this.#closed = true;
    if (this.#openIn === this.worker.generation)
      this.worker.run((remote) => remote.close(this.#handle)).catch(() => undefined);
  }

  async #ensureOpen(remote: Remote<PdfWorkerRequests>): Promise<void> {
    if (this.#closed) throw new Failure('cancelled', 'the PDF was closed');
    if (this.#openIn === this.worker.generation) return;
    const { ocr, cacheProtected = false } = this.worker.limits;
    this.pageCount = await remote.open(this.#handle, this.bytes, this.password, ocr && { ...ocr, cacheProtected });
    this.#openIn = this.worker.generation;
  }
}
