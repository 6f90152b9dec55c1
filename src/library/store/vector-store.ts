import { readFileSync } from 'node:fs';
import { Vectors } from '../../meaning/vectors';
import { attempt } from '../../page/failure';
import type { Cache } from './cache';
import type { Records } from './records';

/** The vectors of a cache's records. Every question scans them all, so they stay in memory. */
export class VectorStore {
  readonly #held = new Map<string, Vectors>();

  constructor(
    private readonly cache: Cache,
    private readonly records: Records,
  ) {}

  get(key: string): Vectors {
    return this.#held.get(key) ?? this.lookAgain(key);
  }

  /** Takes over what another process has added meanwhile. A damaged file counts as none. */
  lookAgain(key: string): Vectors {
    const stored = attempt(() => Vectors.read(readFileSync(this.cache.fileOf(key, 'vectors'))));
    const held = this.#held.get(key) ?? Vectors.NONE;
    const fullest = stored && stored.pages > held.pages ? stored : held;
    this.#held.set(key, fullest);
    return fullest;
  }

  async set(key: string, vectors: Vectors): Promise<void> {
    this.#held.set(key, vectors);
    if (!this.records.isInMemory(key)) await this.cache.write(this.cache.fileOf(key, 'vectors'), vectors.bytes);
  }

  keepOnly(keys: ReadonlySet<string>): void {
    for (const key of this.#held.keys()) if (!keys.has(key)) this.#held.delete(key);
  }
}
