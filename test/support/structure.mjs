// What the pass over a document makes of pages of prose.
import { documentHandlers } from '../../src/library/workers/handlers/document';
import { readInfo } from '../../src/pdf/metadata/info';
import { summarizePage } from '../../src/structure/blocks/summary';
import { readStructure } from '../../src/structure/document';
import { extractText } from '../../src/text/page-text';
import { makePdf } from './pdf.mjs';
import { withDocument } from './read.mjs';

export { prose, words } from './prose.mjs';

export function structureOf(pages, options) {
  return withDocument(makePdf(pages, options), async (pdf) => {
    const summaries = [];
    for (let number = 1; number <= pdf.pageCount; number++) {
      const page = await pdf.page(number);
      summaries.push(summarizePage(page, extractText(page)));
    }
    return readStructure(summaries, await readInfo(pdf));
  });
}

/** Each block that is no paragraph, as `role: text`, in a list for each page. */
export async function rolesOf(pages, options) {
  const structure = await structureOf(pages, options);
  return structure.pages.map(({ blocks }) =>
    blocks.filter(({ role }) => role !== 'paragraph').map(({ role, text }) => `${role}: ${text}`),
  );
}

/** Runs work on a worker's handlers for the pages, with the scope of them all. */
export const withStructure = (pages, work, options) =>
  withDocument(makePdf(pages, options), (pdf) =>
    work(
      documentHandlers(pdf, () => undefined),
      { first: 1, last: pdf.pageCount },
    ),
  );

/** Text that is raised and small, to put between two strings of one `BT` in 11 point type. */
export const mark = (text) => `/F 7 Tf 4 Ts (${text}) Tj 0 Ts /F 11 Tf`;
export const marked = (y, before, text, after) =>
  `BT /F 11 Tf 72 ${y} Td (${before}) Tj ${mark(text)} (${after}) Tj ET\n`;
export const footnote = (y, number, text) => `BT /F 6 Tf 72 ${y} Td 3 Ts (${number}) Tj 0 Ts /F 9 Tf (${text}) Tj ET\n`;

/** A tagged page of `[type, content]` pairs, as the arguments of `makePdf`. */
export function tagged(elements, roleMap = '') {
  const content = elements.map(([, shown], i) => `/P << /MCID ${i} >> BDC ${shown} EMC`).join('\n');
  const nested = (types, i) =>
    types.split('/').reduceRight((inner, type) => `<< /S /${type} /Pg @page1 /K ${inner} >>`, i);
  const kids = elements.map(([types], i) => nested(types, i)).join(' ');
  return [content, { catalog: `/StructTreeRoot << /RoleMap << ${roleMap} >> /K [${kids}] >>` }];
}
