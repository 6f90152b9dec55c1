import type { ComparedDocument, ComparedPage } from '../../compare/model/comparison';
import type { TextOptions } from '../../page/text-model';
import type { PdfSession } from '../../library/workers/pdf-session';
import { pageChunks } from './survey';

/**
 * Reads what a worker needs to compare a document. `onPages` is called after each chunk of pages, and may throw to
 * stop.
 */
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

/** A warning for each page that could not be read in full, and whose changes may therefore be missed. */
export function comparisonWarnings({ pages }: ComparedDocument): string[] {
  return pages.flatMap(({ damage }, i) =>
    damage === null ? [] : `page ${i + 1} could not be read in full: ${damage}`,
  );
}
