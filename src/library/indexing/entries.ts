import type { LibraryFile } from '../../protocol/files';
import type { FileProblem, IndexStatus, Problem } from '../../protocol/status';
import type { SearchIndex } from '../../search/index/search-index';
import type { Outcome } from './indexer';

/** One attempt to index one file. A newer attempt replaces it, and its outcome is then dropped. */
export interface Entry {
  readonly file: LibraryFile;
  pending: boolean;
  problem: Problem | null;
  urgent?: boolean;
  /** The pages that wait for text recognition, and whether that has been tried. */
  unrecognized?: readonly number[];
  tried?: boolean;
  /** For an attached PDF: how many PDFs may be attached to it in turn. */
  readonly allowance?: number;
  done?: Promise<Outcome>;
}

export function statusOf(
  entries: Iterable<Entry>,
  index: SearchIndex,
): Omit<IndexStatus, 'parsed' | 'paused' | 'recognizing' | 'embedding' | 'cacheError'> {
  const counts = { files: 0, pending: 0, unchecked: 0, recognized: 0, unrecognized: 0 };
  const problems: FileProblem[] = [];
  const forms: string[] = [];
  for (const { file, pending, problem, unrecognized } of entries) {
    counts.files++;
    counts.pending += Number(pending);
    counts.unchecked += Number(pending && index.get(file.id) !== undefined);
    counts.unrecognized += unrecognized?.length ?? 0;
    if (problem) problems.push({ id: file.id, path: file.path, ...problem });
  }
  for (const { file } of index.documents) {
    counts.recognized += file.recognized ?? 0;
    if (file.hasForm) forms.push(file.id);
  }
  problems.sort((a, b) => (a.path < b.path ? -1 : 1));
  return { ...counts, problems, forms, pages: index.pageCount, version: index.version };
}
