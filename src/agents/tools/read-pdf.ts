import * as v from 'valibot';
import { joinParts, partsFrom, partsOf, type TextPart } from '../../formats/text-parts';
import { pagesIn, parsePageRange, requirePages } from '../../page/document/page-range';
import { about, Failure } from '../../page/failure';
import { groupBy, splitWhere } from '../../page/statistics';
import { titlePath, type Section } from '../../page/structure-model';
import type { MarkdownOptions } from '../../protocol/pdf-worker';
import type { JobOptions } from '../../protocol/rpc';
import { NEAR_PAGES } from '../../service/jobs/figures';
import { prepareStructure } from '../../service/jobs/structure';
import { endOfSection, findSections, requireSection } from '../../structure/outline/lookup';
import { warningsOf } from '../../text/page-facts';
import { citationLine, cite, hiddenNote, isVisible, type Citation } from '../citing';
import type { Desk, DeskFile } from '../desk';
import { Pager, PAGING, type Item } from '../paging';
import { defineTool, described, pageRange, pdfPath } from '../tool';

const PAGE_MARKER = /^<!-- page \d+ -->\s*/;
/** Where the index tells the running heads, the pages on either side are read only to know the body type. */
const NEIGHBOUR_PAGES = 1;

interface ReadPage {
  readonly citation: Citation;
  readonly markdown: string;
  readonly notes: readonly (string | false | undefined)[];
}

interface PagePart extends TextPart {
  readonly page: ReadPage;
}

export const readPdf = defineTool({
  name: 'read_pdf',
  title: 'Read PDF',
  description:
    'Reads pages or one section of a PDF as Markdown, tables included. Figures are only marked: see them with view_page.',
  input: {
    file: pdfPath,
    pages: v.optional(pageRange),
    section: v.optional(
      described(v.string(), 'In place of pages: a title, a number such as "7.3", or a path such as "Setup > Linux"'),
    ),
    ...PAGING,
  },
  async run(desk, input, job) {
    if (input.pages !== undefined && input.section !== undefined)
      throw new Failure('usage', 'give pages or section, and not both');
    const pdf = await desk.freshFileAt(input.file, job);
    const pager = new Pager(input, pdf.key);
    const { pages, ...bounds } = await extentOf(desk, pdf, input, job).catch((error: unknown) => {
      throw about(pdf.file.path, error);
    });
    async function* parts(): AsyncGenerator<Item<PagePart>> {
      const [firstPage = 0, offset = 0] = pager.start;
      for (const number of pages.filter((page) => page >= firstPage)) {
        const page = await readPage(desk, pdf, number, bounds, job);
        const isPastSection = number === bounds.to?.page && number !== bounds.from?.page;
        if (isPastSection && page.markdown === '') break;
        const all = partsOf(page.markdown || '(no text)', pager.partLength);
        for (const part of partsFrom(all, number === firstPage ? offset : 0))
          yield { place: [number, part.offset], value: { ...part, page }, size: part.text.length };
        job.onProgress?.(pages.indexOf(number) + 1, pages.length);
      }
    }
    return pager.answer(parts(), (shown) => {
      const read = splitWhere(shown, (a, b) => a.page !== b.page).map((own) => ({
        ...own[0].page.citation,
        text: joinParts(own).trimEnd(),
      }));
      return {
        text: read.map((page) => `=== ${citationLine(page)}\n${page.link}\n\n${page.text}`).join('\n\n'),
        data: { file: pdf.file.path, pageCount: pdf.labels.length, pages: read.map(({ file, ...page }) => page) },
        notes: shown.flatMap(({ page }) => page.notes),
      };
    });
  },
});

async function extentOf(
  desk: Desk,
  pdf: DeskFile,
  { pages = 'all', section }: { pages?: string; section?: string },
  job: JobOptions,
): Promise<MarkdownOptions & { pages: number[] }> {
  const pageCount = pdf.labels.length;
  if (section === undefined) return { pages: requirePages(parsePageRange(pages), pageCount) };
  if (findSections(pdf.sections, section).length === 0)
    section = (await titleNumbered(desk, pdf, section, job)) ?? section;
  // An error lists the sections that match, so hidden ones must go first.
  const hidden = new Set<Section>();
  for (const index of findSections(pdf.sections, section))
    if (!(await isVisible(desk, pdf, pdf.sections[index], job))) hidden.add(pdf.sections[index]);
  const sections = pdf.sections.filter((other) => !hidden.has(other));
  const index = requireSection(sections, section, 'read_outline');
  const from = sections[index];
  const to = endOfSection(sections, index);
  const last = to ? Math.max(from.page, to.page - Number(to.offset === 0)) : pageCount;
  return { pages: pagesIn([[from.page, last]], pageCount), from, to };
}

/** The path of the section whose heading is printed with a number that its bookmark lacks. */
async function titleNumbered(desk: Desk, pdf: DeskFile, wanted: string, job: JobOptions): Promise<string | undefined> {
  const number = /^(?:section )?([A-Z]?[\d.]*\d)\.?$/i.exec(wanted.trim())?.[1];
  if (number === undefined) return undefined;
  for (const [page, sections] of groupBy(pdf.sections, (section) => section.page)) {
    const { text } = await desk.host.index(job).indexedPage(pdf.file, page);
    const found = sections.find(({ offset }) => /^\S*?(?=\.?\s)/.exec(text.slice(offset))?.[0] === number);
    if (found) return titlePath(pdf.sections, pdf.sections.indexOf(found)).join(' > ');
  }
  return undefined;
}

/** Each page is read by itself, so that every sentence is cited with the page that it is printed on. */
async function readPage(
  desk: Desk,
  pdf: DeskFile,
  page: number,
  bounds: MarkdownOptions,
  job: JobOptions,
): Promise<ReadPage> {
  const hidden = await desk.hiddenOn(pdf, page, job);
  // Without its hidden text, a page's offsets are no longer those of the index.
  const indexed =
    hidden.ranges.length > 0 ? undefined : (await desk.host.index(job).indexedPage(pdf.file, page)).layout.blocks;
  const { markdown, facts } = await desk.withPdf(pdf, { signal: job.signal }, async (session) => {
    const context = indexed ? NEIGHBOUR_PAGES : NEAR_PAGES;
    const prepared = await prepareStructure(session, desk.host.textOptions(), [page, page], undefined, context);
    return {
      markdown: await session.ask.markdown(prepared.scope, [page], { ...bounds, indexed }),
      facts: prepared.facts[0],
    };
  });
  const citation = await cite(
    desk,
    pdf,
    { page, offset: bounds.from?.page === page ? bounds.from.offset : undefined },
    job,
  );
  return {
    citation,
    markdown: markdown.replace(PAGE_MARKER, ''),
    notes: [
      hiddenNote(citation, hidden),
      ...warningsOf(facts),
      facts.recognized && `the text of p. ${page} comes from OCR`,
      facts.unread !== null && `p. ${page} has a picture whose text is not read; view_page shows it`,
    ],
  };
}
