import { envelopeOf, type TextFormat } from '../../text/formats';
import type { TextOptions } from '../../page/text-model';
import { warningsOf } from '../../text/page-facts';
import type { PdfSession } from '../workers/pdf-session';

export interface TextRequest extends TextOptions {
  readonly pages: readonly number[];
  readonly format: TextFormat;
  readonly title: string;
}

/** A document's text in the pieces in which it is read, each with what its reader should be warned of. */
export async function* extractDocument(
  session: PdfSession,
  { pages, format, title, ...options }: TextRequest,
): AsyncGenerator<{ output: string; warnings: readonly string[] }> {
  const { head, between, foot } = envelopeOf(format, title);
  let hasText = false;
  for (const [i, page] of pages.entries()) {
    const { output, facts } = await session.ask.text(page, options, format);
    hasText ||= facts.glyphs > 0;
    yield { output: (i === 0 ? head : between) + output, warnings: warningsOf(facts) };
  }
  yield { output: foot, warnings: hasText ? [] : ['no text was found; the pages may be scans or drawings'] };
}
