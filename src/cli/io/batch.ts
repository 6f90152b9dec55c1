/** What the commands share that take many files, and print rows. */
import path from 'node:path';
import { Option, type Command } from 'commander';
import { toCsv } from '../../formats/csv';
import type { FileFailure } from '../../formats/failures';
import { textOfCell, type Sheet } from '../../formats/sheet';
import { toXlsx } from '../../formats/xlsx';
import { expandWildcards, isFolder } from '../../platform/folder';
import type { PdfSession } from '../../service/loupe';
import { Failure, stackOf } from '../../page/failure';
import type { LibraryFile } from '../../protocol/files';
import type { LibrarySettings } from '../../protocol/settings';
import { noteInput } from './inputs';
import { pdfsIn, withLoupe } from './open';
import type { CommonOptions } from './options';
import { logStack, print, printEach, printTable, showProgress, warn } from './output';
import { isRedirected, keepEarlierOutput, STDOUT } from './writer';

export interface SheetOptions<Format> extends CommonOptions {
  readonly format: Format;
  readonly bom: boolean;
  readonly out?: string;
}

/** The first of the formats is the default. An `--out` that ends in .xlsx chooses that one. */
export function withFormats(command: Command, formats: readonly string[]): Command {
  return command
    .addOption(new Option('--format <format>', 'the form of the output').choices(formats).default(formats[0]))
    .addOption(new Option('--json', 'the same as --format json').implies({ format: 'json' }))
    .option('--no-bom', 'leave out the byte-order mark by which Excel knows CSV with other than ASCII for UTF-8')
    .hook('preAction', () => {
      const { format, out } = command.opts<SheetOptions<string>>();
      if (command.getOptionValueSource('format') === 'default' && out?.toLowerCase().endsWith('.xlsx'))
        command.setOptionValue('format', 'xlsx');
      const ending = /\.(csv|json)$/i.exec(out ?? '')?.[1].toLowerCase();
      if (ending && command.getOptionValueSource('format') === 'default')
        warn(`${out} gets a table for people to read; add --format ${ending} for that format`);
      if (format === 'xlsx' && (out ?? STDOUT) === STDOUT && process.stdout.isTTY)
        throw new Failure('usage', '--format xlsx needs --out FILE');
    });
}

/**
 * Reads the named files and those in the named folders. One that fails is named on stderr, and makes the exit code 1.
 * A saved file outlives those, so it lists the `failures` too; on stdout there are none. `allFailures` has them in
 * both cases.
 */
export function readInputs<T>(
  inputs: readonly string[],
  options: CommonOptions,
  read: (session: PdfSession, settings: LibrarySettings) => Promise<T>,
): Promise<{ results: { file: string; result: T }[]; failures: FileFailure[]; allFailures: FileFailure[] }> {
  return withLoupe(options, async (loupe, settings) => {
    const failures: FileFailure[] = [];
    const fail = (file: string, error: string): void => {
      warn(`${file}: ${error}`);
      failures.push({ file, error });
      process.exitCode = 1;
    };
    const files = listInputs(inputs, settings, fail);
    const results: { file: string; result: T }[] = [];
    let done = 0;
    for await (const outcome of loupe.each(files, read)) {
      if (outcome.error === undefined) results.push({ file: outcome.file.path, result: outcome.result });
      else {
        fail(outcome.file.path, outcome.error);
        logStack(stackOf(outcome.cause));
      }
      showProgress(`Extracting: ${++done} of ${files.length}`);
    }
    showProgress('');
    if (results.length === 0 && failures.length > 0) keepEarlierOutput();
    return { results, failures: isRedirected() ? failures : [], allFailures: failures };
  });
}

/** The named files, and the PDFs in the named folders. `fail` is told of each subfolder that cannot be read. */
export function listInputs(
  inputs: readonly string[],
  settings: LibrarySettings,
  fail: (folder: string, error: string) => void,
): LibraryFile[] {
  const shown = (file: string): string => file.replaceAll(path.sep, '/');
  return inputs.flatMap(expandWildcards).flatMap((input): LibraryFile[] => {
    noteInput(input);
    if (!isFolder(input)) return [{ id: input, path: shown(input), localPath: input }];
    const { files: found, unread } = pdfsIn(input, settings);
    for (const { id, message } of unread) fail(shown(id), message);
    if (found.length === 0) warn(`${input}: it holds no PDFs`);
    return found.map((file) => ({ ...file, path: shown(path.join(input, file.path)) }));
  });
}

/** In pieces, since a large batch can exceed the longest string. */
export function printJsonList(items: readonly object[]): Promise<void> {
  return printEach(['[', ...items.map((item, i) => (i > 0 ? ',' : '') + JSON.stringify(item)), ']\n']);
}

/** ASCII needs no byte-order mark, and scripts are better off without one. */
export function printCsv(pieces: readonly string[], bom: boolean): Promise<void> {
  return printEach([bom && pieces.some((text) => /\P{ASCII}/u.test(text)) ? '\ufeff' : '', ...pieces]);
}

/** Only a workbook has more than the first sheet. */
export async function printSheets(
  sheets: readonly Sheet[],
  format: 'table' | 'csv' | 'xlsx',
  bom: boolean,
): Promise<void> {
  if (format === 'xlsx') return print(await toXlsx(sheets));
  const [{ rows }] = sheets;
  if (format === 'csv')
    return printCsv(
      rows.map((row) => toCsv([row], { forExcel: false })),
      bom,
    );
  return printTable(rows.map((row) => row.map((cell) => String(textOfCell(cell) ?? '').replace(/\s+/g, ' '))));
}
