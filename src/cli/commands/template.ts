import type { Command } from 'commander';
import { Failure, messageOf } from '../../page/failure';
import type { Example } from '../../regions/examples/draft-template';
import { isBuiltInColumn } from '../../regions/region';
import { checkLocale, writeTemplate } from '../../regions/template';
import { makeTemplate } from '../../service/jobs/extract-regions';
import { withPdf } from '../io/open';
import { addCommand, collect, type CommonOptions } from '../io/options';
import { print, warn } from '../io/output';

interface TemplateOptions extends CommonOptions {
  readonly field: readonly string[];
  readonly label?: readonly string[];
  readonly locale?: string;
}

export function addTemplateCommand(program: Command): void {
  addCommand(program, 'template <sample>', "make a region template from a sample's values")
    .requiredOption('--field <name=value>', 'a value of the sample, as it should come out; may be repeated', collect)
    .option(
      '--label <name=text>',
      "for a value that stands in several places: a word of the right one's label",
      collect,
    )
    .option('--locale <locale>', 'how the files print numbers and dates, such as de (default: as the sample shows)')
    .action((sample: string, options: TemplateOptions) => {
      const examples = examplesOf(options);
      return withPdf(sample, options, async (session, settings) => {
        const { regions, locale, warnings } = await makeTemplate(session, examples, options.locale, settings);
        for (const warning of warnings) warn(warning);
        await print(writeTemplate(regions, '', { locale }));
      });
    });
}

function examplesOf({ field, label = [], locale }: TemplateOptions): Example[] {
  try {
    if (locale !== undefined) checkLocale(locale);
  } catch (error) {
    throw new Failure('usage', messageOf(error));
  }
  const values = pairsOf('--field', field);
  const labels = pairsOf('--label', label);
  for (const name of labels.keys())
    if (!values.has(name)) throw new Failure('usage', `--label names "${name}", which no --field does`);
  return [...values].map(([name, value]) => {
    if (isBuiltInColumn(name)) throw new Failure('usage', `"${name}" is the name of a built-in column; choose another`);
    return { name, value, label: labels.get(name) };
  });
}

function pairsOf(flag: string, written: readonly string[]): Map<string, string> {
  const pairs = new Map<string, string>();
  for (const text of written) {
    const [name, value] = (/^([^=]*)=(.*)$/s.exec(text) ?? []).slice(1).map((part) => part.trim());
    if (!name || !value) throw new Failure('usage', `${flag} takes a name, "=" and a text, not "${text}"`);
    if (pairs.has(name)) throw new Failure('usage', `${flag} names "${name}" twice`);
    pairs.set(name, value);
  }
  return pairs;
}
