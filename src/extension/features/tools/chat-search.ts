import * as vscode from 'vscode';
import { withinBudget } from '../../../formats/chat-answer';
import type { FileResult, QueryOptions } from '../../../search/query/search-types';
import { refuseErrors } from '../../../search/query/syntax';
import type { RemoteIndexes } from '../../workspace/remote-indexes';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';
import { isInWorkspace } from './workspace-path';

const MAX_FILES = 20;
const HITS_PER_FILE = 5;
/** The most characters about failed remote indexes in an answer, so that room is left for the files. */
const MAX_GAPS_LENGTH = 400;
/** How long a search waits for indexing to finish. After that it searches what is indexed so far. */
const MAX_WAIT_MS = 10_000;

/** The search tool's answer: the files of the workspace and of the remote indexes, and none of other folders. */
export async function searchForChat(
  library: WorkspaceLibrary,
  indexes: RemoteIndexes,
  { query, limit, offset }: { query: string; limit: number; offset: number },
): Promise<object> {
  await Promise.race([library.whenIndexed(), new Promise((resolve) => setTimeout(resolve, MAX_WAIT_MS).unref())]);
  const local = await library.indexProcess.search({ query, loose: true, limit: Infinity, hits: 0 });
  const isInsideWorkspace = await Promise.all(local.files.map(({ id }) => isInWorkspace(vscode.Uri.parse(id))));
  const outsideIds = new Set(local.files.flatMap(({ id }, i) => (isInsideWorkspace[i] ? [] : id)));
  const end = offset + Math.min(limit, MAX_FILES);
  // Files outside the workspace are dropped below, so that many more are asked for.
  const found =
    indexes.count > 0
      ? await indexes.search({ query, loose: true, limit: end + outsideIds.size, hits: HITS_PER_FILE })
      : local;
  refuseErrors(found.problems);
  const options = { query, loose: true, readAs: found.readAs };
  const files = found.files.filter(({ id }) => !outsideIds.has(id)).slice(offset, end);
  const shown = withinBudget(await Promise.all(files.map((file) => describe(library, file, options))));
  const total = found.total - outsideIds.size;
  const next = offset + shown.length;
  return {
    total,
    isUpperBound: found.isUpperBound,
    readAs: found.readAs === 'query' ? undefined : found.readAs,
    files: shown,
    nextOffset: next < total ? next : undefined,
    stillIndexing: library.status?.pending || undefined,
    gaps: found.gaps?.join('; ').slice(0, MAX_GAPS_LENGTH) || undefined,
  };
}

async function describe(library: WorkspaceLibrary, file: FileResult, options: QueryOptions): Promise<object> {
  const { id, path, pages, hitCount, source } = file;
  const hits = source ? file.hits : await library.indexProcess.hits(id, options, 0, HITS_PER_FILE);
  const passages = source ? file.passages : await library.indexProcess.passages(id, options, HITS_PER_FILE);
  return {
    file: path,
    remoteIndex: source?.index,
    pages,
    hitCount,
    passages: passages.map(({ page, label, section, field, snippet, ocr }) => ({
      page,
      label,
      section,
      field,
      snippet,
      ocr,
    })),
    hits: hits.map(({ page, section, field, snippet, ocr }) => ({ page, section, field, snippet, ocr })),
  };
}
