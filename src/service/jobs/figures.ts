import type { PdfSession } from '../../library/workers/pdf-session';
import { isNamed, type Figure } from '../../page/document/figures';
import { pagesIn } from '../../page/document/page-range';
import { Failure } from '../../page/failure';
import type { TextOptions } from '../../page/text-model';
import { prepareStructure } from './structure';

/** Enough pages on either side to know the running heads and the body type. */
export const NEAR_PAGES = 2;
/** How many figures an error lists. */
const MAX_LISTED = 12;

export async function* readFigures(
  session: PdfSession,
  pages: readonly number[],
  options: TextOptions,
): AsyncGenerator<Figure> {
  for (const [done, page] of pages.entries()) {
    const { scope } = await prepareStructure(session, options, [page, page], undefined, NEAR_PAGES);
    yield* await session.ask.figures(scope, page);
    session.job.onProgress?.(done + 1, pages.length);
  }
}

/** The figure that its caption calls so. On one page, a number that no caption has counts that page's figures. */
export async function findFigure(
  session: PdfSession,
  name: string,
  page: number | undefined,
  options: TextOptions,
): Promise<Figure> {
  const seen: Figure[] = [];
  for await (const figure of readFigures(
    session,
    page === undefined ? pagesIn([[1, 'last']], session.pageCount) : [page],
    options,
  )) {
    if (isNamed(figure, name)) return figure;
    seen.push(figure);
  }
  const counted =
    /^\d+$/.test(name) && (page !== undefined || seen.every(({ label }) => label === null)) && seen[Number(name) - 1];
  if (counted) return counted;
  const listed = seen.slice(0, MAX_LISTED).map((figure) => figure.label ?? `${figure.index} of page ${figure.page}`);
  const present = seen.length === 0 ? 'none' : listed.join(', ') + (seen.length > MAX_LISTED ? ', …' : '');
  throw new Failure(
    'usage',
    `there is no figure "${name}"; ${page === undefined ? 'the file' : `page ${page}`} has ${present}`,
  );
}
