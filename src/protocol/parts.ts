import type { PageBoxes } from '../page/document/document-info';
import type { Annotation, DocumentDetails, Form, ImageEntry } from '../page/document/document-parts';
import type { QueryOptions } from '../search/query/search-types';

export const EXPORTS = [
  'bookmarks.md',
  'bookmarks.json',
  'annotations.md',
  'annotations.json',
  'form.json',
  'form.xml',
  'xmp.xml',
] as const;
export type PartExport = (typeof EXPORTS)[number];

/** What the viewer's document panel may ask of the host. The host asks the user where anything is to be saved. */
export interface PartHostRequests {
  details(): DocumentDetails;
  pageBoxes(): PageBoxes[];
  annotations(): Annotation[];
  images(): ImageEntry[];
  thumbnail(page: number, index: number): Uint8Array;
  form(): Form;
  /** Opens the exported part in an editor. */
  exportPart(what: PartExport): void;
  saveAttachment(index: number): void;
  /** Gives the object ids of the attachments that are text. */
  textAttachments(): string[];
  /** Opens the attachment in a read-only editor. */
  openTextAttachment(object: string): void;
  /** The names of the PDFs among the attachments. */
  attachedPdfs(): string[];
  openAttachedPdf(name: string): void;
  saveImage(page: number, index: number): void;
  saveAllImages(): void;
  saveMarked(query: QueryOptions, color: string, wholeLines: boolean): void;
  savePages(range: string): void;
}
