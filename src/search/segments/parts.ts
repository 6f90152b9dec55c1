/** A segment is named parts, followed by a table of them as JSON and that table's length. */
import { ByteWriter, bytesOfInts, intsOf } from '../postings/bytes';

/** Bytes that may be on a disk. Reading throws if they are damaged. */
export interface ByteSource {
  readonly length: number;
  read(from: number, to: number): Uint8Array;
}

const INT_BYTES = 4;
const READ_AHEAD_BYTES = 64 * 1024;
const encoder = new TextEncoder();
const decoder = new TextDecoder();

export function inMemory(bytes: Uint8Array): ByteSource {
  return { length: bytes.length, read: (from, to) => bytes.subarray(from, to) };
}

export function jsonBytes(value: unknown): Uint8Array {
  return encoder.encode(JSON.stringify(value));
}

export function parseBytes(bytes: Uint8Array): unknown {
  return JSON.parse(decoder.decode(bytes));
}

export function packParts(parts: Readonly<Record<string, Uint8Array>>): Uint8Array {
  let length = 0;
  const places = Object.entries(parts).map(([name, bytes]) => {
    const from = Math.ceil(length / INT_BYTES) * INT_BYTES;
    length = from + bytes.length;
    return [name, [from, length]] as const;
  });
  const table = jsonBytes(places);
  const packed = new Uint8Array(length + table.length + INT_BYTES);
  for (const [name, [from]] of places) packed.set(parts[name], from);
  packed.set(table, length);
  packed.set(bytesOfInts([table.length]), length + table.length);
  return packed;
}

/** A part with some bytes for each document, and a part with their offsets. */
export function perDocumentParts(name: string, blobs: readonly Uint8Array[]): Record<string, Uint8Array> {
  const bytes = new ByteWriter();
  const offsets = [0];
  for (const blob of blobs) {
    bytes.append(blob);
    offsets.push(bytes.length);
  }
  return { [name]: bytes.finish(), [`${name}.offsets`]: bytesOfInts(offsets) };
}

export class Parts {
  readonly #places: ReadonlyMap<string, readonly [from: number, to: number]>;
  readonly #offsets = new Map<string, Int32Array>();
  #ahead: { readonly name: string; readonly from: number; readonly bytes: Uint8Array } | undefined;

  constructor(private readonly source: ByteSource) {
    const end = source.length - INT_BYTES;
    const [length] = intsOf(source.read(end, source.length));
    this.#places = new Map(parseBytes(source.read(end - length, end)) as [string, [number, number]][]);
  }

  /** All of a part, or a stretch of it. */
  read(name: string, from = 0, to?: number): Uint8Array {
    const place = this.#places.get(name);
    if (!place) throw new Error(`the segment has no part ${name}`);
    return this.source.read(place[0] + from, to === undefined ? place[1] : place[0] + to);
  }

  ofDocument(name: string, document: number): Uint8Array {
    const offsets = this.#offsetsOf(name);
    return this.read(name, offsets[document], offsets[document + 1]);
  }

  /** As `ofDocument`, for a part that is asked for document after document. It reads ahead. */
  ofNextDocument(name: string, document: number): Uint8Array {
    const offsets = this.#offsetsOf(name);
    const from = offsets[document];
    const to = offsets[document + 1];
    let ahead = this.#ahead;
    if (ahead?.name !== name || from < ahead.from || to > ahead.from + ahead.bytes.length) {
      const end = Math.min(Math.max(to, from + READ_AHEAD_BYTES), offsets[offsets.length - 1]);
      ahead = this.#ahead = { name, from, bytes: this.read(name, from, end) };
    }
    return ahead.bytes.subarray(from - ahead.from, to - ahead.from);
  }

  #offsetsOf(name: string): Int32Array {
    const offsets = this.#offsets.get(name) ?? intsOf(this.read(`${name}.offsets`));
    this.#offsets.set(name, offsets);
    return offsets;
  }
}
