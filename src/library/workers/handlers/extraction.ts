import type { Page } from '../../../page/page';
import type { TextOptions } from '../../../page/text-model';
import type { PdfDocument } from '../../../pdf/document';
import { readInfo } from '../../../pdf/metadata/info';
import { readAttachedTexts } from '../../../pdf/metadata/text-attachments';
import type { ExtractedPage, ExtractionRequests } from '../../../protocol/pdf-worker';
import type { Handlers } from '../../../protocol/rpc';
import { encodeWordBoxes } from '../../../search/postings/word-boxes';
import type { PageSummary } from '../../../structure/blocks/summary';
import { buildRecord } from '../../store/record';
import { analyzePage } from './page-analysis';

/** Reads what the cache stores of a PDF. */
export function extractionHandlers(
  pdf: PdfDocument,
  read: (page: number) => Promise<Page>,
): Handlers<ExtractionRequests> {
  const kept = new Map<number, ExtractedPage>();
  const extract = async (number: number, options: TextOptions): Promise<ExtractedPage> => {
    const { text, summary, facts } = analyzePage(await read(number), options);
    return { summary, softBreaks: text.softBreaks, boxes: encodeWordBoxes(text), facts };
  };
  return {
    info: () => readInfo(pdf),
    attachedTexts: () => readAttachedTexts(pdf),
    async extractPages(numbers, options) {
      for (const number of numbers) kept.set(number, await extract(number, options));
    },
    handOverPages() {
      const pages = [...kept.values()].map((page) => ({ ...page, summary: JSON.stringify(page.summary) }));
      kept.clear();
      return pages;
    },
    async record({ info, attached }, handed, options) {
      for (const { summary, softBreaks, boxes, facts } of handed)
        kept.set(facts.page, { summary: JSON.parse(summary) as PageSummary, softBreaks, boxes, facts });
      const pages: ExtractedPage[] = [];
      for (let number = 1; number <= info.pages; number++)
        pages.push(kept.get(number) ?? (await extract(number, options)));
      kept.clear();
      return buildRecord(info, pages, attached);
    },
  };
}
