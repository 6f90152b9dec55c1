import { Failure } from '../page/failure';
import type { Box, Point } from '../page/geometry';
import { parsePageRange, rangeIncludes, type PageRange } from '../page/document/page-range';
import type { Direction, TextMode } from '../page/text-model';
import type { TableMethod } from '../tables/grid/read-table';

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
}

export const VALUE_TYPES = ['text', 'number', 'date'] as const;
export type ValueType = (typeof VALUE_TYPES)[number];

/** A label that a region moves with, and where its baseline began on the sample page. */
export interface Anchor {
  readonly text: string;
  readonly x: number;
  readonly y: number;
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
