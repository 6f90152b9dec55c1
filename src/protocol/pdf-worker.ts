import type { CheckFinding } from '../check/finding';
import type { Profile } from '../check/profile-names';
import type { ComparedDocument, ComparedPage, Comparison } from '../compare/model/comparison';
import type { Finding } from '../inspect/finding-kinds';
import type { GlyphFilter } from '../inspect/glyph-filter';
import type { PageInspection } from '../inspect/inspection';
import type { GlyphDetail } from '../inspect/page-inspector';
import type { Survey } from '../inspect/survey';
import type { OcrSettings } from '../ocr/settings';
import type { AttachedText, AttachedTexts } from '../page/document/attached-text';
import type { Change, Highlight, MergeInput, WrittenCopy } from '../page/document/changes';
import type { DocumentInfo, PageBoxes } from '../page/document/document-info';
import type { Annotation, Attachment, DocumentDetails, Form, ImageEntry } from '../page/document/document-parts';
import type { FileContents } from '../page/document/edits';
import type { Figure, PictureArea, PictureOfPage } from '../page/document/figures';
import type { ShownValue } from '../page/document/document-parts';
import type { HiddenText } from '../page/document/hidden-text';
import type { Signature } from '../page/document/signature-model';
import type { SizeReport } from '../page/document/size-model';
import type { TextLayerOutcome } from '../page/document/text-layer';
import type { Box } from '../page/geometry';
import type {
  ExplainedBlock,
  PageLayout,
  ReadingBlock,
  Reference,
  Section,
  PageStretch,
  TextPlace,
} from '../page/structure-model';
import type { FoundTable } from '../page/table-model';
import type { RegionRow } from '../regions/reading/document-regions';
import type { RegionPreview } from '../regions/reading/preview';
import type { DraftedTemplate, Example } from '../regions/examples/draft-template';
import type { LabelWish } from '../regions/examples/traits';
import type { FieldTraits, OtherLabel, Region, Template } from '../regions/region';
import type { SearchSettings } from '../search/index/settings';
import type { DocumentFile } from '../search/segments/segment';
import type { PageMark } from '../search/query/search-types';
import type { PageSummary } from '../structure/blocks/summary';
import type { PageFormat } from '../text/formats';
import type { PageGlyphs } from '../text/glyph-record';
import type { TextOptions } from '../page/text-model';
import type { PageFacts } from '../text/page-facts';
import type { PlacedText } from '../text/placement';
import type { HyphenGuess } from '../text/writing/spelling';
import type { ObjectRequests, OperatorRequests, TagRequests } from './source';

/** What can be asked of one open PDF. Pages count from 1. */
export interface DocumentRequests
  extends
    ExtractionRequests,
    StructureRequests,
    TextDocumentRequests,
    RegionDocumentRequests,
    InspectDocumentRequests,
    OperatorRequests,
    TagRequests,
    CompareRequests,
    AttachmentRequests,
    PartDocumentRequests {}

export interface ExtractionRequests {
  info(): DocumentInfo;
  attachedTexts(): AttachedTexts;
  /** Reads pages for the record and keeps them, so that `record` does not hold the worker for the whole file. */
  extractPages(pages: readonly number[], options: TextOptions): void;
  /** Gives up the pages that were kept, for a record that another worker will make. */
  handOverPages(): HandedPage[];
  /** The cache's record of the PDF. It reads the pages that were neither kept nor handed over. */
  record(
    facts: { info: DocumentInfo; attached: AttachedTexts },
    handed: readonly HandedPage[],
    options: TextOptions,
  ): Uint8Array;
}

export interface PageOutput {
  readonly output: string;
  readonly facts: PageFacts;
  /** The line-end hyphens that were kept or dropped by a guess. Set for plain text whose page was read by itself. */
  readonly hyphenGuesses?: readonly HyphenGuess[];
}

export interface TextDocumentRequests {
  pageBoxes(): PageBoxes[];
  /** What a session that was opened as `visibleOnly` leaves out of a page. */
  hiddenText(page: number, options: TextOptions): HiddenText;
  formValuesOn(page: number): ShownValue[];
  text(page: number, options: TextOptions, format: PageFormat): PageOutput;
  glyphs(page: number, options: TextOptions): PageGlyphs & { facts: PageFacts };
  placedText(page: number, options: TextOptions): PlacedText;
  /** Recognizes the text of a page that needs it. Every later reading of the page has that text. */
  recognize(page: number): void;
  /** Recognizes a page that has no text, and gives the invisible text for a copy of it. */
  textLayer(page: number): TextLayerOutcome;
}

/** The pages, from the first to the last, over which the structure analysis runs. */
export interface StructureScope {
  readonly first: number;
  readonly last: number;
  readonly wordGap?: number | null;
  /** Whether headings are detected from the layout alone, ignoring bookmarks and tags. */
  readonly detect?: boolean;
}

export interface MarkdownOptions {
  /** Only the blocks from this place on, and those before that place. */
  readonly from?: TextPlace;
  readonly to?: TextPlace;
  /** For one page: its blocks as the index has them. The pass over all pages knows its running heads best. */
  readonly indexed?: PageLayout['blocks'];
  /** Where the figures' files are, as seen from the Markdown. Without it, a figure leaves a comment. */
  readonly figureFolder?: string;
}

export interface StructureRequests {
  /** Reads pages ahead of the requests below, which would otherwise keep the worker for the whole scope. */
  summarize(pages: readonly number[], options: TextOptions): PageFacts[];
  sections(scope: StructureScope): readonly Section[];
  explainBlocks(scope: StructureScope, page: number): ExplainedBlock[];
  readingBlocks(scope: StructureScope, page: number): ReadingBlock[];
  findReferenced(scope: StructureScope, reference: Reference, page: number): { page: number; box: Box } | undefined;
  /** As `text`, with roles; with `body`, without running heads and the like. */
  structuredText(
    scope: StructureScope,
    page: number,
    options: TextOptions & { body?: boolean },
    format: PageFormat,
  ): PageOutput;
  /** Finds the tables on some pages. `before` is the last table that was found ahead of these pages. */
  tables(scope: StructureScope, pages: readonly number[], before?: FoundTable): PageTables;
  figures(scope: StructureScope, page: number): Figure[];
  markdown(scope: StructureScope, pages: readonly number[], options?: MarkdownOptions): string;
  /** The Markdown of a section and its subsections. `section` is an index into `sections`. */
  sectionMarkdown(scope: StructureScope, section: number, options?: MarkdownOptions): string;
  copiedText(scope: StructureScope, from: TextPlace, to: TextPlace): string;
  /** The stretches of the pages' text that `copiedText` is made from. */
  copiedRanges(scope: StructureScope, from: TextPlace, to: TextPlace): PageStretch[];
}

export interface RegionDocumentRequests {
  /** Applies the template that fits the document, and tells which that is. Null if none does. */
  regions(templates: readonly Template[], options: TextOptions): { template: number; rows: RegionRow[] } | null;
  /** `template` gives the locale, and the labels of the other regions. */
  previewRegion(page: number, region: Region, template: Template, options: TextOptions): RegionPreview;
  fieldTraits(
    page: number,
    region: Region,
    wish: LabelWish,
    locale: string | undefined,
    options: TextOptions,
  ): FieldTraits;
  /** Null if no label stands beside what is pointed at. */
  labelAt(
    page: number,
    region: Region,
    pointed: Box,
    locale: string | undefined,
    options: TextOptions,
  ): OtherLabel | null;
  draftTemplate(examples: readonly Example[], locale: string | undefined, options: TextOptions): DraftedTemplate;
}

export interface PageTables {
  readonly tables: FoundTable[];
  /** The pages whose text has yet to be recognized. */
  readonly unread: number[];
  readonly damaged: { page: number; damage: string }[];
  /** The limits that a page has reached, in words. */
  readonly limited: { page: number; error: string }[];
}

export interface InspectDocumentRequests {
  overlays(page: number, options: TextOptions): PageInspection;
  /** Describes one glyph of a page. `index` counts from 0. */
  glyphDetail(page: number, index: number, options: TextOptions): GlyphDetail;
  filteredText(page: number, filter: GlyphFilter, options: TextOptions): string;
  survey(pages: readonly number[], withFindings: boolean, options: TextOptions): Survey;
  /** The text that the file's later saves took out. */
  earlierText(password: string | undefined, options: TextOptions): Finding[];
  /** For each of some hidden texts, where else the file gives its words away. */
  tracesOf(texts: readonly string[]): {
    traces: NonNullable<Finding['alsoIn']>[];
    /** The places that were not searched to their end. */ cut: string[];
  };
}

export interface CompareRequests {
  comparedPages(pages: readonly number[], options: TextOptions): ComparedPage[];
  comparedParts(): Omit<ComparedDocument, 'pages'>;
}

export interface AttachmentRequests {
  attachments(): Attachment[];
  attachmentBytes(object: string): Uint8Array;
  /** Gives the object ids of the attachments that are text. */
  textAttachments(): string[];
  textAttachment(object: string): AttachedText;
  /** Gives at most `maxBytes` of the PDF. */
  attachedPdf(name: string, maxBytes: number): Uint8Array;
}

export interface PartDocumentRequests {
  details(): DocumentDetails;
  annotations(pages: readonly number[], options: TextOptions): Annotation[];
  form(): Form;
  contents(): FileContents;
  stream(object: string): Uint8Array;
  /** Lists the images on some pages. A page's images count from 0. */
  images(pages: readonly number[]): ImageEntry[];
  imageFile(page: number, index: number): { bytes: Uint8Array; width: number; height: number };
  thumbnail(page: number, index: number, size: number): Uint8Array;
  /** A highlight for each hit on the page, or with `wholeLines` one for each line that has any. */
  highlights(page: number, marks: readonly PageMark[], wholeLines: boolean, options: TextOptions): Highlight[];
  /** Makes a changed copy from the file's bytes, which must be given since parsing alters the worker's own. */
  write(bytes: Uint8Array, password: string | undefined, change: Change): WrittenCopy;
}

/** What can be asked of a worker that parses PDFs. It takes one request at a time. */
export interface PdfWorkerRequests {
  /** Opens a PDF under `handle`, and returns its page count. */
  open(
    handle: number,
    bytes: Uint8Array,
    password: string | undefined,
    ocr?: OcrSettings & { cacheProtected: boolean },
    visibleOnly?: boolean,
  ): number;
  openObjects(handle: number, bytes: Uint8Array, password: string | undefined): void;
  ask(handle: number, request: keyof DocumentRequests | keyof ObjectRequests, args: unknown[]): unknown;
  close(handle: number): void;
  /** Gives a segment with one document. */
  indexRecord(record: Uint8Array, file: DocumentFile, settings: SearchSettings): Uint8Array;
  merge(order: MergeOrder): MergeResult;
  /** Draws a page, or a part of it, as PNG. */
  render(bytes: Uint8Array, password: string | undefined, area: PictureArea): PictureOfPage;
  audit(bytes: Uint8Array, password: string | undefined, request: AuditRequest): CheckFinding[];
  /** `roots` are the certificates that the user trusts, in DER. */
  signatures(bytes: Uint8Array, password: string | undefined, roots: readonly Uint8Array[]): Signature[];
  /** `shown` has the lowest resolution of each image, by its object's number. */
  measure(
    bytes: Uint8Array,
    password: string | undefined,
    shown: ReadonlyMap<number, { readonly page: number; readonly resolution: number }>,
  ): SizeReport;
  mergePdfs(inputs: readonly MergeInput[]): WrittenCopy;
  compare(old: ComparedDocument, now: ComparedDocument): Comparison;
  comparePixels(old: RenderedSide, now: RenderedSide): Box[][];
}

/** A file, and those of its pages that are to be drawn. */
export interface RenderedSide {
  readonly bytes: Uint8Array;
  readonly password: string | undefined;
  readonly pages: readonly number[];
}

export interface AuditRequest {
  readonly profile: Profile;
  /** What `diagnose` has found, for the rules that judge that. */
  readonly diagnosis: readonly Finding[];
}

export interface MergeOrder {
  /** The segments to merge, each as bytes or as a file's path, with the numbers of the documents to keep. */
  readonly inputs: readonly { readonly source: string | Uint8Array; readonly kept: readonly number[] }[];
  readonly target: string;
}

/** What went wrong in a merge. Empty if the target was written. */
export interface MergeResult {
  /** The file of an input that is damaged. */
  readonly lost?: string;
  readonly unwritten?: { readonly bytes: Uint8Array; readonly reason: string };
}

/** What the cache needs of a page. */
export interface ExtractedPage {
  readonly summary: PageSummary;
  readonly softBreaks: readonly number[];
  readonly boxes: Uint8Array;
  readonly facts: PageFacts;
}

/** A page on its way to another thread. Its summary is JSON, which passes much faster than its many objects. */
export type HandedPage = Omit<ExtractedPage, 'summary'> & { readonly summary: string };

export interface PdfWorkerData {
  /**
   * A shared counter, -1 until the worker has started. The worker adds one for each page that it reads, to show that it
   * is alive.
   */
  readonly heartbeat: Int32Array;
  /** Whether the worker runs at low priority. */
  readonly background: boolean;
}
