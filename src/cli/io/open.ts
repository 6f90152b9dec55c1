import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { localFiles } from '../../library/platform/files';
import { findPdfs, isFolder, realPath } from '../../library/platform/folder';
import { Library, type SyncReport } from '../../library/indexing/library';
import { FileSelection } from '../../library/platform/selection';
import type { LibrarySettings } from '../../protocol/settings';
import { readPdf } from '../../library/workers/attachments';
import { PdfSession } from '../../library/workers/pdf-session';
import { PdfWorker } from '../../library/workers/pdf-worker';
import { ObjectSession } from '../../library/workers/session';
import { Failure, isFailure, messageOf } from '../../page/failure';
import type { LibraryFile } from '../../protocol/files';
import { counted } from '../../protocol/status';
import { settingsFor, userCacheFolder, type CommonOptions } from './options';
import { showProgress, warn } from './output';

/** As VS Code's search leaves them out. */
const ALWAYS_EXCLUDED = ['**/.git', '**/node_modules'];
const PROGRESS_MS = 200;

export interface LibraryCommandOptions extends CommonOptions {
  readonly cache?: string;
  /** Leaves out the PDFs that need a password, even if it is given or their text is in the cache. */
  readonly withoutLocked?: boolean;
}

/** Runs a command on one PDF. Its errors name the file. */
export function withPdf<T>(
  file: string,
  options: CommonOptions,
  work: (session: PdfSession, settings: LibrarySettings) => Promise<T>,
): Promise<T> {
  return withBytes(file, options, async (worker, bytes, settings) =>
    work(await PdfSession.open(worker, bytes, options.password), settings),
  );
}

/** The same on a PDF's objects alone. */
export function withObjects(
  file: string,
  options: CommonOptions,
  work: (session: ObjectSession) => Promise<void>,
): Promise<void> {
  return withBytes(file, options, async (worker, bytes) =>
    work(await ObjectSession.open(worker, bytes, options.password)),
  );
}

async function withBytes<T>(
  file: string,
  options: CommonOptions,
  work: (worker: PdfWorker, bytes: Uint8Array, settings: LibrarySettings) => Promise<T>,
): Promise<T> {
  const settings = settingsFor(options);
  const worker = new PdfWorker(settings);
  try {
    const source = { id: file, path: file, localPath: file };
    const bytes = await readPdf(source, localFiles, worker, { ...settings, passwordFor: () => options.password });
    return await work(worker, bytes, settings);
  } catch (error) {
    const advice = isFailure(error, 'locked') && !options.password ? '; give it with --password' : '';
    throw new Failure(error instanceof Failure ? error.kind : 'damaged', `${file}: ${messageOf(error)}${advice}`);
  } finally {
    worker.stop();
  }
}

export function pdfsIn(folder: string, { include, exclude }: LibrarySettings): LibraryFile[] {
  if (!isFolder(folder))
    throw new Failure('unreadable', `${folder}: ${existsSync(folder) ? 'it is not a folder' : 'no such folder'}`);
  return findPdfs(folder, new FileSelection(include, [...ALWAYS_EXCLUDED, ...exclude]), (inner, reason) => {
    if (inner === '') throw new Failure('unreadable', `${folder}: ${reason}`);
    warn(`${path.join(folder, inner)}: ${reason}`);
  });
}

/** Runs a command on a folder's index, once that is up to date. */
export async function withLibrary(
  folder: string,
  options: LibraryCommandOptions,
  work: (library: Library, report: SyncReport) => Promise<void>,
): Promise<void> {
  const chosen = settingsFor(options, folder);
  const settings = options.withoutLocked ? { ...chosen, cacheProtected: false } : chosen;
  const files = pdfsIn(folder, settings);
  // Under one name, the indexes with and without protected text would replace each other.
  const name = realPath(folder) + (settings.cacheProtected === chosen.cacheProtected ? '' : ' without locked files');
  const password = options.withoutLocked ? undefined : options.password;
  const cacheFolder = options.cache ?? defaultCacheFolder(folder);
  const library = new Library({ cacheFolder, name, settings, passwordFor: () => password });
  const progress = setInterval(() => {
    if (!process.stderr.isTTY) return;
    const { pending, recognizing } = library.status;
    showProgress(
      recognizing
        ? `Recognizing: ${recognizing.done} of ${recognizing.total}`
        : `Indexing: ${files.length - pending} of ${files.length}`,
    );
  }, PROGRESS_MS);
  try {
    const report = await library.setFiles(files);
    const { failures = [] } = settings.ocr.automatic ? await library.recognize(null, true) : {};
    clearInterval(progress);
    for (const { path: file, message } of failures) warn(`${file}: its text was not recognized: ${message}`);
    showProgress('');
    const { cacheError, problems } = library.status;
    if (cacheError) warn(cacheError);
    const online = problems.filter(({ status }) => status === 'online-only').length;
    if (online > 0 && settings.onlineOnly === 'ask')
      warn(`left out: ${counted(online, 'online-only file')}, which --download would fetch`);
    await work(library, report);
  } finally {
    clearInterval(progress);
    await library.close();
  }
}

function defaultCacheFolder(folder: string): string {
  const name = createHash('sha256').update(realPath(folder)).digest('hex').slice(0, 16);
  return path.join(userCacheFolder(), 'indexes', name);
}
