import type { FormField } from '../../../page/document/document-parts';
import type { Page } from '../../../page/page';
import type { TextOptions } from '../../../page/text-model';
import type { PdfDocument } from '../../../pdf/document';
import type { RegionDocumentRequests } from '../../../protocol/pdf-worker';
import type { Handlers } from '../../../protocol/rpc';
import { draftTemplate } from '../../../regions/examples/draft-template';
import { labelAt, traitsOf } from '../../../regions/examples/traits';
import { DocumentRegions } from '../../../regions/reading/document-regions';
import type { FormValues } from './form-values';

export function regionHandlers(
  pdf: PdfDocument,
  read: (page: number) => Promise<Page>,
  readOnce: (page: number) => Promise<Page>,
  values: FormValues,
): Handlers<RegionDocumentRequests> {
  let fields: readonly FormField[] | undefined;
  const readFields = async (): Promise<readonly FormField[]> => (fields ??= await values.fields());
  const open = async ({ wordGap }: TextOptions): Promise<DocumentRegions> =>
    new DocumentRegions({ pageCount: pdf.pageCount, fields: await readFields(), read: readOnce }, wordGap);
  /** The document is kept between previews, which come with every move of the mouse. */
  let previewed: DocumentRegions | undefined;
  const shown = async (number: number, options: TextOptions): Promise<DocumentRegions> => {
    const known = await previewed?.page(number);
    // A scan may have been recognized since.
    const isCurrent =
      known && known.wordGap === options.wordGap && known.page.glyphs.length === (await read(number)).glyphs.length;
    return previewed && isCurrent ? previewed : (previewed = await open(options));
  };
  return {
    async regions(templates, options) {
      const document = await open(options);
      const template = await document.choose(templates);
      return template < 0 ? null : { template, rows: await document.read(templates[template]) };
    },
    previewRegion: async (number, region, template, options) =>
      (await shown(number, options)).preview(template, region, number),
    async fieldTraits(number, region, wish, locale, options) {
      const page = await (await shown(number, options)).page(number);
      return traitsOf(page, region, wish, { locale, fields: await readFields() });
    },
    async labelAt(number, region, pointed, locale, options) {
      const page = await (await shown(number, options)).page(number);
      return labelAt(page, region, pointed, { locale, fields: await readFields() }) ?? null;
    },
    draftTemplate: async (examples, locale, options) =>
      draftTemplate(await open(options), examples, { locale, fields: await readFields() }),
  };
}
