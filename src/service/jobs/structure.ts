/** Asks a worker for the pass over a document. */
import { isFailure } from '../../page/failure';
import { pagesIn } from '../../page/document/page-range';
import type { OutlineEntry } from '../../page/structure-model';
import type { TextOptions } from '../../page/text-model';
import type { StructureScope } from '../../protocol/pdf-worker';
import { warningsOf, type PageFacts } from '../../text/page-facts';
import type { PdfSession } from '../../library/workers/pdf-session';
import { pageChunks } from './survey';

/** What is asked about some pages of a long document is told from this many more on either side. */
export const CONTEXT_PAGES = 50;

export interface Prepared {
  readonly scope: StructureScope;
  /** Of the pages that were asked for. */
  readonly facts: readonly PageFacts[];
}

/** Reads the pages from `first` to `last`, and their context, a few at a time. `onPage` is called for each of the former. */
export async function prepareStructure(
  session: PdfSession,
  { wordGap }: TextOptions,
  [first, last] = [1, session.pageCount],
  onPage?: () => void,
  contextPages = CONTEXT_PAGES,
): Promise<Prepared> {
  const read = async (from: number, to: number, onRead?: () => void): Promise<PageFacts[]> => {
    const facts: PageFacts[] = [];
    for (const pages of pageChunks(session, pagesIn([[from, to]], session.pageCount))) {
      facts.push(...(await session.ask.summarize(pages, { wordGap })));
      pages.forEach(() => onRead?.());
    }
    return facts;
  };
  const facts = await read(first, last, onPage);
  const wide = {
    first: Math.max(first - contextPages, 1),
    last: Math.min(last + contextPages, session.pageCount),
    wordGap,
  };
  try {
    await read(wide.first, first - 1);
    await read(last + 1, wide.last);
    return { scope: wide, facts };
  } catch (error) {
    // A page that hangs or exhausts the worker must not cost its neighbours their text.
    if (!isFailure(error, 'timed-out') && !isFailure(error, 'too-large')) throw error;
    return { scope: { first, last, wordGap }, facts };
  }
}

/** With `detect`, from the layout alone. `warn` is told why headings may be missing. */
export async function readOutline(
  session: PdfSession,
  options: TextOptions,
  detect = false,
  warn?: (warning: string) => void,
): Promise<OutlineEntry[]> {
  const { scope, facts } = await prepareStructure(session, options);
  for (const page of facts) if (page.limits ?? page.damage) for (const warning of warningsOf(page)) warn?.(warning);
  const sections = await session.ask.sections({ ...scope, detect });
  return sections.map(({ title, level, page, label, box, source }) => ({ title, level, page, label, box, source }));
}
