import type { Page } from '../../../page/page';
import type { RegionDocumentRequests, RegionRow } from '../../../protocol/pdf-worker';
import type { Handlers } from '../../../protocol/rpc';
import { LaidTemplate } from '../../../regions/laid-template';
import { PageRegions } from '../../../regions/page-regions';

export function regionHandlers(
  read: (page: number) => Promise<Page>,
  readOnce: (page: number) => Promise<Page>,
  pageCount: number,
): Handlers<RegionDocumentRequests> {
  /** Kept between previews, which come with every move of the mouse. */
  let previewed: PageRegions | undefined;
  return {
    async regions(numbers, given, { wordGap }) {
      const template = new LaidTemplate(given);
      const rows: RegionRow[] = [];
      for (const number of numbers) {
        const page = await readOnce(number);
        const { grid, indexes } = template.on(page, pageCount);
        const values = new Array<string | null>(template.size).fill(null);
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
