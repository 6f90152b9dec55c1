/**
 * A segment on the disk:
 *
 *     the segment's bytes | a checksum for each block of them | their length, and a checksum of the checksums
 *
 * A query reads a few blocks of a large file, so each is checked by itself.
 */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { bytesOfInts, intsOf } from '../../search/postings/bytes';
import type { ByteSource } from '../../search/segments/parts';
import { REPAIRING } from './records';

const BLOCK_BYTES = 4096;
const CHECKSUM_BYTES = 4;
const FOOTER_BYTES = 8;
/**
 * The most blocks that a file keeps in memory. The postings of words that begin alike lie together, and are read one by
 * one.
 */
const KEPT_BLOCKS = 1024;

/** A segment's file is missing or damaged. Its documents must be indexed again. */
export class LostSegment extends Error {
  constructor(
    readonly file: string,
    cause: unknown,
  ) {
    super(REPAIRING, { cause });
  }
}

export function withChecksums(segment: Uint8Array): Uint8Array {
  const blocks = Array.from({ length: Math.ceil(segment.length / BLOCK_BYTES) }, (_, i) => crc32(blockOf(segment, i)));
  const checksums = bytesOfInts(blocks);
  return Buffer.concat([segment, checksums, bytesOfInts([segment.length, crc32(checksums)])]);
}

function blockOf(bytes: Uint8Array, block: number): Uint8Array {
  return bytes.subarray(block * BLOCK_BYTES, (block + 1) * BLOCK_BYTES);
}

/**
 * An open segment file, which can still be read after another process has deleted it. Its methods throw `LostSegment`.
 */
export class SegmentFile implements ByteSource {
  readonly length: number;
  #descriptor = -1;
  readonly #checksums: Int32Array;
  readonly #blocks = new Map<number, Uint8Array>();

  constructor(readonly file: string) {
    try {
      this.#descriptor = openSync(file, 'r');
      const end = fstatSync(this.#descriptor).size - FOOTER_BYTES;
      const [length, checksum] = intsOf(this.#readBytes(end, end + FOOTER_BYTES));
      if (length <= 0 || end - length !== CHECKSUM_BYTES * Math.ceil(length / BLOCK_BYTES))
        throw new Error('it is cut short');
      const checksums = this.#readBytes(length, end);
      if ((crc32(checksums) | 0) !== checksum) throw new Error('its checksums are corrupt');
      [this.length, this.#checksums] = [length, intsOf(checksums)];
    } catch (error) {
      this.close();
      throw new LostSegment(file, error);
    }
  }

  read(from: number, to: number): Uint8Array {
    const first = Math.floor(from / BLOCK_BYTES);
    const last = Math.floor(Math.max(to - 1, from) / BLOCK_BYTES);
    const bytes = first === last ? this.#block(first) : this.#readBlocks(first, last);
    return bytes.subarray(from - first * BLOCK_BYTES, to - first * BLOCK_BYTES);
  }

  close(): void {
    if (this.#descriptor >= 0) closeSync(this.#descriptor);
    this.#descriptor = -1;
    this.#blocks.clear();
  }

  #block(block: number): Uint8Array {
    const known = this.#blocks.get(block);
    if (known) return known;
    if (this.#blocks.size === KEPT_BLOCKS) this.#blocks.clear();
    const bytes = this.#readBlocks(block, block);
    this.#blocks.set(block, bytes);
    return bytes;
  }

  #readBlocks(first: number, last: number): Uint8Array {
    try {
      const bytes = this.#readBytes(first * BLOCK_BYTES, Math.min((last + 1) * BLOCK_BYTES, this.length));
      for (let block = first; block <= last; block++)
        if ((crc32(blockOf(bytes, block - first)) | 0) !== this.#checksums[block])
          throw new Error('a block is corrupt');
      return bytes;
    } catch (error) {
      throw new LostSegment(this.file, error);
    }
  }

  #readBytes(from: number, to: number): Uint8Array {
    const { buffer } = Buffer.allocUnsafeSlow(to - from);
    const bytes = new Uint8Array(buffer);
    if (from < 0 || readSync(this.#descriptor, bytes, 0, bytes.length, from) < bytes.length)
      throw new Error('it is cut short');
    return bytes;
  }
}
