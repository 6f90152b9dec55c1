/** Deletes from a cache what no library needs any more. */
import { readdir, readFile, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { recognizedFolder } from './cache';

const HOUR_MS = 3_600_000;
export const DAY_MS = 24 * HOUR_MS;
/** What a library that is not opened, or a folder that is offline, keeps in the cache is kept this long. */
export const UNUSED_MS = 90 * DAY_MS;
/** The only names that are ever deleted, since the folder may hold other things. */
const CACHE_FILE =
  /^(?:(?<name>[\da-f]{40})\.(?<kind>record|vectors|segment|manifest)|pdf-loupe-manifest)(?<temporary>\.[\da-f-]{36}\.tmp)?$/;
const RECOGNIZED_TEXT = /^[\da-f]{40}$/;

export interface Sweeper {
  /** The file of the sweeping library's own manifest. It is not read, since it may be older than `needed`. */
  readonly manifest: string;
  readonly needed: ReadonlySet<string>;
  /** The names that are deleted at once, unless another library needs them. */
  readonly dropped: ReadonlySet<string>;
  /** Whether old files that nothing lists go too. Not while files are being read, which may find their records among them. */
  readonly takesOrphans: boolean;
}

/**
 * Deletes the files that no library needs. An unlisted file may be the fresh work of another process, and is left for
 * an hour.
 */
export async function sweep(folder: string, { manifest, needed, dropped, takesOrphans }: Sweeper): Promise<void> {
  const files = (await list(folder)).flatMap((file) => {
    const found = CACHE_FILE.exec(file);
    return found ? { file: path.join(folder, file), ...(found.groups as Partial<Record<string, string>>) } : [];
  }) as { file: string; name?: string; kind?: string; temporary?: string }[];
  const kept = new Set(needed);
  for (const { file, kind, temporary } of files) {
    if (kind !== 'manifest' || temporary || file === manifest) continue;
    if (await isOlder(file, UNUSED_MS)) await remove(file);
    else
      for (const name of (await readFile(file, 'latin1').catch(() => '')).split('\n', 1)[0].split(' ')) kept.add(name);
  }
  for (const { file, name = '', kind, temporary } of files) {
    if (!temporary && (kind === 'manifest' || kept.has(name))) continue;
    if ((!temporary && dropped.has(name)) || (takesOrphans && (await isOlder(file, HOUR_MS)))) await remove(file);
  }
  if (takesOrphans) await sweepRecognized(recognizedFolder(folder), kept, dropped);
}

/** Deletes recognized text that nothing lists. Recognizing is slow, so it is kept as long as an unused library is. */
export async function sweepRecognized(
  folder: string,
  kept?: ReadonlySet<string>,
  dropped?: ReadonlySet<string>,
): Promise<void> {
  for (const name of await list(folder)) {
    const inner = path.join(folder, name);
    if (RECOGNIZED_TEXT.test(name) && !kept?.has(name) && (dropped?.has(name) || (await isOlder(inner, UNUSED_MS))))
      await remove(inner);
  }
}

/**
 * Deletes a library's manifest, records and segments, also those that other libraries share, which make them again. Recognized
 * text takes hours to make, so only that of the `dropped` files goes.
 */
export async function forget(
  folder: string,
  { manifest, needed, dropped }: Omit<Sweeper, 'takesOrphans'>,
): Promise<void> {
  await remove(manifest);
  for (const file of await list(folder)) {
    const name = CACHE_FILE.exec(file)?.groups?.name ?? '';
    if (needed.has(name) || dropped.has(name)) await remove(path.join(folder, file));
  }
  await sweep(folder, { manifest, needed, dropped, takesOrphans: true });
}

function list(folder: string): Promise<string[]> {
  return readdir(folder).catch(() => []);
}

function isOlder(file: string, ms: number): Promise<boolean> {
  return stat(file).then(
    ({ mtimeMs }) => Date.now() - mtimeMs > ms,
    () => false,
  );
}

/**
 * Deletes a file, and ignores failure: another process may come first, or the folder be read-only. The next sweep tries
 * again.
 */
function remove(file: string): Promise<void> {
  return rm(file, { force: true, recursive: true }).catch(() => undefined);
}
