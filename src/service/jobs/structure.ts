/** Asks a worker to analyze a document's structure: its headings, running heads and the like. */
import { isFailure } from '../../page/failure';
import { pagesIn } from '../../page/document/page-range';
import type { OutlineEntry } from '../../page/structure-model';
import type { TextOptions } from '../../page/text-model';
import type { StructureScope } from '../../protocol/pdf-worker';
import { warningsOf, type PageFacts } from '../../text/page-facts';
import type { PdfSession } from '../../library/workers/pdf-session';
import { pageChunks } from './survey';

/** When only some pages are asked for, this many more on either side are analyzed as their context. */
export const CONTEXT_PAGES = 50;

export interface Prepared {
  readonly scope: StructureScope;
  /** The facts about the pages that were asked for, without their context. */
  readonly facts: readonly PageFacts[];
}

/**
 * Reads the pages from `first` to `last`, and their context, a few at a time. `onPage` is called for each page from
 * `first` to `last`.
 */
export async function prepareStructure(
  session: PdfSession,
  { wordGap }: TextOptions,
  [first, last] = [1, session.pageCount],
  onPage?: () => void,
  contextPages = CONTEXT_PAGES,
): Promise<Prepared> {
  const facts: PageFacts[] = [];
  for (const pages of pageChunks(session, pagesIn([[first, last]], session.pageCount))) {
    facts.push(...(await session.ask.summarize(pages, { wordGap })));
    pages.forEach(() => onPage?.());
  }
  return { scope: await withContext(session, { first, last, wordGap }, contextPages), facts };
}

/** Reads so many pages on either side of a scope, and widens it by them. */
export async function withContext(session: PdfSession, scope: StructureScope, pages: number): Promise<StructureScope> {
  const { pageCount } = session;
  const wide = { ...scope, first: Math.max(scope.first - pages, 1), last: Math.min(scope.last + pages, pageCount) };
  const around = pagesIn([[wide.first, wide.last]], pageCount).filter(
    (page) => page < scope.first || page > scope.last,
  );
  try {
    for (const chunk of pageChunks({ pageCount, job: {} }, around))
      await session.ask.summarize(chunk, { wordGap: scope.wordGap });
    return wide;
  } catch (error) {
    // A page that hangs or exhausts the worker must not cost its neighbours their text.
    if (!isFailure(error, 'timed-out') && !isFailure(error, 'too-large')) throw error;
    return scope;
  }
}

/** Reads a document's sections, with `detect` from the layout alone. `warn` is told why headings may be missing. */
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
