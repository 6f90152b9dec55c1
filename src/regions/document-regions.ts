/** Applies templates to a whole document: which of them fits, where its labels are, and how far its tables run. */
import type { FormField } from '../page/document/document-parts';
import type { Box } from '../page/geometry';
import type { Page } from '../page/page';
import { pagesIn } from '../page/document/page-range';
import type { FoundTable, Table } from '../page/table-model';
import { findTables } from '../tables/finding/find-tables';
import { joinTables, shareColumns } from '../tables/join';
import { extractText } from '../text/page-text';
import { BEST_FIT, type FoundLabel } from './labels';
import { LaidTemplate } from './laid-template';
import { PageRegions, type RegionValue, type ValueContext } from './page-regions';
import { covers, followsTable, moved, rangesOf, type Region, type Template } from './region';
import { matches, missingLabel, type Doubt } from './values';

/** The pages that are kept once read. Most files that templates are for have no more. */
const KEPT_PAGES = 4;

/** The lists go by the template's regions, which count from 0. */
export interface RegionRow {
  readonly page: number;
  readonly height: number;
  /** Null where a region does not cover the page. */
  readonly values: (string | null)[];
  readonly tables: Map<number, Table>;
  readonly doubts: (Doubt & { readonly region: number })[];
  /** Of the regions that were not read where they were drawn. */
  readonly places: Map<number, { readonly page: number; readonly box: Box }>;
  readonly damage: string | null;
}

export interface DocumentSource {
  readonly pageCount: number;
  readonly fields: readonly FormField[];
  read(page: number): Promise<Page>;
}

export class DocumentRegions {
  readonly #pages = new Map<number, PageRegions>();
  readonly #numbers: readonly number[];

  constructor(
    private readonly source: DocumentSource,
    private readonly wordGap: number | null | undefined,
  ) {
    this.#numbers = pagesIn([[1, 'last']], source.pageCount);
  }

  /** The template whose `match` comes first in the document, or else one that has none; -1 if none fits. */
  async choose(templates: readonly Template[]): Promise<number> {
    for (const number of templates.some(({ match }) => match !== undefined) ? this.#numbers : []) {
      const { text } = extractText((await this.#page(number)).page, { wordGap: this.wordGap });
      const fitting = templates.findIndex(({ match }) => match !== undefined && matches(match, text));
      if (fitting >= 0) return fitting;
    }
    return templates.findIndex(({ match }) => match === undefined);
  }

  /** A row for each page that a region covers. */
  async read(template: Template): Promise<RegionRow[]> {
    const { regions, locale } = template;
    const { pageCount, fields } = this.source;
    const context = { locale, fields };
    const laid = new LaidTemplate(template);
    const rows = new Map<number, RegionRow>();
    const rowOf = async (number: number): Promise<RegionRow> => {
      if (!rows.has(number)) {
        const { height, damage } = (await this.#page(number)).page;
        const values = new Array<string | null>(regions.length).fill(null);
        rows.set(number, { page: number, height, values, tables: new Map(), doubts: [], places: new Map(), damage });
      }
      return rows.get(number) as RegionRow;
    };
    const store = async (home: number, index: number, value: RegionValue, page: number): Promise<void> => {
      const row = await rowOf(home);
      const region = regions[index];
      const table = followsTable(region) ? await this.#withLaterPages(region, value, page) : value.table;
      record(row, index, { ...value, table }, (region.anchor ?? table) ? page : undefined);
    };

    for (const number of pagesIn([...rangesOf(regions).values()].flat(), pageCount)) {
      const page = await this.#page(number);
      const row = await rowOf(number);
      const { grid, indexes } = laid.on(page.page, pageCount);
      for (const [i, value] of page.values(grid, context).entries()) {
        if (value.table) await store(number, indexes[i], value, number);
        else record(row, indexes[i], value);
      }
    }
    for (const [index, region] of regions.entries()) {
      if (!region.anchor) continue;
      const own = this.#numbers.filter((number) => covers(region, number, pageCount));
      const found = await this.#follow(region, own, context);
      for (const { page, value } of found)
        await store(own.includes(page) ? page : (own.at(0) ?? page), index, value, page);
      if (found.length === 0) record(await rowOf(own.at(0) ?? 1), index, { text: '', doubts: [missingLabel(region)] });
    }
    const sorted = [...rows.values()].sort((a, b) => a.page - b.page);
    regions.forEach(({ table }, index) => table && holdColumns(sorted, index));
    return sorted;
  }

  /** The values beside the likeliest labels on a region's own pages, or beside a likelier one on another page. */
  async #follow(
    region: Region,
    own: readonly number[],
    context: ValueContext,
  ): Promise<{ page: number; value: RegionValue }[]> {
    let best: { page: number; value: RegionValue; label: FoundLabel }[] = [];
    const others = this.#numbers.filter((number) => !own.includes(number));
    for (const [i, number] of [...own, ...others].entries()) {
      const fit = best.at(0)?.label.fit ?? -1;
      if (i >= own.length && fit === BEST_FIT) break;
      const page = await this.#page(number);
      const label = region.anchor && page.labels.find(region.anchor);
      if (!label || label.fit < fit || (label.fit === fit && i >= own.length)) continue;
      best = [
        ...(label.fit === fit ? best : []),
        { page: number, label, value: page.value(moved(region, label.shift), context) },
      ];
    }
    return best;
  }

  /** A table with its rows on the next pages, as far as the region does not cover those itself. */
  async #withLaterPages(region: Region, { table, box }: RegionValue, page: number): Promise<RegionValue['table']> {
    const { pageCount } = this.source;
    const isOpen = (number: number): boolean => number <= pageCount && !covers(region, number, pageCount);
    if (!table || table.rows.length === 0 || !isOpen(page + 1)) return table;
    const found = await this.#tablesOn(page);
    const last = found.at(-1);
    if (!last || last.box[3] < box[1] || last.box[1] > box[3]) return table;
    let whole: FoundTable = { ...last, ...table };
    for (let next = page + 1; isOpen(next); next++) {
      const later = await this.#tablesOn(next, whole);
      [whole] = joinTables([whole, ...later.slice(0, 1)]);
      if (whole.lastPage !== next || later.length > 1) break;
    }
    return whole;
  }

  async #tablesOn(number: number, before?: FoundTable): Promise<FoundTable[]> {
    const page = await this.#page(number);
    return findTables(page.page, page.frames(), before).tables;
  }

  async #page(number: number): Promise<PageRegions> {
    const page = this.#pages.get(number) ?? new PageRegions(await this.source.read(number), this.wordGap);
    this.#pages.delete(number);
    this.#pages.set(number, page);
    for (const oldest of [...this.#pages.keys()].slice(0, -KEPT_PAGES)) this.#pages.delete(oldest);
    return page;
  }
}

/** `page` is given for a value that may have been read elsewhere than it was drawn. */
function record(
  row: RegionRow,
  region: number,
  { text, table, doubts, box }: Omit<RegionValue, 'box'> & { box?: Box },
  page?: number,
): void {
  row.values[region] = text;
  for (const doubt of doubts) row.doubts.push({ ...doubt, region });
  if (table)
    row.tables.set(region, {
      rows: table.rows,
      spans: table.spans,
      headerRows: table.headerRows,
      columns: table.columns,
    });
  if (page !== undefined && box) row.places.set(region, { page, box });
}

/** A column that one page leaves empty is not lost there. */
function holdColumns(rows: readonly RegionRow[], region: number): void {
  const parts = rows.flatMap(({ tables }) => {
    const table = tables.get(region);
    return table && table.rows.length > 0 ? [{ tables, table }] : [];
  });
  const [widest] = parts.toSorted((a, b) => b.table.columns.length - a.table.columns.length);
  const all = parts.length > 1 ? shareColumns(parts.map(({ table }) => table)) : undefined;
  // One page with other text on it must not cost the rest their columns.
  parts.forEach(({ tables, table }, i) =>
    tables.set(region, all?.[i] ?? shareColumns([widest.table, table])?.[1] ?? table),
  );
}
