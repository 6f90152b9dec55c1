/** The folders that the server may read, and the names of their files. No link and no `..` leads out of them. */
import { existsSync } from 'node:fs';
import path from 'node:path';
import { attempt, Failure } from '../../page/failure';
import { isFolder, realPath } from '../../platform/folder';
import type { LibraryFile } from '../../protocol/files';
import type { LibrarySettings } from '../../protocol/settings';
import { attachedId } from '../../service/attached-pdfs';
import { pdfsIn, requireFolder } from '../io/open';

/** How many files an error suggests. */
const MAX_SUGGESTIONS = 3;

interface Root {
  /** As it was given, and as the disk has it. */
  readonly given: string;
  readonly real: string;
  /** What the paths of its files begin with: nothing if it is the only one, and else its name. */
  readonly prefix: string;
}

export class ServedFolders {
  readonly roots: readonly Root[];
  #listed: readonly LibraryFile[] = [];

  constructor(
    folders: readonly string[],
    private readonly settings: LibrarySettings,
  ) {
    folders.forEach(requireFolder);
    const all = [...new Map(folders.map((folder) => [realPath(folder), path.resolve(folder)]))];
    const outermost = all.filter(([real]) => !all.some(([other]) => other !== real && isBelow(other, real)));
    const names = outermost.map(([real]) => path.basename(real));
    this.roots = outermost.map(([real, given], i) => {
      const name =
        names[i] !== '' && names.indexOf(names[i]) === names.lastIndexOf(names[i])
          ? names[i]
          : withSlashes(real).replace(/\/$/, '');
      return { given, real, prefix: outermost.length > 1 ? `${name}/` : '' };
    });
  }

  /** A folder that cannot be read at the moment has no files. */
  list(): readonly LibraryFile[] {
    const files = this.roots.flatMap(({ real, prefix }) =>
      (attempt(() => pdfsIn(real, this.settings, (folder) => this.contains(folder)).files) ?? []).map((file) => ({
        ...file,
        path: prefix + file.path,
      })),
    );
    return (this.#listed = files.filter(({ id }) => this.contains(id)));
  }

  /** Whether the thing at an absolute path really lies in a served folder. A PDF may be inside another. */
  contains(file: string): boolean {
    const real = attempt(() => realPath(onDisk(file)));
    return real !== undefined && this.roots.some((root) => isBelow(root.real, real));
  }

  /** The same error is given for what is outside and what is not there, so that it tells nothing of the rest of the disk. */
  locate(given: string): LibraryFile {
    for (const { root, relative } of this.#readings(given)) {
      const file = path.join(root.real, relative);
      if (!this.contains(file) || isFolder(file)) continue;
      const outer = onDisk(file);
      const id = path.relative(outer, file).split(path.sep).filter(Boolean).reduce(attachedId, outer);
      return { id, path: root.prefix + withSlashes(relative), localPath: file };
    }
    const name = path
      .basename(given)
      .toLowerCase()
      .replace(/\.pdf$/, '');
    const alike = this.#listed
      .filter((file) => name !== '' && path.basename(file.path).toLowerCase().includes(name))
      .slice(0, MAX_SUGGESTIONS);
    const advice =
      alike.length > 0 ? `did you mean ${alike.map((file) => file.path).join(' or ')}?` : 'list_pdfs gives the paths';
    throw new Failure('usage', `there is no file ${given} in the served folders; ${advice}`);
  }

  prefixOf(folder: string): string {
    if (/^\.?[/\\]?$/.test(folder)) return '';
    const found = this.#readings(folder).find(({ root, relative }) => this.contains(path.join(root.real, relative)));
    if (!found)
      throw new Failure('usage', `there is no folder ${folder} in the served folders; leave it out to list all`);
    return found.root.prefix + (found.relative && `${withSlashes(found.relative)}/`);
  }

  /** The ways to read a path as one below a root: with the root's name before it, relative to the root, or absolute. */
  #readings(given: string): { root: Root; relative: string }[] {
    if (given.includes('\0')) return [];
    const spellings = [given, given.replaceAll('\\', '/')];
    const named = this.roots.flatMap((root) =>
      spellings.flatMap((text) =>
        root.prefix && `${text}/`.startsWith(root.prefix) ? { root, text: text.slice(root.prefix.length) } : [],
      ),
    );
    const bare = this.roots.flatMap((root) => spellings.map((text) => ({ root, text })));
    return [...named, ...bare].flatMap(({ root, text }) =>
      [root.real, root.given].flatMap((base) => {
        const file = path.resolve(base, text);
        return isBelow(base, file) ? { root, relative: path.relative(base, file) } : [];
      }),
    );
  }
}

/** The file that holds an attached PDF, or else the path itself. */
function onDisk(file: string): string {
  const outer = path.dirname(file);
  return !existsSync(file) && /\.pdf$/i.test(outer) && !isFolder(outer) ? onDisk(outer) : file;
}

function isBelow(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

function withSlashes(file: string): string {
  return file.split(path.sep).join('/');
}
