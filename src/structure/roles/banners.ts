/**
 * A banner is a running head in prominent type that changes from section to section, and says what the text does not: the
 * rating of each part of an inspection report, say. It is content where it first appears.
 */
import { groupBy } from '../../page/statistics';
import { compareSizes, type BodyStyle } from '../blocks/body-style';
import { textIn } from '../blocks/block';
import type { PageSummary } from '../blocks/summary';
import type { EdgeRow } from './edge-rows';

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
    return goesOn && before?.text !== row.text && rows.some(({ text }) => text !== row.text);
  };
  return new Set([...places].flatMap((rows) => rows.filter(opensSection)).filter((row) => !isHeadingToo(row, pages)));
}

/** Whether a line of the row's page, or of the page before, says the same. */
function isHeadingToo(row: EdgeRow, pages: readonly PageSummary[]): boolean {
  const words = row.text.toLowerCase();
  const saysIt = (page: PageSummary): boolean =>
    page.lines.some((line) => {
      if (row.lines.includes(line) || (line.size <= row.size && !line.opensBold)) return false;
      return textIn(page, line).toLowerCase().includes(words);
    });
  return pages.filter(({ page }) => page === row.page.page || page === row.page.page - 1).some(saysIt);
}
