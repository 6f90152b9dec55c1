import { readFileSync, utimesSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import type { AttachedPdf } from '../../page/document/document-info';
import type { LibrarySettings } from '../../protocol/settings';
import type { Problem } from '../../protocol/status';
import { manifestFile, type Cache } from './cache';

/** What a file was when it was last read, and all that is needed of its record while it stays so. */
export interface ManifestEntry {
  readonly stamp: string;
  readonly key: string;
  /** Why it could not be parsed without a password. */
  readonly failure?: Problem;
  /** Why not all of its text can be searched. */
  readonly problem?: Problem;
  /** The pages that wait for text recognition. */
  readonly unrecognized?: readonly number[];
  /** The name of the folder that has its recognized text, or will. */
  readonly recognition?: string;
  readonly attachedPdfs?: readonly AttachedPdf[];
  /** The id of the file system that the file is on. */
  readonly device?: number;
  /** Set while its folder cannot be reached. */
  readonly offlineSince?: number;
}

export interface ListedSegment {
  readonly name: string;
  /** The numbers of the documents that no longer count. */
  readonly struck: readonly number[];
  /** The time by which the segment is due to be written again without its struck documents. */
  readonly purgeAt?: number;
}

interface Stored {
  readonly entries: [string, ManifestEntry][];
  readonly format: string;
  readonly segments: readonly ListedSegment[];
  readonly dropped: [string, number][];
  readonly sweptAt: number;
  readonly isUnfinished?: boolean;
}

/** One library's list of its files and segments. Of several processes that write it, the last wins, and any version is whole. */
export class Manifest {
  readonly file: string;
  readonly entries: Map<string, ManifestEntry>;
  segments: readonly ListedSegment[];
  /** The names of records and recognized texts that have lost their file, and when. */
  readonly dropped: Map<string, number>;
  sweptAt: number;
  isDirty = false;
  #isUnfinished: boolean;

  /** `name` tells the library from the others in the cache. Segments of another `format` are dropped. */
  constructor(
    private readonly cache: Cache,
    name: string,
    private readonly settings: LibrarySettings,
    private readonly format: string,
  ) {
    this.file = manifestFile(cache.folder, name);
    const stored = this.#read();
    this.entries = new Map(stored?.entries);
    this.segments = stored?.format === this.format ? stored.segments : [];
    this.dropped = new Map(stored?.dropped);
    this.sweptAt = stored?.sweptAt ?? 0;
    this.#isUnfinished = stored?.isUnfinished ?? false;
    if (stored?.format !== this.format) for (const { name: old } of stored?.segments ?? []) this.dropSegment(old);
  }

  /** Whether it was saved while files were waiting to be read, and so may not list them all. */
  get isUnfinished(): boolean {
    return this.#isUnfinished;
  }

  set isUnfinished(isUnfinished: boolean) {
    this.isDirty ||= isUnfinished !== this.#isUnfinished;
    this.#isUnfinished = isUnfinished;
  }

  /** The names of the records, recognized texts and segments that the library needs. */
  names(): Set<string> {
    const names = new Set(this.segments.map(({ name }) => name));
    for (const { key, recognition } of this.entries.values()) {
      names.add(key);
      if (recognition) names.add(recognition);
    }
    return names;
  }

  set(id: string, entry: ManifestEntry | undefined): void {
    const old = this.entries.get(id);
    if (old === entry || JSON.stringify(old) === JSON.stringify(entry)) return;
    for (const name of [old?.key, old?.recognition])
      if (name && name !== entry?.key && name !== entry?.recognition) this.dropped.set(name, Date.now());
    if (entry) this.entries.set(id, entry);
    else this.entries.delete(id);
    this.isDirty = true;
  }

  setSegments(segments: readonly ListedSegment[]): void {
    if (JSON.stringify(segments) === JSON.stringify(this.segments)) return;
    for (const { name } of this.segments) if (!segments.some((other) => other.name === name)) this.dropSegment(name);
    [this.segments, this.isDirty] = [segments, true];
  }

  /** Marks a segment's file for deletion, which happens once the manifest has been saved without it. */
  dropSegment(name: string): void {
    this.dropped.set(name, 0);
  }

  /**
   * Writes three lines: the names that the library needs, which other libraries read when they sweep; a heading; and
   * the JSON.
   */
  async save(): Promise<void> {
    if (!this.isDirty) return;
    this.isDirty = false;
    const stored: Stored = {
      entries: [...this.entries],
      format: this.format,
      segments: this.segments,
      dropped: [...this.dropped],
      sweptAt: this.sweptAt,
      isUnfinished: this.#isUnfinished,
    };
    const json = JSON.stringify(stored);
    const isSaved = await this.cache.write(
      this.file,
      `${[...this.names()].join(' ')}\n${this.#heading(json)}\n${json}\n`,
    );
    this.isDirty ||= !isSaved;
  }

  /** Touches the manifest's file, since a library that goes unused for long loses its cache. */
  markUsed(): void {
    try {
      utimesSync(this.file, new Date(), new Date());
    } catch {
      // It has not been written yet, or the cache is read-only.
    }
  }

  #read(): Stored | undefined {
    try {
      const [, heading, json] = readFileSync(this.file, 'utf8').split('\n');
      return heading === this.#heading(json) ? (JSON.parse(json) as Stored) : undefined;
    } catch {
      return undefined;
    }
  }

  /**
   * The line that must match for a manifest to be used. It holds the time limit, so that a new limit retries files that
   * timed out.
   */
  #heading(json: string): string {
    return `${MANIFEST_VERSION} ${this.cache.version} ${this.settings.timeoutSeconds} ${crc32(json)}`;
  }
}
