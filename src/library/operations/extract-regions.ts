import { setImmediate } from 'node:timers/promises';
import { Failure, isFailure, messageOf } from '../../page/failure';
import { pagesIn } from '../../page/page-range';
import type { LibraryFile } from '../../protocol/files';
import { unpackTexts, type PackedTexts } from '../../protocol/packed-texts';
import type { RegionRow } from '../../protocol/pdf-worker';
import { rangesOf, type Template } from '../../regions/region';
import { checkFileSize, type FileAccess } from '../platform/files';
import type { LibrarySettings } from '../../protocol/settings';
import { PdfSession } from '../workers/pdf-session';
import { WorkerPool } from '../workers/pool';

const CHUNK_PAGES = 32;

const jsonOf = new WeakMap<Template, string>();

export interface FileRegions<Row = RegionRow> {
  readonly file: LibraryFile;
  readonly rows: readonly Row[];
  /** Why the file has no rows. */
  readonly error?: string;
}

export interface BatchOptions<Row> {
  readonly access: FileAccess;
  readonly settings: LibrarySettings;
  readonly passwordFor: (file: LibraryFile) => string | undefined | Promise<string | undefined>;
  readonly shape: (row: RegionRow, file: LibraryFile) => Row;
  readonly signal?: AbortSignal;
}

/** Applies a template to files on all workers, and yields them in order. A file that fails stops no other. */
export async function* extractRegions<Row>(
  template: Template,
  files: readonly LibraryFile[],
  { access, settings, passwordFor, shape, signal }: BatchOptions<Row>,
): AsyncGenerator<FileRegions<Row>> {
  const pool = new WorkerPool(settings);
  let stopped = false;
  const stop = (): void => {
    stopped = true;
    pool.stop();
  };
  signal?.addEventListener('abort', stop);
  const results = files.map((file) =>
    pool.lend(0, async (worker): Promise<FileRegions<Row>> => {
      let session: PdfSession | undefined;
      try {
        if (stopped) throw new Failure('cancelled', 'the work was cancelled');
        checkFileSize((await access.stat(file)).size, settings.maxFileSizeMB);
        const bytes = await access.read(file);
        session = await PdfSession.open(worker, bytes).catch(async (error: unknown) => {
          const password = isFailure(error, 'locked') ? await passwordFor(file) : undefined;
          if (password === undefined) throw error;
          return PdfSession.open(worker, bytes, password);
        });
        return { file, rows: await readRegions(session, template, settings.wordGap, (row) => shape(row, file)) };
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

/**
 * A row for each page of the document that a region covers. `shape` makes each into what the caller keeps, while the
 * worker reads the next pages.
 */
export async function readRegions<Row>(
  session: PdfSession,
  template: Template,
  wordGap: number | null,
  shape: (row: RegionRow) => Row,
): Promise<Row[]> {
  const pages = pagesIn([...rangesOf(template.regions).values()].flat(), session.pageCount);
  const json = jsonOf.get(template) ?? JSON.stringify(template);
  jsonOf.set(template, json);
  const rows: Row[] = [];
  const keep = (chunk: RegionRow<PackedTexts>[]): void => {
    for (const row of chunk) rows.push(shape({ ...row, values: unpackTexts(row.values) }));
  };
  let chunk: RegionRow<PackedTexts>[] = [];
  for (let i = 0; i < pages.length; i += CHUNK_PAGES) {
    const asked = session.ask.regions(pages.slice(i, i + CHUNK_PAGES), json, { wordGap });
    [chunk] = await Promise.all([asked, setImmediate(chunk).then(keep)]);
  }
  keep(chunk);
  return rows;
}
