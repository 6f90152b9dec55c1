import { Failure, isFailure, messageOf } from '../page/failure';
import { pagesIn } from '../page/page-range';
import type { LibraryFile } from '../protocol/files';
import type { RegionRow } from '../protocol/pdf-worker';
import { namesOf, pagesOf, type Template } from '../regions/region';
import type { Table } from '../regions/table';
import { toCsv } from './csv';
import { checkFileSize, type FileAccess } from './files';
import type { LibrarySettings } from './settings';
import { PdfSession } from './workers/pdf-session';
import { WorkerPool } from './workers/pool';

/** Each request carries the template, and has it laid on a grid. */
const CHUNK_PAGES = 128;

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
        checkFileSize((await access.stat(file)).size, settings.maxFileSizeMB);
        const bytes = await access.read(file);
        session = await PdfSession.open(worker, bytes).catch(async (error: unknown) => {
          const password = isFailure(error, 'locked') ? await passwordFor(file) : undefined;
          if (password === undefined) throw error;
          return PdfSession.open(worker, bytes, password);
        });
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
  const ranges = [...new Map(template.regions.map((region) => [region.pages, region])).values()].flatMap(pagesOf);
  const pages = pagesIn(ranges, session.pageCount);
  const rows: RegionRow[] = [];
  for (let i = 0; i < pages.length; i += CHUNK_PAGES) {
    rows.push(...(await session.ask.regions(pages.slice(i, i + CHUNK_PAGES), template, { wordGap })));
  }
  return rows;
}

export interface NamedRow {
  readonly page: number;
  readonly values: Readonly<Record<string, string>>;
  readonly tables?: Readonly<Record<string, Table['rows']>>;
}

/** A region that does not cover a page has no value in its row. */
export function namedRows(template: Template, rows: readonly RegionRow[]): NamedRow[] {
  const names = namesOf(template.regions);
  const named = <T>(list: readonly (T | null)[]): Record<string, T> =>
    Object.fromEntries(list.flatMap((value, i) => (value === null ? [] : [[names[i], value]])));
  return rows.map(({ page, values, tables }) => ({
    page,
    values: named(values),
    ...(tables && { tables: named(tables) }),
  }));
}

export function regionsJson(template: Template, results: readonly FileRegions[]): object[] {
  return results.flatMap(({ file, rows }) => namedRows(template, rows).map((row) => ({ file: file.path, ...row })));
}

export function regionsCsv(template: Template, results: readonly FileRegions[], forExcel: boolean): string {
  const rows = results.flatMap(({ file, rows: own }) =>
    own.map(({ page, values }) => [file.path, page, ...values.map((text) => text || null)]),
  );
  return toCsv([['file', 'page', ...namesOf(template.regions)], ...rows], { forExcel });
}
