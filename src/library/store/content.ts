import type { Content } from '../../search/index/document';
import { Postings } from '../../search/index/postings';
import { decodeWordBoxes } from '../../search/index/word-boxes';
import { decodeText, openRecord, type OpenRecord } from './record';

/** A record whose head and index are in memory, and whose pages are read when needed. */
export interface StoredRecord extends OpenRecord {
  /** Throws if the record has gone. */
  read(from: number, to: number): Uint8Array;
}

/** A record's pages could not be read. The file must be indexed again. */
export class LostRecord extends Error {
  constructor(
    readonly id: string,
    cause: unknown,
  ) {
    super('the index cache was damaged and is being repaired; try again', { cause });
  }
}

export function inMemory(bytes: Uint8Array): StoredRecord {
  const record = openRecord(bytes);
  const pages = new Uint8Array(bytes.subarray(0, record.head.offsets.at(-1)));
  return { ...record, read: (from, to) => pages.subarray(from, to) };
}

export function contentOf(id: string, record: StoredRecord): Content {
  const { info, labels, sections, fonts, scanned, recognized, offsets } = record.head;
  const part = <T>(index: number, decode: (bytes: Uint8Array) => T): T => {
    try {
      return decode(record.read(offsets[index], offsets[index + 1]));
    } catch (error) {
      throw new LostRecord(id, error);
    }
  };
  return {
    info,
    labels,
    sections,
    fonts,
    scanned,
    recognized,
    body: new Postings(record.index),
    text: (page) => part(2 * page - 2, decodeText),
    wordBoxes: (page) => part(2 * page - 1, decodeWordBoxes),
  };
}
