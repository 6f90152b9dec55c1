/** The entry point of a thread that parses PDFs. */
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { compareDocuments } from '../../compare/compare';
import { Failure, messageOf } from '../../page/failure';
import { clearGlobalCaches } from '../../pdf/pdfjs/core';
import { PdfDocument } from '../../pdf/document';
import { drawPicture } from '../../pdf/rendering/picture';
import { verifySignatures } from '../../pdf/signatures/verify';
import { measureFile } from '../../pdf/size/measure';
import { writeMerged } from '../../pdf/writing/write';
import { threadPort } from '../../protocol/node-port';
import type { DocumentRequests, PdfWorkerData, PdfWorkerRequests } from '../../protocol/pdf-worker';
import { Channel, type Handlers } from '../../protocol/rpc';
import type { ObjectRequests } from '../../protocol/source';
import { refuseAfterFault } from '../../runtime/faults';
import { mergeFiles } from '../store/merge-files';
import { RecognizedText } from '../store/recognized-text';
import { indexRecord } from '../store/record-index';
import { lowerPriority } from '../../platform/priority';
import { releaseShared } from '../../platform/shared-bytes';
import { auditFile } from './handlers/audit';
import { documentHandlers } from './handlers/document';
import { objectHandlers } from './handlers/objects';
import { comparePixels } from './handlers/pixels';
import { VisiblePages } from './handlers/visible-pages';

/** The names of pdf.js's errors for bytes that it cannot make sense of. */
const SYNTAX_ERRORS = /^(FormatError|(XRefEntry|XRefParse|ParserEOF|InvalidPDF|MissingData)Exception)$/;

const { heartbeat, background } = workerData as PdfWorkerData;
const beat = (): void => void Atomics.add(heartbeat, 0, 1);
const open = new Map<
  number,
  { pdf?: PdfDocument; handlers: Partial<Handlers<DocumentRequests & ObjectRequests>>; shared: boolean }
>();

if (background) lowerPriority();
// pdf.js prefetches the objects of a broken page tree and never awaits some of them, so their rejections go unhandled.
process.on('unhandledRejection', () => undefined);

Atomics.store(heartbeat, 0, 0);
const handlers: Handlers<PdfWorkerRequests> = {
  async open(handle, bytes, password, ocr, visibleOnly) {
    const recognized = ocr?.store ? new RecognizedText({ bytes, password }, ocr, beat) : undefined;
    const shared = bytes.buffer instanceof SharedArrayBuffer;
    const pdf = await PdfDocument.open(bytes, password).catch((error: unknown) => {
      if (shared) releaseShared();
      throw error;
    });
    if (recognized && password && pdf.core.xref.encrypt && !ocr?.cacheProtected) recognized.keepsText = false;
    const visible = visibleOnly ? new VisiblePages({ bytes, password }) : undefined;
    open.set(handle, { pdf, handlers: documentHandlers(pdf, beat, recognized, visible), shared });
    return pdf.pageCount;
  },
  openObjects(handle, bytes, password) {
    open.set(handle, { handlers: objectHandlers(bytes, password), shared: false });
  },
  ask(handle, request, args) {
    const handler = open.get(handle)?.handlers[request] as ((...args: unknown[]) => unknown) | undefined;
    if (!handler) throw new Error('the PDF is not open');
    return handler(...args);
  },
  close(handle) {
    open.get(handle)?.pdf?.close();
    if (open.get(handle)?.shared) releaseShared();
    open.delete(handle);
    if (open.size === 0) clearGlobalCaches();
  },
  indexRecord,
  merge: mergeFiles,
  render: (bytes, password, area) => drawPicture({ bytes, password }, area),
  audit: (bytes, password, request) => auditFile(bytes, password, request, beat),
  signatures: (bytes, password, roots) => verifySignatures(bytes, password, roots, beat),
  measure: (bytes, password, shown) => measureFile(bytes, password, shown, beat),
  mergePdfs: (inputs) => writeMerged(inputs, beat),
  compare: compareDocuments,
  comparePixels: (old, now) => comparePixels(old, now, beat),
};

/**
 * Wraps a handler to classify its errors. A fault of this machine or program is reported before anything else, and a
 * syntax error from pdf.js means that the file is damaged.
 */
function withBlame(handler: (...args: never[]) => unknown): (...args: never[]) => Promise<unknown> {
  return async (...args) => {
    try {
      const result = await handler(...args);
      refuseAfterFault();
      return result;
    } catch (error) {
      refuseAfterFault();
      throw error instanceof Error && SYNTAX_ERRORS.test(error.name) ? new Failure('damaged', messageOf(error)) : error;
    }
  };
}

new Channel<object, PdfWorkerRequests>(
  threadPort(parentPort as MessagePort),
  Object.fromEntries(
    Object.entries(handlers).map(([name, handler]) => [name, withBlame(handler)]),
  ) as Handlers<PdfWorkerRequests>,
);
