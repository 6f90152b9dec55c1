import type { PageBoxes } from '../page/document/document-info';
import type { Annotation, DocumentDetails, Form, ImageEntry } from '../page/document/document-parts';
import type { Box, Point } from '../page/geometry';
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
  /** The box of the figure at a point of a page, if there is one. */
  figureAt(page: number, point: Point): Box | null;
  /** A rectangle of a page as PNG, with the edits that are not saved yet. */
  picture(page: number, box: Box): Uint8Array;
  savePicture(page: number, box: Box): void;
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
