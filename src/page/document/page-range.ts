import { Failure } from '../failure';
import { splitWhere } from '../statistics';

/** Stretches of pages, inclusive and counted from 1. `last` stands for the last page until the page count is known. */
export type PageRange = readonly (readonly [from: number | 'last', to: number | 'last'])[];

/** Reads `3`, `2-5`, `1,4-`, `last` or `all`. */
export function parsePageRange(text: string): PageRange {
  if (text.trim().toLowerCase() === 'all') return [[1, 'last']];
  return text.split(',').map((part) => {
    const match = /^\s*(\d+|last)\s*(?:([-–])\s*(\d+|last)?\s*)?$/.exec(part.toLowerCase());
    if (!match) throw new Failure('usage', `"${text}" is not a page range; write 3, 2-5, 1,4-, last or all`);
    const from = bound(match[1]);
    const to = match[2] ? bound(match[3] ?? 'last') : from;
    if (from === 0 || to === 0) throw new Failure('usage', `pages count from 1, so "${text}" is not a page range`);
    if (from !== 'last' && to !== 'last' && from > to) {
      throw new Failure('usage', `the page range "${part.trim()}" runs backward`);
    }
    return [from, to];
  });
}

function bound(text: string): number | 'last' {
  return text === 'last' ? text : Number(text);
}

export function rangeIncludes(range: PageRange, page: number, pageCount: number): boolean {
  return range.some(
    ([from, to]) => page >= (from === 'last' ? pageCount : from) && page <= (to === 'last' ? pageCount : to),
  );
}

/** The document's pages in the range, ascending. */
export function pagesIn(range: PageRange, pageCount: number): number[] {
  return Array.from({ length: pageCount }, (_, i) => i + 1).filter((page) => rangeIncludes(range, page, pageCount));
}

/** As `pagesIn`, for pages that someone asked of one file: a part that starts past the end, or ends before it starts, is a mistake. */
export function requirePages(range: PageRange, pageCount: number): number[] {
  for (const [from, to] of range) {
    if (from === 'last' && to !== 'last' && to < pageCount) {
      throw new Failure('usage', `the page range "last-${to}" runs backward`);
    }
    if (from !== 'last' && from > pageCount) {
      throw new Failure('usage', `there is no page ${from}: the last page is ${pageCount}`);
    }
  }
  return pagesIn(range, pageCount);
}

/** As `requirePages`, but the pages keep the order in which the range names them, and may repeat. */
export function pagesInOrder(range: PageRange, pageCount: number): number[] {
  return range.flatMap((part) => requirePages([part], pageCount));
}

/** The one page that `--page` names. A range of several pages is a usage failure. */
export function requireOnePage(range: PageRange, pageCount: number): number {
  const pages = requirePages(range, pageCount);
  if (pages.length !== 1) throw new Failure('usage', '--page takes one page');
  return pages[0];
}

/** Ascending page numbers as a reader would list them: "2-5, 9". */
export function listPages(numbers: readonly number[]): string {
  const stretches = splitWhere(numbers, (before, page) => page !== before + 1);
  return stretches.map(([first, ...rest]) => (rest.length > 0 ? `${first}-${rest.at(-1)}` : first)).join(', ');
}
