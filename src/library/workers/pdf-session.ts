import type { Change, WrittenCopy } from '../../page/document/changes';
import { isFailure } from '../../page/failure';
import type { DocumentRequests, PdfWorkerRequests } from '../../protocol/pdf-worker';
import type { Remote } from '../../protocol/rpc';
import type { PdfWorker } from './pdf-worker';
import { Session } from './session';

/** A PDF that is open in a worker. */
export class PdfSession extends Session<DocumentRequests> {
  pageCount = 0;

  /** Opens a PDF in a worker. Throws a `locked` or `damaged` failure. */
  static open(worker: PdfWorker, bytes: Uint8Array, password?: string): Promise<PdfSession> {
    return new PdfSession(worker, bytes, password).opened();
  }

  /** Opens a PDF, and calls `knownPassword` only if the file needs one. */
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

  /** A stream from a fresh copy of the file: pdf.js repairs the fonts that it loads in place. */
  async pristineStream(object: string): Promise<Uint8Array> {
    const copy = await PdfSession.open(this.worker, this.bytes, this.password);
    return copy.ask.stream(object).finally(() => copy.close());
  }

  write(change: Change): Promise<WrittenCopy> {
    return this.ask.write(this.bytes, this.password, change);
  }

  protected async openIn(remote: Remote<PdfWorkerRequests>, handle: number): Promise<void> {
    const { ocr, cacheProtected = false } = this.worker.limits;
    this.pageCount = await remote.open(handle, this.bytes, this.password, ocr && { ...ocr, cacheProtected });
  }
}
