import { isAscii } from 'node:buffer';
import path from 'node:path';
import { Option, type Command } from 'commander';
import { extractRegions } from '../../library/operations/extract-regions';
import { localFiles } from '../../library/platform/files';
import { expandWildcards, isFolder } from '../../library/platform/folder';
import { RegionOutput } from '../../library/formats/region-output';
import { Failure } from '../../page/failure';
import type { LibraryFile } from '../../protocol/files';
import type { RegionRow } from '../../protocol/pdf-worker';
import { parseTemplate } from '../../regions/template';
import { pdfsIn } from '../io/open';
import { addCommand, readInputFile, settingsFor, type CommonOptions } from '../io/options';
import { printEach, printTable, showProgress, warn } from '../io/output';

interface RegionsOptions extends CommonOptions {
  readonly format: 'table' | 'json' | 'csv';
  readonly bom: boolean;
}

export function addRegionsCommand(program: Command): void {
  addCommand(program, 'regions <template> <files-or-dirs...>', "extract a template's regions from PDFs")
    .addOption(
      new Option('--format <format>', 'the form of the output').choices(['table', 'json', 'csv']).default('table'),
    )
    .addOption(new Option('--json', 'the same as --format json').implies({ format: 'json' }))
    .option('--no-bom', 'leave out the byte-order mark by which Excel knows CSV with other than ASCII for UTF-8')
    .action(runRegions);
}

async function runRegions(templateFile: string, inputs: string[], options: RegionsOptions): Promise<void> {
  const template = readInputFile(templateFile, parseTemplate);
  if (template.regions.length === 0) throw new Failure('usage', `${templateFile}: it has no regions`);
  const settings = settingsFor(options);
  const shown = (file: string): string => file.replaceAll(path.sep, '/');
  const files = inputs.flatMap(expandWildcards).flatMap((input): LibraryFile[] => {
    if (!isFolder(input)) return [{ id: input, path: shown(input), localPath: input }];
    const found = pdfsIn(input, settings).map((file) => ({ ...file, path: shown(path.join(input, file.path)) }));
    if (found.length === 0) warn(`${input}: it holds no PDFs`);
    return found;
  });

  /** Each row is put into its last form as it arrives, so that printing goes on beside parsing. */
  const extract = async <Row>(format: (row: RegionRow, path: string) => Row): Promise<Row[]> => {
    const shape = (row: RegionRow, file: LibraryFile): Row => {
      if (row.damage) warn(`${file.path}: page ${row.page}: not read in full: ${row.damage}`);
      return format(row, file.path);
    };
    const batch = { access: localFiles, settings, passwordFor: () => options.password, shape };
    const results: (readonly Row[])[] = [];
    for await (const { file, rows, error } of extractRegions(template, files, batch)) {
      if (error !== undefined) process.exitCode = 1;
      if (rows.length === 0) warn(`${file.path}: ${error ?? "it has none of the template's pages"}`);
      showProgress(`Extracting: ${results.push(rows)} of ${files.length}`);
    }
    showProgress('');
    return results.flat();
  };

  const output = new RegionOutput(template);
  if (options.format === 'json') {
    const lines = await extract((row, file) => Buffer.from(`,${output.jsonLine(file, row)}`));
    if (lines.length > 0) lines[0] = lines[0].subarray(1);
    return printEach(['[', ...lines, ']\n']);
  }
  if (options.format === 'csv') {
    const lines = await extract((row, file) => Buffer.from(output.csvLine(file, row)));
    // ASCII needs no mark, and scripts are better off without one.
    const marked = options.bom && ![Buffer.from(output.heading.join()), ...lines].every(isAscii);
    return printEach([output.csvHeading(marked), ...lines]);
  }
  const rows = await extract(({ page, values }, file) => [
    file,
    page,
    ...values.map((text) => text?.replace(/\s+/g, ' ') ?? ''),
  ]);
  return printTable([output.heading, ...rows]);
}
