/** What the pass over a whole document finds. Pages count from 1, and offsets are into a page's text in reading order. */
import type { Box } from './geometry';

export const ROLES = [
  'heading',
  'paragraph',
  'list-item',
  'code',
  'table',
  'caption',
  'footnote',
  'header',
  'footer',
  'margin',
  'watermark',
  'contents',
  'index',
] as const;
export type Role = (typeof ROLES)[number];

/** A place between two characters of a document's text. */
export interface TextPlace {
  readonly page: number;
  readonly offset: number;
}

/** The part of a page's text between two offsets. */
export interface PageStretch {
  readonly page: number;
  readonly from: number;
  readonly to: number;
}

export interface OutlineEntry {
  readonly title: string;
  /** Counts from 1. */
  readonly level: number;
  readonly page: number;
  /** The page's number as it is printed. */
  readonly label: string;
  /** The box around the heading. For a bookmark without a heading, this is the point that it leads to. */
  readonly box: Box;
  readonly source: 'bookmark' | 'tag' | 'layout';
}

/** An entry of the outline, and the offset at which its text begins. */
export interface Section extends OutlineEntry, TextPlace {}

/** Text that ends at `from` reads on at `to`, past something that interrupts it. */
export interface Continuation {
  readonly from: TextPlace;
  readonly to: TextPlace;
  /** The two ends may be the halves of one word. */
  readonly hyphenated: boolean;
}

/**
 * How a stretch of text counts in ranking. `prominent` is bold or large type, or a note in the margin. `pointer` is text that
 * only points to a subject: contents, an index, a running head.
 */
export const ZONE_KINDS = ['heading', 'prominent', 'pointer'] as const;
export type ZoneKind = (typeof ZONE_KINDS)[number];
export type Zone = readonly [from: number, to: number, kind: ZoneKind];

/** What the index keeps of a page's layout. */
export interface PageLayout {
  /** In the order of the text. */
  readonly blocks: readonly (readonly [from: number, to: number, role: Role])[];
  readonly tables: readonly TableExtent[];
  /** The text that is invisible or too small to read. The text layer of a scan is not counted. */
  readonly hidden: readonly (readonly [from: number, to: number])[];
}

/** A table without its cells, which are read on demand. */
export interface TableExtent {
  /** The stretch of the page's text that holds its lines. */
  readonly from: number;
  readonly to: number;
  readonly box: Box;
  readonly title: string | null;
  /** The heading of each column. */
  readonly head: readonly string[];
}

/** A block as the inspector shows it. */
export interface ExplainedBlock {
  readonly role: Role;
  readonly reason: string;
  readonly box: Box;
  /** Where the block's paragraph continues: a page, and an index among that page's blocks. */
  readonly continuesAt: { readonly page: number; readonly block: number } | null;
}

/** What a screen reader is given of a page. */
export type ReadingBlock =
  | { readonly type: 'heading'; readonly level: number; readonly text: string }
  | { readonly type: 'paragraph' | 'code'; readonly text: string }
  | { readonly type: 'list'; readonly items: readonly string[] }
  | { readonly type: 'table'; readonly rows: readonly (readonly string[])[] };

export const REFERENCE_KINDS = ['citation', 'figure', 'table', 'section'] as const;

/** Words that point elsewhere in their document, such as `[12]` or `Figure 3`. */
export interface Reference {
  readonly kind: (typeof REFERENCE_KINDS)[number];
  readonly label: string;
}

export function comparePlaces(a: TextPlace, b: TextPlace): number {
  return a.page - b.page || a.offset - b.offset;
}

/** The titles of the headings above a place, outermost first. */
export function sectionPath(sections: readonly Section[], place: TextPlace): string[] {
  // Bookmarks need not be in the order of the pages.
  let nearest = -1;
  for (let i = 0; i < sections.length; i++) {
    if (comparePlaces(sections[i], place) <= 0 && (nearest < 0 || comparePlaces(sections[i], sections[nearest]) >= 0))
      nearest = i;
  }
  return titlePath(sections, nearest);
}

/** The title of a section, after those of the sections that it is part of. */
export function titlePath(sections: readonly OutlineEntry[], index: number): string[] {
  const path: string[] = [];
  for (let i = index, level = Infinity; i >= 0 && level > 1; i--) {
    if (sections[i].level >= level) continue;
    level = sections[i].level;
    path.unshift(sections[i].title);
  }
  return path;
}
