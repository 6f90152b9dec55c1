import type { JobOptions } from '../../protocol/rpc';
import { counted } from '../../protocol/status';
import { isVisible, labelOf, pageName } from '../citing';
import type { Desk, DeskFile } from '../desk';
import { Pager, PAGING, type Item } from '../paging';
import { defineTool, pdfPath } from '../tool';

/** What an entry takes in the data, besides its title. */
const ENTRY_SIZE = 40;
const MAX_TITLE_LENGTH = 200;

interface Heading {
  readonly title: string;
  readonly level: number;
  readonly page: number;
  readonly label: string;
}

export const readOutline = defineTool({
  name: 'read_outline',
  title: 'Read PDF Outline',
  description: "Gives a PDF's headings with their pages. Pass a heading to read_pdf as section.",
  input: { file: pdfPath, ...PAGING },
  async run(desk, input, job) {
    const pdf = await desk.freshFileAt(input.file, job);
    const pager = new Pager(input, pdf.key);
    return pager.answer(headingsOf(desk, pdf, pager, job), (entries) => {
      const headings = entries.filter((heading) => heading !== undefined);
      const lines = headings.map(
        (heading) => `${'  '.repeat(heading.level - 1)}${heading.title} · ${pageName(heading)}`,
      );
      return {
        text: [`${pdf.file.path}, ${counted(pdf.labels.length, 'page')}`, ...lines].join('\n'),
        data: { file: pdf.file.path, pages: pdf.labels.length, headings },
        notes: [
          pdf.sections.length === 0 && 'it has no bookmarks, and no headings were found; use search_pdfs or read_pdf',
          headings.length < entries.length &&
            `hidden text left out: ${counted(entries.length - headings.length, 'heading')}`,
        ],
      };
    });
  },
});

/** A hidden heading has no value. */
async function* headingsOf(
  desk: Desk,
  pdf: DeskFile,
  pager: Pager,
  job: JobOptions,
): AsyncGenerator<Item<Heading | undefined>> {
  for (const { place, value: section } of pager.itemsOf(pdf.sections)) {
    const { level, page } = section;
    const label = labelOf(pdf, page);
    const title = section.title.slice(0, MAX_TITLE_LENGTH).toWellFormed();
    const isShown = await isVisible(desk, pdf, section, job);
    yield {
      place,
      value: isShown ? { title, level, page, label } : undefined,
      size: isShown ? title.length + ENTRY_SIZE : 0,
    };
  }
}
