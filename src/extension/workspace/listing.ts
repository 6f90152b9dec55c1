/** Finds the PDFs of the workspace, in folders that may be virtual, slow or offline. */
import * as vscode from 'vscode';
import { FileSelection, isPdfName } from '../../platform/selection';
import { messageOf } from '../../page/failure';
import { extraFolders } from '../host/extra-folders';
import { relativePath } from '../host/file-names';
import { currentSettings, warnOnce } from '../host/settings';

const ANY_PDF = '**/*.[pP][dD][fF]';
/**
 * How long a listing waits for a virtual folder. One that takes longer is left for later, so that it holds up no other.
 */
const VIRTUAL_FOLDER_MS = 2000;
/** Links can make a virtual folder endless. */
const MAX_DEPTH = 40;

export interface WorkspaceListing {
  readonly files: vscode.Uri[];
  readonly offline: vscode.Uri[];
  readonly unlisted: vscode.Uri[];
}

interface Found {
  readonly files: vscode.Uri[];
  /** The folder itself, or those below it, that cannot be read. */
  readonly unread: vscode.Uri[];
}

/** Lists the workspace folders and the extra folders, each by itself. */
export class WorkspaceLister {
  /** The walks that outlasted a listing. The first listing after a walk's end takes its result. */
  readonly #late = new Map<string, Promise<Found>>();

  /** `onLate` is called when a folder that was left out of a listing has been walked. */
  constructor(private readonly onLate: () => void) {}

  async list(): Promise<WorkspaceListing> {
    const folders = [...(vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri), ...extraFolders()];
    const found = await Promise.all(folders.map((folder) => this.#inTime(folder)));
    const files = found.flatMap((result) => (result === 'late' ? [] : result.files));
    return {
      files: [...new Map(files.map((uri) => [uri.toString(), uri])).values()],
      offline: found.flatMap((result) => (result === 'late' ? [] : result.unread)),
      unlisted: folders.filter((_, i) => found[i] === 'late'),
    };
  }

  async #inTime(folder: vscode.Uri): Promise<Found | 'late'> {
    if (folder.scheme === 'file') return findSelected(folder);
    const key = folder.toString();
    const earlier = this.#late.get(key);
    const walk = earlier ?? findSelected(folder);
    let timer: NodeJS.Timeout | undefined;
    const timeout = new Promise<'late'>(
      (resolve) => (timer = setTimeout(resolve, earlier ? 0 : VIRTUAL_FOLDER_MS, 'late')),
    );
    const found = await Promise.race([walk, timeout]);
    clearTimeout(timer);
    if (found !== 'late') this.#late.delete(key);
    else if (!earlier) this.#late.set(key, walk.finally(this.onLate));
    return found;
  }
}

/** The PDFs of all workspace folders and extra folders that no setting leaves out, of the folders that answer. */
export async function findWorkspacePdfs(): Promise<vscode.Uri[]> {
  const { files, unlisted } = await new WorkspaceLister(() => undefined).list();
  for (const folder of unlisted) warnOnce(`${folder.toString(true)} did not answer in time, so its PDFs are left out.`);
  return files;
}

/** Finds the PDFs below a folder. Leaves out only what `files.exclude` does, unless `selection` leaves out more. */
export async function findPdfsBelow(folder: vscode.Uri, selection = new FileSelection([], [])): Promise<Found> {
  const unread: vscode.Uri[] = [];
  // Without a search provider for the folder's scheme, `findFiles` never returns.
  const found = await (folder.scheme === 'file'
    ? vscode.workspace.findFiles(new vscode.RelativePattern(folder, ANY_PDF))
    : walk(folder, selection, (inner, reason) => {
        unread.push(inner);
        warnOnce(`${inner.toString(true)} is left out: ${reason}.`);
      }));
  return { files: found.filter((uri) => selection.has(relativePath(folder, uri))), unread };
}

async function findSelected(folder: vscode.Uri): Promise<Found> {
  const stats = await vscode.workspace.fs.stat(folder).then(undefined, () => undefined);
  if (!((stats?.type ?? 0) & vscode.FileType.Directory)) {
    if (!vscode.workspace.getWorkspaceFolder(folder))
      warnOnce(`${folder.fsPath}, in pdfLoupe.index.extraFolders, is not a folder.`);
    return { files: [], unread: [folder] };
  }
  const { include, exclude } = currentSettings(folder);
  const selection = new FileSelection(include, [...exclude, ...excludedBy('search', folder)]);
  return findPdfsBelow(folder, selection).catch((error: unknown) => {
    warnOnce(`${folder.toString(true)} cannot be listed: ${messageOf(error)}. It will be tried again.`);
    return { files: [], unread: [folder] };
  });
}

function excludedBy(section: 'files' | 'search', folder: vscode.Uri): string[] {
  const globs = vscode.workspace.getConfiguration(section, folder).get<object>('exclude') ?? {};
  return Object.entries(globs).flatMap(([glob, on]) => (on === true ? [glob] : []));
}

async function walk(
  root: vscode.Uri,
  selection: FileSelection,
  onUnread: (folder: vscode.Uri, reason: string) => void,
): Promise<vscode.Uri[]> {
  const shown = new FileSelection([], excludedBy('files', root));
  const below = async (folder: vscode.Uri, depth: number): Promise<vscode.Uri[]> => {
    if (depth > MAX_DEPTH) throw new Error(`it is more than ${MAX_DEPTH} folders deep`);
    const found: vscode.Uri[] = [];
    for (const [name, type] of await vscode.workspace.fs.readDirectory(folder)) {
      const uri = vscode.Uri.joinPath(folder, name);
      const path = relativePath(root, uri);
      if (!(type & vscode.FileType.Directory)) {
        if (isPdfName(name) && shown.has(path)) found.push(uri);
      } else if (!shown.skipsFolder(path) && !selection.skipsFolder(path)) {
        const inside = await below(uri, depth + 1).catch((error: unknown) => onUnread(uri, messageOf(error)));
        for (const inner of inside ?? []) found.push(inner);
      }
    }
    return found;
  };
  return below(root, 0);
}
