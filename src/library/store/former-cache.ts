/** The first release kept a cache in each workspace's own storage. Only its recognized text is worth keeping. */
import { existsSync } from 'node:fs';
import { cp, readdir, rm } from 'node:fs/promises';
import path from 'node:path';
import { recognizedFolder } from './cache';

/** Storage is `workspaceStorage/ID/EXTENSION`, and further windows on a remote host have `ID-1`, `ID-2` and so on. */
export async function workspaceCaches(storage: string, cacheName: string): Promise<string[]> {
  const all = path.resolve(storage, '../..');
  const extension = path.basename(storage);
  const workspaceOf = (folder: string): string => folder.replace(/-\d+$/, '');
  const workspace = workspaceOf(path.basename(path.dirname(storage)));
  const folders = await readdir(all).catch(() => []);
  return folders
    .filter((folder) => workspaceOf(folder) === workspace)
    .map((folder) => path.join(all, folder, extension, cacheName))
    .filter((cache) => existsSync(cache));
}

/**
 * Copies the recognized text of former caches and deletes them. One whose text cannot be copied stays, for the next
 * start.
 */
export async function takeOver(formerCaches: readonly string[], cacheFolder: string): Promise<void> {
  for (const former of formerCaches) {
    try {
      const text = recognizedFolder(former);
      // A page that is there already may be the torn copy of an earlier try.
      if (existsSync(text)) await cp(text, recognizedFolder(cacheFolder), { recursive: true, force: true });
      await rm(former, { recursive: true, force: true });
    } catch {
      // The disk is full, or another window is doing the same.
    }
  }
}
