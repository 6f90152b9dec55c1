import type { Page } from '../../../page/page';
import type { PdfDocument } from '../../../pdf/document';
import { readInfo } from '../../../pdf/metadata/info';
import { readAttachedTexts } from '../../../pdf/metadata/text-attachments';
import type { ExtractedPage, ExtractionRequests } from '../../../protocol/pdf-worker';
import type { Handlers } from '../../../protocol/rpc';
import { encodeWordBoxes } from '../../../search/postings/word-boxes';
import { analyzePage } from './page-analysis';

/** Reads what the cache stores of a PDF. */
export function extractionHandlers(
  pdf: PdfDocument,
  read: (page: number) => Promise<Page>,
): Handlers<ExtractionRequests> {
  return {
    info: () => readInfo(pdf),
    attachedTexts: () => readAttachedTexts(pdf),
    async extractPages(numbers, options) {
      const pages: ExtractedPage[] = [];
      for (const number of numbers) {
        const { text, summary, facts } = analyzePage(await read(number), options);
        pages.push({
          summary: JSON.stringify(summary),
          softBreaks: text.softBreaks,
          boxes: encodeWordBoxes(text),
          facts,
        });
      }
      return pages;
    },
  };
}
