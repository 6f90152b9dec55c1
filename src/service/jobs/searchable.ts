import type { PdfSession } from '../../library/workers/pdf-session';
import type { TextLayer } from '../../page/document/text-layer';
import { isFailure, about } from '../../page/failure';
import { counted } from '../../protocol/status';

/** A warning lists at most this many pages. */
const MAX_PAGES_IN_WARNING = 10;

export interface RecognizedLayers {
  /** Each page that gains text has a layer. */
  readonly layers: readonly TextLayer[];
  readonly warnings: readonly string[];
}

/** Recognizes those of some pages that have no text. `onPage` is called before each page, and may throw to cancel. */
export async function recognizeLayers(
  session: PdfSession,
  pages: readonly number[],
  onPage: (done: number, total: number) => void,
): Promise<RecognizedLayers> {
  const distinct = [...new Set(pages)];
  const layers: TextLayer[] = [];
  const wordless: number[] = [];
  const unreadable: number[] = [];
  const damaged: number[] = [];
  for (const [done, page] of distinct.entries()) {
    onPage(done, distinct.length);
    const outcome = await session.ask.textLayer(page).catch((error: unknown) => {
      throw isFailure(error, 'cancelled') ? error : about(`page ${page}`, error);
    });
    if (outcome === 'not-needed') continue;
    if (outcome === 'unreadable-text') unreadable.push(page);
    else if (outcome === 'damaged') damaged.push(page);
    else if (outcome.lines.length === 0) wordless.push(page);
    else layers.push(outcome);
  }
  const doubtful = layers.filter(({ hasDoubtfulFigures }) => hasDoubtfulFigures).map(({ page }) => page);
  const warnings = [
    ...warningAbout(doubtful, 'several figures were hard to recognize, and may be misread'),
    ...warningAbout(wordless, 'no words were recognized'),
    ...warningAbout(unreadable, 'some text cannot be read, and is left as it is'),
    ...warningAbout(damaged, 'the content is damaged, and no text is added'),
  ];
  return { layers, warnings };
}

/** Says how many pages got text, as in "2 of 3 pages got text". */
export function describeLayers({ layers }: RecognizedLayers, pageCount: number): string {
  return `${layers.length} of ${counted(pageCount, 'page')} got text`;
}

function warningAbout(pages: readonly number[], message: string): string[] {
  if (pages.length === 0) return [];
  const listed = pages.slice(0, MAX_PAGES_IN_WARNING);
  const rest = pages.length > listed.length ? ` and ${pages.length - listed.length} more` : '';
  return [`${pages.length > 1 ? 'pages' : 'page'} ${listed.join(', ')}${rest}: ${message}`];
}
