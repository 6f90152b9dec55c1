/** Choosing the PDFs of a batch, and reading them. */
import * as vscode from 'vscode';
import type { Outcome } from '../../../service/jobs/batch';
import { isPdfName } from '../../../platform/selection';
import type { Loupe, PdfSession } from '../../../service/loupe';
import { Failure, isFailure } from '../../../page/failure';
import { counted } from '../../../protocol/status';
import { inert } from '../../host/commands';
import { libraryFileOf, nameOf } from '../../host/file-names';
import { findPdfsBelow, findWorkspacePdfs } from '../../workspace/listing';
import { askChoice, withProgress } from '../../host/prompts';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';
import type { SearchView } from '../search/view';

export interface FileSources {
  readonly library: WorkspaceLibrary;
  readonly search: SearchView;
}

export interface BatchRun<T> {
  readonly outcomes: readonly Outcome<T>[];
  /** How many files were read, and whether that was all. */
  readonly extent: string;
}

export async function askFiles(sources: FileSources, near: vscode.Uri | undefined): Promise<vscode.Uri[]> {
  const folder = near && vscode.Uri.joinPath(near, '..');
  const choices = [
    folder && { label: `$(folder) The PDFs in ${inert(nameOf(folder))}`, files: () => expand([folder]) },
    near && isPdfName(near.path) && { label: `$(file-pdf) Only ${inert(nameOf(near))}`, files: () => expand([near]) },
    sources.search.lastRequest && { label: '$(search) The search results', files: () => searchResults(sources) },
    { label: '$(files) All PDFs in the workspace', files: async () => expand(await findWorkspacePdfs()) },
  ].flatMap((choice) => choice || []);
  return (await askChoice(choices, { placeHolder: 'Extract from which PDFs?' })).files();
}

export async function searchResults({ library, search }: FileSources): Promise<vscode.Uri[]> {
  if (!search.lastRequest) throw new Failure('usage', 'there are no search results; search first');
  const all = { ...search.lastRequest, offset: 0, limit: Infinity, hits: 0, facets: [], explain: false };
  return (await library.indexProcess.search(all)).files.map(({ id }) => vscode.Uri.parse(id));
}

/** The PDFs among the files, and those below the folders, by path. */
export async function expand(uris: readonly vscode.Uri[]): Promise<vscode.Uri[]> {
  const found = await Promise.all(
    uris.map(async (uri) => (isPdfName(uri.path) ? [uri] : (await findPdfsBelow(uri)).files)),
  );
  const distinct = new Map(found.flat().map((uri) => [uri.toString(), uri]));
  const { compare } = new Intl.Collator('en', { numeric: true });
  return [...distinct.values()].sort((a, b) => compare(a.path, b.path));
}

/** What is done when the user cancels is kept. */
export async function readAll<T>(
  title: string,
  uris: readonly vscode.Uri[],
  loupe: Loupe,
  read: (session: PdfSession) => Promise<T>,
): Promise<BatchRun<T>> {
  if (uris.length === 0) throw new Failure('usage', 'there are no PDFs to extract from');
  const outcomes: Outcome<T>[] = [];
  await withProgress(title, uris.length, async (step, signal) => {
    for await (const outcome of loupe.each(uris.map(libraryFileOf), read, { signal })) {
      step();
      outcomes.push(outcome);
    }
  }).catch((error: unknown) => {
    if (!isFailure(error, 'cancelled') || outcomes.length === 0) throw error;
  });
  const asked = counted(uris.length, 'file');
  return { outcomes, extent: outcomes.length < uris.length ? `Cancelled after ${outcomes.length} of ${asked}` : asked };
}
