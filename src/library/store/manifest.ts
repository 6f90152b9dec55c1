import type { Cache, ManifestEntry } from './cache';

/** While files are being read, the manifest is saved this often. */
const SAVE_MS = 5000;
/** A deleted file's record is kept this long, since the file may be on its way to another name. */
const GRACE_MS = 300_000;

/** The cache's manifest as it is in memory, and the upkeep that follows from its changes. */
export class Manifest {
  readonly entries: Map<string, ManifestEntry>;
  /** When each key lost its file. */
  readonly #dropped = new Map<string, number>();
  #dirty = false;
  #timer: NodeJS.Timeout | undefined;
  #saving = Promise.resolve();

  /** Without `lingering`, the records of files that have gone are deleted at once. */
  constructor(
    private readonly cache: Cache,
    private readonly lingering: boolean,
  ) {
    this.entries = cache.readManifest();
  }

  keys(): Set<string> {
    return new Set([...this.entries.values()].map(({ key }) => key));
  }

  set(id: string, entry: ManifestEntry | undefined): void {
    const old = this.entries.get(id);
    if (old?.key === entry?.key && old?.stamp === entry?.stamp && old?.failure === entry?.failure) return;
    if (old) this.#dropped.set(old.key, Date.now());
    if (entry) this.entries.set(id, entry);
    else this.entries.delete(id);
    this.#dirty = true;
    this.#timer ??= setTimeout(() => void this.save(false), SAVE_MS).unref();
  }

  /** Gives the number of files that it forgot. */
  keepOnly(isWanted: (id: string) => boolean): number {
    const gone = [...this.entries.keys()].filter((id) => !isWanted(id));
    for (const id of gone) this.set(id, undefined);
    return gone.length;
  }

  /** `settled` says that no file is being read, so that a record without a file is not wanted. */
  save(settled: boolean): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    return (this.#saving = this.#saving.then(async () => {
      if (this.#dirty) {
        this.#dirty = false;
        await this.cache.writeManifest(this.entries);
      }
      if (settled) await this.#sweep();
    }));
  }

  close(): Promise<void> {
    return this.save(false);
  }

  async #sweep(): Promise<void> {
    const [kept, due] = [this.keys(), new Set<string>()];
    for (const [key, since] of this.#dropped) {
      if (this.lingering && Date.now() - since < GRACE_MS) kept.add(key);
      else if (this.#dropped.delete(key)) due.add(key);
    }
    await this.cache.sweep(kept, due);
  }
}
