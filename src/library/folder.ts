import { readdirSync, realpathSync, statSync, type Dirent } from 'node:fs';
import path from 'node:path';
import type { LibraryFile } from '../protocol/files';
import { describeSystemError } from './files';
import type { FileSelection } from './selection';

/** The PDFs below a folder, by name. Links are followed, and each real folder is entered once. */
export function findPdfs(
  root: string,
  selection: FileSelection,
  onUnreadable: (folder: string, reason: string) => void,
): LibraryFile[] {
  const files: LibraryFile[] = [];
  const entered = new Set<string>();
  // Links wait until all real folders are done, so that a file is known by its real path where it has one.
  const [folders, links]: string[][] = [[''], []];
  for (let folder = folders.pop(); folder !== undefined; folder = folders.pop() ?? links.shift()) {
    let entries: Dirent[];
    try {
      const real = realpathSync.native(path.join(root, folder));
      entries = entered.has(real) ? [] : readdirSync(real, { withFileTypes: true });
      entered.add(real);
    } catch (error) {
      onUnreadable(folder, describeSystemError(error));
      continue;
    }
    for (const entry of entries) {
      const relative = folder ? `${folder}/${entry.name}` : entry.name;
      const localPath = path.resolve(root, relative);
      if (entry.isDirectory() || (entry.isSymbolicLink() && isFolder(localPath))) {
        if (!selection.skipsFolder(relative)) (entry.isDirectory() ? folders : links).push(relative);
      } else if (selection.has(relative)) {
        files.push({ id: localPath, path: relative, localPath });
      }
    }
  }
  return files.sort((a, b) => (a.path < b.path ? -1 : 1));
}

export function isFolder(file: string): boolean {
  try {
    return statSync(file).isDirectory();
  } catch {
    return false;
  }
}
