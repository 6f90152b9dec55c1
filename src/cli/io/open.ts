import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { localFiles, userCacheFolder } from '../../platform/files';
import { findPdfs, isFolder, realPath } from '../../platform/folder';
import { FileSelection } from '../../platform/selection';
import type { LibrarySettings } from '../../protocol/settings';
import { about, Failure, isFailure } from '../../page/failure';
import type { LibraryFile } from '../../protocol/files';
import { counted, type FileProblem, type IndexStatus } from '../../protocol/status';
import { FolderIndex, type SyncReport } from '../../service/folder-index';
import { Loupe, type ObjectSession, type PdfSession } from '../../service/loupe';
import { noteInput } from './inputs';
import { settingsFor, type CommonOptions } from './options';
import { logStack, showProgress, warn } from './output';
import { keepEarlierOutput } from './writer';

/** The folders that are never searched, as in VS Code's own search. */
const ALWAYS_EXCLUDED = ['**/.git', '**/node_modules'];
const PROGRESS_MS = 200;
/** How many hex digits of the hash of a folder's path name its cache. */
const CACHE_NAME_LENGTH = 16;

export interface LibraryCommandOptions extends CommonOptions {
  readonly cache?: string;
  /** Reads the files with a problem again, although they have not changed. */
  readonly retry?: boolean;
  /** Leaves out the PDFs that need a password, even if it is given or their text is in the cache. */
  readonly withoutLocked?: boolean;
  /** False to answer from the cache as it is. */
  readonly update?: boolean;
  /** Whether one PDF may be named in the place of a folder. */
  readonly takesFile?: boolean;
}

export interface FolderReport extends SyncReport {
  /** The problems of files, and of the subfolders that cannot be read. */
  readonly problems: readonly FileProblem[];
  readonly unreadFolders: readonly FileProblem[];
}

/** Runs a command's work with the service. */
export async function withLoupe<T>(
  options: CommonOptions,
  work: (loupe: Loupe, settings: LibrarySettings) => Promise<T>,
): Promise<T> {
  const settings = settingsFor(options);
  const advice = (error: unknown): string =>
    isFailure(error, 'locked') && !options.password ? '; give it with --password' : '';
  const loupe = new Loupe({
    files: localFiles,
    inOwnProcess: false,
    settings: () => settings,
    passwordFor: () => options.password,
    explain: (error, file) => about(file.path, error, advice(error)),
  });
  return work(loupe, settings).finally(() => loupe.dispose());
}

/** A PDF that is named on the command line. It is noted as an input, so that it is never overwritten. */
export function inputFile(name: string): LibraryFile {
  noteInput(name);
  return { id: name, path: name, localPath: name };
}

/** Runs a command on one PDF. Its errors name the file. */
export function withPdf<T>(
  file: string,
  options: CommonOptions,
  work: (session: PdfSession, settings: LibrarySettings) => Promise<T>,
): Promise<T> {
  return withLoupe(options, (loupe) => loupe.withPdf(inputFile(file), work));
}

/** Runs a command on a PDF's objects, without opening its pages. */
export function withObjects(
  file: string,
  options: CommonOptions,
  work: (session: ObjectSession) => Promise<void>,
): Promise<void> {
  return withLoupe(options, (loupe) => loupe.withObjects(inputFile(file), work));
}

export function requireFolder(folder: string): void {
  if (!isFolder(folder))
    throw new Failure('unreadable', `${folder}: ${existsSync(folder) ? 'it is not a folder' : 'no such folder'}`);
}

/** Lists the PDFs in a folder, and the subfolders that cannot be read. */
export function pdfsIn(
  folder: string,
  { include, exclude }: LibrarySettings,
  mayEnter?: (link: string) => boolean,
): { files: LibraryFile[]; unread: FileProblem[] } {
  requireFolder(folder);
  const unread: FileProblem[] = [];
  const files = findPdfs(
    folder,
    new FileSelection(include, [...ALWAYS_EXCLUDED, ...exclude]),
    (inner, reason) => {
      if (inner === '') throw new Failure('unreadable', `${folder}: ${reason}`);
      unread.push({
        id: path.join(folder, inner),
        path: inner,
        status: 'unavailable',
        message: `the folder cannot be read: ${reason}`,
      });
    },
    mayEnter,
  );
  for (const { id } of files) noteInput(id);
  return { files, unread };
}

function namedPdf(file: string): LibraryFile {
  noteInput(file);
  const id = path.join(realPath(path.dirname(file)), path.basename(file));
  return { id, path: path.basename(file), localPath: id };
}

/** Throws instead of overwriting an existing `--out` file if none of the folder's PDFs could be read. */
export function keepOutputIfNoneWasRead({ size }: FolderIndex, { problems }: FolderReport): void {
  if (size === 0 && problems.length > 0) keepEarlierOutput();
}

/** Runs a command on a folder's index, once that is up to date. */
export async function withLibrary(
  given: string,
  options: LibraryCommandOptions,
  work: (library: FolderIndex, report: FolderReport) => Promise<void>,
): Promise<void> {
  const isFile = options.takesFile === true && existsSync(given) && !isFolder(given);
  const folder = isFile ? path.dirname(given) : given;
  const chosen = settingsFor(options, folder);
  const settings = options.withoutLocked ? { ...chosen, cacheProtected: false } : chosen;
  const isAsItIs = options.update === false;
  if (isAsItIs && !isFile) requireFolder(folder);
  const { files, unread } = isFile
    ? { files: [namedPdf(given)], unread: [] }
    : isAsItIs
      ? { files: [], unread: [] }
      : pdfsIn(folder, settings);
  for (const { id, message } of unread) warn(`${id}: ${message}`);
  // Under one name, the indexes with and without protected text would replace each other.
  const name = realPath(given) + (settings.cacheProtected === chosen.cacheProtected ? '' : ' without locked files');
  const password = options.withoutLocked ? undefined : options.password;
  const cacheFolder = options.cache ?? defaultCacheFolder(folder);
  const library = new FolderIndex(realPath(folder), {
    cacheFolder,
    name,
    settings,
    passwordFor: () => password,
    onFault: (_, stack) => logStack(stack),
  });
  if (isAsItIs) return withStoredIndex(given, library, work);
  const progress = setInterval(() => {
    if (!process.stderr.isTTY) return;
    showProgress(describeProgress(library.status, files.length));
  }, PROGRESS_MS);
  try {
    const { unrecognized, withoutMeaning, ...report } = await library.update(files, options);
    clearInterval(progress);
    for (const { path: file, message } of unrecognized) warn(`${file}: its text was not recognized: ${message}`);
    showProgress('');
    const { cacheError, problems } = library.status;
    if (cacheError) warn(cacheError);
    if (withoutMeaning) warn(`only words are searched, since ${withoutMeaning}; "pdf-loupe model fetch" downloads it`);
    const unreadable = isFile && library.size === 0 ? problems.at(0) : undefined;
    if (unreadable) throw new Failure('unreadable', `${given}: ${unreadable.message}`);
    const online = problems.filter(({ status }) => status === 'online-only').length;
    if (online > 0 && settings.onlineOnly === 'ask')
      warn(`left out: ${counted(online, 'online-only file')}, which --download would fetch`);
    await work(library, { ...report, problems: [...problems, ...unread], unreadFolders: unread });
  } finally {
    clearInterval(progress);
    await library.close();
  }
}

/** Runs work on what the cache holds. What that lacks cannot be read again, and is reported. */
async function withStoredIndex(
  given: string,
  library: FolderIndex,
  work: Parameters<typeof withLibrary>[2],
): Promise<void> {
  try {
    if (library.size === 0)
      throw new Failure('unreadable', `${given}: the cache has no index of it; run once without --no-update`);
    await work(library, { indexed: 0, unchanged: library.size, removed: 0, problems: [], unreadFolders: [] });
    const { missingCount } = library;
    if (missingCount > 0)
      warn(
        `${counted(missingCount, 'file')} of the last run could not be searched; run without --no-update to see why`,
      );
  } finally {
    await library.close();
  }
}

function describeProgress({ pending, recognizing, embedding }: IndexStatus, files: number): string {
  if (recognizing) return `Recognizing: ${recognizing.done} of ${recognizing.total}`;
  if (embedding) return `Preparing search by meaning: ${embedding.done} of ${counted(embedding.total, 'page')}`;
  return `Indexing: ${files - pending} of ${files}`;
}

export function defaultCacheFolder(folder: string): string {
  const name = createHash('sha256').update(realPath(folder)).digest('hex').slice(0, CACHE_NAME_LENGTH);
  return path.join(userCacheFolder(), 'indexes', name);
}
