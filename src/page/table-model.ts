import type { Box } from './geometry';

/** A merged cell. Rows and columns count from 0. */
export interface Span {
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
}

/** From where to where a column's text reaches, along the table's lines. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

export interface Table {
  /** A full grid, from the top and the left. A merged cell's text stands in its first row and column. */
  readonly rows: readonly (readonly string[])[];
  readonly spans: readonly Span[];
  readonly headerRows: number;
  readonly columns: readonly Stretch[];
  /** For each row, how many steps its label is indented. */
  readonly indents?: readonly number[];
  /** The words of its cells that have a subscript, each cut where one begins or ends: `['V', 'DD']`. */
  readonly subscripts?: readonly (readonly string[])[];
  /** Whether a note under it says that a dash stands for a value that is not known. */
  readonly hasLegendOfDashes?: boolean;
}

/** A table, and how it lies on its page. */
export interface DrawnTable extends Table {
  /** The direction of the table's lines of text, as a frame's angle. */
  readonly angle: number;
  /** The positions, along the lines of text and ascending, at which one column ends and the next begins. */
  readonly edges: readonly number[];
  /** The borders between the cells in page space, as boxes without width or without height. */
  readonly grid: readonly Box[];
}

export interface FoundTable extends DrawnTable {
  readonly page: number;
  readonly box: Box;
  readonly caption: string | null;
  /** Its caption, or else the heading above it. */
  readonly title: string | null;
  /** The line that says what its figures count, such as "in millions". */
  readonly units: string | null;
  /** Why it should be checked against the page. */
  readonly warnings: readonly string[];
  /** The cells that the warnings are about. */
  readonly marks?: readonly { readonly row: number; readonly column: number }[];
  /** How many lines of the page stand above and below the table, running heads and its caption included. */
  readonly linesAbove: number;
  readonly linesBelow: number;
  /** The page on which the table ends, if it was joined over pages. */
  readonly lastPage?: number;
}

/** What showed a table: its tags, rules that cross, the alignment of its text, or a head over rows that are left blank. */
export type TableEvidence = 'tags' | 'lattice' | 'alignment' | 'blanks';
