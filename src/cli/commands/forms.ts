import { Option, type Command } from 'commander';
import { fieldsXml } from '../../inspect/reports';
import { DYNAMIC_XFA } from '../../page/document-parts';
import { Failure } from '../../page/failure';
import { withPdf } from '../io/open';
import { addCommand, type CommonOptions } from '../io/options';
import { print, printJson, printLines, printTable } from '../io/output';
import { saveCopy, withForce, type SaveOptions } from '../io/saving';

interface FormsOptions extends CommonOptions, SaveOptions {
  readonly format: 'table' | 'json' | 'xml';
  readonly set?: readonly string[];
}

export function addFormsCommand(program: Command): void {
  withForce(addCommand(program, 'forms <file>', "list a form's fields, or fill them in a copy"))
    .addOption(
      new Option('--format <format>', 'the form of the list').choices(['table', 'json', 'xml']).default('table'),
    )
    .addOption(new Option('--json', 'the same as --format json').implies({ format: 'json' }))
    .option('--set <name=value...>', 'a value for a field; a check box takes true or false')
    .option('--out <new.pdf>', 'where the filled copy goes')
    .action((file: string, options: FormsOptions) => {
      const { set, out } = options;
      if ((set === undefined) !== (out === undefined)) throw new Failure('usage', '--set and --out go together');
      return withPdf(file, options, async (session) => {
        const { fields, dynamicXfa } = await session.ask.form();
        if (dynamicXfa) throw new Failure('unreadable', DYNAMIC_XFA);
        if (set && out !== undefined) {
          const values = set.map((text) =>
            splitAssignment(
              text,
              fields.map(({ name }) => name),
            ),
          );
          await saveCopy(await session.write({ type: 'fill', values }), file, { ...options, out });
          return options.format === 'json' ? printJson({ out, set: Object.fromEntries(values) }) : undefined;
        }
        if (options.format === 'json') return printJson(fields);
        if (options.format === 'xml') return print(fieldsXml(fields));
        if (fields.length === 0) return printLines(['It has no form fields.']);
        return printTable([
          ['name', 'type', 'page', 'value', 'options'],
          ...fields.map((field) => [
            field.name,
            field.type,
            field.page ?? '',
            field.value ?? '',
            field.options.join(', '),
          ]),
        ]);
      });
    });
}

/** A field's name may itself hold `=`. */
function splitAssignment(text: string, names: readonly string[]): [name: string, value: string] {
  const at = names.find((name) => text.startsWith(`${name}=`))?.length ?? text.indexOf('=');
  if (at < 0) throw new Failure('usage', `--set takes NAME=VALUE, not "${text}"`);
  return [text.slice(0, at), text.slice(at + 1)];
}
