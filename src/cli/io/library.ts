/** Opens the index of a folder for a command, and brings it up to date. */
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { Failure } from '../../page/failure';
import { userCacheFolder } from '../../platform/files';
import { isFolder, realPath } from '../../platform/folder';
import type { LibraryFile } from '../../protocol/files';
import type { IndexSummary, UpdateReport } from '../../protocol/library-worker';
import { tell } from '../../protocol/rpc';
import type { LibrarySettings } from '../../protocol/settings';
import { counted, type FileProblem, type IndexStatus, type SyncReport } from '../../protocol/status';
import type { IndexHandle, Loupe } from '../../service/loupe';
import { noteInput } from './inputs';
import { pdfsIn, requireFolder, withLoupe } from './open';
import { settingsFor, type CommonOptions } from './options';
import { logStack, showProgress, warn } from './output';
import { keepEarlierOutput } from './writer';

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

export interface FolderReport extends SyncReport, IndexSummary {
  /** The problems of files, and of the subfolders that cannot be read. */
  readonly problems: readonly FileProblem[];
  readonly unreadFolders: readonly FileProblem[];
}

/** Runs a command on a folder's index, once that is up to date. */
export function withLibrary(
  given: string,
  options: LibraryCommandOptions,
  work: (index: IndexHandle, report: FolderReport) => Promise<void>,
): Promise<void> {
  return withIndex(given, options, (index, settings) =>
    withFolder(index, settings, given, options, (report) => work(index, report)),
  );
}

/** Runs a command with an index that has no folder open yet. The settings are those of the folder or PDF that is `given`. */
export function withIndex(
  given: string | undefined,
  options: LibraryCommandOptions,
  work: (index: IndexHandle, settings: LibrarySettings, loupe: Loupe) => Promise<void>,
): Promise<void> {
  const run = (loupe: Loupe, settings: LibrarySettings): Promise<void> => {
    const index = loupe.openIndex({ isBatch: true, fault: logStack });
    return work(index, settings, loupe).finally(() => index.close());
  };
  return withLoupe(options, run, settingsFor(options, given && folderOf(given, options)));
}

/** Opens a folder, or one PDF, in an index, and runs `work` once that is up to date. */
export async function withFolder(
  index: IndexHandle,
  chosen: LibrarySettings,
  given: string,
  options: LibraryCommandOptions,
  work: (report: FolderReport) => Promise<void>,
): Promise<void> {
  const folder = folderOf(given, options);
  const isFile = folder !== given;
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
  await index.ask.open({ cacheFolder: options.cache ?? defaultCacheFolder(folder), name, settings, password });
  if (isAsItIs) return withStoredIndex(index, given, folder, work);

  const { unrecognized, withoutMeaning, ...report } = await updateWithProgress(index, files, options);
  for (const { path: file, message } of unrecognized) warn(`${file}: its text was not recognized: ${message}`);
  const summary = await index.ask.summary();
  const { cacheError, problems } = summary.status;
  if (cacheError) warn(cacheError);
  if (withoutMeaning) warn(`only words are searched, since ${withoutMeaning}; "pdf-loupe model fetch" downloads it`);
  const unreadable = isFile && summary.size === 0 ? problems.at(0) : undefined;
  if (unreadable) throw new Failure('unreadable', `${given}: ${unreadable.message}`);
  const online = problems.filter(({ status }) => status === 'online-only').length;
  if (online > 0 && settings.onlineOnly === 'ask')
    warn(`left out: ${counted(online, 'online-only file')}, which --download would fetch`);
  await work({ ...report, ...summary, problems: [...problems, ...unread], unreadFolders: unread });
}

/** Throws instead of overwriting an existing `--out` file if none of the folder's PDFs could be read. */
export function keepOutputIfNoneWasRead({ size, problems }: FolderReport): void {
  if (size === 0 && problems.length > 0) keepEarlierOutput();
}

/** The folder that was named, or that of the PDF that was. */
function folderOf(given: string, { takesFile }: LibraryCommandOptions): string {
  return takesFile && existsSync(given) && !isFolder(given) ? path.dirname(given) : given;
}

function namedPdf(file: string): LibraryFile {
  noteInput(file);
  const id = path.join(realPath(path.dirname(file)), path.basename(file));
  return { id, path: path.basename(file), localPath: id };
}

async function updateWithProgress(
  index: IndexHandle,
  files: readonly LibraryFile[],
  { retry }: LibraryCommandOptions,
): Promise<UpdateReport> {
  const finished = new AbortController();
  const show = async (): Promise<void> =>
    showProgress(describeProgress(await index.askWith(finished).currentStatus(), files.length));
  const timer = process.stderr.isTTY ? setInterval(() => tell(show()), PROGRESS_MS) : undefined;
  try {
    return await index.ask.update(files, { retry });
  } finally {
    clearInterval(timer);
    finished.abort();
    showProgress('');
  }
}

/** Runs work on what the cache holds. What that lacks cannot be read again, and is reported. */
async function withStoredIndex(
  index: IndexHandle,
  given: string,
  folder: string,
  work: (report: FolderReport) => Promise<void>,
): Promise<void> {
  const summary = await index.ask.summary();
  if (summary.size === 0)
    throw new Failure('unreadable', `${given}: the cache has no index of it; run once without --no-update`);
  if (summary.isUnfinished)
    warn(
      `the last run did not finish, so only ${counted(summary.size, 'file')} can be searched; run once without --no-update`,
    );
  const root = realPath(folder);
  const problems = summary.storedProblems.map((problem) => ({
    ...problem,
    path: path.relative(root, problem.id).split(path.sep).join('/'),
  }));
  const leftOut = problems.filter(({ isLeftOut }) => isLeftOut);
  await work({ ...summary, indexed: 0, unchanged: summary.size, removed: 0, problems, leftOut, unreadFolders: [] });
  const { missingCount } = await index.ask.summary();
  if (missingCount > 0)
    warn(`${counted(missingCount, 'file')} of the last run could not be searched; run without --no-update to see why`);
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
