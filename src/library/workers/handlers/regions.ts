import type { FormField } from '../../../page/document/document-parts';
import type { Page } from '../../../page/page';
import type { TextOptions } from '../../../page/text-model';
import type { PdfDocument } from '../../../pdf/document';
import { readForm } from '../../../pdf/metadata/form';
import type { RegionDocumentRequests } from '../../../protocol/pdf-worker';
import type { Handlers } from '../../../protocol/rpc';
import { DocumentRegions } from '../../../regions/document-regions';
import { PageRegions } from '../../../regions/page-regions';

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
  };
}
