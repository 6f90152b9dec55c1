import { existsSync, readdirSync, realpathSync, statSync, type Dirent } from 'node:fs';
import { hostname } from 'node:os';
import path from 'node:path';
import picomatch from 'picomatch';
import type { LibraryFile } from '../protocol/files';
import { describeSystemError } from './files';
import type { FileSelection } from './selection';

/** The PDFs below a folder, by name. Links are followed where `mayEnter` allows it, and each real folder is entered once. */
export function findPdfs(
  root: string,
  selection: FileSelection,
  onUnreadable: (folder: string, reason: string) => void,
  mayEnter: (link: string) => boolean = () => true,
): LibraryFile[] {
  const files: LibraryFile[] = [];
  const entered = new Set<string>();
  // A file has one id, however the root is spelled.
  let realRoot: string | undefined;
  // Links wait until all real folders are done, so that a file is known by its real path where it has one.
  const folders: string[] = [''];
  const links: string[] = [];
  for (let folder = folders.pop(); folder !== undefined; folder = folders.pop() ?? links.shift()) {
    let entries: Dirent[];
    try {
      const real = realPath(path.join(root, folder));
      realRoot ??= real;
      entries = entered.has(real) ? [] : readdirSync(real, { withFileTypes: true });
      entered.add(real);
    } catch (error) {
      onUnreadable(folder, describeSystemError(error));
      continue;
    }
    for (const entry of entries) {
      const relative = folder ? `${folder}/${entry.name}` : entry.name;
      const localPath = path.join(realRoot, relative);
      if (entry.isDirectory() || (entry.isSymbolicLink() && isFolder(localPath))) {
        if (!selection.skipsFolder(relative) && (entry.isDirectory() || mayEnter(localPath)))
          (entry.isDirectory() ? folders : links).push(relative);
      } else if (selection.has(relative)) {
        files.push({ id: localPath, path: relative, localPath });
      }
    }
  }
  return files.sort((a, b) => (a.path < b.path ? -1 : 1));
}

/** The names that a `*` or `?` in the last part of a path stands for, or else the path. Windows shells leave them in. */
export function expandWildcards(given: string): string[] {
  const folder = path.dirname(given);
  const name = path.basename(given);
  if (!/[*?]/.test(name) || existsSync(given)) return [given];
  const matches = picomatch(name.replace(/[^\w*?]/g, '\\$&'), { nocase: true });
  try {
    const names = readdirSync(folder).filter((entry) => matches(entry));
    return names.length > 0 ? names.sort().map((entry) => path.join(folder, entry)) : [given];
  } catch {
    return [given];
  }
}

/** The canonical form of a path, which is the same for all its spellings. */
export function realPath(given: string): string {
  try {
    return realpathSync.native(given);
  } catch {
    // Only the system knows the letter case, but Windows does not answer for every drive or length of path.
    return realpathSync(given);
  }
}

export function isFolder(file: string): boolean {
  try {
    return statSync(file).isDirectory();
  } catch {
    return false;
  }
}

/** What tells a folder from the others in a remote index, unless the user names it. */
export function publishedName(folder: string): string {
  return `${hostname()}:${realPath(folder)}`;
}
