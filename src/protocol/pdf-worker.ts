import type { RegionPreview } from '../regions/page-regions';
import type { Region, Template } from '../regions/region';
import type { Table } from '../regions/table';
import type { DocumentInfo, PageBoxes } from '../page/document-info';
import type { Analyzer } from '../search/analysis/tokenizer';
import type { TextFormat } from '../text/formats';
import type { PageGlyphs } from '../text/glyph-record';
import type { TextOptions } from '../text/model';
import type { PageFacts } from '../text/page-facts';
import type { PlacedText } from '../text/placement';

/** What can be asked of one open PDF. Pages count from 1. */
export interface DocumentRequests extends TextDocumentRequests, RegionDocumentRequests {}

export interface TextDocumentRequests {
  info(): DocumentInfo;
  pageBoxes(): PageBoxes[];
  indexPages(pages: readonly number[], options: TextOptions): IndexedPage[];
  text(page: number, options: TextOptions, format: TextFormat): { output: string; facts: PageFacts };
  glyphs(page: number, options: TextOptions): PageGlyphs & { facts: PageFacts };
  placedText(page: number, options: TextOptions): PlacedText;
}

export interface RegionDocumentRequests {
  regions(pages: readonly number[], template: Template, options: TextOptions): RegionRow[];
  previewRegion(page: number, region: Region, options: TextOptions): RegionPreview;
}

export interface RegionRow {
  readonly page: number;
  readonly height: number;
  /** For each region of the template; null where it does not cover the page. */
  readonly values: readonly (string | null)[];
  readonly tables?: readonly (Table['rows'] | null)[];
  readonly damage: string | null;
}

/** What can be asked of a worker that parses PDFs. It takes one request at a time. */
export interface PdfWorkerRequests {
  /** Gives the page count. */
  open(handle: number, bytes: Uint8Array, password: string | undefined): number;
  ask(handle: number, request: keyof DocumentRequests, args: unknown[]): unknown;
  close(handle: number): void;
  buildRecord(info: DocumentInfo, pages: readonly IndexedPage[], analyzer: Analyzer): Uint8Array;
  /** Indexes a record's stored text anew. */
  reanalyze(record: Uint8Array, analyzer: Analyzer): Uint8Array;
}

/** A page as the cache stores it. */
export interface IndexedPage {
  readonly passage: Uint8Array;
  readonly boxes: Uint8Array;
  readonly facts: PageFacts;
}

export interface PdfWorkerData {
  /** -1 until the worker has started. It adds one for each page that it reads, to show that it is alive. */
  readonly heartbeat: Int32Array;
  /** Whether it yields the processor to everything else. */
  readonly background: boolean;
}
