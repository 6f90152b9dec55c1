import type { AttachedPdf } from '../page/document-info';

export interface LibraryFile {
  /** A URI in the extension, an absolute path on the command line. */
  readonly id: string;
  /** As results show it: relative, with `/`. */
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
}
