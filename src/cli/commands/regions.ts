import { readdirSync } from 'node:fs';
import path from 'node:path';
import { Option, type Command } from 'commander';
import { hasTables, RegionOutput, warningsOf, type FileExtraction } from '../../formats/region-output';
import { checkTemplates, readRegions, templateName } from '../../service/jobs/extract-regions';
import { expandWildcards, isFolder } from '../../platform/folder';
import { Failure } from '../../page/failure';
import { counted } from '../../protocol/status';
import type { Template } from '../../regions/region';
import { parseTemplate } from '../../regions/template';
import { printJsonList, printSheets, readInputs, withFormats, type SheetOptions } from '../io/batch';
import { addCommand, readInputFile } from '../io/options';
import { warn } from '../io/output';

/** More would bury the rest. JSON has them all. */
const MAX_WARNINGS = 50;

interface RegionsOptions extends SheetOptions<'table' | 'json' | 'csv' | 'xlsx'> {
  readonly rows?: boolean;
  readonly perFile?: boolean;
  readonly warnings?: boolean;
}

export function addRegionsCommand(program: Command): void {
  const command = addCommand(
    program,
    'regions <template> <files-or-dirs...>',
    'extract regions from PDFs, by one or more templates or a folder of them',
  );
  withFormats(command, ['table', 'json', 'csv', 'xlsx'])
    .addOption(new Option('--rows', 'a row for each row of the table region').conflicts('perFile'))
    .option('--per-file', 'a row for each file')
    .option('--warnings', 'add a column that says why values should be checked; a workbook has it anyway')
    .action(runRegions);
}

async function runRegions(first: string, others: string[], options: RegionsOptions): Promise<void> {
  const isTemplate = (name: string): boolean => /\.json$/i.test(name);
  const templates = readTemplates([first, ...others.filter(isTemplate)]);
  const inputs = others.filter((name) => !isTemplate(name));
  if (inputs.length === 0) throw new Failure('usage', 'name the PDFs, or their folder, after the templates');
  if (options.rows && !hasTables(templates)) throw new Failure('usage', '--rows needs a region with "table": true');

  const { results: read, failures } = await readInputs(inputs, options, (session, settings) =>
    readRegions(session, templates, settings),
  );
  const files = read.flatMap(({ file, result }): FileExtraction[] => (result ? [{ file, ...result }] : []));
  for (const { file, rows } of files) {
    if (rows.length === 0) warn(`${file}: it has none of the template's pages`);
    for (const { page, damage } of rows) if (damage) warn(`${file}: page ${page}: not read in full: ${damage}`);
  }
  const unfitted = read.filter(({ result }) => !result).map(({ file }) => file);
  if (unfitted.length > 0) warn(`no template matches ${counted(unfitted.length, 'file')}: ${unfitted.join(', ')}`);

  const output = new RegionOutput(
    templates,
    files,
    options.rows ? 'items' : options.perFile ? 'files' : 'pages',
    failures,
  );
  if (options.format === 'json') return printJsonList(output.json());
  const warnings = [
    ...new Set(
      output.lines.flatMap((line) =>
        warningsOf(line).map((warning) => `${line.source.file}: page ${line.page}: ${warning}`),
      ),
    ),
  ];
  warnings.slice(0, MAX_WARNINGS).forEach(warn);
  if (warnings.length > MAX_WARNINGS)
    warn(`and ${counted(warnings.length - MAX_WARNINGS, 'more warning')}, which --json lists`);
  return printSheets(
    options.format === 'xlsx' ? output.sheets() : [output.sheet({ withWarnings: options.warnings })],
    options.format,
    options.bom,
  );
}

function readTemplates(names: readonly string[]): Template[] {
  const files = names.flatMap(expandWildcards).flatMap((name) => {
    if (!isFolder(name)) return [name];
    const inside = readdirSync(name).filter((file) => file.endsWith('.regions.json'));
    if (inside.length === 0) throw new Failure('usage', `${name}: it holds no *.regions.json`);
    return inside.sort().map((file) => path.join(name, file));
  });
  const templates = files.map((file) => {
    const template = readInputFile(file, parseTemplate);
    if (template.regions.length === 0) throw new Failure('usage', `${file}: it has no regions`);
    return { ...template, name: templateName(path.basename(file)) };
  });
  checkTemplates(templates);
  return templates;
}
