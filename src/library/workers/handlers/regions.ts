import type { FormField } from '../../../page/document/document-parts';
import type { Page } from '../../../page/page';
import type { FoundTable } from '../../../page/table-model';
import type { TextOptions } from '../../../page/text-model';
import type { PdfDocument } from '../../../pdf/document';
import { readForm } from '../../../pdf/metadata/form';
import type { PageTables, RegionDocumentRequests } from '../../../protocol/pdf-worker';
import type { Handlers } from '../../../protocol/rpc';
import { DocumentRegions } from '../../../regions/document-regions';
import { PageRegions } from '../../../regions/page-regions';
import { findTables } from '../../../tables/finding/find-tables';
import { needsRecognition, pageFacts } from '../../../text/page-facts';
import { framesOf } from '../../../text/page-text';

export function regionHandlers(
  pdf: PdfDocument,
  read: (page: number) => Promise<Page>,
  readOnce: (page: number) => Promise<Page>,
): Handlers<RegionDocumentRequests> {
  /** Kept between previews, which come with every move of the mouse. */
  let previewed: PageRegions | undefined;
  let fields: readonly FormField[] | undefined;
  const readFields = async (): Promise<readonly FormField[]> => (fields ??= (await readForm(pdf)).fields);
  const shown = async (number: number, { wordGap }: TextOptions): Promise<PageRegions> => {
    const page = await read(number);
    if (previewed?.page !== page || previewed.wordGap !== wordGap) previewed = new PageRegions(page, wordGap);
    return previewed;
  };
  return {
    async regions(templates, { wordGap }) {
      const source = { pageCount: pdf.pageCount, fields: await readFields(), read: readOnce };
      const document = new DocumentRegions(source, wordGap);
      const template = await document.choose(templates);
      return template < 0 ? null : { template, rows: await document.read(templates[template]) };
    },
    previewRegion: async (number, region, locale, options) =>
      (await shown(number, options)).preview(region, { locale, fields: await readFields() }),
    proposeAnchor: async (number, box, isTable, options) =>
      (await shown(number, options)).labels.propose(box, isTable) ?? null,
    async tables(numbers, options, before) {
      const tables: FoundTable[] = [];
      const unread: number[] = [];
      const damaged: { page: number; damage: string }[] = [];
      const limited: PageTables['limited'] = [];
      for (const number of numbers) {
        const page = await readOnce(number);
        const last = tables.at(-1) ?? before;
        const found = findTables(page, framesOf(page, options), last?.page === number - 1 ? last : undefined);
        tables.push(...found.tables);
        limited.push(...found.limits.map((error) => ({ page: number, error })));
        if (needsRecognition(pageFacts(page))) unread.push(number);
        if (page.damage) damaged.push({ page: number, damage: page.damage });
      }
      return { tables, unread, damaged, limited };
    },
  };
}
