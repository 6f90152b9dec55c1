/** Where the index is kept. */
import { existsSync } from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { manifestFile, takeOver, workspaceCaches } from '../../service/cache-folder';

const CACHE_FOLDER = 'index';

let cacheFolder = '';
let migration: Promise<void> = Promise.resolve();

/**
 * Puts the cache in global storage, which all windows share. Call it before `currentSettings`. A workspace's own
 * storage would not do: on a remote host, a second window or a dropped connection gives the workspace a new one.
 */
export function useStorage({ storageUri, globalStorageUri }: vscode.ExtensionContext): void {
  cacheFolder = path.join(globalStorageUri.fsPath, CACHE_FOLDER);
  // Earlier releases kept the cache in the workspace's storage, and its recognized text is slow to make again.
  if (storageUri)
    migration = workspaceCaches(storageUri.fsPath, CACHE_FOLDER).then((former) => takeOver(former, cacheFolder));
}

export function indexCacheFolder(): string {
  return cacheFolder;
}

/** Settles when the recognized text that was in the workspace's own storage is in the cache. */
export function whenStorageReady(): Promise<void> {
  return migration;
}

/** The name that distinguishes this workspace's library from the others in the cache. */
export function libraryName(): string {
  const { workspaceFile, workspaceFolders } = vscode.workspace;
  return (workspaceFile ?? workspaceFolders?.[0]?.uri)?.toString() ?? '';
}

export function hasStoredIndex(): boolean {
  return existsSync(manifestFile(cacheFolder, libraryName()));
}
