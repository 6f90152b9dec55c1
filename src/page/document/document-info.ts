import type { Point } from '../geometry';

/** What a PDF says about itself, apart from the text of its pages. Pages count from 1. */
export interface DocumentInfo {
  readonly pages: number;
  /** The Info dictionary by its own keys, with XMP's values where it lacks the standard ones. */
  readonly properties: Readonly<Record<string, string>>;
  /** Every XMP property, by its prefixed name. */
  readonly xmp: Readonly<Record<string, readonly string[]>>;
  /** ISO 8601, with the offset that the PDF gives. */
  readonly created: string | null;
  readonly modified: string | null;
  readonly bookmarks: readonly FlatBookmark[];
  /** A label for each page, or null if the file's labels are only the pages' own numbers. */
  readonly pageLabels: readonly string[] | null;
  readonly annotations: readonly PagedText[];
  readonly formValues: readonly PagedText[];
  readonly location: GeoPoint | null;
  readonly encrypted: boolean;
  readonly tagged: boolean;
  readonly hasForm: boolean;
  readonly attachedPdfs: readonly AttachedPdf[];
}

export interface AttachedPdf {
  /** A safe file name that ends in `.pdf`, and that no other attached PDF of the document has. */
  readonly name: string;
  /** In bytes, as the file states it. */
  readonly size: number;
}

export interface PagedText {
  readonly text: string;
  readonly page: number | null;
}

/** A bookmark in the flattened outline, where each bookmark comes before its children. */
export interface FlatBookmark extends PagedText {
  /** Counts from 1. */
  readonly level: number;
  readonly point: Point | null;
}

export interface GeoPoint {
  readonly lat: number;
  readonly lon: number;
}

/** A page's size in page space, and the boxes that it states in its own user space. */
export interface PageBoxes {
  readonly page: number;
  readonly width: number;
  readonly height: number;
  readonly rotate: number;
  readonly userUnit: number;
  readonly boxes: Readonly<Record<string, readonly number[]>>;
}
