import { NOTHING_HIDDEN } from '../../../page/document/hidden-text';
import { Failure } from '../../../page/failure';
import type { Page } from '../../../page/page';
import type { PdfDocument } from '../../../pdf/document';
import { readPageBoxes } from '../../../pdf/metadata/page-boxes';
import { tracePage, type Trace } from '../../../pdf/operators/trace';
import type { DocumentRequests } from '../../../protocol/pdf-worker';
import type { Handlers } from '../../../protocol/rpc';
import { formatPage } from '../../../text/formats';
import { pageGlyphs } from '../../../text/glyph-record';
import { layoutLimits, pageFacts } from '../../../text/page-facts';
import { extractText } from '../../../text/page-text';
import { placeText } from '../../../text/placement';
import { styledPage } from '../../../text/styled-page';
import type { RecognizedText } from '../../store/recognized-text';
import { attachmentHandlers } from './attachments';
import { compareHandlers } from './compare';
import { extractionHandlers } from './extraction';
import { FormValues } from './form-values';
import { inspectHandlers } from './inspect';
import { operatorHandlers } from './operators';
import { partHandlers } from './parts';
import { regionHandlers } from './regions';
import { structureHandlers } from './structure';
import { tagHandlers } from './tags';
import { readTextLayer } from './text-layer';
import type { VisiblePages } from './visible-pages';

/** How many parsed pages are cached. A viewer asks about the pages in its window again and again. */
const RECENT_PAGES = 5;

/**
 * Answers the requests about one open PDF, inside a worker. `onPage` is called before each page is parsed. With
 * `visible`, no answer about a page has text that a person cannot see.
 */
export function documentHandlers(
  pdf: PdfDocument,
  onPage: () => void,
  recognized?: RecognizedText,
  visible?: VisiblePages,
): Handlers<DocumentRequests> {
  const completed = async (page: Page): Promise<Page> => (await recognized?.addTo(page)) ?? page;
  const parse = async (number: number): Promise<Page> => {
    const page = await pdf.page(number);
    return visible ? visible.of(await completed(page)) : page;
  };
  let recent: Page[] = [];
  const beginPage = (number: number): void => {
    if (!Number.isInteger(number) || number < 1 || number > pdf.pageCount) {
      throw new Failure('usage', `there is no page ${number}: the last page is ${pdf.pageCount}`);
    }
    onPage();
  };
  const read = async (number: number): Promise<Page> => {
    beginPage(number);
    const parsed = recent.find((known) => known.number === number) ?? (await parse(number));
    const page = visible ? parsed : await completed(parsed);
    recent = [page, ...recent.filter((known) => known.number !== number)].slice(0, RECENT_PAGES);
    return page;
  };
  /** Reads a page during a pass through many pages, without caching it or reading its shapes. */
  const readOnce = async (number: number): Promise<Page> => {
    if (visible) return read(number);
    beginPage(number);
    return completed(await pdf.page(number, false));
  };
  const values = new FormValues(pdf, visible);
  let traced: Trace | undefined;
  const traceOf = async (number: number): Promise<Trace> => {
    beginPage(number);
    return traced?.page.number === number ? traced : (traced = await tracePage(pdf, number));
  };
  return {
    ...operatorHandlers(pdf, traceOf),
    ...tagHandlers(pdf, traceOf),
    ...compareHandlers(pdf, read, values),
    ...regionHandlers(pdf, read, readOnce, values),
    ...inspectHandlers(pdf, read, onPage),
    ...partHandlers(pdf, read),
    ...attachmentHandlers(pdf),
    ...extractionHandlers(pdf, readOnce),
    ...structureHandlers(pdf, readOnce, read, values),
    hiddenText: async (number, options) =>
      visible?.hiddenIn(await read(number), await values.unseenOn(number), options) ?? NOTHING_HIDDEN,
    formValuesOn: (number) => values.on(number),
    pageBoxes: () => readPageBoxes(pdf),
    async text(number, options, format) {
      const page = await read(number);
      const text = extractText(page, options);
      const facts = { ...pageFacts(page), limits: layoutLimits(page, text.frames) };
      return format === 'text'
        ? { output: `${text.text}\f`, facts, hyphenGuesses: text.hyphenGuesses }
        : { output: formatPage(styledPage(page, text), format), facts };
    },
    async glyphs(number, options) {
      const page = await read(number);
      return { ...pageGlyphs(page, options), facts: pageFacts(page) };
    },
    recognize: async (number) => void (await recognized?.addTo(await read(number), true)),
    async textLayer(number) {
      beginPage(number);
      return readTextLayer(await pdf.page(number, false), recognized);
    },
    placedText: async (number, options) => placeText(extractText(await read(number), options)),
  };
}
