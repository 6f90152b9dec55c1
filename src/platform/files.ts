import { randomUUID } from 'node:crypto';
import { statSync, type Stats } from 'node:fs';
import {
  access,
  chmod,
  chown,
  constants,
  readFile,
  readlink,
  realpath,
  rename,
  rm,
  stat,
  writeFile,
} from 'node:fs/promises';
import { homedir } from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { getSystemErrorMap } from 'node:util';
import { Failure, messageOf } from '../page/failure';
import type { FileStamp, LibraryFile } from '../protocol/files';

const LONGEST_WAIT_MS = 1500;
/** A file system may keep a smaller file in its directory entry. */
const MAX_INLINE_BYTES = 4096;
/** A name may have 255 bytes, and a temporary file's ending takes 41. */
const MAX_STEM_BYTES = 200;
export const BYTES_PER_MB = 2 ** 20;

type Data = Uint8Array | string | AsyncIterable<string>;

/** How a library reads its files. Both functions throw an `unreadable` failure. */
export interface FileAccess {
  readonly stat: (file: LibraryFile) => FileStamp | Promise<FileStamp>;
  readonly read: (file: LibraryFile) => Promise<Uint8Array>;
}

export const localFiles: FileAccess = {
  stat({ id, localPath }) {
    try {
      const stats = statSync(localPath ?? id);
      if (!stats.isFile()) throw new Error('it is not a file');
      // A copy can keep a file's modification time, but not its change time.
      const stamp = `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
      return { size: stats.size, stamp, device: stats.dev, isOnlineOnly: isOnlineOnly(stats) };
    } catch (error) {
      throw new Failure('unreadable', describeSystemError(error));
    }
  },
  read: ({ id, localPath }) =>
    readFile(localPath ?? id).catch((error: unknown) => {
      throw new Failure('unreadable', describeSystemError(error));
    }),
};

/**
 * Whether a file is a cloud drive's placeholder, which has a size but no blocks. Linux has none, though some mounts
 * look so.
 */
export function isOnlineOnly({ size, blocks }: Pick<Stats, 'size' | 'blocks'>, platform = process.platform): boolean {
  return (platform === 'win32' || platform === 'darwin') && blocks === 0 && size > MAX_INLINE_BYTES;
}

/** "permission denied", without the code and the path that Node puts around it. */
export function describeSystemError(error: unknown): string {
  return getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? messageOf(error);
}

export function checkFileSize(size: number, maxFileSizeMB: number): void {
  if (size <= maxFileSizeMB * BYTES_PER_MB) return;
  const megabytes = Number((size / BYTES_PER_MB).toPrecision(3));
  throw new Failure('too-large', `it is ${megabytes} MB, and pdfLoupe.index.maxFileSizeMB is ${maxFileSizeMB}`);
}

/**
 * Writes a file through a temporary one, so that a reader sees the old file or the new one, and never a part of either.
 */
export async function writeAtomically(file: string, data: Data): Promise<void> {
  await replaceThrough(file, (temporary) => writeFile(temporary, data));
}

/**
 * Replaces a user's file atomically, unless it no longer holds `expected`. The data is flushed to the disk first, the
 * file keeps its permissions, and a link to it stays a link.
 */
export async function updateAtomically(name: string, data: Uint8Array, expected: Uint8Array): Promise<boolean> {
  const file = await realpath(name);
  await access(file, constants.W_OK);
  const old = await stat(file);
  return replaceThrough(file, async (temporary) => {
    await writeLike(old, temporary, data);
    return (await readFile(file)).equals(expected);
  });
}

/** Writes atomically to a path that a user has given. A pipe or a device is written into, and stays what it is. */
export async function writeUsersFile(name: string, data: Data): Promise<void> {
  const old = statSync(name, { throwIfNoEntry: false });
  if (old && !old.isFile()) return writeFile(name, data);
  await replaceThrough(await linkTarget(name), (temporary) => writeLike(old, temporary, data));
}

/** The path that a link leads to, even if no file is there yet. `stat` has already refused a loop of links. */
async function linkTarget(name: string): Promise<string> {
  const target = await readlink(name).catch(() => undefined);
  return target === undefined ? name : linkTarget(path.resolve(await realpath(path.dirname(name)), target));
}

async function writeLike(old: Stats | undefined, file: string, data: Data): Promise<void> {
  await writeFile(file, data, { mode: old?.mode, flush: true });
  if (!old) return;
  await chown(file, old.uid, old.gid).catch(() => undefined);
  await chmod(file, old.mode).catch(() => undefined);
}

/** The name of the temporary file through which a file of this name is written. */
export function temporaryName(name: string): string {
  return `${Buffer.byteLength(name) > MAX_STEM_BYTES ? 'pdf-loupe' : name}.${randomUUID()}.tmp`;
}

/** `fill` writes the temporary file, and gives false to leave `file` as it is. */
async function replaceThrough(file: string, fill: (temporary: string) => Promise<boolean | void>): Promise<boolean> {
  const temporary = path.join(path.dirname(file), temporaryName(path.basename(file)));
  let isReplaced = false;
  try {
    if ((await fill(temporary)) === false) return false;
    await replace(temporary, file);
    return (isReplaced = true);
  } finally {
    if (!isReplaced) await rm(temporary, { force: true }).catch(() => undefined);
  }
}

/**
 * Renames a file over another. Windows refuses while a program such as a virus scanner has it open, so there it is
 * retried.
 */
async function replace(temporary: string, file: string, waitMs = 10): Promise<void> {
  try {
    await rename(temporary, file);
  } catch (error) {
    const busy =
      process.platform === 'win32' && /^E(PERM|BUSY|ACCES)$/.test((error as NodeJS.ErrnoException).code ?? '');
    if (!busy || waitMs > LONGEST_WAIT_MS) throw error;
    await setTimeout(waitMs);
    await replace(temporary, file, 2 * waitMs);
  }
}

/** A path from a setting, which may begin with `~` or be relative to `base`. */
export function resolveSettingPath(base: string, given: string): string {
  return path.resolve(
    base,
    given.replace(/^~(?=$|[/\\])/, () => homedir()),
  );
}

export function userCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = path.join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  return path.join(XDG_CACHE_HOME || LOCALAPPDATA || usual, 'pdf-loupe');
}
