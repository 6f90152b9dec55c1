import { Failure, messageOf } from '../../page/failure';
import type { LibraryFile } from '../../protocol/files';
import type { LibrarySettings } from '../../protocol/settings';
import type { FileAccess } from '../platform/files';
import { readPdf } from '../workers/attachments';
import { PdfSession } from '../workers/pdf-session';
import { WorkerPool } from '../workers/pool';

export interface BatchOptions {
  readonly access: FileAccess;
  readonly settings: LibrarySettings;
  readonly passwordFor: (file: LibraryFile) => string | undefined | Promise<string | undefined>;
  readonly signal?: AbortSignal;
}

export type Outcome<T> = { readonly file: LibraryFile } & (
  { readonly result: T; readonly error?: undefined } | { readonly result?: undefined; readonly error: string }
);

/** Reads files on all workers, and yields them in order. A file that fails stops no other. */
export async function* readEach<T>(
  files: readonly LibraryFile[],
  { access, settings, passwordFor, signal }: BatchOptions,
  read: (session: PdfSession) => Promise<T>,
): AsyncGenerator<Outcome<T>> {
  const pool = new WorkerPool(settings);
  let stopped = false;
  const stop = (): void => {
    stopped = true;
    pool.stop();
  };
  signal?.addEventListener('abort', stop);
  const outcomes = files.map((file) =>
    pool.lend(0, async (worker): Promise<Outcome<T>> => {
      let session: PdfSession | undefined;
      try {
        if (stopped) throw new Failure('cancelled', 'the work was cancelled');
        const bytes = await readPdf(file, access, worker, { ...settings, passwordFor });
        session = await PdfSession.openWith(worker, bytes, () => passwordFor(file));
        return { file, result: await read(session) };
      } catch (error) {
        return { file, error: messageOf(error) };
      } finally {
        session?.close();
      }
    }),
  );
  try {
    for (const outcome of outcomes) yield await outcome;
  } finally {
    stop();
  }
}
