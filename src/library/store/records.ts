import { closeSync, fstatSync, openSync, readdirSync, readFileSync, readSync, rmSync } from 'node:fs';
import { attempt } from '../../page/failure';
import type { Content, SearchDocument } from '../../search/index/document';
import { inMemory, type ByteSource } from '../../search/segments/parts';
import type { Cache } from './cache';
import { isWhole } from './record';
import { RecordReader } from './record-reader';

/** A record up to this size is read in one go, and a larger one a page at a time. */
const MAX_READ_WHOLE = 64 * 1024;
/** Records stay open for the next keystroke's search: no more than this many, with this many pages in all. */
const MAX_OPEN = 200;
const MAX_OPEN_PAGES = 100_000;

export const REPAIRING = 'the index cache was damaged and is being repaired; try again';

/** A record could not be read. The file must be parsed again. */
export class LostRecord extends Error {
  constructor(
    readonly id: string,
    readonly key: string,
    cause: unknown,
  ) {
    super(REPAIRING, { cause });
  }
}

/** A cache's records, and those that stay in memory because the disk refused them or must not have them. */
export class Records {
  readonly #inMemory = new Map<string, Uint8Array>();
  readonly #open = new Map<string, RecordReader>();
  #openPages = 0;
  /** The names in the cache's folder, as they were when last looked at. */
  #listed: Set<string> | undefined;

  constructor(private readonly cache: Cache) {}

  /** Whether a record exists. It may still be damaged. */
  has(key: string): boolean {
    this.#listed ??= new Set(attempt(() => readdirSync(this.cache.folder)));
    return this.#listed.has(`${key}.record`) || this.#inMemory.has(key);
  }

  /** Whether a record must stay off the disk, or could not be written to it. So must all that is made from its text. */
  isInMemory(key: string): boolean {
    return this.#inMemory.has(key);
  }

  lookAgain(): void {
    this.#listed = undefined;
  }

  /** A record's bytes, or undefined if it is missing or corrupt. */
  load(key: string): Uint8Array | undefined {
    const record = this.#inMemory.get(key) ?? attempt(() => readFileSync(this.cache.fileOf(key, 'record')));
    if (!record || !isWhole(record)) return undefined;
    this.#listed?.add(`${key}.record`);
    return record;
  }

  async store(key: string, record: Uint8Array, onDisk: boolean): Promise<void> {
    this.#close(key);
    if (onDisk && (await this.cache.write(this.cache.fileOf(key, 'record'), record)))
      this.#listed?.add(`${key}.record`);
    else this.#inMemory.set(key, record);
  }

  discard(key: string): void {
    this.#close(key);
    this.lookAgain();
    attempt(() => rmSync(this.cache.fileOf(key, 'record'), { force: true }));
  }

  /** Frees the records in memory that no document has any more. */
  keepOnly(documents: () => readonly SearchDocument[]): void {
    const used = new Set(this.#inMemory.size > 0 ? documents().map(({ file }) => file.key) : []);
    for (const key of this.#inMemory.keys()) {
      if (used.has(key)) continue;
      this.#inMemory.delete(key);
      this.#close(key);
    }
  }

  /** Opens a document's record. This method, and those of the content, may throw `LostRecord`. */
  contentOf({ file: { id, key } }: SearchDocument): Content {
    const known = this.#open.get(key);
    if (known) return known;
    const content = new RecordReader(
      () => this.#sourceOf(key),
      (cause) => new LostRecord(id, key, cause),
    );
    this.#open.set(key, content);
    this.#openPages += content.pageCount;
    for (const oldest of this.#open.keys()) {
      if (oldest === key || (this.#open.size <= MAX_OPEN && this.#openPages <= MAX_OPEN_PAGES)) break;
      this.#close(oldest);
    }
    return content;
  }

  #close(key: string): void {
    this.#openPages -= this.#open.get(key)?.pageCount ?? 0;
    this.#open.delete(key);
  }

  #sourceOf(key: string): ByteSource {
    const held = this.#inMemory.get(key);
    const file = this.cache.fileOf(key, 'record');
    if (held) return inMemory(held);
    return withFile(file, (descriptor): ByteSource => {
      const { size } = fstatSync(descriptor);
      if (size <= MAX_READ_WHOLE) return inMemory(readPart(descriptor, 0, size));
      return { length: size, read: (from, to) => withFile(file, (again) => readPart(again, from, to)) };
    });
  }
}

/** No record stays open, so that any process may delete it. */
function withFile<T>(name: string, read: (descriptor: number) => T): T {
  const descriptor = openSync(name, 'r');
  try {
    return read(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function readPart(descriptor: number, from: number, to: number): Uint8Array {
  const bytes = Buffer.allocUnsafe(to - from);
  if (readSync(descriptor, bytes, 0, bytes.length, from) < bytes.length) throw new Error('the record is cut short');
  return bytes;
}
