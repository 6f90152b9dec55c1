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
  /** How many lines of the page stand above and below the table, running heads and its caption included. */
  readonly linesAbove: number;
  readonly linesBelow: number;
  /** The page on which the table ends, if it was joined over pages. */
  readonly lastPage?: number;
}
