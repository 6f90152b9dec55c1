/**
 * What PDF Loupe offers to other extensions. This file depends on nothing but `vscode`, so it can be copied.
 * Pages count from 1. Boxes are in points from the lower-left corner of the page as displayed.
 */
import type { Uri } from 'vscode';

/** Each call rejects with an error that names the cause. None asks the user anything. */
export interface PdfLoupeApi {
  readonly version: 1;
  /** Waits until the workspace is indexed. */
  status(): Promise<Status>;
  /** Waits until the workspace is indexed, unless indexing is paused. */
  search(query: string, options?: SearchOptions): Promise<SearchResults>;
  text(
    pdf: Uri,
    options?: { pages?: string; mode?: 'reading' | 'layout' | 'location' | 'stream' },
  ): Promise<PageText[]>;
  /** Its bookmarks, else its tagged headings, else those of its layout. `detect` ignores bookmarks and tags. */
  outline(pdf: Uri, options?: { detect?: boolean }): Promise<OutlineEntry[]>;
  glyphs(pdf: Uri, page: number): Promise<{ page: number; width: number; height: number; glyphs: readonly Glyph[] }>;
  /** A row for each page that a region covers; none if its `match` fails. The template is a file, or what such a file holds. */
  regions(
    pdf: Uri,
    template: Uri | { version: 1; match?: string; locale?: string; regions: readonly Region[] },
  ): Promise<RegionRow[]>;
  /** `join` makes one of a table that runs over pages. */
  tables(pdf: Uri, options?: { pages?: string; join?: boolean }): Promise<Table[]>;
}

export interface Region {
  readonly name?: string;
  readonly pages?: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly mode?: 'reading' | 'layout' | 'location' | 'stream';
  readonly minOverlap?: number;
  readonly table?: boolean | 'auto' | 'lines' | 'alignment';
  readonly columns?: readonly number[];
  readonly grow?: boolean;
  readonly anchor?: { readonly text: string; readonly x: number; readonly y: number };
  readonly pattern?: string;
  readonly type?: 'text' | 'number' | 'date';
  readonly wholeWords?: boolean;
}

/** A merged cell, whose text stands in its first row and column. These count from 0. */
export interface Span {
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
}

export interface Table {
  readonly page: number;
  readonly lastPage?: number;
  readonly box: readonly [left: number, bottom: number, right: number, top: number];
  readonly rows: readonly (readonly string[])[];
  readonly spans: readonly Span[];
  readonly headerRows: number;
  readonly caption: string | null;
  /** Its caption, or else the heading above it. */
  readonly title: string | null;
  /** Such as "in millions". */
  readonly units: string | null;
  /** For each row, how many steps its label is indented. Unset if none is. */
  readonly indents?: readonly number[];
  /** Why it should be checked against the page, such as a total that does not add up. */
  readonly warnings: readonly string[];
}

export interface RegionRow {
  readonly page: number;
  readonly values: Readonly<Record<string, string>>;
  readonly tables?: Readonly<Record<string, readonly (readonly string[])[]>>;
  readonly spans?: Readonly<Record<string, readonly Span[]>>;
  /** Where each value was read. The box is left, bottom, right and top, in points. */
  readonly places: Readonly<
    Record<string, { readonly page: number; readonly box: readonly [number, number, number, number] }>
  >;
  /** Each begins with the name of a value that should be checked, and a colon. */
  readonly warnings?: readonly string[];
  /** Remarks that are no reason to check a value, in the same form. */
  readonly notes?: readonly string[];
}

export interface Status {
  readonly files: number;
  readonly pages: number;
  /** How many files were parsed, and not found in the cache, since the index was opened. */
  readonly parsed: number;
  readonly problems: readonly { uri: Uri; path: string; status: string; message: string }[];
}

export interface SearchOptions {
  readonly limit?: number;
  readonly offset?: number;
  /** How many hits, and how many passages, of each file to give. */
  readonly hits?: number;
  readonly sort?: 'relevance' | 'hits' | 'name' | 'created' | 'modified' | 'pages' | 'size' | 'distance';
  readonly scope?: 'file' | 'page';
  readonly matchCase?: boolean;
  /** The query language, which is the default, or exact text, one regular expression, or a question. */
  readonly syntax?: 'query' | 'literal' | 'regex' | 'question';
  /** Whether other spellings match too, and a query that finds nothing is read in other ways. */
  readonly loose?: boolean;
  readonly facets?: readonly string[];
  /** Whether the indexes of `pdfLoupe.remote.indexes` are searched too, and waited for. True by default. */
  readonly remote?: boolean;
}

export interface SearchHit {
  page: number | null;
  label?: string;
  section?: readonly string[];
  field: string;
  /** The name of the attached file that the hit is in. */
  attachment?: string;
  snippet: string;
  /** The ranges of the snippet that match. */
  marks: readonly (readonly [start: number, end: number])[];
  ocr?: true;
}

export interface SearchResults {
  /** All the matching files, and not only those in `files`. */
  readonly total: number;
  readonly files: readonly {
    readonly uri: Uri;
    readonly path: string;
    readonly score: number;
    readonly hitCount: number;
    readonly distanceKm?: number;
    /** For a file of a remote index. Its `uri` is where the settings map it, or else only a name within that index. */
    readonly source?: { readonly index: string; readonly folder: string };
    /** Set if the hits of a remote file were counted on only some of its pages. */
    readonly hasMoreHits?: true;
    /** For a question: whether its best page probably answers it, and the question's words that the file lacks. */
    readonly answer?: { readonly isLikely: boolean; readonly missing: readonly string[] };
    /** In the order of the pages. */
    readonly hits: readonly SearchHit[];
    /** The best first. */
    readonly passages: readonly (SearchHit & { score: number })[];
  }[];
  /** Set if `total` and the facets may count a file twice, since a remote index has over 1,000 matches. */
  readonly isUpperBound?: true;
  /** Why files of a remote index may be missing. */
  readonly gaps?: readonly string[];
  /** For a loose query: the reading that gave the results. */
  readonly readAs?: 'path' | 'query' | 'text' | 'inside-words' | 'question';
  readonly facets: Readonly<Record<string, readonly { value: string; count: number }[]>>;
}

export interface OutlineEntry {
  readonly title: string;
  /** Counts from 1. */
  readonly level: number;
  readonly page: number;
  /** The page's number as it is printed. */
  readonly label: string;
  readonly box: readonly [left: number, bottom: number, right: number, top: number];
  readonly source: 'bookmark' | 'tag' | 'layout';
}

export interface PageText {
  readonly page: number;
  readonly text: string;
  readonly warnings: readonly string[];
}

/** The commonly used part of the record that `pdf-loupe glyphs --json` prints. The rest is there too. */
export interface Glyph {
  readonly code: number;
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly box: readonly [left: number, bottom: number, right: number, top: number];
  readonly angle: number;
  readonly font: string;
  readonly size: number;
  readonly fill: string;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly underline: boolean;
  readonly strike: boolean;
  readonly script: 'super' | 'sub' | null;
}
