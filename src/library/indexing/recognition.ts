import { Failure, isFailure, messageOf } from '../../page/failure';
import type { LibraryFile } from '../../protocol/files';
import type { IndexStatus, RecognitionReport } from '../../protocol/status';
import type { FileAccess } from '../../platform/files';
import { JobQueue } from './job-queue';
import { withBytes } from '../../platform/shared-bytes';
import { PdfSession } from '../workers/pdf-session';
import type { WorkerPool } from '../workers/pool';

/** The lowest priority, so that recognition comes after all indexing. */
const PRIORITY = Number.MAX_SAFE_INTEGER;

export interface Scan {
  readonly file: LibraryFile;
  readonly size: number;
  readonly pages: readonly number[];
  readonly password: string | undefined;
}

/** Runs of text recognition, one after another. */
export class Recognizer {
  #running: Recognition | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly pool: WorkerPool,
    private readonly access: FileAccess,
    private readonly onChange: () => void,
  ) {}

  get progress(): IndexStatus['recognizing'] {
    return this.#running ? { done: this.#running.done, total: this.#running.total } : null;
  }

  /** `due` is asked when the run's turn comes. `onFile` is called for each file that has gained text. */
  run(due: () => readonly Scan[], onFile: (file: LibraryFile) => Promise<unknown>): Promise<RecognitionReport> {
    const report = this.#queue.then(async () => {
      const scans = due();
      if (scans.length === 0) return { pages: 0, failures: [] };
      this.#running = new Recognition(scans, this.pool, this.access);
      this.onChange();
      return this.#running.run(this.onChange, onFile).finally(() => {
        this.#running = undefined;
        this.onChange();
      });
    });
    this.#queue = report.catch(() => undefined);
    return report;
  }

  cancel(): void {
    this.#running?.cancel();
  }
}

/** One run of text recognition, a page at a time on whatever worker is free. What is done stays done. */
class Recognition {
  done = 0;
  readonly total: number;
  #cancelled = false;

  constructor(
    private readonly scans: readonly Scan[],
    private readonly pool: WorkerPool,
    private readonly access: FileAccess,
  ) {
    this.total = scans.reduce((sum, { pages }) => sum + pages.length, 0);
  }

  /** Stops the run. Pages that are being recognized are still finished. */
  cancel(): void {
    this.#cancelled = true;
  }

  async run(onPage: () => void, onFile: (file: LibraryFile) => Promise<unknown>): Promise<RecognitionReport> {
    const queue = new JobQueue(this.pool.workers.length);
    const failures = new Map<string, string>();
    let recognized = 0;
    const readFile = async (scan: Scan): Promise<void> => {
      const report = (error: unknown, where = ''): void => {
        if (!isFailure(error, 'cancelled') && !failures.has(scan.file.path))
          failures.set(scan.file.path, where + messageOf(error));
      };
      const readPages = async (bytes: Uint8Array): Promise<number> => {
        const pages = scan.pages.map(async (page) => {
          const done = await this.#readPage(bytes, scan, page).then(
            () => true,
            (error: unknown) => report(error, `page ${page}: `),
          );
          this.done++;
          onPage();
          return done;
        });
        return (await Promise.all(pages)).filter(Boolean).length;
      };
      if (this.#cancelled) return;
      const gained = (await withBytes(scan.file, scan.size, this.access, readPages).catch(report)) ?? 0;
      recognized += gained;
      if (gained > 0) await onFile(scan.file);
    };
    await Promise.all(this.scans.map((scan) => queue.run(scan.size, () => readFile(scan))));
    return { pages: recognized, failures: [...failures].map(([path, message]) => ({ path, message })) };
  }

  #readPage(bytes: Uint8Array, { password }: Scan, page: number): Promise<void> {
    return this.pool.lend(PRIORITY, async (worker) => {
      if (this.#cancelled) throw new Failure('cancelled', 'the user cancelled');
      const session = await PdfSession.open(worker, bytes, password);
      await session.ask.recognize(page).finally(() => session.close());
    });
  }
}
