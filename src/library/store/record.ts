/**
 * What the cache keeps of one PDF, in one file:
 *
 *     each page's text and word boxes | head, as JSON | index | offsets of the head and the index, checksum
 *
 * The pages and the head are extracted from the PDF. The index is made from them alone, so it can be made again without
 * the PDF. The pages come first, so a process can go on reading them after another has replaced the index.
 */
import { crc32, deflateSync, inflateSync } from 'node:zlib';
import type { DocumentInfo } from '../../page/document-info';
import { groupBy } from '../../page/statistics';
import type { ExtractedPage } from '../../protocol/pdf-worker';
import type { Problem } from '../../protocol/status';
import type { ContentFacts } from '../../search/index/document';
import type { StoredText } from '../../search/index/postings-writer';
import type { PageSummary } from '../../structure/blocks/summary';
import { readStructure } from '../../structure/document';
import { findContinuations } from '../../structure/flows/continuations';
import { zonesOf } from '../../structure/output/zones';
import { needsRecognition } from '../../text/page-facts';
import { problemOf } from './problems';

const FOOTER_BYTES = 12;
const FAST_COMPRESSION = { level: 3 };

export interface RecordHead extends ContentFacts {
  /** The pages that wait for text recognition. */
  readonly unrecognized: readonly number[];
  readonly problem: Problem | null;
  /** Page `n` has its text from `offsets[2n - 2]` and its boxes from `offsets[2n - 1]` to `offsets[2n]`. */
  readonly offsets: readonly number[];
  /** Names the code and the settings that wrote the index; null if there is none. */
  readonly indexFormat: string | null;
}

export interface OpenRecord {
  readonly head: RecordHead;
  readonly index: Uint8Array;
}

function encodeText({ text, softBreaks, continuations, zones }: StoredText): Uint8Array {
  return deflateSync(`${JSON.stringify({ softBreaks, continuations, zones })}\n${text}`, FAST_COMPRESSION);
}

/** Throws if the bytes are corrupt. */
export function decodeText(bytes: Uint8Array): StoredText {
  const stored = inflateSync(bytes);
  const end = stored.indexOf('\n');
  return { ...(JSON.parse(stored.toString('utf8', 0, end)) as StoredText), text: stored.toString('utf8', end + 1) };
}

/** A record that has no index yet. */
export function buildRecord(info: DocumentInfo, pages: readonly ExtractedPage[]): Uint8Array {
  const summaries = pages.map(({ summary }) => JSON.parse(summary) as PageSummary);
  const structure = readStructure(summaries, info);
  const continuations = groupBy(
    findContinuations(structure.pages.flatMap(({ blocks }) => blocks)),
    ({ from }) => from.page,
  );
  const parts = pages.flatMap(({ softBreaks, boxes }, i) => [
    encodeText({
      text: summaries[i].text,
      softBreaks,
      continuations: continuations.get(i + 1) ?? [],
      zones: structure.body ? zonesOf(structure.pages[i].blocks, structure.body) : [],
    }),
    boxes,
  ]);
  const offsets = [0];
  for (const part of parts) offsets.push(offsets[offsets.length - 1] + part.length);
  const facts = pages.map((page) => page.facts);
  const head = {
    info,
    labels: structure.pages.map(({ label }) => label),
    sections: structure.sections,
    fonts: [...new Set(facts.flatMap(({ fonts }) => fonts))],
    scanned: facts.filter(({ scanned }) => scanned).length * 2 >= facts.length,
    recognized: facts.filter(({ recognized }) => recognized).map(({ page }) => page),
    unrecognized: facts.filter(needsRecognition).map(({ page }) => page),
    problem: problemOf(facts),
    offsets,
    indexFormat: null,
  };
  return packRecord(Buffer.concat(parts), { head, index: new Uint8Array() });
}

export function packRecord(pages: Uint8Array, { head, index }: OpenRecord): Uint8Array {
  const json = Buffer.from(JSON.stringify(head));
  const record = Buffer.concat([pages, json, index, Buffer.alloc(FOOTER_BYTES)]);
  const end = record.length - FOOTER_BYTES;
  record.writeUInt32LE(pages.length, end);
  record.writeUInt32LE(pages.length + json.length, end + 4);
  record.writeUInt32LE(crc32(record.subarray(0, -4)), end + 8);
  return new Uint8Array(record);
}

/** Throws if the record is cut short or corrupt. The result shares no memory with `bytes`. */
export function openRecord(bytes: Uint8Array): OpenRecord {
  const record = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const end = record.length - FOOTER_BYTES;
  if (end <= 0 || crc32(record.subarray(0, -4)) !== record.readUInt32LE(end + 8))
    throw new Error('the record is corrupt');
  const [headAt, indexAt] = [record.readUInt32LE(end), record.readUInt32LE(end + 4)];
  return {
    head: JSON.parse(record.toString('utf8', headAt, indexAt)) as RecordHead,
    index: new Uint8Array(record.subarray(indexAt, end)),
  };
}
