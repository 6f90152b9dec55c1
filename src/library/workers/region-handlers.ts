import type { Page } from '../../page/page';
import { rangeIncludes } from '../../page/page-range';
import type { RegionDocumentRequests, RegionRow } from '../../protocol/pdf-worker';
import type { Handlers } from '../../protocol/rpc';
import { RegionGrid } from '../../regions/capture';
import { PageRegions } from '../../regions/page-regions';
import { flipped, pagesOf, type Template } from '../../regions/region';

export function regionHandlers(
  read: (page: number) => Promise<Page>,
  readOnce: (page: number) => Promise<Page>,
  pageCount: number,
): Handlers<RegionDocumentRequests> {
  /** Kept between previews, which come with every move of the mouse. */
  let previewed: PageRegions | undefined;
  return {
    async regions(numbers, template, { wordGap }) {
      const layoutFor = layouts(template, pageCount);
      const rows: RegionRow[] = [];
      for (const number of numbers) {
        const page = await readOnce(number);
        const { grid, indexes } = layoutFor(page);
        const values = new Array<string | null>(template.regions.length).fill(null);
        let tables: (readonly (readonly string[])[] | null)[] | undefined;
        new PageRegions(page, wordGap).values(grid).forEach(({ text, table }, i) => {
          values[indexes[i]] = text;
          if (table) (tables ??= values.map(() => null))[indexes[i]] = table.rows;
        });
        rows.push({ page: number, height: page.height, values, tables, damage: page.damage });
      }
      return rows;
    },
    async previewRegion(number, region, { wordGap }) {
      const page = await read(number);
      if (previewed?.page !== page || previewed.wordGap !== wordGap) previewed = new PageRegions(page, wordGap);
      return previewed.preview(region);
    },
  };
}

/** Gives the grid of the regions that cover a page. Pages of one size with the same regions share it. */
function layouts(
  { regions, fromTop }: Template,
  pageCount: number,
): (page: Page) => { grid: RegionGrid; indexes: number[] } {
  const ranges = [...new Map(regions.map((region) => [region.pages, region]))].map(([key, region]) => ({
    key,
    range: pagesOf(region),
  }));
  let last: { key: string; grid: RegionGrid; indexes: number[] } | undefined;
  return ({ number, width, height }) => {
    const covering = ranges.filter(({ range }) => rangeIncludes(range, number, pageCount)).map(({ key }) => key);
    const key = JSON.stringify([width, height, covering]);
    if (last?.key === key) return last;
    const indexes = regions.flatMap(({ pages }, i) => (covering.includes(pages) ? [i] : []));
    const own = indexes.map((i) => (fromTop ? flipped(regions[i], height) : regions[i]));
    return (last = { key, indexes, grid: new RegionGrid(own, width, height) });
  };
}
