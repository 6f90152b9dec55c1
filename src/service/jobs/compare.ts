import type { ComparedDocument, ComparedPage } from '../../compare/comparison';
import type { TextOptions } from '../../page/text-model';
import type { PdfSession } from '../../library/workers/pdf-session';
import { pageChunks } from './survey';

/** Reads what a worker needs to compare a document. `onPages` hears of each few pages, and may throw to stop. */
export async function readCompared(
  session: PdfSession,
  options: TextOptions,
  onPages?: (count: number) => void,
): Promise<ComparedDocument> {
  const pages: ComparedPage[] = [];
  for (const numbers of pageChunks(session)) {
    pages.push(...(await session.ask.comparedPages(numbers, options)));
    onPages?.(numbers.length);
  }
  return { pages, ...(await session.ask.comparedParts()) };
}

/** What a comparison cannot vouch for. */
export function comparisonWarnings({ pages }: ComparedDocument): string[] {
  return pages.flatMap(({ damage }, i) =>
    damage === null ? [] : `page ${i + 1} could not be read in full: ${damage}`,
  );
}
