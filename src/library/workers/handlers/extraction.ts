import type { Page } from '../../../page/page';
import type { PdfDocument } from '../../../pdf/document';
import { readInfo } from '../../../pdf/metadata/info';
import type { ExtractedPage, ExtractionRequests } from '../../../protocol/pdf-worker';
import type { Handlers } from '../../../protocol/rpc';
import { encodeWordBoxes } from '../../../search/postings/word-boxes';
import { summarizePage } from '../../../structure/blocks/summary';
import { pageFacts } from '../../../text/page-facts';
import { extractText } from '../../../text/page-text';

/** Reads what the cache stores of a PDF. */
export function extractionHandlers(
  pdf: PdfDocument,
  read: (page: number) => Promise<Page>,
): Handlers<ExtractionRequests> {
  return {
    info: () => readInfo(pdf),
    async extractPages(numbers, options) {
      const pages: ExtractedPage[] = [];
      for (const number of numbers) {
        const page = await read(number);
        const text = extractText(page, options);
        pages.push({
          summary: JSON.stringify(summarizePage(page, text)),
          softBreaks: text.softBreaks,
          boxes: encodeWordBoxes(text),
          facts: pageFacts(page),
        });
      }
      return pages;
    },
  };
}
