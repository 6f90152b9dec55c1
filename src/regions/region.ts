import { Failure } from '../page/failure';
import type { Box, Point } from '../page/geometry';
import { parsePageRange, rangeIncludes, type PageRange } from '../page/document/page-range';
import type { Direction, TextMode } from '../page/text-model';
import type { TableMethod } from '../tables/grid/read-table';

const MIN_SIZE_PT = 1;

/** A rectangle of page space whose text is a field. Keys that are not listed here are kept as they are. */
export interface Region {
  readonly name?: string;
  readonly pages?: string | number;
  /** The lower-left corner. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly mode?: TextMode;
  /** The share of a glyph's box that must lie inside. With 0, any overlap will do. */
  readonly minOverlap?: number;
  readonly direction?: Direction;
  /** `true` means `auto`. */
  readonly table?: boolean | TableMethod;
  /** The x of each edge between a table's columns. */
  readonly columns?: readonly number[];
  /** How a table's rectangle follows it. Unset, it grows on its page. With `true` it also shrinks, and runs over pages. */
  readonly grow?: boolean;
  readonly anchor?: Anchor;
  /** An RE2 expression. The value is its first group, or else the whole match. */
  readonly pattern?: string;
  readonly type?: ValueType;
  /** Whether a word that the edge cuts is taken whole. */
  readonly wholeWords?: boolean;
  /** Further labels, for files that do not have the anchor. A bare text stands where the anchor does. */
  readonly otherLabels?: readonly (string | OtherLabel)[];
  /** The heading that the anchor stood under on the sample, which tells a seller's field from a buyer's. */
  readonly labelHeading?: Anchor;
  /** For an anchor that stood several times on the sample page: which of how many it was, counting from 1. */
  readonly labelRepeats?: readonly [nth: number, count: number];
  /** What the value looked like on the sample. */
  readonly valueShape?: ValueShape;
  /** How far the value reached on the sample. Unset, that is told from the rectangle. */
  readonly valueExtent?: ValueExtent;
  /** For a region without a label: texts of the sample page, which show whether a page is laid out like it. */
  readonly landmarks?: readonly Anchor[];
}

/** An `amount` has a currency and a `number` has none. `words` have no digits, and `text` is anything else. */
export const VALUE_SHAPES = ['date', 'amount', 'number', 'id', 'words', 'text'] as const;
export type ValueShape = (typeof VALUE_SHAPES)[number];

/** A value ends with its cell on one `line`, with the last line of its `block`, before the first line with digits if it is the `name` over an address, with a `figure` inside its cell, or at the edges of its `rectangle`. */
export const VALUE_EXTENTS = ['line', 'block', 'name', 'figure', 'rectangle'] as const;
export type ValueExtent = (typeof VALUE_EXTENTS)[number];

/** What the sample shows of a field, besides its rectangle. */
export type FieldTraits = Pick<
  Region,
  'anchor' | 'labelHeading' | 'labelRepeats' | 'valueShape' | 'valueExtent' | 'landmarks'
>;

/** The names of the columns that every output may have. */
export const BUILT_IN_COLUMNS = ['file', 'template', 'page', 'error', 'warnings'];

export const VALUE_TYPES = ['text', 'number', 'date'] as const;
export type ValueType = (typeof VALUE_TYPES)[number];

/** A label that a region moves with, and where its baseline began on the sample page. */
export interface Anchor {
  readonly text: string;
  readonly x: number;
  readonly y: number;
}

/** A label from another file than the sample, with the rectangle and the page of its value there. */
export interface OtherLabel extends Anchor {
  readonly box: Box;
  readonly page?: number;
}

/** What a template says of its files. */
export interface TemplateScope {
  /** Text that a file must hold, or `/an RE2 expression/`. */
  readonly match?: string;
  /** How numbers and dates are printed. */
  readonly locale?: string;
}

export interface Template extends TemplateScope {
  /** Its file's name, without the ending. */
  readonly name?: string;
  readonly regions: readonly Region[];
  /** Tabula's templates measure `y` from the top of the page down to the rectangle's top. */
  readonly fromTop: boolean;
}

export function boxOf({ x, y, width, height }: Region): Box {
  return [x, y, x + width, y + height];
}

/** A box as a region's numbers, to a hundredth of a point. */
export function rectangleOf([left, bottom, right, top]: Box): Pick<Region, 'x' | 'y' | 'width' | 'height'> {
  const round = (length: number): number => Math.round(length * 100) / 100;
  return {
    x: round(left),
    y: round(bottom),
    width: round(Math.max(right - left, MIN_SIZE_PT)),
    height: round(Math.max(top - bottom, MIN_SIZE_PT)),
  };
}

export function drawnRegion(page: number, box: Box): Region {
  return { pages: String(page), ...rectangleOf(box), minOverlap: 0.5, wholeWords: true };
}

/** All of a region's labels, the anchor first, each with its rectangle. */
export function labelsOf(region: Region): OtherLabel[] {
  const { anchor, otherLabels = [] } = region;
  const first = anchor && { text: anchor.text, x: anchor.x, y: anchor.y, box: boxOf(region) };
  const others = otherLabels.map((label) => (typeof label === 'string' ? first && { ...first, text: label } : label));
  return [first, ...others].filter((label) => label !== undefined);
}

export function hasLabel({ anchor, otherLabels = [] }: Region): boolean {
  return anchor !== undefined || otherLabels.length > 0;
}

export function isBuiltInColumn(name: string): boolean {
  return BUILT_IN_COLUMNS.includes(name.toLowerCase());
}

export function pagesOf({ pages = 'all' }: Region): PageRange {
  return parsePageRange(String(pages));
}

/** The distinct page ranges of the regions, by how they are written. */
export function rangesOf(regions: readonly Region[]): Map<Region['pages'], PageRange> {
  const ranges = new Map<Region['pages'], PageRange>();
  for (const region of regions) if (!ranges.has(region.pages)) ranges.set(region.pages, pagesOf(region));
  return ranges;
}

export function covers(region: Region, page: number, pageCount: number): boolean {
  return rangeIncludes(pagesOf(region), page, pageCount);
}

/** Whether its rectangle ends where its table does, on whichever page that is. */
export function followsTable({ table, grow, anchor }: Region): boolean {
  return Boolean(table) && (grow ?? anchor !== undefined);
}

export function moved(region: Region, [right, up]: Point): Region {
  return { ...region, x: region.x + right, y: region.y + up, columns: region.columns?.map((edge) => edge + right) };
}

/** Converts `y` from measuring up from the bottom of the page to down from its top, or back. */
export function flipped(region: Region, pageHeight: number): Region {
  return { ...region, y: Number((pageHeight - region.y - region.height).toFixed(4)) };
}

/** Each region's name: the one given, or `region` and its number. */
export function namesOf(regions: readonly Region[]): string[] {
  const taken = new Set(regions.map(({ name }) => name));
  return regions.map(({ name }, i) => {
    if (name) return name;
    let generated = `region${i + 1}`;
    while (taken.has(generated)) generated += '_';
    return generated;
  });
}

export function checkNames(regions: readonly Region[]): void {
  const first = new Map<string, number>();
  namesOf(regions).forEach((name, i) => {
    const other = first.get(name);
    if (other !== undefined)
      throw new Failure('usage', `regions[${i}].name: "${name}" is also the name of regions[${other}]`);
    first.set(name, i);
  });
}
