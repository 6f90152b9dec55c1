import type { Command } from 'commander';
import { describeFailure } from '../../formats/failures';
import { tablesJson, tablesCsv, tableSheets, tablesMarkdown, tableTitle } from '../../formats/table-output';
import { readTables } from '../../service/jobs/extract-tables';
import { Failure, messageOf } from '../../page/failure';
import { parsePageRange } from '../../page/document/page-range';
import { checkLocale } from '../../regions/template';
import { printCsv, printJsonList, printSheets, readInputs, withFormats, type SheetOptions } from '../io/batch';
import { addCommand } from '../io/options';
import { print, printLines, warn } from '../io/output';

interface TablesOptions extends SheetOptions<'table' | 'json' | 'csv' | 'markdown' | 'xlsx'> {
  readonly pages: string;
  readonly join?: boolean;
  readonly locale?: string;
  readonly title?: string;
}

export function addTablesCommand(program: Command): void {
  const command = addCommand(program, 'tables <files-or-dirs...>', 'find the tables in PDFs');
  withFormats(command, ['table', 'json', 'csv', 'markdown', 'xlsx'])
    .option('--pages <range>', 'the pages to search', 'all')
    .option('--join', 'make one of a table that runs over pages')
    .option('--title <text>', 'keep the tables whose title has this text')
    .option('--locale <locale>', 'how numbers and dates are printed, for XLSX (default: as the cells show)')
    .action(runTables);
}

async function runTables(inputs: string[], options: TablesOptions): Promise<void> {
  const { format, pages, join, title, locale, bom } = options;
  parsePageRange(pages);
  try {
    if (locale !== undefined) checkLocale(locale);
  } catch (error) {
    throw new Failure('usage', `--locale: ${messageOf(error)}`);
  }
  const { results, failures } = await readInputs(inputs, options, (session, { wordGap }) =>
    readTables(session, { pages, join, title, wordGap }),
  );
  for (const { file, result } of results) for (const warning of result.warnings) warn(`${file}: ${warning}`);
  const tables = results.flatMap(({ file, result }) => result.tables.map((table) => ({ file, table })));
  const unsearched = results.flatMap(({ file, result }) => result.unsearched.map((page) => ({ file, ...page })));
  const failed = [...unsearched, ...failures];

  if (format === 'json') return printJsonList(tablesJson(tables, failed));
  if (tables.length + unsearched.length === 0 && results.length > 0) warn('no tables were found');
  for (const { file, table } of tables)
    for (const warning of table.warnings) warn(`${file}: page ${table.page}: ${warning}`);
  if (format === 'csv') return printCsv([tablesCsv(tables, false, failed)], bom);
  if (format === 'markdown') return print(tablesMarkdown(tables, failed));
  if (format === 'xlsx') return printSheets(tableSheets(tables, failed, locale), format, bom);
  for (const [i, found] of tables.entries()) {
    await printLines([...(i > 0 ? [''] : []), tableTitle(found)]);
    await printSheets([{ name: '', ...found.table }], format, bom);
  }
  return printLines(failures.map(describeFailure));
}
