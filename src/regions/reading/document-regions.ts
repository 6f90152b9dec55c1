/** Applies templates to a whole document: which of them fits, where its labels are, and how far its tables run. */
import type { FormField } from '../../page/document/document-parts';
import type { Box } from '../../page/geometry';
import type { Page } from '../../page/page';
import { pagesIn } from '../../page/document/page-range';
import type { FoundTable, Table } from '../../page/table-model';
import { findTables } from '../../tables/finding/find-tables';
import { joinTables, shareColumns } from '../../tables/join';
import { pageFacts } from '../../text/page-facts';
import { extractText } from '../../text/page-text';
import { missingPage, OTHER_LAYOUT, type Doubt } from '../doubts';
import { LayoutCheck } from '../fields/landmarks';
import { boxOf, covers, followsTable, hasLabel, pagesOf, rangesOf, type Region, type Template } from '../region';
import { matches } from '../values';
import { FieldSearch, type PlacedValue } from './field-search';
import { readCells } from './field-value';
import { LaidTemplate } from './laid-template';
import { PageRegions, type RegionValue, type ValueContext } from './page-regions';
import { previewOf, type RegionPreview } from './preview';

/** The pages that are kept once read. Most files that templates are for have no more. */
const KEPT_PAGES = 4;
const KEPT_PREVIEWS = 200;

/** The lists go by the template's regions, which count from 0. */
export interface RegionRow {
  readonly page: number;
  readonly height: number;
  /** Null where a region does not cover the page. */
  readonly values: (string | null)[];
  readonly tables: Map<number, Table>;
  readonly doubts: (Doubt & { readonly region: number })[];
  readonly notes: { readonly region: number; readonly message: string }[];
  /** Where each value was read. */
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
  readonly #previewed = new Map<string, RegionPreview>();
  readonly pageNumbers: readonly number[];

  constructor(
    private readonly source: DocumentSource,
    private readonly wordGap: number | null | undefined,
  ) {
    this.pageNumbers = pagesIn([[1, 'last']], source.pageCount);
  }

  /** The template whose `match` comes first in the document, or else one that has none; -1 if none fits. */
  async choose(templates: readonly Template[]): Promise<number> {
    for (const number of templates.some(({ match }) => match !== undefined) ? this.pageNumbers : []) {
      const { text } = extractText((await this.page(number)).page, { wordGap: this.wordGap });
      const fitting = templates.findIndex(({ match }) => match !== undefined && matches(match, text));
      if (fitting >= 0) return fitting;
    }
    return templates.findIndex(({ match }) => match === undefined);
  }

  /** A row for each page that a region covers. */
  async read(template: Template): Promise<RegionRow[]> {
    const { regions } = template;
    const rows = new Map<number, RegionRow>();
    const rowOf = ({ page }: PageRegions): RegionRow => {
      const { number, height } = page;
      const damage =
        page.damage ??
        (pageFacts(page).unread === 'scan' ? 'it is a scan, whose text has to be recognized (OCR)' : null);
      const values = new Array<string | null>(regions.length).fill(null);
      const row = { page: number, height, values, tables: new Map(), doubts: [], notes: [], places: new Map(), damage };
      rows.set(number, row);
      return row;
    };
    const pages = pagesIn([...rangesOf(regions).values()].flat(), this.source.pageCount);
    for (const [index, placed] of (await this.#place(template, pages, rowOf)).entries()) {
      for (const { row, page, value } of placed) {
        const table = followsTable(regions[index])
          ? await this.#withLaterPages(regions[index], value, page)
          : value.table;
        record(rows.get(row) ?? rowOf(await this.page(row)), index, page, { ...value, table });
      }
    }
    const sorted = [...rows.values()].sort((a, b) => a.page - b.page);
    regions.forEach((region, index) => {
      // A range such as "2-" is meant for whatever pages there are.
      const isLost =
        sorted.length > 0 && Number(region.pages) > this.source.pageCount && !region.table && !region.anchor;
      const value = { text: '', doubts: [missingPage(String(region.pages))], box: boxOf(region), frames: [] };
      if (isLost && sorted.every(({ values }) => values[index] === null))
        record(sorted[0], index, Number(region.pages), value);
    });
    regions.forEach(({ table }, index) => table && holdColumns(sorted, index));
    return sorted;
  }

  /** What `read` gives of a region in the row of one page. The template has the regions beside it. */
  async preview(template: Template, region: Region, number: number): Promise<RegionPreview> {
    const alone = { ...template, regions: [region] };
    const search = hasLabel(region) ? this.#search(region, template) : undefined;
    const page = await this.page(number);
    const onPage = search?.visitOwn(page);
    if (search?.isSettled && onPage) return previewOf(page, region, { row: number, page: number, value: onPage });

    const key = JSON.stringify([alone, template.regions.map(({ anchor, pages }) => [anchor, pages]), number]);
    const pages = search ? pagesIn(pagesOf(region), this.source.pageCount) : [number];
    // To look through a whole document takes too long for every repaint.
    if (!this.#previewed.has(key) || !search) {
      if (this.#previewed.size >= KEPT_PREVIEWS) this.#previewed.clear();
      const [placed] = await this.#place(alone, pages, undefined, template.regions);
      const inRow = placed.find(({ row }) => row === number) ?? {
        ...(search ?? this.#search(region, template)).missing(),
        page: number,
      };
      this.#previewed.set(key, previewOf(await this.page(number), region, inRow));
    }
    return this.#previewed.get(key) as RegionPreview;
  }

  /** For each region, its values. `pages` are read in one pass, and the others in a second, as far as a label is still missing. */
  async #place(
    template: Template,
    pages: readonly number[],
    onPage?: (page: PageRegions) => void,
    neighbours = template.regions,
  ): Promise<PlacedValue[][]> {
    const { regions } = template;
    const { pageCount } = this.source;
    const laid = new LaidTemplate(template);
    const inRectangles = regions.map((): PlacedValue[] => []);
    const searches = regions.map((region) => (hasLabel(region) ? this.#search(region, template) : undefined));
    const byLabel = searches.filter((search) => search !== undefined);
    const anchored = neighbours.filter(({ anchor }) => anchor);
    for (const number of pages) {
      const page = await this.page(number);
      onPage?.(page);
      const { grid, indexes } = laid.on(page.page, pageCount);
      const anchors =
        indexes.length > 0
          ? anchored.flatMap((region) => (covers(region, number, pageCount) && region.anchor) || [])
          : [];
      const layout = new LayoutCheck(() => page.words, anchors);
      for (const [i, inRectangle] of page.values(grid, this.#contextOf(template)).entries()) {
        const region = grid.regions[i];
        const value = region.valueExtent === 'line' ? readCells(page, region, this.#contextOf(template)) : inRectangle;
        const doubts = layout.differsAround(region) ? [...value.doubts, OTHER_LAYOUT] : value.doubts;
        // Only a preview, which reads one page, needs the letters. They would fill the memory in a long document.
        const frames = pages.length === 1 ? value.frames : [];
        inRectangles[indexes[i]].push({ row: number, page: number, value: { ...value, doubts, frames } });
      }
      for (const search of byLabel) if (covers(search.region, number, pageCount)) search.visitOwn(page);
    }
    for (const number of this.pageNumbers) {
      const open = byLabel.filter(({ isSettled, region }) => !isSettled && !covers(region, number, pageCount));
      if (open.length === 0) continue;
      const page = await this.page(number);
      for (const search of open) search.visitOther(page);
    }
    return searches.map((search, i) => {
      const found = search?.found() ?? [];
      return found.length > 0 ? found : search?.region.anchor ? [search.missing()] : inRectangles[i];
    });
  }

  #search(region: Region, template: Template): FieldSearch {
    const home = pagesIn(pagesOf(region), this.source.pageCount).at(0) ?? 1;
    return new FieldSearch(region, this.#contextOf(template), home, this.source.pageCount);
  }

  #contextOf({ locale }: Template): ValueContext {
    return { locale, fields: this.source.fields };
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
    const page = await this.page(number);
    return findTables(page.page, page.frames(), { before }).tables;
  }

  async page(number: number): Promise<PageRegions> {
    const page = this.#pages.get(number) ?? new PageRegions(await this.source.read(number), this.wordGap);
    this.#pages.delete(number);
    this.#pages.set(number, page);
    for (const oldest of [...this.#pages.keys()].slice(0, -KEPT_PAGES)) this.#pages.delete(oldest);
    return page;
  }
}

function record(
  row: RegionRow,
  region: number,
  page: number,
  { text, table, doubts, notes = [], box }: RegionValue,
): void {
  for (const message of notes) row.notes.push({ region, message });
  row.values[region] = text;
  for (const doubt of doubts) row.doubts.push({ ...doubt, region });
  if (table)
    row.tables.set(region, {
      rows: table.rows,
      spans: table.spans,
      headerRows: table.headerRows,
      columns: table.columns,
    });
  row.places.set(region, { page, box });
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
