import { readForm } from '../../src/pdf/metadata/form';
import { traitsOf } from '../../src/regions/examples/traits';
import { DocumentRegions } from '../../src/regions/reading/document-regions';
import { drawnRegion } from '../../src/regions/region';
import { makePdf } from './pdf.mjs';
import { withDocument } from './read.mjs';

/** `pdf` is a file's bytes, or what `makePdf` takes. */
export const withRegions = (pdf, work) =>
  withDocument(Buffer.isBuffer(pdf) ? pdf : makePdf(pdf), async (document) => {
    const { fields } = await readForm(document);
    return work(
      new DocumentRegions({ pageCount: document.pageCount, fields, read: (page) => document.page(page) }, null),
    );
  });

export const rowsOf = (pdf, regions, locale) => withRegions(pdf, (document) => document.read({ regions, locale }));

/** The region that the editor makes of a rectangle on the first page. */
export const drawOn = (pdf, box) =>
  withRegions(pdf, async (document) => {
    const drawn = drawnRegion(1, box);
    return { ...drawn, ...traitsOf(await document.page(1), drawn, 'choose', {}) };
  });
