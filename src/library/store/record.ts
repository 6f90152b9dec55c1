/**
 * What the cache keeps of one PDF's content, in one file:
 *
 *     each page's text, word boxes and layout | attached texts | head, as JSON | offset of the head, checksum
 *
 * Each part is deflated by itself, with a checksum of its own, so a search reads only the pages that it shows. The index is
 * made from records alone, so it can be made again without the PDFs.
 */
import { constants, crc32, deflateSync, inflateSync } from 'node:zlib';
import { NO_ATTACHED_TEXTS, type AttachedTexts } from '../../page/document/attached-text';
import type { DocumentInfo } from '../../page/document/document-info';
import { groupBy } from '../../page/statistics';
import type { PageLayout } from '../../page/structure-model';
import type { ExtractedPage } from '../../protocol/pdf-worker';
import type { Problem } from '../../protocol/status';
import type { ContentFacts } from '../../search/index/document';
import type { StoredText } from '../../search/postings/postings-writer';
import { decodeWordBoxes, type WordBox } from '../../search/postings/word-boxes';
import type { ByteSource } from '../../search/segments/parts';
import type { PageSummary } from '../../structure/blocks/summary';
import { readStructure } from '../../structure/document';
import { findContinuations } from '../../structure/flows/continuations';
import { layoutOf } from '../../structure/output/layout';
import { zonesOf } from '../../structure/output/zones';
import { needsRecognition } from '../../text/page-facts';
import { problemOf } from './problems';

const FOOTER_BYTES = 8;
/** Boxes have few repeats, but mostly small numbers. Little memory makes short blocks, so each column gets its own codes. */
const BOX_COMPRESSION = { strategy: constants.Z_HUFFMAN_ONLY, memLevel: 3, windowBits: 9 };
/** A page has a few kilobytes of text. zlib's usual tables would take longer to set up than to use. */
const PAGE_COMPRESSION = { memLevel: 5, windowBits: 13 };

export interface RecordHead extends ContentFacts {
  /** The pages that wait for text recognition. */
  readonly unrecognized: readonly number[];
  readonly problem: Problem | null;
  /** Where each part begins, and where the last one ends. `partIndex` gives a part's place in the list. */
  readonly offsets: readonly number[];
}

const PAGE_PARTS = ['text', 'boxes', 'layout'] as const;

export function partIndex(page: number, part: (typeof PAGE_PARTS)[number]): number {
  return (page - 1) * PAGE_PARTS.length + PAGE_PARTS.indexOf(part);
}

/** The attached texts are the part after those of the last page. */
export function attachedPartIndex({ labels }: RecordHead): number {
  return labels.length * PAGE_PARTS.length;
}

function encodeText({ text, softBreaks, continuations, zones }: StoredText): Uint8Array {
  return deflateSync(`${JSON.stringify({ softBreaks, continuations, zones })}\n${text}`, PAGE_COMPRESSION);
}

/** Throws if the bytes are corrupt. */
export function decodeText(bytes: Uint8Array): StoredText {
  const stored = inflateSync(bytes);
  const end = stored.indexOf('\n');
  return { ...(JSON.parse(stored.toString('utf8', 0, end)) as StoredText), text: stored.toString('utf8', end + 1) };
}

/** Throws if the bytes are corrupt. */
export function decodeBoxes(bytes: Uint8Array): WordBox[] {
  return decodeWordBoxes(inflateSync(bytes));
}

/** Throws if the bytes are corrupt. */
export function decodeLayout(bytes: Uint8Array): PageLayout {
  return JSON.parse(inflateSync(bytes).toString()) as PageLayout;
}

/** Throws if the bytes are corrupt. */
export function decodeAttached(bytes: Uint8Array): AttachedTexts {
  return JSON.parse(inflateSync(bytes).toString()) as AttachedTexts;
}

export function buildRecord(
  info: DocumentInfo,
  pages: readonly ExtractedPage[],
  attached = NO_ATTACHED_TEXTS,
): Uint8Array {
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
    deflateSync(boxes, BOX_COMPRESSION),
    deflateSync(JSON.stringify(layoutOf(summaries[i], structure.pages[i].blocks)), PAGE_COMPRESSION),
  ]);
  parts.push(deflateSync(JSON.stringify(attached)));
  const offsets = [0];
  for (const part of parts) offsets.push(offsets[offsets.length - 1] + part.length);
  const facts = pages.map((page) => page.facts);
  const head: RecordHead = {
    info,
    labels: structure.pages.map(({ label }) => label),
    sections: structure.sections,
    fonts: [...new Set(facts.flatMap(({ fonts }) => fonts))],
    scanned: facts.filter(({ scanned }) => scanned).length * 2 >= facts.length,
    recognized: facts.filter(({ recognized }) => recognized).map(({ page }) => page),
    unrecognized: facts.filter(needsRecognition).map(({ page }) => page),
    problem: problemOf(facts) ?? (attached.gap === null ? null : { status: 'partial', message: attached.gap }),
    offsets,
  };
  const record = Buffer.concat([...parts, deflateSync(JSON.stringify(head)), Buffer.alloc(FOOTER_BYTES)]);
  record.writeUInt32LE(offsets[offsets.length - 1], record.length - FOOTER_BYTES);
  record.writeUInt32LE(crc32(record.subarray(0, -4)), record.length - 4);
  return new Uint8Array(record);
}

export function isWhole(record: Uint8Array): boolean {
  return record.length > FOOTER_BYTES && crc32(record.subarray(0, -4)) === readNumber(record.subarray(-4));
}

/** Reads the head of a record. Throws if the record is corrupt. */
export function readHead(record: ByteSource): RecordHead {
  const end = record.length - FOOTER_BYTES;
  const start = readNumber(record.read(end, record.length));
  return JSON.parse(inflateSync(record.read(start, end)).toString()) as RecordHead;
}

function readNumber(bytes: Uint8Array): number {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getUint32(0, true);
}
