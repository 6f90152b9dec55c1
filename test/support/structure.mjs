// Pages of prose, and what the pass over a document makes of them.
import { documentHandlers } from '../../src/library/workers/handlers/document';
import { readInfo } from '../../src/pdf/metadata/info';
import { summarizePage } from '../../src/structure/blocks/summary';
import { readStructure } from '../../src/structure/document';
import { extractText } from '../../src/text/page-text';
import { lines, makePdf } from './pdf.mjs';
import { withDocument } from './read.mjs';

const WORDS = ['tide', 'pilot', 'quay', 'beacon', 'rope', 'skiff', 'dredger', 'buoy', 'sluice', 'keel', 'mole'];
let written = 0;

/** A line of words of about that length, unlike the lines before it. */
export function words(length = 70) {
  let line = '';
  for (let state = ++written; line.length < length - 4; state = (state * 31 + 7) % 1009)
    line += ` ${WORDS[state % WORDS.length]}`;
  return line.trim();
}

/** A paragraph of 11 point type on 14, from the baseline `y` down. `first` and `last` replace its first and last lines. */
export function prose(count, { y = 700, x = 72, length = 70, first, last, ...options } = {}) {
  const text = Array.from({ length: count }, () => words(length));
  text[count - 1] = last ?? `${text[count - 1]}.`;
  text[0] = first ?? (count === 1 && last ? last : `A ${text[0]}`);
  return lines(text.join('\n'), { x, y, size: 11, leading: 14, ...options });
}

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
