import { createHash } from 'node:crypto';
import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import { mkdir, readdir, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { crc32 } from 'node:zlib';
import type { Problem } from '../../protocol/status';
import { describeSystemError, writeAtomically } from '../platform/files';
import type { LibrarySettings } from '../../protocol/settings';
import { inMemory, type StoredRecord } from './content';
import { openRecord } from './record';

const MANIFEST = 'pdf-loupe-manifest';
/** The only names that the cache ever deletes, since its folder may hold other things. */
const CACHE_FILE = /^([\da-f]{40}\.record|pdf-loupe-manifest)(\.[\da-f-]{36}\.tmp)?$/;
/** A file that no manifest lists may be the fresh work of another process. */
const ORPHAN_AGE_MS = 3_600_000;

export function recognizedFolder(cacheFolder: string): string {
  return path.join(cacheFolder, 'pdf-loupe-recognized');
}

/** What a file was when it was last read. */
export interface ManifestEntry {
  readonly stamp: string;
  readonly key: string;
  /** Why there is no record for the key. */
  readonly failure?: Problem;
}

/**
 * A folder of records, named by the content that they were made from, and a manifest that saves reading unchanged
 * files. Every file is written whole and checked when read, so processes can share it and nothing needs a lock.
 */
export class Cache {
  /** Why the last write failed. */
  error: string | null = null;
  readonly #version: string;

  constructor(
    readonly folder: string,
    private readonly settings: LibrarySettings,
  ) {
    this.#version = `${EXTRACTION_VERSION} ${settings.wordGap} ${settings.cacheProtected} ${settings.ocr.languages.join()}`;
  }

  keyOf(bytes: Uint8Array): string {
    return createHash('sha256').update(this.#version).update(bytes).digest('hex').slice(0, 40);
  }

  /** A record with recognized text has a key of its own, since another process may be reading the one without. */
  recognizedKeyOf(key: string): string {
    return this.keyOf(Buffer.from(key));
  }

  readManifest(): Map<string, ManifestEntry> {
    try {
      const [heading, json] = readFileSync(path.join(this.folder, MANIFEST), 'utf8').split('\n');
      return new Map(heading === this.#heading(json) ? (JSON.parse(json) as [string, ManifestEntry][]) : []);
    } catch {
      return new Map();
    }
  }

  async writeManifest(entries: ReadonlyMap<string, ManifestEntry>): Promise<void> {
    const json = JSON.stringify([...entries]);
    await this.#write(MANIFEST, `${this.#heading(json)}\n${json}\n`);
  }

  /** Undefined if the record is missing or corrupt. */
  load(key: string): StoredRecord | undefined {
    try {
      return { ...openRecord(this.loadBytes(key)), read: this.#reader(key) };
    } catch {
      return undefined;
    }
  }

  loadBytes(key: string): Uint8Array {
    return readFileSync(this.#fileOf(key));
  }

  /** Where the disk refuses the record, or `onDisk` is false, it stays in memory. */
  async store(key: string, bytes: Uint8Array, onDisk: boolean): Promise<StoredRecord> {
    const written = onDisk && (await this.#write(`${key}.record`, bytes));
    return written ? { ...openRecord(bytes), read: this.#reader(key) } : inMemory(bytes);
  }

  /** Deletes the records in `dropped`, and old files that nothing refers to. Those in `kept` stay in any case. */
  async sweep(kept: ReadonlySet<string>, dropped: ReadonlySet<string>): Promise<void> {
    await this.#delete(async (name, file) => {
      const key = name.replace(/\.record$/, '');
      if (name === MANIFEST || kept.has(key)) return false;
      return dropped.has(key) || Date.now() - (await stat(file)).mtimeMs > ORPHAN_AGE_MS;
    });
  }

  async clear(): Promise<void> {
    await this.#delete(() => Promise.resolve(true));
    await rm(recognizedFolder(this.folder), { recursive: true, force: true }).catch(() => undefined);
  }

  /** A longer time limit gives the files that ran out of time another try. */
  #heading(json: string): string {
    return `${MANIFEST_VERSION} ${this.#version} ${this.settings.timeoutSeconds} ${crc32(json)}`;
  }

  #reader(key: string): StoredRecord['read'] {
    return (from, to) => {
      const file = openSync(this.#fileOf(key), 'r');
      try {
        const bytes = Buffer.allocUnsafe(to - from);
        if (readSync(file, bytes, 0, bytes.length, from) < bytes.length) throw new Error('the record is cut short');
        return bytes;
      } finally {
        closeSync(file);
      }
    };
  }

  #fileOf(key: string): string {
    return path.join(this.folder, `${key}.record`);
  }

  async #write(name: string, data: Uint8Array | string): Promise<boolean> {
    try {
      await mkdir(this.folder, { recursive: true, mode: 0o700 });
      await writeAtomically(path.join(this.folder, name), data);
      return true;
    } catch (error) {
      this.error = `the cache in ${this.folder} cannot be written: ${describeSystemError(error)}`;
      return false;
    }
  }

  async #delete(isDue: (name: string, file: string) => Promise<boolean>): Promise<void> {
    for (const name of await readdir(this.folder).catch(() => [])) {
      const file = path.join(this.folder, name);
      try {
        if (CACHE_FILE.test(name) && (await isDue(name, file))) await rm(file, { force: true });
      } catch {
        // Another process came first, or the folder is read-only. A file left over costs only room.
      }
    }
  }
}
