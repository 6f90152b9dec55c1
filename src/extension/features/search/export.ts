import * as vscode from 'vscode';
import { toCsv } from '../../../formats/csv';
import { counted } from '../../../protocol/status';
import { reportFile, shownHitCount } from '../../../search/report';
import type { FileResult, SearchRequest } from '../../../search/query/search-types';
import type { OutputDocuments } from '../../host/output-documents';
import { withProgress } from '../../host/prompts';
import { namedIndexes } from '../../workspace/remote-settings';
import { chooseSaveFile, saveFile } from '../../host/saving';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';

/** How many hits one request fetches, so that no one message holds up the extension host. */
const BATCH = 2000;

export async function showResults(
  library: WorkspaceLibrary,
  request: SearchRequest,
  outputs: OutputDocuments,
): Promise<vscode.Uri> {
  const files = await allResults(library, request);
  const filters = (request.filters ?? []).map(({ field, value }) => `# ${field}: ${value}`);
  const lines = [`# Query: ${request.query}`, ...filters, `# ${counted(files.length, 'file')}`, ''];
  return outputs.show(
    'PDF Search Results.txt',
    [...lines, ...files.flatMap((file) => [...reportFile(file, file.hits), ''])].join('\n'),
  );
}

/** A row for each hit, and one for a file that matches without any. */
export async function exportResults(library: WorkspaceLibrary, request: SearchRequest, target: unknown): Promise<void> {
  const uri = target instanceof vscode.Uri ? target : await chooseSaveFile(undefined, 'results.csv');
  const rows = (await allResults(library, request)).flatMap((file) =>
    (file.hits.length > 0 ? file.hits : [undefined]).map((hit) => [
      file.path,
      hit?.page,
      hit?.field,
      hit?.snippet,
      file.score,
      shownHitCount(file),
      file.distanceKm,
    ]),
  );
  await saveFile(
    uri,
    toCsv([['file', 'page', 'field', 'snippet', 'score', 'hitCount', 'distanceKm'], ...rows], { forExcel: true }),
  );
}

async function allResults(library: WorkspaceLibrary, request: SearchRequest): Promise<FileResult[]> {
  const everything = { ...request, offset: 0, limit: Infinity, hits: 0, facets: [], explain: false };
  const { files } = await library.indexProcess.search(everything);
  if (namedIndexes().length > 0) void vscode.window.showWarningMessage('The files of remote indexes are left out.');
  return withProgress('Collecting the hits', files.length, async (step) => {
    const filled: FileResult[] = [];
    for (const file of files) {
      const hits = [];
      for (let from = 0; from < file.hitCount; from += BATCH)
        hits.push(...(await library.indexProcess.hits(file.id, request, from, from + BATCH)));
      filled.push({ ...file, hits });
      step();
    }
    return filled;
  });
}
