import { existsSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Option, type Command } from 'commander';
import { version } from '../../../../package.json';
import { applyConfig, CONFIG_NAME, parseConfig, type CheckConfig } from '../../../check/config';
import { countOf, isAtLeast, SEVERITIES, summarize, type CheckFinding, type Severity } from '../../../check/finding';
import { FOR_A_PERSON, PROFILE_NAMES, type Profile } from '../../../check/profile-names';
import { toSarif } from '../../../formats/sarif';
import { groupBy } from '../../../page/statistics';
import { checkDocument } from '../../../service/jobs/check';
import { printJsonList, readInputs } from '../../io/batch';
import { addCommand, readInputFile, type CommonOptions } from '../../io/options';
import { printJson, printLines } from '../../io/output';

const HAS_FINDINGS = 1;
const NOTHING_CHECKED = 1;
/** The output for people lists this many places of each rule in a file. */
const MAX_PLACES_SHOWN = 5;

interface CheckOptions extends CommonOptions {
  readonly profile?: Profile;
  readonly failOn: Severity | 'never';
  readonly config?: string;
  readonly format: 'text' | 'json' | 'sarif';
}

interface Report {
  readonly file: string;
  readonly findings: readonly CheckFinding[];
}

export function addCheckCommand(program: Command): void {
  addCommand(program, 'check <files...>', 'find what should be mended before PDFs are sent or published')
    .addOption(new Option('--profile <name>', 'the rules to try').choices(PROFILE_NAMES))
    .addOption(
      new Option('--fail-on <severity>', 'end with 1 if a finding is at least this grave')
        .choices([...SEVERITIES, 'never'])
        .default('error'),
    )
    .option('--config <file>', `turn rules off, or accept findings (default: the nearest ${CONFIG_NAME})`)
    .addOption(
      new Option('--format <format>', 'the form of the output').choices(['text', 'json', 'sarif']).default('text'),
    )
    .addOption(new Option('--json', 'the same as --format json').implies({ format: 'json' }))
    .action(check);
}

async function check(inputs: string[], options: CheckOptions): Promise<void> {
  const configFile = options.config ?? nearestConfig(process.cwd());
  const config: CheckConfig = configFile === undefined ? {} : readInputFile(configFile, parseConfig);
  const profile = options.profile ?? config.profile ?? 'default';
  const { results, failures, allFailures } = await readInputs(inputs, options, (session, settings) =>
    checkDocument(session, profile, settings),
  );
  // A build that has made no PDF must not pass.
  if (results.length === 0) process.exitCode = NOTHING_CHECKED;
  const reports = results.map(({ file, result }) => {
    const fromConfig = path.relative(path.dirname(configFile ?? '.'), file).replaceAll(path.sep, '/');
    return { file, findings: applyConfig(result, config, fromConfig) };
  });
  const all = reports.flatMap(({ findings }) => findings);
  const { failOn } = options;
  if (failOn !== 'never' && all.some(({ severity }) => isAtLeast(severity, failOn))) process.exitCode = HAS_FINDINGS;

  if (options.format === 'json') return printJsonList([...reports, ...failures]);
  if (options.format === 'sarif') {
    const withUri = <T extends { file: string }>(entry: T): T => ({ ...entry, file: uriOf(entry.file) });
    return printJson(toSarif({ version, reports: reports.map(withUri), failures: allFailures.map(withUri) }));
  }
  return printLines([
    ...reports.flatMap(linesOf),
    ...failures.map(({ file, error }) => `${file}: not checked: ${error}`),
    ...(profile === 'accessibility' && reports.length > 0 ? [FOR_A_PERSON] : []),
  ]);
}

function nearestConfig(folder: string): string | undefined {
  const file = path.join(folder, CONFIG_NAME);
  if (existsSync(file)) return file;
  return path.dirname(folder) === folder ? undefined : nearestConfig(path.dirname(folder));
}

function uriOf(file: string): string {
  return path.isAbsolute(file) ? pathToFileURL(file).href : file.split('/').map(encodeURIComponent).join('/');
}

function linesOf({ file, findings }: Report): string[] {
  const rules = [...groupBy(findings, ({ rule }) => rule).values()].flatMap((ofRule) => {
    const [{ rule, severity, clause, fix }] = ofRule;
    const unshown = countOf(ofRule.slice(MAX_PLACES_SHOWN));
    return [
      `  ${severity} ${rule}${clause === null ? '' : ` (PDF/UA-1, ${clause})`}`,
      ...ofRule.slice(0, MAX_PLACES_SHOWN).map(({ page, message }) => `    ${page ? `p. ${page}: ` : ''}${message}`),
      ...(unshown > 0 ? [`    and ${unshown} more`] : []),
      `    Fix: ${fix}`,
    ];
  });
  return [`${file}: ${summarize(findings)}`, ...rules];
}
