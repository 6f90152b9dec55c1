/** Versions of PDFs that are no longer on the disk, which the index reads from the extension's memory. */
import type { FileAccess } from '../../platform/files';
import type { LibraryFile } from '../../protocol/files';
import { workspaceFiles } from '../host/file-system';

export class HeldVersions {
  readonly #bytes = new Map<string, Uint8Array>();

  /** Reads a held version from memory, and any other file from the workspace. */
  readonly access: FileAccess = {
    stat: (file) => {
      const bytes = this.#bytes.get(file.id);
      return bytes ? { size: bytes.length, stamp: file.id } : workspaceFiles.stat(file);
    },
    read: async (file) => this.#bytes.get(file.id) ?? workspaceFiles.read(file),
  };

  add(path: string, bytes: Uint8Array): LibraryFile {
    const id = `held:${crypto.randomUUID()}`;
    this.#bytes.set(id, bytes);
    return { id, path, localPath: null };
  }

  delete({ id }: LibraryFile): void {
    this.#bytes.delete(id);
  }
}
