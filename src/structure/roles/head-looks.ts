/** Judges whether a row at the edge of a page is a running head or foot by its look alone, without other pages. */
import { cellsOf, overlap, textIn } from '../blocks/block';
import { compareSizes, type BodyStyle } from '../blocks/body-style';
import { CAPTION, SECTION_NUMBER, SENTENCE_END } from '../blocks/patterns';
import type { PageSummary } from '../blocks/summary';
import type { EdgeRow } from './edge-rows';
import { opensFootnote } from './footnotes';

/** Type larger than this, in ems of the body, is a title, even if the next slide repeats it. */
export const MAX_SIZE_EM = 1.3;
/** The head of a table is no further than this from its first row, and has this many cells over cells of that row. */
const MAX_TABLE_HEAD_GAP_EM = 2;
const MIN_PAIRED_CELLS = 3;
/** How far from the edge a running head may lie, as a share of the page's height, for each kind of evidence. */
const MAX_DEPTH = { anyType: 0.06, plainType: 0.075, smallType: 0.115, wording: 0.15, numbered: 0.2 };
/** A section's number is this near to its title; a page number stands further off. */
const MAX_SECTION_GAP_EM = 2.5;
/** A bold or italic row with this much white space under it is not the heading of the text below. */
const DETACHED_EM = 2;
const MAX_CELLS = 4;
const NUMBERED_LABEL = /^(?!page\b)\p{L}+ \d{1,2}$/iu;
/** With an address, it says where the whole document came from. */
const SOURCE = /^Sources?: (?!https?:|www\.)/;
/** What a firm must state on its invoices, and states nowhere but in their head or foot. */
const BUSINESS_DETAILS = /\b(?:IBAN|BIC|SWIFT|SIRE[NT]|VAT|TVA|USt|BTW|Tax ID|ABN|GSTIN)\b.*\d{4}/;
/** What publishers print in heads and feet. */
export const IMPRINT =
  /©|\(c\) \d{4}|\bcopyright\b|all rights reserved|\bdoi\b|\bissn\b|\bisbn\b|https?:|www\.|\bvol(\.|ume) ?\d|\bet al\b|\bpreprint\b|\(\d{4}\),? \d+/i;
export const HOLDS_PAGE_NUMBER = 'it holds a page number';
export const SMALL_NEAR_EDGE = 'it is small or italic type near the edge';
/** The weakest look: the first line of a page with a narrow margin has it too. */
export const ALONE_IN_MARGIN = 'it stands alone in the margin';

/** A caption, a chart's source or a footnote, any of which may repeat from page to page. */
export function isCaptionOrNote({ page, edge, lines, text }: EdgeRow): boolean {
  return (
    CAPTION.test(text) ||
    (edge === 'footer' && (SOURCE.test(text) || (/\p{L}/u.test(text) && opensFootnote(page, lines[0]))))
  );
}

/** Whether a text on a first page gives a firm's tax number or its account. */
export function hasBusinessDetails({ page }: PageSummary, text: string): boolean {
  return page === 1 && BUSINESS_DETAILS.test(text);
}

/** A heading or the head of a table, by its tag or its cells. */
export function headsSomething({ lines, cells, inner, gap, size }: EdgeRow): boolean {
  if (lines.some(({ tag }) => tag && /^(H\d?|Table|Note|LI)$/.test(tag.type))) return true;
  const beside = inner.flatMap(cellsOf);
  if (cells.length < 2 || beside.length < 2 || gap > MAX_TABLE_HEAD_GAP_EM * size) return false;
  const paired = cells.filter((cell) => beside.filter((other) => overlap(cell, other)).length === 1).length;
  return paired >= MIN_PAIRED_CELLS || (paired === cells.length && paired === beside.length && gap < size);
}

/** A numbered title in large bold type, whose number may count with the pages by chance. */
export function opensSection(row: EdgeRow, body: BodyStyle): boolean {
  const isProminent = row.lines[0].opensBold && compareSizes(row.page, row.size, body.size) > 0;
  return row.edge === 'header' && row.cells.length <= 2 && Boolean(isProminent) && hasSectionNumber(row);
}

/** A word and a number in bold, right over a heading in larger type, such as "NOTE 20". */
export function labelsHeading({ edge, text, lines, inner, gap, size }: EdgeRow): boolean {
  const isOverHeading = inner.length === 1 && inner[0].size > size && gap < DETACHED_EM * size;
  return edge === 'header' && Boolean(lines[0].opensBold) && isOverHeading && NUMBERED_LABEL.test(text);
}

/** Whether some pages have a bold row at the top in the midst of their text too, in the same type. */
export function standsInBody({ edge, lines, text }: EdgeRow, pages: readonly PageSummary[]): boolean {
  const [own] = lines;
  if (edge !== 'header' || lines.length > 1 || !own.bold) return false;
  return pages.some((page) =>
    page.lines.some(
      (line) =>
        line.to - line.from === text.length &&
        own.baseline - line.baseline > MAX_DEPTH.numbered * page.height &&
        line.size === own.size &&
        line.font === own.font &&
        textIn(page, line) === text,
    ),
  );
}

function hasSectionNumber({ text, cells, size }: EdgeRow): boolean {
  return SECTION_NUMBER.test(text) && (cells.length === 1 || cells[1].start - cells[0].end < MAX_SECTION_GAP_EM * size);
}

/** Why a row that is set off from the text is a running head or foot. `hasPeers` says that other pages have a row there. */
export function lookOf(row: EdgeRow, body: BodyStyle, hasPeers: boolean): string | undefined {
  const { depth, text, numbers, cells, lines, edge, gap } = row;
  const size = compareSizes(row.page, row.size, body.size);
  const isImprint = IMPRINT.test(text) && depth <= (size < 0 ? MAX_DEPTH.wording : MAX_DEPTH.smallType);
  if (isImprint) return 'it is worded like an imprint';
  const opensWithSectionNumber = hasSectionNumber(row);
  const pageNumbers =
    numbers.filter(({ distinct }) => distinct).length -
    Number(opensWithSectionNumber && /^\d+$/.test(textIn(row.page, cells[0])));
  // In a table of contents, the next row ends in a page number too.
  const isInList = row.inner.some((line) => line.cells && /\d$/.test(textIn(row.page, line)));
  if (pageNumbers === 1 && cells.length <= MAX_CELLS && depth <= MAX_DEPTH.numbered && !isInList)
    return HOLDS_PAGE_NUMBER;
  if (edge === 'header' && opensWithSectionNumber && size >= 0 && !lines[0].italic) return undefined;
  const isSentence = SENTENCE_END.test(text) && cells.length === 1;
  const isSlanted = size === 0 && lines[0].italic && row.gap >= DETACHED_EM * body.size;
  if ((size < 0 || isSlanted) && depth <= (isSentence ? MAX_DEPTH.plainType : MAX_DEPTH.smallType))
    return SMALL_NEAR_EDGE;
  const mayBeHeading = edge === 'header' && (size > 0 || lines[0].opensBold) && gap < DETACHED_EM * body.size;
  const isInMargin = depth <= (size > 0 || lines[0].opensBold ? MAX_DEPTH.anyType : MAX_DEPTH.plainType);
  // A letter or a note may begin high on its page, and only other pages can tell that from a running head.
  const isBodyType = size === 0 && lines[0].font === body.font && lines[0].color === body.color;
  const mayBeFirstLine = edge === 'header' && !hasPeers && isBodyType && cells.length === 1;
  return isInMargin && !isSentence && !mayBeHeading && !mayBeFirstLine ? ALONE_IN_MARGIN : undefined;
}
