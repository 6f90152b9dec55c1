import * as v from 'valibot';
import { Failure } from '../../page/failure';
import { counted } from '../../protocol/status';
import { coverageNote, coverageOf } from '../citing';
import { Pager, PAGING } from '../paging';
import { defineTool, described } from '../tool';

const MAX_TITLE_LENGTH = 120;
/** How many folders an error names. */
const MAX_FOLDERS = 20;

interface Listed {
  readonly file: string;
  readonly title?: string;
  readonly pages?: number;
  readonly problem?: string;
}

export const listPdfs = defineTool({
  name: 'list_pdfs',
  title: 'List PDFs',
  description:
    'Lists the PDFs with their titles and page counts, and says which cannot be searched. To find a fact, use search_pdfs first.',
  input: { folder: v.optional(described(v.string(), 'Only the files below this folder')), ...PAGING },
  async run({ host }, input, job) {
    const pager = new Pager(input);
    const status = await host.catchUp({ waits: true });
    const byId = new Map<string, Listed>();
    for (const { id, path, title, pages, picturePages } of await host.index(job).listFiles())
      byId.set(id, {
        file: path,
        title: title?.slice(0, MAX_TITLE_LENGTH).toWellFormed(),
        pages,
        problem:
          2 * picturePages >= pages
            ? `${picturePages} of its pages have pictures whose text is not searched`
            : undefined,
      });
    for (const { id, path, message } of status?.problems ?? [])
      byId.set(id, { file: path, ...byId.get(id), problem: message });
    const all: Listed[] = [];
    for (const [id, listed] of byId) if (await host.mayRead(id)) all.push(listed);
    const prefix = input.folder === undefined ? '' : await host.folderPrefix(input.folder);
    const files = all.filter(({ file }) => file.startsWith(prefix)).sort((a, b) => (a.file < b.file ? -1 : 1));
    if (prefix !== '' && files.length === 0 && !coverageNote(status)) {
      const folders = [...new Set(all.map(({ file }) => file.replace(/\/?[^/]*$/, '') || '.'))].slice(0, MAX_FOLDERS);
      throw new Failure('usage', `there is no PDF below ${prefix}; folders with PDFs: ${folders.join(', ') || 'none'}`);
    }
    return pager.answer(pager.itemsOf(files), (shown) => ({
      text: [counted(files.length, 'PDF'), ...shown.map(lineOf)].join('\n'),
      data: { total: files.length, files: shown, index: coverageOf(status) },
      notes: [coverageNote(status)],
    }));
  },
});

function lineOf({ file, title, pages, problem }: Listed): string {
  return [file, pages !== undefined && counted(pages, 'page'), title && `"${title}"`, problem]
    .filter(Boolean)
    .join(' · ');
}
