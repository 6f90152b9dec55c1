import { NO_ATTACHED_TEXTS, type AttachedTexts } from '../../page/document/attached-text';
import type { DocumentInfo } from '../../page/document/document-info';
import { Failure, isFailure, messageOf } from '../../page/failure';
import type { HandedPage } from '../../protocol/pdf-worker';
import type { LibrarySettings } from '../../protocol/settings';
import type { DocumentFile } from '../../search/segments/segment';
import { PdfSession } from '../workers/pdf-session';
import type { PdfWorker } from '../workers/pdf-worker';
import type { WorkerPool } from '../workers/pool';

/** The pages in one request to a worker: few enough that it soon turns to a more urgent file. */
const CHUNK_PAGES = 16;
/** Another worker must open the file and load its fonts again, which pays only for this many pages. */
const PAGES_PER_HELPER = 64;
/** Helpers take only workers that no file is waiting for. */
const HELPER_PRIORITY = Number.MAX_SAFE_INTEGER;

export interface ParseJob {
  readonly bytes: Uint8Array;
  readonly password: string | undefined;
  readonly priority: number;
  /** The file as its segment names it. */
  readonly file: DocumentFile;
  isCancelled(): boolean;
}

export interface Parsed {
  readonly record: Uint8Array;
  readonly segment: Uint8Array;
}

/** Parses a PDF into a cache record and a segment, sharing its pages among the workers that are free. */
export async function parsePdf(pool: WorkerPool, job: ParseJob, settings: LibrarySettings): Promise<Parsed> {
  const options = { wordGap: settings.wordGap };
  /** The pages of a file that no one worker has read whole. */
  const handed: HandedPage[] = [];
  let parsed: Parsed | undefined;
  const running = new Set<Promise<unknown>>();
  /**
   * Withdraws the helpers that still wait for a worker. They would hold the file in memory until all other files are
   * done.
   */
  const finished = new AbortController();
  let info: DocumentInfo | undefined;
  let attached = NO_ATTACHED_TEXTS;
  let next = 1;
  let failure: Error | undefined;
  const hasWork = (): boolean => {
    if (job.isCancelled()) failure ??= new Failure('cancelled', 'the file changed');
    return !failure && (!info || next <= info.pages);
  };

  // The worker that ends a file also indexes it. Asking for one again would make another put its long file aside.
  const finish = async (session: PdfSession): Promise<Parsed> => {
    const record = await session.ask.record({ info: info as DocumentInfo, attached }, handed, options);
    session.close();
    return { record, segment: await session.run((remote) => remote.indexRecord(record, job.file, settings)) };
  };
  const readPages = async (worker: PdfWorker, priority: number): Promise<void> => {
    const session = await PdfSession.open(worker, job.bytes, job.password);
    try {
      if (!info) {
        info = await session.ask.info();
        attached = await readAttachedTexts(session);
        const helpers = Math.min(pool.workers.length - 1, Math.floor(info.pages / PAGES_PER_HELPER) - 1);
        for (let i = 0; i < helpers; i++) borrowWorkers(HELPER_PRIORITY, finished.signal).catch(() => undefined);
      }
      let pagesRead = 0;
      while (hasWork()) {
        const first = next;
        next = Math.min(first + CHUNK_PAGES, info.pages + 1);
        const numbers = Array.from({ length: next - first }, (_, i) => first + i);
        await session.ask.extractPages(numbers, options);
        pagesRead += numbers.length;
        if (info.pages - next >= PAGES_PER_HELPER && pool.shouldYield(priority)) break;
      }
      if (failure) return;
      if (pagesRead === info.pages) parsed = await finish(session);
      else for (const page of await session.ask.handOverPages()) handed.push(page);
    } finally {
      session.close();
    }
  };
  const borrowWorkers = async (priority: number, withdrawn?: AbortSignal): Promise<void> => {
    const take = async (worker: PdfWorker): Promise<void> => {
      if (!hasWork()) return;
      const work = readPages(worker, priority).catch((error: unknown) => (failure ??= error as Error));
      running.add(work);
      await work;
    };
    while (hasWork()) await pool.lend(priority, take, withdrawn);
  };

  await borrowWorkers(job.priority);
  finished.abort();
  await Promise.all(running);
  if (failure) throw failure;
  if (parsed) return parsed;
  // Nearly done, so it goes before all the files that wait.
  return pool.lend(-1, async (worker) => {
    const session = await PdfSession.open(worker, job.bytes, job.password);
    return finish(session).finally(() => session.close());
  });
}

/** An attachment that is too much for a worker must not cost the PDF its pages. */
async function readAttachedTexts(session: PdfSession): Promise<AttachedTexts> {
  try {
    return await session.ask.attachedTexts();
  } catch (error) {
    if (!isFailure(error, 'too-large') && !isFailure(error, 'timed-out') && !isFailure(error, 'damaged')) throw error;
    return { texts: [], gap: `its attachments are not searched: ${messageOf(error)}` };
  }
}
