import { greatest, least } from '../../page/statistics';
import type { TextOptions } from '../../page/text-model';
import { envelopeOf, type TextFormat } from '../../text/formats';
import { warningsOf, type PageFacts } from '../../text/page-facts';
import type { PdfSession } from '../workers/pdf-session';
import { prepareStructure, type Prepared } from './structure';

export interface TextRequest extends TextOptions {
  readonly pages: readonly number[];
  readonly format: TextFormat;
  readonly title: string;
  /** Whether running heads and the like are left out. */
  readonly body?: boolean;
}

/** A document's text in the pieces in which it is read, each with what its reader should be warned of. */
export async function* extractDocument(
  session: PdfSession,
  { pages, format, title, ...options }: TextRequest,
  onPage?: () => void,
): AsyncGenerator<{ output: string; warnings: readonly string[] }> {
  const prepare = (onRead?: () => void): Promise<Prepared> =>
    prepareStructure(session, options, [least(pages, Number), greatest(pages, Number)], onRead);
  if (format === 'markdown') {
    const [{ scope, facts: all }, wanted] = [await prepare(onPage), new Set(pages)];
    const facts = all.filter(({ page }) => wanted.has(page));
    yield {
      output: await session.ask.markdown(scope, pages),
      warnings: [...facts.flatMap(warningsOf), ...lackOfText(facts)],
    };
    return;
  }
  // Plain text needs no other page, and so begins at once.
  const scope = format === 'text' && !options.body ? undefined : (await prepare()).scope;
  const { head, between, foot } = envelopeOf(format, title);
  const read: PageFacts[] = [];
  for (const page of pages) {
    const { output, facts } = await (scope
      ? session.ask.structuredText(scope, page, options, format)
      : session.ask.text(page, options, format));
    onPage?.();
    yield { output: (read.push(facts) === 1 ? head : between) + output, warnings: warningsOf(facts) };
  }
  yield { output: foot, warnings: lackOfText(read) };
}

function lackOfText(pages: readonly PageFacts[]): string[] {
  return pages.some(({ glyphs }) => glyphs > 0) ? [] : ['no text was found; the pages may be scans or drawings'];
}
