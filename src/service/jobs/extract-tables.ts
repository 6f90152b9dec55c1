import { listPages, parsePageRange, requirePages } from '../../page/document/page-range';
import { splitWhere } from '../../page/statistics';
import type { FoundTable } from '../../page/table-model';
import type { TextOptions } from '../../page/text-model';
import { counted } from '../../protocol/status';
import { joinKeepingParts, type JoinedTable } from '../../tables/join';
import { wrongTotals, type WrongTotal } from '../../tables/totals';
import type { PdfSession } from '../../library/workers/pdf-session';
import { withContext } from './structure';
import { pageChunks } from './survey';

/** Enough pages on either side to tell a running head that alternates from a table. */
const CONTEXT_PAGES = 2;

export interface TableSearch extends TextOptions {
  readonly pages?: string;
  /** Whether a table that runs over pages becomes one. */
  readonly join?: boolean;
  /** Keeps the tables whose title has this text, in any case. */
  readonly title?: string;
}

export interface DocumentTables {
  readonly tables: readonly FoundTable[];
  /** Why some may be missing. */
  readonly warnings: readonly string[];
  /** The pages on which a limit was reached. `warnings` has them too. */
  readonly unsearched: readonly { page: number; error: string }[];
}

export async function readTables(
  session: PdfSession,
  { pages = 'all', join, title, wordGap }: TableSearch,
): Promise<DocumentTables> {
  const tables: FoundTable[] = [];
  const warnings: string[] = [];
  const unsearched: { page: number; error: string }[] = [];
  const scans: number[] = [];
  const wanted = requirePages(parsePageRange(pages), session.pageCount);
  for (const chunk of pageChunks(session, wanted)) await session.ask.summarize(chunk, { wordGap });
  for (const run of splitWhere(wanted, (page, next) => next !== page + 1)) {
    const scope = await withContext(session, { first: run[0], last: run[run.length - 1], wordGap }, CONTEXT_PAGES);
    const found = await session.ask.tables(scope, run, tables.at(-1));
    tables.push(...found.tables);
    warnings.push(...found.damaged.map(({ page, damage }) => `page ${page}: not read in full: ${damage}`));
    unsearched.push(...found.limited);
    warnings.push(...found.limited.map(({ page, error }) => `page ${page}: ${error}`));
    scans.push(...found.unread);
  }
  if (scans.length > 0) warnings.push(describeScans(scans));
  const wantedTitle = title?.toLowerCase();
  const checked = joinKeepingParts(tables)
    .flatMap((joined) => (join ? withWrongTotals(joined.whole, wrongTotals(joined.whole)) : checkedParts(joined)))
    .filter((table) => wantedTitle === undefined || table.title?.toLowerCase().includes(wantedTitle));
  return { tables: checked, warnings, unsearched };
}

function describeScans(pages: readonly number[]): string {
  return `the text of ${counted(pages.length, 'page')} has to be recognized (OCR) before tables can be found there: ${listPages(pages)}`;
}

/** The rows that a total adds up may be on the page before. So the whole is checked, and each part told of its own totals. */
function checkedParts({ whole, parts }: JoinedTable): FoundTable[] {
  const wrong = wrongTotals(whole);
  return parts.map(({ table, endRow }, i) => {
    const own = wrong.filter(({ row }) => row >= (parts[i - 1]?.endRow ?? 0) && row < endRow);
    const inPart = (total: WrongTotal): WrongTotal => {
      const row = total.row - endRow + table.rows.length;
      // A part may lack columns that are empty on its page.
      const hasAllColumns = table.columns.length === whole.columns.length;
      const column = hasAllColumns ? total.column : table.rows[row].indexOf(whole.rows[total.row][total.column]);
      return { ...total, row, column };
    };
    return withWrongTotals(table, own.map(inPart));
  });
}

function withWrongTotals(table: FoundTable, wrong: readonly WrongTotal[]): FoundTable {
  const marks = wrong.map(({ row, column }) => ({ row, column }));
  return { ...table, warnings: [...table.warnings, ...wrong.map(({ message }) => message)], marks };
}
