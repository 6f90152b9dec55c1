/**
 * A banner is a running head in prominent type that changes from section to section, and says what the text does not: the
 * rating of each part of an inspection report, say. It is content where it first appears, and over each new title.
 */
import { groupBy, share } from '../../page/statistics';
import { compareSizes, type BodyStyle } from '../blocks/body-style';
import { textIn } from '../blocks/block';
import type { PageSummary } from '../blocks/summary';
import type { EdgeRow } from './edge-rows';

/** Banners stand over a title if this share of them do. A book's running head does so only where a section begins a page. */
const MIN_TITLED_SHARE = 0.8;

/** `heads` are the rows that were taken for running heads and feet, in the order of the pages. */
export function firstBanners(heads: readonly EdgeRow[], pages: readonly PageSummary[], body: BodyStyle): Set<EdgeRow> {
  const isProminent = ({ page, edge, lines, size, text }: EdgeRow): boolean =>
    edge === 'header' && Boolean(lines[0].opensBold) && compareSizes(page, size, body.size) >= 0 && !/\d/.test(text);
  const places = groupBy(heads.filter(isProminent), ({ distance }) => Math.round(distance)).values();
  const opensSection = (row: EdgeRow, i: number, rows: readonly EdgeRow[]): boolean => {
    const before = i > 0 ? rows[i - 1] : undefined;
    const next = rows.at(i + 1);
    // The heads of left and right pages differ too, but none is repeated on the next page.
    const goesOn = next?.text === row.text && next.page.page === row.page.page + 1;
    const hasNewTitle =
      before &&
      [before, row].every(isOverTitle) &&
      titleUnder(row) !== titleUnder(before) &&
      share(rows, isOverTitle) >= MIN_TITLED_SHARE;
    return (hasNewTitle || (goesOn && before?.text !== row.text)) && rows.some(({ text }) => text !== row.text);
  };
  return new Set(
    [...places].flatMap((rows) => rows.filter(opensSection).filter((row) => !isHeadingToo(row, rows, pages))),
  );
}

function isOverTitle({ inner, size }: EdgeRow): boolean {
  return inner.length === 1 && inner[0].size > size;
}

function titleUnder({ page, inner }: EdgeRow): string {
  return textIn(page, inner[0]);
}

/** Whether a line of the row's page, or of the page before, says the same, and is none of the `banners` itself. */
function isHeadingToo(row: EdgeRow, banners: readonly EdgeRow[], pages: readonly PageSummary[]): boolean {
  const words = row.text.toLowerCase();
  const saysIt = (page: PageSummary): boolean =>
    page.lines.some((line) => {
      if (line.size <= row.size && !line.opensBold) return false;
      return textIn(page, line).toLowerCase().includes(words) && !banners.some(({ lines }) => lines.includes(line));
    });
  return pages.filter(({ page }) => page === row.page.page || page === row.page.page - 1).some(saysIt);
}
