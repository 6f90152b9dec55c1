import { parsePageRange, requirePages } from '../../page/document/page-range';
import type { FoundTable } from '../../page/table-model';
import type { TextOptions } from '../../page/text-model';
import { counted } from '../../protocol/status';
import { joinTables } from '../../tables/join';
import type { PdfSession } from '../../library/workers/pdf-session';
import { pageChunks } from './survey';

export interface TableSearch extends TextOptions {
  readonly pages?: string;
  /** Whether a table that runs over pages becomes one. */
  readonly join?: boolean;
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
  { pages = 'all', join, wordGap }: TableSearch,
): Promise<DocumentTables> {
  const tables: FoundTable[] = [];
  const warnings: string[] = [];
  const unsearched: { page: number; error: string }[] = [];
  let scans = 0;
  for (const chunk of pageChunks(session, requirePages(parsePageRange(pages), session.pageCount))) {
    const found = await session.ask.tables(chunk, { wordGap }, tables.at(-1));
    tables.push(...found.tables);
    warnings.push(...found.damaged.map(({ page, damage }) => `page ${page}: not read in full: ${damage}`));
    unsearched.push(...found.limited);
    warnings.push(...found.limited.map(({ page, error }) => `page ${page}: ${error}`));
    scans += found.unread.length;
  }
  if (scans > 0)
    warnings.push(`the text of ${counted(scans, 'page')} has to be recognized (OCR) before tables can be found there`);
  return { tables: join ? joinTables(tables) : tables, warnings, unsearched };
}
