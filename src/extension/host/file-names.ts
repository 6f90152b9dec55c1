import path from 'node:path';
import * as vscode from 'vscode';
import type { LibraryFile } from '../../protocol/files';
import { extraFolders } from './extra-folders';

export function nameOf(uri: vscode.Uri): string {
  return path.posix.basename(uri.path);
}

/** The file's name without `.pdf`. */
export function stemOf(uri: vscode.Uri): string {
  return nameOf(uri).replace(/\.pdf$/i, '');
}

export function libraryFileOf(uri: vscode.Uri): LibraryFile {
  return { id: uri.toString(), path: displayPath(uri), localPath: uri.scheme === 'file' ? uri.fsPath : null };
}

/**
 * A file's path as results show it: relative to its folder, whose name comes first unless it is the workspace's only
 * one.
 */
export function displayPath(uri: vscode.Uri): string {
  const folder = vscode.workspace.getWorkspaceFolder(uri);
  if (!folder) {
    const extra = extraFolders().find((root) => uri.toString().startsWith(`${root.toString()}/`));
    return extra ? `${nameOf(extra)}/${relativePath(extra, uri)}` : nameOf(uri);
  }
  const several = (vscode.workspace.workspaceFolders?.length ?? 0) > 1;
  return [several ? folder.name : '', relativePath(folder.uri, uri)].filter(Boolean).join('/');
}

export function relativePath(folder: vscode.Uri, uri: vscode.Uri): string {
  return uri.path.slice(folder.path.length).replace(/^\//, '');
}
