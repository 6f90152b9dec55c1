import { Failure, messageOf } from '../../page/failure';
import type { LibraryFile } from '../../protocol/files';
import type { LibrarySettings } from '../../protocol/settings';
import type { FileAccess } from '../../platform/files';
import { readPdf } from '../../library/workers/attachments';
import { PdfSession } from '../../library/workers/pdf-session';
import type { PdfWorker } from '../../library/workers/pdf-worker';
import { WorkerPool } from '../../library/workers/pool';

export interface BatchOptions {
  readonly access: FileAccess;
  readonly settings: LibrarySettings;
  readonly passwordFor: (file: LibraryFile) => string | undefined | Promise<string | undefined>;
  /** Whether each worker gets a process of its own. */
  readonly inOwnProcess?: boolean;
  readonly signal?: AbortSignal;
  readonly visibleOnly?: boolean;
}

export type Outcome<T> = { readonly file: LibraryFile } & (
  | { readonly result: T; readonly error?: undefined }
  | { readonly result?: undefined; readonly error: string; readonly cause: unknown }
);

/** Reads files on all workers, and yields them in order. A file that fails stops no other. */
export async function* readEach<T>(
  files: readonly LibraryFile[],
  { access, settings, passwordFor, inOwnProcess, signal, visibleOnly }: BatchOptions,
  read: (session: PdfSession, file: LibraryFile) => Promise<T>,
): AsyncGenerator<Outcome<T>> {
  const pool = new WorkerPool({ ...settings, inOwnProcess });
  let stopped = false;
  const stop = (): void => {
    stopped = true;
    pool.stop();
  };
  signal?.addEventListener('abort', stop);
  const readOne = async (file: LibraryFile, worker: PdfWorker): Promise<T> => {
    if (stopped) throw new Failure('cancelled', 'the work was cancelled');
    const bytes = await readPdf(file, access, worker, { ...settings, passwordFor });
    const session = await PdfSession.openWith(worker, bytes, () => passwordFor(file), { visibleOnly });
    session.job = { signal };
    return read(session, file).finally(() => session.close());
  };
  const outcomes = files.map((file) =>
    pool
      .withRoom((workers) => workers.lend(0, (worker) => readOne(file, worker)))
      .then<Outcome<T>, Outcome<T>>(
        (result) => ({ file, result }),
        (error: unknown) => ({ file, error: messageOf(error), cause: error }),
      ),
  );
  try {
    for (const outcome of outcomes) yield await outcome;
  } finally {
    stop();
  }
}
