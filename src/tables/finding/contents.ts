/** Contents and indexes have titles in one column and numbers in another, and are no tables. */
import { share } from '../../page/statistics';
import { parseNumeral } from '../../structure/blocks/patterns';
import { CONTENTS_TITLE } from '../../structure/roles/contents';
import type { Line } from '../grid/pieces';

const INDEX_TITLE = /^index$/i;
/** "term, 12" or "12, 45–47". */
const PAGE_REFERENCES = /, \d{1,4}(?:[–-]\d+)?,?$/;
const SUBSECTION = /^(?:[A-Z]|\d+)(?:\.\d+)+\.?(?: |$)/;
/** On a page of an index, this share of the lines hold a list of pages. */
const MIN_REFERRING_SHARE = 0.2;
/** Of contents, this share of the lines end in a page number, and that share of these ascend. */
const MIN_PAGED_SHARE = 0.6;
const MIN_ASCENDING_SHARE = 0.8;
const AMOUNT = /\d[.,]\d|\p{Sc}|\(\d+\)|%/u;
const MIN_AMOUNT_SHARE = 0.05;
const MOST = 0.5;

/** Whether a page is titled as contents or as an index, or is full of references to pages. */
export function listsPages(lines: readonly Line[]): boolean {
  const isTitle = (line: Line): boolean => {
    const { text } = line[line.length - 1];
    return line.length === 1 && (CONTENTS_TITLE.test(text) || INDEX_TITLE.test(text));
  };
  const refers = (line: Line): boolean =>
    line.some(({ text }) => PAGE_REFERENCES.test(text) && !/, (19|20)\d\d$/.test(text)) ||
    (line.filter(({ hasLeader }) => hasLeader).length > 1 && !Number.isNaN(pageOf(line)));
  // A filing has the link "Table of Contents" at the top of every page, and amounts are no page numbers.
  const hasAmounts =
    share(lines, (line) => line.length > 1 && AMOUNT.test(line[line.length - 1].text)) > MIN_AMOUNT_SHARE;
  return (lines.some(isTitle) && !hasAmounts) || share(lines, refers) > MIN_REFERRING_SHARE;
}

/** Titles, each with a page number that is no less than the one before. `isPlain` tells that nothing marks a table. */
export function isContents(lines: readonly Line[], isPlain: boolean): boolean {
  const entries = lines.filter((line) => !Number.isNaN(pageOf(line)) && line.some(({ text }) => /\p{L}/u.test(text)));
  const pages = entries.map(pageOf);
  const ascends = share(pages.slice(1), (page, i) => page >= pages[i]) >= MIN_ASCENDING_SHARE;
  const hasOtherFigures =
    share(entries, (line) => line.slice(1, -1).some(({ isNumber }, i) => isNumber && !line[i].isNumber)) > MOST;
  const hasLeaders = share(entries, (line) => line.some(({ hasLeader }) => hasLeader)) > MOST;
  const hasSections = share(entries, ([{ text }]) => SUBSECTION.test(text)) > MOST;
  const hasNoHead = isPlain && entries[0] === lines.find(({ length }) => length > 1);
  const isPaged = entries.length >= MIN_PAGED_SHARE * lines.length;
  return isPaged && ascends && !hasOtherFigures && (hasSections || hasLeaders || hasNoHead);
}

function pageOf(line: Line): number {
  const { text } = line[line.length - 1];
  return parseNumeral(text.slice(text.lastIndexOf(' ') + 1));
}
