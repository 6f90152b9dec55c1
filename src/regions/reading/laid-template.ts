import type { Page } from '../../page/page';
import { rangeIncludes, type PageRange } from '../../page/document/page-range';
import { RegionGrid } from '../capture';
import { flipped, rangesOf, type Region, type Template } from '../region';

/** The page sizes and sets of regions whose grids are kept. */
const KEPT_GRIDS = 16;

interface PageGrid {
  readonly grid: RegionGrid;
  /** The place in the template of each of the grid's regions. */
  readonly indexes: readonly number[];
}

/**
 * Lays the regions that have no anchor on pages. Pages of one size with the same regions share a grid: to build it for each page would
 * add about 13% to the benchmark of 900 regions.
 */
export class LaidTemplate {
  readonly #ranges: ReadonlyMap<Region['pages'], PageRange>;
  readonly #grids = new Map<string, PageGrid>();

  constructor(private readonly template: Template) {
    this.#ranges = rangesOf(template.regions);
  }

  on({ number, width, height }: Page, pageCount: number): PageGrid {
    const covering = [...this.#ranges].flatMap(([key, range]) =>
      rangeIncludes(range, number, pageCount) ? [key] : [],
    );
    const key = JSON.stringify([width, height, covering]);
    const known = this.#grids.get(key);
    if (known) return known;
    const { regions, fromTop } = this.template;
    const indexes = regions.flatMap(({ pages, anchor }, i) => (covering.includes(pages) && !anchor ? [i] : []));
    const placed = indexes.map((i) => (fromTop ? flipped(regions[i], height) : regions[i]));
    const made = { indexes, grid: new RegionGrid(placed, width, height) };
    if (this.#grids.size === KEPT_GRIDS) this.#grids.clear();
    this.#grids.set(key, made);
    return made;
  }
}
