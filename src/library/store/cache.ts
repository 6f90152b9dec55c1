import { createHash } from 'node:crypto';
import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import type { LibrarySettings } from '../../protocol/settings';
import { describeSystemError, writeAtomically } from '../../platform/files';

/** The number of hexadecimal digits in the name of a cache file. */
export const NAME_LENGTH = 40;

export function recognizedFolder(cacheFolder: string): string {
  return path.join(cacheFolder, 'pdf-loupe-recognized');
}

export function manifestFile(cacheFolder: string, libraryName: string): string {
  return path.join(cacheFolder, `${digestOf(libraryName)}.manifest`);
}

export function digestOf(...parts: readonly (string | Uint8Array)[]): string {
  return parts
    .reduce((hash, part) => hash.update(part), createHash('sha256'))
    .digest('hex')
    .slice(0, NAME_LENGTH);
}

/**
 * A folder that libraries and processes share without locks. Every file is written whole, and checked when it is read.
 *
 *     KEY.record       what was read from a PDF, named by the PDF's content
 *     KEY.vectors      the vectors of that record's text, for search by meaning. It grows until it has every page
 *     NAME.segment     a part of one library's index, named at random and never changed
 *     NAME.manifest    one library's files and segments. It is replaced as they change, and nobody keeps it open
 */
export class Cache {
  /** Why the last write failed. */
  error: string | null = null;
  /** Names the code and the settings that write records. */
  readonly version: string;

  constructor(
    readonly folder: string,
    settings: LibrarySettings,
  ) {
    this.version = `${EXTRACTION_VERSION} ${settings.wordGap} ${settings.cacheProtected} ${settings.ocr.languages.join()}`;
  }

  keyOf(bytes: Uint8Array): string {
    return digestOf(this.version, bytes);
  }

  /** A record with recognized text has a key of its own, since another process may be reading the one without. */
  recognizedKeyOf(key: string): string {
    return digestOf(this.version, key);
  }

  fileOf(name: string, kind: 'record' | 'vectors' | 'segment'): string {
    return path.join(this.folder, `${name}.${kind}`);
  }

  /** Writes a file of the cache. Returns whether that worked; if not, `error` says why. */
  async write(file: string, data: Uint8Array | string): Promise<boolean> {
    try {
      await mkdir(this.folder, { recursive: true, mode: 0o700 });
      await writeAtomically(file, data);
      return true;
    } catch (error) {
      this.refuse(describeSystemError(error));
      return false;
    }
  }

  refuse(reason: string): void {
    this.error = `the cache in ${this.folder} cannot be written: ${reason}`;
  }
}
