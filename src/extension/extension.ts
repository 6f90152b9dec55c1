import * as vscode from 'vscode';
import { createApi } from './api';
import type { PdfLoupeApi } from './api-types';
import { registerAttachments } from './features/attachments/commands';
import { registerBatch } from './features/batch/commands';
import { registerCompare } from './features/compare/commands';
import { registerExportIndex } from './features/indexing/export-index';
import { registerExtraFolders } from './features/indexing/extra-folders';
import { registerIndexStatus } from './features/indexing/index-status';
import { registerOnlineOnlyQuestion } from './features/indexing/online-only';
import { registerRecognizeText } from './features/indexing/recognize-text';
import { registerLinks } from './features/links/providers';
import { registerMeaning } from './features/meaning/commands';
import { registerOutline } from './features/outline/commands';
import { registerCopyCommands } from './features/parts/commands';
import { registerProblems } from './features/problems/problems';
import { RegionStore } from './features/regions/store';
import { showUnsavedDraft } from './features/regions/unsaved-sign';
import { registerRemote } from './features/remote/commands';
import { registerSearch } from './features/search/commands';
import { registerSource } from './features/source/commands';
import { registerExtractText } from './features/text/commands';
import { registerTools } from './features/tools/chat-tools';
import { registerMcpServer } from './features/tools/mcp-server';
import { registerViewer } from './features/viewer/commands';
import { openAndRecentFiles } from './features/viewer/places';
import { OutputDocuments } from './host/output-documents';
import { Passwords } from './workspace/passwords';
import { createLoupe, Reader } from './workspace/reader';
import { RemoteIndexes } from './workspace/remote-indexes';
import { useStorage } from './host/storage';
import { WorkspaceLibrary } from './workspace/workspace-library';

let closeLibrary: (() => Promise<void>) | undefined;

export function activate(context: vscode.ExtensionContext): PdfLoupeApi {
  useStorage(context);
  const log = vscode.window.createOutputChannel('PDF Loupe', { log: true });
  const loupe = createLoupe((uri) => passwords.get(uri));
  const library = new WorkspaceLibrary(loupe, log, () => openAndRecentFiles(context.workspaceState));
  const passwords: Passwords = new Passwords(context.secrets, library);
  const reader = new Reader(loupe, passwords);
  const outputs = new OutputDocuments();
  const regions = new RegionStore(context.workspaceState);
  const indexes = new RemoteIndexes(context, library);
  context.subscriptions.push(indexes, regions, showUnsavedDraft(regions), log, library, passwords, loupe, outputs);
  closeLibrary = () => library.close();

  const viewers = registerViewer({ context, library, reader, regions, outputs });
  registerOutline(context, viewers, library);
  registerCompare(context, viewers, registerSource(context, reader, viewers));
  const search = registerSearch(context, library, viewers, outputs, indexes);
  registerBatch(context, { library, loupe, store: regions, viewers, search });
  registerAttachments(context, { library, loupe, search, outputs });
  registerCopyCommands(context, reader, library);
  registerProblems(context, viewers, loupe);
  registerMeaning(context, library, viewers);
  registerIndexStatus(context, library, log);
  registerOnlineOnlyQuestion(context, library);
  registerExtraFolders(context);
  registerExtractText(context, reader, outputs, log);
  registerRecognizeText(context, library, log);
  registerExportIndex(context, library);
  registerRemote(context, library, indexes, log);
  registerLinks(context, reader);
  registerTools(context, library, loupe, indexes);
  registerMcpServer(context);
  return createApi(library, loupe, indexes);
}

export function deactivate(): Promise<void> | undefined {
  return closeLibrary?.();
}
