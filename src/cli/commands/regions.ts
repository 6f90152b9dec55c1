import path from 'node:path';
import { Option, type Command } from 'commander';
import { extractRegions, regionsCsv, regionsJson, type FileRegions } from '../../library/extract-regions';
import { localFiles } from '../../library/files';
import { isFolder } from '../../library/folder';
import { Failure } from '../../page/failure';
import type { LibraryFile } from '../../protocol/files';
import { namesOf } from '../../regions/region';
import { parseTemplate } from '../../regions/template';
import { pdfsIn } from '../open';
import { addCommand, readInputFile, settingsFor, type CommonOptions } from '../options';
import { print, printJson, printTable, showProgress, warn } from '../output';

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
  const files = inputs.flatMap((input): LibraryFile[] => {
    if (!isFolder(input)) return [{ id: input, path: input, localPath: input }];
    const found = pdfsIn(input, settings).map((file) => ({
      ...file,
      path: path.join(input, file.path).replaceAll(path.sep, '/'),
    }));
    if (found.length === 0) warn(`${input}: it holds no PDFs`);
    return found;
  });

  const results: FileRegions[] = [];
  for await (const result of extractRegions(template, files, {
    access: localFiles,
    settings,
    passwordFor: () => options.password,
  })) {
    const { file, rows, error } = result;
    if (error !== undefined) process.exitCode = 1;
    if (rows.length === 0) warn(`${file.path}: ${error ?? "it has none of the template's pages"}`);
    for (const { page, damage } of rows) if (damage) warn(`${file.path}: page ${page}: not read in full: ${damage}`);
    showProgress(`Extracting: ${results.push(result)} of ${files.length}`);
  }
  showProgress('');

  if (options.format === 'json') return printJson(regionsJson(template, results));
  if (options.format === 'csv') {
    const csv = regionsCsv(template, results, false);
    // ASCII needs no mark, and scripts are better off without one.
    return print(options.bom && /\P{ASCII}/u.test(csv) ? `\ufeff${csv}` : csv);
  }
  const rows = results.flatMap(({ file, rows: own }) =>
    own.map(({ page, values }) => [file.path, page, ...values.map((text) => text?.replace(/\s+/g, ' ') ?? '')]),
  );
  return printTable([['file', 'page', ...namesOf(template.regions)], ...rows]);
}
