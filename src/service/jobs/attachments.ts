/** Saves the attachments of PDFs under names that cannot collide. A front end does the writing. */
import path from 'node:path';
import type { PdfSession } from '../../library/workers/pdf-session';
import type { Attachment } from '../../page/document/document-parts';
import { safeName, uniqueNames } from '../../page/document/file-names';
import { isFailure, messageOf } from '../../page/failure';

/** The place of one PDF's attachments, below the folder that the user chose. */
export interface AttachmentFolder {
  /** The names of the folders that lead to it. It has none if it is the chosen folder itself. */
  readonly parts: readonly string[];
  /** The names in it that lead to the folders of other PDFs, and so are not free for an attachment. */
  readonly reserved: readonly string[];
}

export interface SavedAttachment extends Omit<Attachment, 'object'> {
  /** Its path below the chosen folder, with `/` between the parts. It is null if the attachment was not saved. */
  readonly file: string | null;
  readonly error?: string;
}

export const CHOSEN_FOLDER: AttachmentFolder = { parts: [], reserved: [] };

/**
 * Gives each PDF a folder of its own: `2031/a.pdf` gets `2031/a`. `roots` are the folders that the user named, and
 * those of the files that the user named. All paths are absolute, with `/` between their parts.
 */
export function attachmentFolders(pdfs: readonly string[], roots: readonly string[]): AttachmentFolder[] {
  const depth = commonDepth(roots.map(partsOf));
  const unique = uniqueNames();
  const folders = pdfs.map((pdf) => {
    // A safe name has no leading dot, so `.vscode.pdf` cannot fill `.vscode`, nor `...pdf` the folder above.
    const stem = safeName(path.posix.basename(pdf).replace(/\.pdf$/i, ''));
    // The colon of a Windows drive cannot stand in a folder's name.
    const above = partsOf(pdf)
      .slice(depth, -1)
      .map((part) => part.replace(/:$/, ''));
    return partsOf(unique(`${[...above, stem].join('/')}.pdf`).slice(0, -'.pdf'.length));
  });
  const keyOf = (parts: readonly string[]): string => parts.join('/').toLowerCase();
  const children = new Map(folders.map((parts) => [keyOf(parts), new Set<string>()]));
  for (const parts of folders) parts.forEach((name, i) => children.get(keyOf(parts.slice(0, i)))?.add(name));
  return folders.map((parts) => ({ parts, reserved: [...(children.get(keyOf(parts)) ?? [])] }));
}

/** Passes each attachment to `write`, with its path below the chosen folder. One that fails stops no other. */
export async function saveAttachments(
  session: PdfSession,
  { parts, reserved }: AttachmentFolder,
  write: (file: string, bytes: Uint8Array) => Promise<void>,
): Promise<SavedAttachment[]> {
  const unique = uniqueNames();
  for (const name of reserved) unique(name);
  const saved: SavedAttachment[] = [];
  for (const { object, ...attachment } of await session.ask.attachments()) {
    const file = [...parts, unique(safeName(attachment.name))].join('/');
    try {
      await write(file, await session.ask.attachmentBytes(object));
      saved.push({ ...attachment, file });
    } catch (error) {
      if (isFailure(error, 'cancelled')) throw error;
      saved.push({ ...attachment, file: null, error: messageOf(error) });
    }
  }
  return saved;
}

/** The attachments in the form of `saveAttachments`, with none of them saved. */
export async function listAttachments(session: PdfSession): Promise<SavedAttachment[]> {
  const attachments = await session.ask.attachments();
  return attachments.map(({ name, description, bytes, page }) => ({ name, description, bytes, page, file: null }));
}

function partsOf(absolute: string): string[] {
  return absolute.split('/').filter(Boolean);
}

/** How many parts all the paths begin with. */
function commonDepth([first = [], ...others]: readonly (readonly string[])[]): number {
  const differing = first.findIndex((part, i) => others.some((other) => other[i] !== part));
  return differing < 0 ? first.length : differing;
}
