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
import { about, Failure, isFailure } from '../../page/failure';
import type { LibraryFile } from '../../protocol/files';
import { counted, type FileProblem } from '../../protocol/status';
import { noteInput } from './inputs';
import { settingsFor, userCacheFolder, type CommonOptions } from './options';
import { logStack, showProgress, warn } from './output';
import { keepEarlierOutput } from './writer';

/** As VS Code's search leaves them out. */
const ALWAYS_EXCLUDED = ['**/.git', '**/node_modules'];
const PROGRESS_MS = 200;

export interface LibraryCommandOptions extends CommonOptions {
  readonly cache?: string;
  /** Reads the files with a problem again, although they have not changed. */
  readonly retry?: boolean;
  /** Leaves out the PDFs that need a password, even if it is given or their text is in the cache. */
  readonly withoutLocked?: boolean;
}

export interface FolderReport extends SyncReport {
  /** Of files, and of the subfolders that cannot be read. */
  readonly problems: readonly FileProblem[];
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
  noteInput(file);
  const worker = new PdfWorker(settings);
  try {
    const source = { id: file, path: file, localPath: file };
    const bytes = await readPdf(source, localFiles, worker, { ...settings, passwordFor: () => options.password });
    return await work(worker, bytes, settings);
  } catch (error) {
    const advice = isFailure(error, 'locked') && !options.password ? '; give it with --password' : '';
    throw about(file, error, advice);
  } finally {
    worker.stop();
  }
}

/** With the subfolders that cannot be read. */
export function pdfsIn(
  folder: string,
  { include, exclude }: LibrarySettings,
): { files: LibraryFile[]; unread: FileProblem[] } {
  if (!isFolder(folder))
    throw new Failure('unreadable', `${folder}: ${existsSync(folder) ? 'it is not a folder' : 'no such folder'}`);
  const unread: FileProblem[] = [];
  const files = findPdfs(folder, new FileSelection(include, [...ALWAYS_EXCLUDED, ...exclude]), (inner, reason) => {
    if (inner === '') throw new Failure('unreadable', `${folder}: ${reason}`);
    unread.push({
      id: path.join(folder, inner),
      path: inner,
      status: 'unavailable',
      message: `the folder cannot be read: ${reason}`,
    });
  });
  for (const { id } of files) noteInput(id);
  return { files, unread };
}

/** For a command whose output is made from a folder's index. */
export function keepOutputIfNoneWasRead({ index }: Library, { problems }: FolderReport): void {
  if (index.size === 0 && problems.length > 0) keepEarlierOutput();
}

/** Runs a command on a folder's index, once that is up to date. */
export async function withLibrary(
  folder: string,
  options: LibraryCommandOptions,
  work: (library: Library, report: FolderReport) => Promise<void>,
): Promise<void> {
  const chosen = settingsFor(options, folder);
  const settings = options.withoutLocked ? { ...chosen, cacheProtected: false } : chosen;
  const { files, unread } = pdfsIn(folder, settings);
  for (const { id, message } of unread) warn(`${id}: ${message}`);
  // Under one name, the indexes with and without protected text would replace each other.
  const name = realPath(folder) + (settings.cacheProtected === chosen.cacheProtected ? '' : ' without locked files');
  const password = options.withoutLocked ? undefined : options.password;
  const cacheFolder = options.cache ?? defaultCacheFolder(folder);
  const library = new Library({
    cacheFolder,
    name,
    settings,
    passwordFor: () => password,
    onFault: (_, stack) => logStack(stack),
  });
  if (options.retry) library.forgetProblems();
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
    await work(library, { ...report, problems: [...problems, ...unread] });
  } finally {
    clearInterval(progress);
    await library.close();
  }
}

function defaultCacheFolder(folder: string): string {
  const name = createHash('sha256').update(realPath(folder)).digest('hex').slice(0, 16);
  return path.join(userCacheFolder(), 'indexes', name);
}
