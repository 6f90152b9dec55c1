/**
 * What the cache keeps of one PDF's content, in one file:
 *
 *     each page's text, word boxes and layout | attached texts | outline | facts | where each part begins | checksum
 *
 * Each part is deflated by itself, with a checksum of its own, so a search reads only the pages that it shows. The index is
 * made from records alone, so it can be made again without the PDFs.
 */
import { constants, crc32, deflateSync } from 'node:zlib';
import { NO_ATTACHED_TEXTS } from '../../page/document/attached-text';
import type { DocumentInfo } from '../../page/document/document-info';
import { groupBy } from '../../page/statistics';
import type { ExtractedPage } from '../../protocol/pdf-worker';
import type { Problem } from '../../protocol/status';
import type { ContentFacts } from '../../search/index/document';
import { bytesOfInts, intsOf } from '../../search/postings/bytes';
import type { StoredText } from '../../search/postings/postings-writer';
import { readStructure } from '../../structure/document';
import { findContinuations } from '../../structure/flows/continuations';
import { layoutOf } from '../../structure/output/layout';
import { zonesOf } from '../../structure/output/zones';
import { needsRecognition } from '../../text/page-facts';
import { problemOf } from './problems';

/** The number of offsets, and the checksum. */
export const FOOTER_BYTES = 8;
const CHECKSUM_BYTES = 4;
/** Most parts deflate to less. Each would hold on to a buffer of 16 kB until the record is packed, which a long file feels. */
const PART_BYTES = 1024;
/** Boxes have few repeats, but mostly small numbers. Little memory makes short blocks, so each column gets its own codes. */
const BOX_COMPRESSION = { strategy: constants.Z_HUFFMAN_ONLY, memLevel: 3, windowBits: 9, chunkSize: PART_BYTES };
/** A page has a few kilobytes of text. zlib's usual tables would take longer to set up than to use. */
const PAGE_COMPRESSION = { memLevel: 5, windowBits: 13, chunkSize: PART_BYTES };

/** What a hit needs of its file. */
export type RecordOutline = Pick<ContentFacts, 'labels' | 'sections' | 'recognized'>;

export interface RecordFacts extends Omit<ContentFacts, keyof RecordOutline> {
  /** The pages that wait for text recognition. */
  readonly unrecognized: readonly number[];
  readonly problem: Problem | null;
}

/** The parts of each page, and then those of the whole file, in the order in which they are stored. */
export const PAGE_PARTS = ['text', 'boxes', 'layout'] as const;
export const FILE_PARTS = ['attached', 'outline', 'facts'] as const;

function encodeText({ text, softBreaks, continuations, zones }: StoredText): Uint8Array {
  return deflateSync(`${JSON.stringify({ softBreaks, continuations, zones })}\n${text}`, PAGE_COMPRESSION);
}

export function buildRecord(
  info: DocumentInfo,
  pages: readonly ExtractedPage[],
  attached = NO_ATTACHED_TEXTS,
): Uint8Array {
  const summaries = pages.map(({ summary }) => summary);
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
    deflateSync(boxes, BOX_COMPRESSION),
    deflateSync(JSON.stringify(layoutOf(summaries[i], structure.pages[i].blocks)), PAGE_COMPRESSION),
  ]);
  const pageFacts = pages.map((page) => page.facts);
  const outline: RecordOutline = {
    labels: structure.pages.map(({ label }) => label),
    sections: structure.sections,
    recognized: pageFacts.filter(({ recognized }) => recognized).map(({ page }) => page),
  };
  const facts: RecordFacts = {
    info,
    fonts: [...new Set(pageFacts.flatMap(({ fonts }) => fonts))],
    scanned: pageFacts.filter(({ scanned }) => scanned).length * 2 >= pageFacts.length,
    unrecognized: pageFacts.filter(needsRecognition).map(({ page }) => page),
    problem: problemOf(pageFacts) ?? (attached.gap === null ? null : { status: 'partial', message: attached.gap }),
  };
  const ofFile = { attached, outline, facts };
  return packed([...parts, ...FILE_PARTS.map((name) => deflateSync(JSON.stringify(ofFile[name]), PAGE_COMPRESSION))]);
}

function packed(parts: readonly Uint8Array[]): Uint8Array {
  const offsets = [0];
  for (const part of parts) offsets.push(offsets[offsets.length - 1] + part.length);
  const record = Buffer.concat([...parts, bytesOfInts([...offsets, offsets.length, 0])]);
  record.writeUInt32LE(crc32(record.subarray(0, -CHECKSUM_BYTES)), record.length - CHECKSUM_BYTES);
  return new Uint8Array(record);
}

export function isWhole(record: Uint8Array): boolean {
  if (record.length <= FOOTER_BYTES) return false;
  const [checksum] = intsOf(record.subarray(-CHECKSUM_BYTES));
  return (crc32(record.subarray(0, -CHECKSUM_BYTES)) | 0) === checksum;
}
