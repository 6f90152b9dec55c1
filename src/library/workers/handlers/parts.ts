import type { Annotation, ImageEntry } from '../../../page/document/document-parts';
import { Failure } from '../../../page/failure';
import type { Box } from '../../../page/geometry';
import type { Page } from '../../../page/page';
import { readAnnotations } from '../../../pdf/objects/annotations';
import { readDetails } from '../../../pdf/metadata/details';
import type { PdfDocument } from '../../../pdf/document';
import { readForm } from '../../../pdf/metadata/form';
import { readContents } from '../../../pdf/metadata/marks';
import { describeImage, imageFile, thumbnail } from '../../../pdf/images/images';
import { findMosaics, type Mosaic } from '../../../pdf/images/mosaics';
import { pageTransform } from '../../../pdf/objects/page-transform';
import { writeCopy } from '../../../pdf/writing/write';
import type { PartDocumentRequests } from '../../../protocol/pdf-worker';
import type { Handlers } from '../../../protocol/rpc';
import { RegionGrid } from '../../../regions/capture';
import { PageRegions } from '../../../regions/reading/page-regions';
import { joinParts } from '../../../structure/output/paragraphs';
import { highlightsOf } from '../../../text/highlights';
import { extractText } from '../../../text/page-text';
import { Spelling } from '../../../text/writing/spelling';

/**
 * The share of a glyph's box that a highlight must cover. A highlight is often a little lower than the boxes of its
 * glyphs.
 */
const MIN_HIGHLIGHTED = 0.4;

export function partHandlers(pdf: PdfDocument, read: (page: number) => Promise<Page>): Handlers<PartDocumentRequests> {
  const mosaicsByPage = new WeakMap<Page, Mosaic[]>();
  const mosaicsOn = async (number: number): Promise<Mosaic[]> => {
    const page = await read(number);
    const mosaics = mosaicsByPage.get(page) ?? (await findMosaics(page.images));
    mosaicsByPage.set(page, mosaics);
    return mosaics;
  };
  const mosaic = async (page: number, index: number): Promise<Mosaic> => {
    const found = (await mosaicsOn(page)).at(index);
    if (!found) throw new Failure('usage', `page ${page} has no image ${index + 1}`);
    return found;
  };
  return {
    details: () => readDetails(pdf),
    stream: (object) => pdf.streamBytes(object),
    async form() {
      const { fields, dynamicXfa } = await readForm(pdf);
      return {
        dynamicXfa,
        fields: fields.map((field) => ({ ...field, states: undefined, chosenState: undefined, widgets: undefined })),
      };
    },
    contents: () => readContents(pdf),
    async annotations(numbers, { wordGap }) {
      const annotations: Annotation[] = [];
      for (const number of numbers) {
        const core = (await pdf.corePages()).get(number);
        const placed = core
          ? readAnnotations(core.pageDict, number, pageTransform(core), await pdf.destinations())
          : [];
        const regions = placed.some(({ areas }) => areas.length > 0)
          ? new PageRegions(await read(number), wordGap)
          : undefined;
        const spelling = new Spelling(regions ? [extractText(regions.page, { wordGap })] : []);
        for (const { areas, ...annotation } of placed)
          annotations.push({
            ...annotation,
            text: regions && areas.length > 0 ? textUnder(regions, areas, spelling) : null,
          });
      }
      return annotations;
    },
    async images(numbers) {
      const entries: ImageEntry[] = [];
      for (const page of numbers)
        for (const [i, picture] of (await mosaicsOn(page)).entries()) entries.push(describeImage(picture, page, i));
      return entries;
    },
    imageFile: async (page, index) => imageFile(await mosaic(page, index)),
    thumbnail: async (page, index, size) => thumbnail(await mosaic(page, index), size),
    async highlights(number, marks, wholeLines, options) {
      const page = await read(number);
      return highlightsOf(page, extractText(page, options), marks, wholeLines);
    },
    write: (bytes, password, change) => writeCopy(pdf, bytes, password, change),
  };
}

/**
 * The text under an annotation's areas. Each area is a line, and a word that is broken between two of them is joined.
 */
function textUnder(regions: PageRegions, areas: readonly Box[], spelling: Spelling): string {
  const rectangles = areas.map(([x, y, right, top]) => ({
    x,
    y,
    width: right - x,
    height: top - y,
    minOverlap: MIN_HIGHLIGHTED,
  }));
  const texts = regions
    .values(new RegionGrid(rectangles, regions.page.width, regions.page.height))
    .map(({ text }) => text);
  const lines = texts.map((text) => text.replace(/\s+/g, ' ').trim()).filter(Boolean);
  return lines.length > 0 ? joinParts(lines, spelling) : '';
}
