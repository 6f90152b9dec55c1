import type { LibraryFile } from '../../protocol/files';
import type { LibrarySettings } from '../../protocol/settings';
import { counted, type Problem } from '../../protocol/status';
import { attachedFile } from '../workers/attachments';
import type { Outcome } from './indexer';

/** Limits on attached PDFs, since a PDF can hold itself, or a million others in a few kilobytes. */
const MAX_DEPTH = 3;
const MAX_ATTACHED_PDFS = 1000;

export interface AttachedFiles {
  readonly files: readonly LibraryFile[];
  /** How many PDFs may be inside each of `files`, at all depths. */
  readonly allowance: number;
  /** Why the other attached PDFs are left out, if any are. */
  readonly problem: Problem | null;
}

/** The PDFs inside a file that are to be indexed too. */
export function attachedFiles(
  file: LibraryFile,
  { failure, entry }: Outcome,
  { cacheProtected }: LibrarySettings,
  allowance = MAX_ATTACHED_PDFS,
): AttachedFiles {
  const all = failure ? [] : (entry?.attachedPdfs ?? []);
  const [limit, reason] =
    entry?.failure?.status === 'locked' && !cacheProtected
      ? [0, 'it has a password, and pdfLoupe.index.cacheProtectedText is off']
      : depthOf(file) >= MAX_DEPTH
        ? [0, `PDFs inside PDFs are read only ${MAX_DEPTH} deep`]
        : [allowance, `at most ${counted(MAX_ATTACHED_PDFS, 'PDF')} are read of one file`];
  const files = all.slice(0, limit).map((attached) => attachedFile(file, attached));
  const message = `${counted(all.length - files.length, 'attached PDF')} cannot be searched: ${reason}`;
  return {
    files,
    allowance: Math.floor((allowance - files.length) / Math.max(files.length, 1)),
    problem: files.length < all.length ? { status: 'partial', message } : null,
  };
}

function depthOf({ attached }: LibraryFile): number {
  return attached ? 1 + depthOf(attached.to) : 0;
}
