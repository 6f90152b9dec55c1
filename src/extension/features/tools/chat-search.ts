import * as vscode from 'vscode';
import { isVisible, labelOf } from '../../../agents/citing';
import type { Desk } from '../../../agents/desk';
import { passageAt } from '../../../agents/passages';
import { ROOM, sizeOf, withinBudget } from '../../../formats/chat-answer';
import type { JobOptions } from '../../../protocol/rpc';
import type { FileResult, Hit, QueryOptions } from '../../../search/query/search-types';
import { refuseErrors } from '../../../search/query/syntax';
import type { RemoteIndexes } from '../../workspace/remote-indexes';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';
import { isInWorkspace } from './workspace-path';

const MAX_FILES = 20;
const HITS_PER_FILE = 5;
/** The most characters about failed remote indexes in an answer, so that room is left for the files. */
const MAX_GAPS_LENGTH = 400;

/** The search tool's answer: the files of the workspace and of the remote indexes, and none of other folders. */
export async function searchForChat(
  { desk, library, indexes }: { desk: Desk; library: WorkspaceLibrary; indexes: RemoteIndexes },
  { query, limit, offset }: { query: string; limit: number; offset: number },
  job: JobOptions,
): Promise<object> {
  await desk.host.catchUp({ waits: true });
  const typed = { query, loose: true, mayAsk: query.trimEnd().endsWith('?') };
  const local = await library.indexProcess.search({ ...typed, limit: Infinity, hits: 0 });
  const isInsideWorkspace = await Promise.all(local.files.map(({ id }) => isInWorkspace(vscode.Uri.parse(id))));
  const outsideIds = new Set(local.files.flatMap(({ id }, i) => (isInsideWorkspace[i] ? [] : id)));
  const end = offset + Math.min(limit, MAX_FILES);
  // Files outside the workspace are dropped below, so that many more are asked for.
  const found =
    indexes.count > 0 ? await indexes.search({ ...typed, limit: end + outsideIds.size, hits: HITS_PER_FILE }) : local;
  refuseErrors(found.problems);
  const options = { query, loose: true, readAs: found.readAs };
  const files = found.files.filter(({ id }) => !outsideIds.has(id)).slice(offset, end);
  const described: object[] = [];
  // Each page that is shown must be checked for hidden text, so no more files are described than may fit.
  for (const file of files) if (sizeOf(described) < ROOM) described.push(await describe(desk, file, options, job));
  const shown = withinBudget(described);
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

async function describe(desk: Desk, file: FileResult, options: QueryOptions, job: JobOptions): Promise<object> {
  const { id, path, pages, hitCount, source } = file;
  const index = desk.host.index(job);
  const hits = source
    ? file.hits
    : await withoutHidden(desk, path, await index.hits(id, options, 0, HITS_PER_FILE), job);
  const passages = source
    ? file.passages
    : await withoutHidden(desk, path, await index.passages(id, options, HITS_PER_FILE), job);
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

/** Drops the hits in hidden text. On a page that has any, a snippet is made again from what can be seen. */
async function withoutHidden(desk: Desk, path: string, hits: readonly Hit[], job: JobOptions): Promise<Hit[]> {
  const pdf = await desk.fileAt(path, job);
  const shown: Hit[] = [];
  for (const hit of hits) {
    const { page, range } = hit;
    if (page === null || !range) {
      shown.push(hit);
      continue;
    }
    const hidden = await desk.hiddenOn(pdf, page, job);
    const snippet =
      hidden.ranges.length === 0
        ? hit.snippet
        : passageAt(await desk.host.index(job).indexedPage(pdf.file, page), range, hidden)?.text;
    const section: string[] = [];
    for (const title of hit.section ?? []) {
      const heading = pdf.sections.findLast((other) => other.title === title && other.page <= page);
      if (!heading || (await isVisible(desk, pdf, heading, job))) section.push(title);
    }
    if (snippet !== undefined)
      shown.push({ ...hit, label: labelOf(pdf, page), snippet, section: hit.section && section });
  }
  return shown;
}
