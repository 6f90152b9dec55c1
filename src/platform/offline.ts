import { lstatSync, opendirSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * Whether a file that is no longer found was on a drive or share that cannot be reached, and was not deleted. That leaves
 * an error, a link to nowhere, or an empty mount point that is on another device than the file was.
 */
export function isOffline(id: string, device: number | undefined): boolean {
  const file = id.startsWith('file:') ? fileURLToPath(id) : id;
  if (!path.isAbsolute(file)) return false;
  for (let folder = path.dirname(file); ; folder = path.dirname(folder)) {
    try {
      const directory = opendirSync(folder);
      const isEmpty = directory.readSync() === null;
      directory.closeSync();
      return isEmpty && device !== undefined && statSync(folder).dev !== device;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'ENOTDIR') return false;
      const isLinkToNowhere = code === 'ENOENT' && lstatSync(folder, { throwIfNoEntry: false }) !== undefined;
      if (code !== 'ENOENT' || isLinkToNowhere || folder === path.dirname(folder)) return true;
    }
  }
}
