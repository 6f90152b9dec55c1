import { Failure } from '../page/failure';
import type { Box } from '../page/geometry';
import { parsePageRange, rangeIncludes, type PageRange } from '../page/page-range';
import type { Direction, TextMode } from '../page/text-model';

export const TABLE_METHODS = ['auto', 'lines', 'alignment'] as const;
export type TableMethod = (typeof TABLE_METHODS)[number];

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
}

export interface Template {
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
