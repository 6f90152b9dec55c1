/** The folders that the paths of links start from: those of the workspace, and the extra ones. */
import * as vscode from 'vscode';
import type { FoundLink, LinkPath, PdfLink } from '../../../page/document/links';
import { extraFolders } from '../../host/extra-folders';
import { nameOf, relativePath } from '../../host/file-names';
import { fileOnDisk, spelledAsOnDisk } from '../../host/file-system';

interface Root {
  readonly name: string;
  readonly uri: vscode.Uri;
}

function workspaceRoots(): readonly Root[] {
  return vscode.workspace.workspaceFolders ?? [];
}

function allRoots(): Root[] {
  return [...workspaceRoots(), ...extraFolders().map((uri) => ({ name: nameOf(uri), uri }))];
}

/** A path that names the file wherever it is pasted. For a file in no root, or in one whose name another has, it is absolute. */
export function addressOf(uri: vscode.Uri): Pick<PdfLink, 'path' | 'root'> {
  const roots = allRoots();
  const root = roots.find((candidate) => String(uri).startsWith(String(candidate.uri).replace(/\/?$/, '/')));
  if (!root || roots.some((other) => other !== root && other.name === root.name)) return { path: uri.path };
  const isOnlyFolder = workspaceRoots().length === 1 && root === roots[0];
  return { path: `/${relativePath(root.uri, uri)}`, root: isOnlyFolder ? undefined : root.name };
}

/** The file that a link in a text document names, and where its path begins. */
export async function resolveLink(
  document: vscode.Uri,
  { paths, root }: FoundLink,
): Promise<(LinkPath & { uri: vscode.Uri }) | undefined> {
  for (const reading of paths) {
    for (const folder of foldersFor(document, reading.path, root)) {
      const uri = await findFile(vscode.Uri.joinPath(folder, reading.path));
      if (uri) return { ...reading, uri };
    }
  }
  return undefined;
}

/**
 * The folders that a link's path may start from, in the order in which they are tried. A colleague's workspace may have
 * other names for its folders.
 */
function foldersFor(document: vscode.Uri, path: string, rootName: string | undefined): vscode.Uri[] {
  const named = allRoots().filter(({ name }) => name === rootName);
  if (named.length > 0) return named.map(({ uri }) => uri);
  const isRooted = path.startsWith('/');
  const folders = [
    isRooted ? [] : vscode.Uri.joinPath(document, '..'),
    vscode.workspace.getWorkspaceFolder(document)?.uri ?? [],
    workspaceRoots().map(({ uri }) => uri),
    extraFolders().map((folder) => vscode.Uri.joinPath(folder, '..')),
    isRooted ? vscode.Uri.file('/') : [],
  ].flat();
  return [...new Map(folders.map((folder) => [String(folder), folder])).values()];
}

async function findFile(uri: vscode.Uri): Promise<vscode.Uri | undefined> {
  if (await fileOnDisk(uri)) return uri;
  const hasAccents = uri.path.normalize('NFC') !== uri.path.normalize('NFD');
  const spelled = hasAccents ? await spelledAsOnDisk(uri) : undefined;
  const isSameName = spelled?.path.normalize() === uri.path.normalize();
  return spelled && isSameName && (await fileOnDisk(spelled)) ? spelled : undefined;
}
