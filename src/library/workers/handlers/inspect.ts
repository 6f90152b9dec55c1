import { withBlackPixels } from '../../../inspect/black-images';
import { findingsOf } from '../../../inspect/findings';
import { PageInspector } from '../../../inspect/page-inspector';
import { addSurvey, emptySurvey, surveyPage } from '../../../inspect/survey';
import { findTraces } from '../../../inspect/traces';
import type { Page } from '../../../page/page';
import type { PlacedImage } from '../../../page/shape';
import type { PdfDocument } from '../../../pdf/document';
import { withProgramDamage } from '../../../pdf/fonts/program-damage';
import { withAlphaChannels } from '../../../pdf/images/alpha';
import { decodeImage, sizeOf, sourceOf } from '../../../pdf/images/image-source';
import type { InspectDocumentRequests } from '../../../protocol/pdf-worker';
import type { Handlers } from '../../../protocol/rpc';
import type { TextOptions } from '../../../page/text-model';
import { findEarlierText } from './earlier-text';
import { attachedTexts, statedTexts } from './other-texts';

export function inspectHandlers(
  pdf: PdfDocument,
  read: (page: number) => Promise<Page>,
  onPage: () => void,
): Handlers<InspectDocumentRequests> {
  /** The inspector of the last page asked about, cached because the user steps through a page's glyphs one by one. */
  let last: PageInspector | undefined;
  const inspector = async (number: number, { wordGap }: TextOptions): Promise<PageInspector> => {
    const page = await read(number);
    return last?.page === page && last.wordGap === wordGap ? last : (last = new PageInspector(page, wordGap));
  };
  return {
    overlays: async (page, options) => (await inspector(page, options)).overlays(),
    glyphDetail: async (page, index, options) => (await inspector(page, options)).detail(index),
    filteredText: async (page, filter, options) => (await inspector(page, options)).filteredText(filter),
    earlierText: (password, options) => findEarlierText(pdf, password, options, onPage),
    async tracesOf(texts) {
      const others = [...(await statedTexts(pdf)), ...(await attachedTexts(pdf, onPage))];
      return { traces: findTraces(texts, others), cut: others.flatMap(({ place, isCut }) => (isCut ? place : [])) };
    },
    async survey(pages, withFindings, { wordGap }) {
      const survey = emptySurvey();
      for (const number of pages) {
        const page = await read(number);
        const findings = withFindings ? findingsOf(await withProgramDamage(await withPixels(page)), wordGap) : [];
        addSurvey(survey, surveyPage(page, findings));
      }
      return survey;
    },
  };
}

/** Adds what only their pixels tell of the images that lie over text: where they are opaque, and where black. */
async function withPixels(page: Page): Promise<Page> {
  const decoder = { decode: decodeImage, sizeOf: (image: PlacedImage) => sizeOf(sourceOf(image)) };
  return withBlackPixels(await withAlphaChannels(page), decoder);
}
