/** The flags that change nothing in some calls. Scripts may pass them, so they are accepted, but never in silence. */
import type { Command, OptionValues } from 'commander';
import { warn } from './output';

interface Rule {
  readonly flags: readonly string[];
  /** The commands that the rule applies to. All of them, if left out. */
  readonly commands?: readonly string[];
  readonly when?: (options: OptionValues, args: readonly string[]) => boolean;
  readonly reason: string;
}

const READ_NO_TEXT = [
  'merge',
  'objects',
  'operators',
  'revisions',
  'attachments',
  'images',
  'forms',
  'signatures',
  'size',
];

const RULES: readonly Rule[] = [
  { flags: ['--ocr', '--word-gap'], commands: READ_NO_TEXT, reason: 'this command reads no words from the pages' },
  { flags: ['--ocr', '--word-gap'], commands: ['fonts'], reason: 'this command lists the fonts that are in the file' },
  { flags: ['--word-gap'], commands: ['pages', 'searchable'], reason: 'recognition finds the words by itself' },
  {
    flags: ['--force'],
    when: ({ out, figures, report }) => (out === undefined || out === '-') && !figures && !report,
    reason: 'no file is named with --out',
  },
  { flags: ['--ocr'], when: ({ update }) => update === false, reason: '--no-update reads no file' },
  { flags: ['--no-bom'], when: ({ format }) => format !== 'csv', reason: 'it is for --format csv' },
  { flags: ['--json'], when: ({ format = 'json' }) => format !== 'json', reason: '--format goes before it' },
  {
    flags: ['--locale'],
    when: ({ format, out = '' }) => format !== 'xlsx' && !/\.xlsx$/i.test(String(out)),
    reason: 'it is for --format xlsx',
  },
  {
    flags: ['--whole-words'],
    when: ({ literal, regex }) => !literal && !regex,
    reason: 'it is for --literal and --regex',
  },
  {
    flags: ['--prefix', '--scope'],
    when: ({ literal, regex }) => Boolean(literal || regex),
    reason: 'it is not for --literal and --regex',
  },
  {
    flags: ['--prefix', '--scope', '--loose'],
    commands: ['search'],
    when: ({ ask, meaning }) => Boolean(ask || meaning),
    reason: 'it is not for questions',
  },
  { flags: ['--facet-limit'], when: ({ facet }) => !facet, reason: 'no --facet is asked for' },
  { flags: ['--ca', '--timeout', '--aws-region'], when: ({ remote }) => !remote, reason: 'it is for --remote' },
  {
    flags: ['--ca'],
    when: ({ remote }) => /^http:/i.test(String(remote)),
    reason: 'the address does not begin with https',
  },
  {
    flags: ['--cache', '--download', '--ocr', '--password', '--word-gap'],
    commands: ['search'],
    when: ({ remote, queries }, args) => Boolean(remote) && args.length < (queries ? 1 : 2),
    reason: 'no folder is searched',
  },
  {
    flags: ['--password'],
    commands: ['publish'],
    when: ({ includeLocked }) => !includeLocked,
    reason: 'locked files are sent only with --include-locked',
  },
  { flags: ['--include-locked'], when: ({ password }) => password === undefined, reason: 'no --password is given' },
  { flags: ['--shards'], when: ({ dryRun }) => Boolean(dryRun), reason: '--dry-run does not look at shards' },
  {
    flags: ['--index'],
    commands: ['export'],
    when: ({ mapping }) => Boolean(mapping),
    reason: 'a mapping names no index',
  },
  { flags: ['--stream'], when: ({ raw }) => Boolean(raw), reason: '--raw goes before it' },
  {
    flags: ['--json'],
    commands: ['revisions'],
    when: ({ extract }) => extract !== undefined,
    reason: '--extract writes a PDF',
  },
  {
    flags: ['--format'],
    commands: ['forms'],
    when: ({ set, format }) => Boolean(set) && format !== 'json',
    reason: '--set writes a PDF',
  },
];

export function warnOfIdleFlags(command: Command): void {
  for (const { flags, commands = [command.name()], when = (): boolean => true, reason } of RULES) {
    if (!commands.includes(command.name()) || !when(command.opts(), command.args)) continue;
    for (const option of command.options) {
      const isGiven = command.getOptionValueSource(option.attributeName()) === 'cli';
      if (isGiven && flags.includes(option.long ?? '')) warn(`${option.long} has no effect: ${reason}`);
    }
  }
}

/**
 * The flags that get a warning when repeated, since the user may expect both values to count. Any other flag may be
 * repeated by a script to override its own default.
 */
const FLAGS_THAT_NAME_THINGS = ['--pages', '--page', '--queries', '--remote', '--out'];

export function warnOfRepeatedFlags(command: Command): void {
  for (const option of command.options) {
    if (!FLAGS_THAT_NAME_THINGS.includes(option.long ?? '')) continue;
    let count = 0;
    command.on(`option:${option.name()}`, () => {
      if (++count === 2) warn(`${option.long} is given more than once, and only the last counts`);
    });
  }
}
