import type { AttachedPdf } from '../page/document/document-info';

export interface LibraryFile {
  /** The file's identity: a URI in the extension, an absolute path on the command line. */
  readonly id: string;
  /** The path as results show it: relative, with `/`. */
  readonly path: string;
  /** Its path on this machine's disk, if it has one. */
  readonly localPath: string | null;
  /** Set on a PDF that is known to be inside another. */
  readonly attached?: AttachedPdf & { readonly to: LibraryFile };
}

export interface FileStamp {
  readonly size: number;
  /** Changes whenever the content may have. */
  readonly stamp: string;
  /** The device number of the file system that holds the file. */
  readonly device?: number;
  /** Whether reading it would download it from a cloud drive. */
  readonly isOnlineOnly?: boolean;
}

/**
 * What is known of a library's folders besides the files that were found in them. A folder is given as the prefix of
 * its files' ids.
 */
export interface Listing {
  /** The ids of the files that are known to have changed. */
  readonly changed?: readonly string[];
  /** The ids of the files to read before the others, such as those that are open. */
  readonly first?: readonly string[];
  /** Whether any file may have changed unnoticed. */
  readonly recheck?: boolean;
  /** Folders that cannot be reached. Their files are not searched, and stay in the cache. */
  readonly offline?: readonly string[];
  /** Folders that are still being listed. Their files stay as they are. */
  readonly unlisted?: readonly string[];
}

/** The ids of the PDFs that a file may be inside. */
export function containerIds(id: string): string[] {
  return Array.from(id.matchAll(/(?<=\.pdf)\//gi), ({ index }) => id.slice(0, index));
}
