/** A PDF inside another is addressed as if the outer one were a folder: `portfolio.pdf/minutes.pdf`. */
import type { AttachedPdf } from '../../page/document/document-info';
import { Failure, isFailure } from '../../page/failure';
import type { LibraryFile } from '../../protocol/files';
import { BYTES_PER_MB, checkFileSize, type FileAccess } from '../../platform/files';
import { withBytes } from '../../platform/shared-bytes';
import { PdfSession } from './pdf-session';
import type { PdfWorker } from './pdf-worker';

const NAME_INSIDE_PDF = /(?<=\.pdf)[/\\]([^/\\]+)$/i;

export interface AttachmentOptions {
  readonly maxFileSizeMB: number;
  readonly lendWorker: <T>(work: (worker: PdfWorker) => Promise<T>) => Promise<T>;
  readonly passwordFor: (file: LibraryFile) => string | undefined | Promise<string | undefined>;
}

/** The name is escaped as in VS Code's URIs. */
export function attachedId(outerId: string, name: string): string {
  const escaped = encodeURIComponent(name).replace(
    /[!'()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `${outerId}/${escaped}`;
}

export function attachedFile(to: LibraryFile, attached: AttachedPdf): LibraryFile {
  return {
    id: attachedId(to.id, attached.name),
    path: `${to.path}/${attached.name}`,
    localPath: null,
    attached: { ...attached, to },
  };
}

/**
 * Extends `access` to PDFs that are attached to other PDFs. An attached PDF has the stamp of the file that holds it.
 */
export function withAttachments(
  access: FileAccess,
  { maxFileSizeMB, lendWorker, passwordFor }: AttachmentOptions,
): FileAccess {
  /** The attachment that a path names, if any. A folder's name may end in .pdf too, so a real file comes first. */
  const attachmentAt = async (file: LibraryFile): Promise<LibraryFile['attached']> => {
    const spelled = NAME_INSIDE_PDF.exec(file.localPath ?? file.id)?.[1];
    if (file.attached || spelled === undefined || (await exists(access, file))) return file.attached;
    const name = file.localPath === null ? decodeURIComponent(spelled) : spelled;
    const outer = (text: string): string => text.replace(NAME_INSIDE_PDF, '');
    return {
      name,
      size: 0,
      to: { id: outer(file.id), path: outer(file.path), localPath: file.localPath && outer(file.localPath) },
    };
  };
  const extract = async (worker: PdfWorker, bytes: Uint8Array, to: LibraryFile, name: string): Promise<Uint8Array> => {
    const session = await PdfSession.openWith(worker, bytes, () => passwordFor(to));
    return session.ask.attachedPdf(name, Math.floor(maxFileSizeMB * BYTES_PER_MB) + 1).finally(() => session.close());
  };
  const extended: FileAccess = {
    async stat(file) {
      const attached = await attachmentAt(file);
      return attached ? { size: attached.size, stamp: (await extended.stat(attached.to)).stamp } : access.stat(file);
    },
    async read(file) {
      const attached = await attachmentAt(file);
      if (!attached) return access.read(file);
      const { to, name } = attached;
      const { size } = await extended.stat(to);
      checkFileSize(size, maxFileSizeMB);
      const bytes = await withBytes(to, size, extended, (outer) =>
        lendWorker((worker) => extract(worker, outer, to, name)),
      );
      if (bytes.length <= maxFileSizeMB * BYTES_PER_MB) return bytes;
      throw new Failure('too-large', `it is larger than pdfLoupe.index.maxFileSizeMB, which is ${maxFileSizeMB}`);
    },
  };
  return extended;
}

/** The bytes of a file or of an attached PDF, unless it is too large. */
export async function readPdf(
  file: LibraryFile,
  access: FileAccess,
  worker: PdfWorker,
  options: Omit<AttachmentOptions, 'lendWorker'>,
): Promise<Uint8Array> {
  const extended = withAttachments(access, { ...options, lendWorker: (work) => work(worker) });
  checkFileSize((await extended.stat(file)).size, options.maxFileSizeMB);
  return extended.read(file);
}

async function exists(access: FileAccess, file: LibraryFile): Promise<boolean> {
  try {
    return Boolean(await access.stat(file));
  } catch (error) {
    if (isFailure(error, 'unreadable')) return false;
    throw error;
  }
}
