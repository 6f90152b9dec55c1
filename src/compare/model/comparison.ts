/** What goes into a comparison, and what comes of it. Pages count from 1, and boxes are in page space. */
import type { Box, Point } from '../../page/geometry';
import type { StatedStructure } from '../../structure/document';

export interface ComparedDocument {
  readonly pages: readonly ComparedPage[];
  readonly stated: StatedStructure;
  readonly remarks: readonly Remark[];
  readonly links: readonly Link[];
}

export interface Link {
  readonly page: number;
  readonly box: Box;
  /** An address, or a page of this document. */
  readonly target: string | number;
}

export interface ComparedPage {
  /** A `PageSummary` and its `Drawing`s as JSON, which passes between threads much faster than many objects. */
  readonly summary: string;
  readonly drawings: string;
  /** Its `Look`, as JSON too. */
  readonly look: string;
  readonly wordBoxes: Uint8Array;
  readonly damage: string | null;
}

/** A form's value or a comment: text that lies on a page and is not in its content. */
export interface Remark {
  /** The same for one field or comment in both files. */
  readonly key: string;
  readonly page: number;
  readonly box: Box;
  readonly text: string;
}

/** A path or an image. */
export interface Drawing {
  /** A key made of the path's colours and line width, or a digest of the image's pixels. */
  readonly look: string;
  readonly box: Box;
  /** The length of its outline, and the mean of its points from the box's corner. They tell shapes of one size apart. */
  readonly length: number;
  readonly centre: Point;
  /** Whether it has only level and upright edges, as rules and shading do. */
  readonly isRectilinear: boolean;
}

export interface ChangeSide {
  /** The page on which the words begin, or would begin. */
  readonly page: number;
  readonly text: string;
  /** A box for each line of the words on `page`. */
  readonly boxes: readonly Box[];
  /** The boxes on later pages, if the words run on. */
  readonly more?: readonly { readonly page: number; readonly boxes: readonly Box[] }[];
  /** On the side that has no words: the place between the neighbouring words. */
  readonly caret?: Box;
}

export interface TextChange {
  readonly kind: 'insert' | 'delete' | 'replace';
  readonly old: ChangeSide;
  readonly new: ChangeSide;
}

export interface DrawingChange {
  readonly oldPage: number;
  readonly newPage: number;
  /** The changed areas of both sides, merged. */
  readonly boxes: readonly Box[];
  readonly oldBoxes: readonly Box[];
  readonly newBoxes: readonly Box[];
}

/**
 * Pairs of places at which the same line lies in the old file and the new, ascending. A place is a page number plus the
 * share of the page's height above the line.
 */
export type Alignment = readonly (readonly [old: number, now: number])[];

/** Two pages that go together. One is null if the other was added or removed. */
export interface PagePair {
  readonly oldPage: number | null;
  readonly newPage: number | null;
}

export type AppearanceKind =
  | 'page-added'
  | 'page-removed'
  | 'rotation'
  | 'page-size'
  | 'running-head'
  | 'font'
  | 'color'
  | 'strike'
  | 'layout'
  | 'link'
  | 'rendering';

export interface AppearanceChange extends PagePair {
  readonly kind: AppearanceKind;
  /** Those of the new page, or of the old one if something was only taken away. Empty for a whole page. */
  readonly boxes: readonly Box[];
  readonly oldBoxes: readonly Box[];
  readonly newBoxes: readonly Box[];
  /** What it was and what it is, where words can say that. */
  readonly old?: string;
  readonly new?: string;
}

export interface Comparison {
  /** Only a strict comparison adds those of the kind `rendering`. */
  readonly appearance: readonly AppearanceChange[];
  readonly pages: readonly PagePair[];
  /** The pages that were added or removed with their content, which is in `changes` and `drawings` too. */
  readonly wholePages: readonly PagePair[];
  readonly changes: readonly TextChange[];
  readonly drawings: readonly DrawingChange[];
  /** Whether the documents have next to no text in common. There is then one change, of everything. */
  readonly unrelated: boolean;
  readonly alignment: Alignment;
}

export type Side = 'old' | 'new';
