/** What the agents' tools need, for the workspace's folders. */
import * as vscode from 'vscode';
import type { AgentHost } from '../../../agents/desk';
import type { Loupe } from '../../../service/loupe';
import { displayPath, libraryFileOf } from '../../host/file-names';
import { textOptions } from '../../host/settings';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';
import { isInWorkspace, workspaceFile } from './workspace-path';

/** How long a call waits for indexing to finish. After that it answers from what is indexed so far. */
const PATIENCE_MS = 10_000;

export function workspaceHost(library: WorkspaceLibrary, loupe: Loupe): AgentHost {
  return {
    loupe,
    textOptions,
    locate: async (path) => libraryFileOf(await workspaceFile(path)),
    folderPrefix(path) {
      const relative = /^([/\\]|\w:)/.test(path) ? displayPath(vscode.Uri.file(path)) : path.replaceAll('\\', '/');
      return Promise.resolve(relative.replace(/^\.(\/|$)/, '').replace(/(?<=[^/])$/, '/'));
    },
    mayRead: (id) => isInWorkspace(vscode.Uri.parse(id)),
    linkPath: ({ id }) => vscode.Uri.parse(id).path,
    readBytes: (file) => loupe.readBytes(file),
    async catchUp({ waits }) {
      const patience = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS).unref());
      await Promise.race([waits ? library.whenIndexed() : library.whenListed(), patience]);
      return library.status;
    },
    index: ({ signal }) => library.indexProcessWith({ signal }),
  };
}
