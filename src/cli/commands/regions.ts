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

  const batch = { access: localFiles, settings, passwordFor: () => options.password };
  const found: { file: string; row: RegionRow }[] = [];
  let done = 0;
  for await (const { file, rows, error } of extractRegions(template, files, batch)) {
    if (error !== undefined) process.exitCode = 1;
    if (rows.length === 0) warn(`${file.path}: ${error ?? "it has none of the template's pages"}`);
    for (const row of rows) {
      if (row.damage) warn(`${file.path}: page ${row.page}: not read in full: ${row.damage}`);
      found.push({ file: file.path, row });
    }
    showProgress(`Extracting: ${++done} of ${files.length}`);
  }
  showProgress('');

  const output = new RegionOutput(template);
  if (options.format === 'json') {
    // In pieces, since a large batch can exceed the longest string.
    const objects = found.map(
      ({ file, row }, i) => (i > 0 ? ',' : '') + JSON.stringify({ file, ...output.named(row) }),
    );
    return printEach(['[', ...objects, ']\n']);
  }
  if (options.format === 'csv') {
    const lines = found.map(({ file, row }) => output.csvLine(file, row));
    // ASCII needs no byte-order mark, and scripts are better off without one.
    const marked = options.bom && [...output.heading, ...lines].some((text) => /\P{ASCII}/u.test(text));
    return printEach([output.csvHeading(marked), ...lines]);
  }
  const oneLine = (text: string | null): string => text?.replace(/\s+/g, ' ') ?? '';
  return printTable([output.heading, ...found.map(({ file, row }) => [file, row.page, ...row.values.map(oneLine)])]);
}
