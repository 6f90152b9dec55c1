import type { Figure } from '../../page/document/figures';
import { listPages } from '../../page/document/page-range';
import { greatest, least } from '../../page/statistics';
import type { TextOptions } from '../../page/text-model';
import type { PageOutput, StructureScope } from '../../protocol/pdf-worker';
import { endOfSection, requireSection } from '../../structure/outline/lookup';
import { envelopeOf, type TextFormat } from '../../text/formats';
import { warningsOf, type PageFacts } from '../../text/page-facts';
import { Spelling } from '../../text/writing/spelling';
import type { PdfSession } from '../../library/workers/pdf-session';
import { CONTEXT_PAGES, prepareStructure, type Prepared } from './structure';

export interface TextRequest extends TextOptions {
  readonly pages: readonly number[];
  readonly format: TextFormat;
  readonly title: string;
  /** Whether running heads and the like are left out. */
  readonly body?: boolean;
  /** For Markdown: where the caller will save the figures, as seen from the text. */
  readonly figureFolder?: string;
}

export interface TextPiece {
  readonly output: string;
  /** What its reader should be warned of. */
  readonly warnings: readonly string[];
  /** With a `figureFolder`: the figures of its pages. */
  readonly figures?: readonly Figure[];
}

/** A document's text in the pieces in which it is read. */
export async function* extractDocument(
  session: PdfSession,
  { pages, format, title, figureFolder, ...options }: TextRequest,
  onPage?: () => void,
): AsyncGenerator<TextPiece> {
  const prepare = (onRead?: () => void): Promise<Prepared> =>
    prepareStructure(session, options, [least(pages, Number), greatest(pages, Number)], onRead);
  if (format === 'markdown') {
    const { scope, facts: all } = await prepare(onPage);
    const wanted = new Set(pages);
    const facts = all.filter(({ page }) => wanted.has(page));
    yield {
      output: await session.ask.markdown(scope, pages, { figureFolder }),
      figures: figureFolder === undefined ? undefined : await figuresOn(session, scope, pages),
      warnings: [...facts.flatMap(warningsOf), ...lackOfText(facts)],
    };
    return;
  }
  // Plain text needs no pass over the document.
  const scope = format === 'text' && !options.body ? undefined : (await prepare()).scope;
  const { head, between, foot } = envelopeOf(format, title);
  const read: PageFacts[] = [];
  const readPage = async (page: number): Promise<PageOutput> => {
    const output = await (scope
      ? session.ask.structuredText(scope, page, options, format)
      : session.ask.text(page, options, format));
    onPage?.();
    return output;
  };
  for await (const { output, facts } of withSpellingCorrected(pages, readPage)) {
    yield { output: (read.push(facts) === 1 ? head : between) + output, warnings: warningsOf(facts) };
  }
  yield { output: foot, warnings: lackOfText(read) };
}

/** One section with its subsections, as Markdown. */
export async function* extractSection(
  session: PdfSession,
  title: string,
  { figureFolder, ...options }: Pick<TextRequest, 'wordGap' | 'figureFolder'>,
): AsyncGenerator<TextPiece> {
  const { scope, facts } = await prepareStructure(session, options);
  const sections = await session.ask.sections(scope);
  const index = requireSection(sections, title, '"outline"');
  const own = facts.slice(sections[index].page - 1, endOfSection(sections, index)?.page);
  yield {
    output: await session.ask.sectionMarkdown(scope, index, { figureFolder }),
    warnings: [...own.flatMap(warningsOf), ...lackOfText(own)],
    figures:
      figureFolder === undefined
        ? undefined
        : await figuresOn(
            session,
            scope,
            own.map(({ page }) => page),
          ),
  };
}

async function figuresOn(session: PdfSession, scope: StructureScope, pages: readonly number[]): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const page of pages) figures.push(...(await session.ask.figures(scope, page)));
  return figures;
}

/** The same plain text that `extractDocument` gives, a page at a time and without the form feeds. */
export async function* readPlainPages(
  session: PdfSession,
  pages: readonly number[],
  options: TextOptions,
): AsyncGenerator<{ text: string; facts: PageFacts }> {
  let done = 0;
  for await (const { output, facts } of withSpellingCorrected(pages, (page) =>
    session.ask.text(page, options, 'text'),
  )) {
    session.job.onProgress?.(++done, pages.length);
    yield { text: output.slice(0, -1), facts };
  }
}

/**
 * Reads pages and corrects their line-end hyphens. A page with a doubtful hyphen is held back until later pages show
 * how the word is spelled. If a page fails, the pages held back are yielded before the error is thrown.
 */
async function* withSpellingCorrected(
  pages: readonly number[],
  read: (page: number) => Promise<PageOutput>,
): AsyncGenerator<PageOutput> {
  const spelling = new Spelling();
  const waiting: PageOutput[] = [];
  const release = (count: number): PageOutput[] =>
    waiting.splice(0, count).map((page) => ({ ...page, output: spelling.corrected(page.output, page.hyphenGuesses) }));
  for (const number of pages) {
    let page: PageOutput;
    try {
      page = await read(number);
    } catch (error) {
      yield* release(waiting.length);
      throw error;
    }
    if (page.hyphenGuesses) spelling.add({ text: page.output, hyphenGuesses: page.hyphenGuesses });
    waiting.push(page);
    while (waiting.length > (waiting.at(0)?.hyphenGuesses?.some(({ isKnown }) => !isKnown) ? CONTEXT_PAGES : 0))
      yield* release(1);
  }
  yield* release(waiting.length);
}

/** One line about the pages whose text may be missing. A picture beside a page's own text is not worth one. */
function lackOfText(pages: readonly PageFacts[]): string[] {
  if (!pages.some(({ glyphs }) => glyphs > 0)) return ['no text was found; the pages may be scans or drawings'];
  const isPicture = ({ unread, unmapped, garbled, isMostlyPicture }: PageFacts): boolean =>
    unread === 'scan' ||
    (unread === 'figure' && isMostlyPicture === true) ||
    (unread === 'drawn' && unmapped === 0 && !garbled);
  const numbers = pages.filter(isPicture).map(({ page }) => page);
  if (numbers.length === 0) return [];
  const listed = listPages(numbers);
  const subject = numbers.length > 1 ? `pages ${listed} are` : `page ${listed} is`;
  return [`${subject} mostly pictures or drawings; words in those are read only by text recognition (OCR)`];
}
