/**
 * What the cache keeps of one PDF, in one file:
 *
 *     each page's text and word boxes | head, as JSON | postings | offsets of the head and the postings, checksum
 *
 * The pages come first and do not depend on the analyzer, so a process can go on reading them after another has
 * replaced the file for its own settings.
 */
import { crc32, deflateSync, inflateSync } from 'node:zlib';
import type { DocumentInfo } from '../../page/document-info';
import type { IndexedPage } from '../../protocol/pdf-worker';
import type { Problem } from '../../protocol/status';
import type { Analyzer, Passage } from '../../search/analysis/tokenizer';
import { PostingsWriter } from '../../search/index/postings-writer';
import { needsRecognition } from '../../text/page-facts';
import { problemOf } from './problems';

const FOOTER_BYTES = 12;

export interface RecordHead {
  readonly analyzer: Analyzer;
  readonly info: DocumentInfo;
  readonly fonts: readonly string[];
  readonly scanned: boolean;
  /** The pages whose text was recognized, and those that wait for it. */
  readonly recognized: readonly number[];
  readonly unrecognized: readonly number[];
  readonly problem: Problem | null;
  /** Page `n` has its text from `offsets[2n - 2]` and its boxes from `offsets[2n - 1]` to `offsets[2n]`. */
  readonly offsets: readonly number[];
}

export interface OpenRecord {
  readonly head: RecordHead;
  readonly postings: Uint8Array;
}

export function encodePassage({ text, joints }: Passage): Uint8Array {
  return new Uint8Array(deflateSync(`${joints.join()}\n${text}`, { level: 3 }));
}

/** Throws if the bytes are corrupt. */
export function decodePassage(bytes: Uint8Array): Passage {
  const stored = inflateSync(bytes);
  const end = stored.indexOf(0x0a);
  // Decoded apart, since a slice of a string is slower to read.
  const joints = end === 0 ? [] : stored.toString('latin1', 0, end).split(',').map(Number);
  return { text: stored.toString('utf8', end + 1), joints };
}

export function buildRecord(info: DocumentInfo, pages: readonly IndexedPage[], analyzer: Analyzer): Uint8Array {
  const parts = pages.flatMap(({ passage, boxes }) => [passage, boxes]);
  const offsets = [0];
  for (const part of parts) offsets.push(offsets[offsets.length - 1] + part.length);
  const facts = pages.map((page) => page.facts);
  return assemble(Buffer.concat(parts), {
    analyzer,
    info,
    fonts: [...new Set(facts.flatMap(({ fonts }) => fonts))],
    scanned: facts.filter(({ scanned }) => scanned).length * 2 >= facts.length,
    recognized: facts.filter(({ recognized }) => recognized).map(({ page }) => page),
    unrecognized: facts.filter(needsRecognition).map(({ page }) => page),
    problem: problemOf(facts),
    offsets,
  });
}

export function reanalyze(record: Uint8Array, analyzer: Analyzer): Uint8Array {
  const head = openRecord(record)?.head;
  if (!head) throw new Error('the record is corrupt');
  return assemble(record.subarray(0, head.offsets.at(-1)), { ...head, analyzer });
}

function assemble(pages: Uint8Array, head: RecordHead): Uint8Array {
  const writer = new PostingsWriter(head.analyzer);
  for (let i = 0; i + 1 < head.offsets.length; i += 2) {
    writer.add(decodePassage(pages.subarray(head.offsets[i], head.offsets[i + 1])));
  }
  const json = Buffer.from(JSON.stringify(head));
  const record = Buffer.concat([pages, json, writer.finish(), Buffer.alloc(FOOTER_BYTES)]);
  record.writeUInt32LE(pages.length, record.length - 12);
  record.writeUInt32LE(pages.length + json.length, record.length - 8);
  record.writeUInt32LE(crc32(record.subarray(0, -4)), record.length - 4);
  return new Uint8Array(record);
}

/** Undefined if the record is cut short or corrupt. The result shares no memory with `bytes`. */
export function openRecord(bytes: Uint8Array): OpenRecord | undefined {
  const record = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const end = record.length - FOOTER_BYTES;
  if (end <= 0 || crc32(record.subarray(0, -4)) !== record.readUInt32LE(end + 8)) return undefined;
  const [headAt, postingsAt] = [record.readUInt32LE(end), record.readUInt32LE(end + 4)];
  return {
    head: JSON.parse(record.toString('utf8', headAt, postingsAt)) as RecordHead,
    postings: new Uint8Array(record.subarray(postingsAt, end)),
  };
}
