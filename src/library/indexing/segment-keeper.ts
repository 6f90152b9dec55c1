import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import type { IndexedSegment } from '../../search/index/document';
import type { SearchIndex } from '../../search/index/search-index';
import { inMemory } from '../../search/segments/parts';
import { Segment } from '../../search/segments/segment';
import { NAME_LENGTH, type Cache } from '../store/cache';
import type { ListedSegment, Manifest } from '../store/manifest';
import { LostSegment, SegmentFile, withChecksums } from '../store/segment-file';
import { DAY_MS } from '../store/sweep';
import type { WorkerPool } from '../workers/pool';
import { nextMerge } from './merge-policy';

/** The old words of a file that has changed may stay on the disk this long, so that a change costs that file alone. */
const CHANGED_MS = DAY_MS;

interface Kept {
  readonly home: IndexedSegment;
  /** The segment's file. Undefined for a segment that is only in memory. */
  readonly stored?: { readonly name: string; readonly file: SegmentFile };
  readonly isFresh: boolean;
  purgeAt?: number;
}

/** Keeps an index's segments: opens those of the manifest, merges them in a worker, and lists them for the next start. */
export class SegmentKeeper {
  readonly #kept = new Map<IndexedSegment, Kept>();

  constructor(
    private readonly index: SearchIndex,
    private readonly cache: Cache,
    private readonly manifest: Manifest,
    private readonly pool: WorkerPool,
  ) {
    for (const { name, struck, purgeAt } of manifest.segments) {
      const opened = this.#open(name);
      if (!opened) continue;
      const { rows } = opened.segment;
      const gone = new Set(struck);
      const isCurrent = (number: number): boolean =>
        !gone.has(number) && manifest.entries.get(rows[number].id)?.key === rows[number].key;
      this.#keep({ home: index.add(opened.segment, isCurrent), stored: opened.stored, isFresh: false, purgeAt });
    }
  }

  get freshCount(): number {
    return [...this.#kept.values()].filter(({ isFresh }) => isFresh).length;
  }

  /**
   * Adds a segment of one document, which is searchable at once. A private segment is never merged, and so never
   * written.
   */
  add(bytes: Uint8Array, isPrivate: boolean): void {
    const segment = new Segment(inMemory(bytes));
    this.strike(segment.rows[0].id);
    const home = this.index.add(segment);
    if (!isPrivate) this.#keep({ home, isFresh: true });
  }

  /** Takes a document out of the index. Its words leave the disk within `withinMs`. */
  strike(id: string, withinMs = CHANGED_MS): void {
    const home = this.index.get(id)?.home;
    const kept = home && this.#kept.get(home);
    if (kept) kept.purgeAt = Math.min(kept.purgeAt ?? Infinity, Date.now() + withinMs);
    this.index.delete(id);
  }

  /** Gives up a damaged segment, and tells which documents were in it. */
  drop(file: string): string[] {
    const kept = [...this.#kept.values()].find(({ stored }) => stored?.file.file === file);
    const ids = kept?.home.documents.flatMap((document) => document?.file.id ?? []) ?? [];
    for (const id of ids) this.index.delete(id);
    this.#releaseEmpty();
    return ids;
  }

  /** Runs the next merge that is due, and tells whether there was one. Throws `LostSegment`. */
  async merge(isAtRest: boolean): Promise<boolean> {
    this.#releaseEmpty();
    const candidates = [...this.#kept.values()].map((kept) => ({
      kept,
      bytes: kept.home.segment.source.length,
      struck: 1 - kept.home.liveCount / kept.home.documents.length,
      isFresh: kept.isFresh,
      isOverdue: (kept.purgeAt ?? Infinity) <= Date.now(),
    }));
    const chosen = nextMerge(candidates, isAtRest).map(({ kept }) => kept);
    if (chosen.length === 0) return false;
    const name = randomBytes(NAME_LENGTH / 2).toString('hex');
    const inputs = chosen.map(({ home, stored }) => {
      const { source } = home.segment;
      return {
        source: stored && existsSync(stored.file.file) ? stored.file.file : source.read(0, source.length),
        kept: home.live,
      };
    });
    await mkdir(this.cache.folder, { recursive: true, mode: 0o700 }).catch(() => undefined);
    const order = { inputs, target: this.cache.fileOf(name, 'segment') };
    const { lost, unwritten } = await this.pool.lend(-1, (worker) => worker.run((remote) => remote.merge(order)));
    if (lost !== undefined && existsSync(lost)) throw new LostSegment(lost, undefined);
    if (unwritten) this.cache.refuse(unwritten.reason);
    const merged = unwritten
      ? { segment: new Segment(inMemory(unwritten.bytes)), stored: undefined }
      : this.#open(name);
    // Another process has deleted a file meanwhile. The next round takes it from memory.
    if (!merged) return lost !== undefined;
    const homes = chosen.map(({ home }) => home);
    const home = this.index.replace(homes, merged.segment);
    const purgeAt =
      home.liveCount < home.documents.length
        ? Math.min(Date.now() + CHANGED_MS, ...chosen.map((kept) => kept.purgeAt ?? Infinity))
        : undefined;
    this.#keep({ home, stored: merged.stored, isFresh: false, purgeAt });
    this.#releaseEmpty();
    return true;
  }

  /** The segments that are on the disk, as the manifest lists them. */
  async list(): Promise<ListedSegment[]> {
    await this.#restoreDeleted();
    this.#releaseEmpty();
    return [...this.#kept.values()].flatMap(({ home, stored, purgeAt }) => {
      const struck = home.documents.flatMap((document, number) => (document ? [] : number));
      return stored ? { name: stored.name, struck, purgeAt } : [];
    });
  }

  close(): void {
    for (const { stored } of this.#kept.values()) stored?.file.close();
    this.#kept.clear();
  }

  /**
   * Writes segment files back that another process with the same library has merged and deleted. This one still has
   * them open.
   */
  async #restoreDeleted(): Promise<void> {
    for (const { stored, home } of [...this.#kept.values()]) {
      if (!stored || home.liveCount === 0 || existsSync(stored.file.file)) continue;
      await this.cache.write(stored.file.file, withChecksums(stored.file.read(0, stored.file.length)));
    }
  }

  #open(name: string): { segment: Segment; stored: Kept['stored'] } | undefined {
    let file: SegmentFile | undefined;
    try {
      file = new SegmentFile(this.cache.fileOf(name, 'segment'));
      return { segment: new Segment(file), stored: { name, file } };
    } catch (error) {
      file?.close();
      if (error instanceof LostSegment) return undefined;
      throw error;
    }
  }

  #keep(kept: Kept): void {
    this.#kept.set(kept.home, kept);
  }

  #releaseEmpty(): void {
    for (const { home, stored } of this.#kept.values()) {
      if (home.liveCount > 0) continue;
      stored?.file.close();
      if (stored) this.manifest.dropSegment(stored.name);
      this.#kept.delete(home);
    }
  }
}
