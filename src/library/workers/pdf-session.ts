import type { CheckFinding } from '../../check/finding';
import type { Change, WrittenCopy } from '../../page/document/changes';
import type { PictureArea, PictureOfPage } from '../../page/document/figures';
import { requirePages } from '../../page/document/page-range';
import { isFailure } from '../../page/failure';
import type { AuditRequest, DocumentRequests, PdfWorkerRequests } from '../../protocol/pdf-worker';
import type { JobOptions, Remote } from '../../protocol/rpc';
import type { PdfWorker } from './pdf-worker';
import { Session } from './session';

interface OpeningOptions extends Pick<JobOptions, 'priority'> {
  /** Whether hidden text is left out. */
  readonly visibleOnly?: boolean;
}

/** A PDF that is open in a worker. */
export class PdfSession extends Session<DocumentRequests> {
  pageCount = 0;

  private constructor(
    worker: PdfWorker,
    bytes: Uint8Array,
    password: string | undefined,
    private readonly visibleOnly: boolean,
  ) {
    super(worker, bytes, password);
  }

  /** Opens a PDF in a worker. Throws a `locked` or `damaged` failure. */
  static open(
    worker: PdfWorker,
    bytes: Uint8Array,
    password?: string,
    { visibleOnly = false, priority }: OpeningOptions = {},
  ): Promise<PdfSession> {
    return new PdfSession(worker, bytes, password, visibleOnly).opened({ priority });
  }

  /** Opens a PDF, and calls `knownPassword` only if the file needs one. */
  static async openWith(
    worker: PdfWorker,
    bytes: Uint8Array,
    knownPassword: () => string | undefined | Promise<string | undefined>,
    options?: OpeningOptions,
  ): Promise<PdfSession> {
    try {
      return await PdfSession.open(worker, bytes, undefined, options);
    } catch (error) {
      const password = isFailure(error, 'locked') ? await knownPassword() : undefined;
      if (password === undefined) throw error;
      return PdfSession.open(worker, bytes, password, options);
    }
  }

  /** A stream from a fresh copy of the file: pdf.js repairs the fonts that it loads in place. */
  async pristineStream(object: string): Promise<Uint8Array> {
    const copy = await PdfSession.open(this.worker, this.bytes, this.password);
    return copy.ask.stream(object).finally(() => copy.close());
  }

  async render(area: PictureArea): Promise<PictureOfPage> {
    requirePages([[area.page, area.page]], this.pageCount);
    return this.run((remote) => remote.render(this.bytes, this.password, area));
  }

  audit(request: AuditRequest): Promise<CheckFinding[]> {
    return this.run((remote) => remote.audit(this.bytes, this.password, request));
  }

  write(change: Change): Promise<WrittenCopy> {
    return this.ask.write(this.bytes, this.password, change);
  }

  protected async openIn(remote: Remote<PdfWorkerRequests>, handle: number): Promise<void> {
    const { ocr, cacheProtected = false } = this.worker.limits;
    this.pageCount = await remote.open(
      handle,
      this.bytes,
      this.password,
      ocr && { ...ocr, cacheProtected },
      this.visibleOnly,
    );
  }
}
