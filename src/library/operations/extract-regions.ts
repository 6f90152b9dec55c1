import { Failure, messageOf } from '../../page/failure';
import { pagesIn } from '../../page/page-range';
import type { LibraryFile } from '../../protocol/files';
import type { RegionRow } from '../../protocol/pdf-worker';
import { rangesOf, type Template } from '../../regions/region';
import type { FileAccess } from '../platform/files';
import type { LibrarySettings } from '../../protocol/settings';
import { readPdf } from '../workers/attachments';
import { PdfSession } from '../workers/pdf-session';
import { WorkerPool } from '../workers/pool';

const CHUNK_PAGES = 32;

export interface FileRegions {
  readonly file: LibraryFile;
  readonly rows: readonly RegionRow[];
  /** Why the file has no rows. */
  readonly error?: string;
}

export interface BatchOptions {
  readonly access: FileAccess;
  readonly settings: LibrarySettings;
  readonly passwordFor: (file: LibraryFile) => string | undefined | Promise<string | undefined>;
  readonly signal?: AbortSignal;
}

/** Applies a template to files on all workers, and yields them in order. A file that fails stops no other. */
export async function* extractRegions(
  template: Template,
  files: readonly LibraryFile[],
  { access, settings, passwordFor, signal }: BatchOptions,
): AsyncGenerator<FileRegions> {
  const pool = new WorkerPool(settings);
  let stopped = false;
  const stop = (): void => {
    stopped = true;
    pool.stop();
  };
  signal?.addEventListener('abort', stop);
  const results = files.map((file) =>
    pool.lend(0, async (worker): Promise<FileRegions> => {
      let session: PdfSession | undefined;
      try {
        if (stopped) throw new Failure('cancelled', 'the work was cancelled');
        const bytes = await readPdf(file, access, worker, { ...settings, passwordFor });
        session = await PdfSession.openWith(worker, bytes, () => passwordFor(file));
        return { file, rows: await readRegions(session, template, settings.wordGap) };
      } catch (error) {
        return { file, rows: [], error: messageOf(error) };
      } finally {
        session?.close();
      }
    }),
  );
  try {
    for (const result of results) yield await result;
  } finally {
    stop();
  }
}

/** A row for each page of the document that a region covers. */
export async function readRegions(
  session: PdfSession,
  template: Template,
  wordGap: number | null,
): Promise<RegionRow[]> {
  const pages = pagesIn([...rangesOf(template.regions).values()].flat(), session.pageCount);
  const rows: RegionRow[] = [];
  for (let i = 0; i < pages.length; i += CHUNK_PAGES) {
    rows.push(...(await session.ask.regions(pages.slice(i, i + CHUNK_PAGES), template, { wordGap })));
  }
  return rows;
}
