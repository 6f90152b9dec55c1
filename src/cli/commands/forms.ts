import type { Command } from 'commander';
import { fieldsXml } from '../../inspect/reports';
import { withFailures } from '../../formats/failures';
import type { Sheet } from '../../formats/sheet';
import { isFolder } from '../../platform/folder';
import { DYNAMIC_XFA, type FormValue } from '../../page/document/document-parts';
import { Failure } from '../../page/failure';
import { printJsonList, printSheets, readInputs, withFormats, type SheetOptions } from '../io/batch';
import { withPdf } from '../io/open';
import { addCommand } from '../io/options';
import { print, printJson, printLines, printTable, warn } from '../io/output';
import { saveCopy, withForce } from '../io/out-flag';
import { redirectOutput, type SaveOptions } from '../io/writer';

interface FormsOptions extends SheetOptions<'table' | 'json' | 'xml' | 'csv' | 'xlsx'>, SaveOptions {
  readonly set?: readonly string[];
}

export function addFormsCommand(program: Command): void {
  const command = addCommand(
    program,
    'forms <files-or-dirs...>',
    "list a form's fields, fill them in a copy, or give a row for each of many forms",
  );
  withFormats(withForce(command), ['table', 'json', 'xml', 'csv', 'xlsx'])
    .option('--set <name=value...>', 'a value for a field; a check box takes true or false')
    .option('--out <file>', 'where the filled copy goes, or the rows')
    .action((inputs: string[], options: FormsOptions) => {
      const isOneForm = inputs.length === 1 && !isFolder(inputs[0]) && !/[*?]/.test(inputs[0]);
      const wantsRows = options.format === 'csv' || options.format === 'xlsx';
      return isOneForm && (options.set || !wantsRows) ? runOnOne(inputs[0], options) : runOnMany(inputs, options);
    });
}

/** A row for each file, and a column for each name of a field. */
async function runOnMany(inputs: readonly string[], options: FormsOptions): Promise<void> {
  const { format } = options;
  if (options.set || format === 'xml')
    throw new Failure('usage', `${options.set ? '--set' : '--format xml'} takes one file`);
  redirectOutput(options);
  const { results: read, failures } = await readInputs(inputs, options, async (session) => {
    const { fields, dynamicXfa } = await session.ask.form();
    if (dynamicXfa) throw new Failure('unreadable', DYNAMIC_XFA);
    return new Map(fields.filter(({ type }) => type !== 'button').map(({ name, value }) => [name, value]));
  });
  for (const { file, result } of read) if (result.size === 0) warn(`${file}: it has no form fields`);
  const forms = read.filter(({ result }) => result.size > 0);
  if (format === 'json')
    return printJsonList([
      ...forms.map(({ file, result }) => ({ file, values: Object.fromEntries(result) })),
      ...failures.map(({ file, error }) => ({ file, values: {}, error })),
    ]);
  const names = [...new Set(forms.flatMap(({ result }) => [...result.keys()]))];
  const textOf = (value: FormValue | undefined): string => [value ?? []].flat().join(', ');
  const rows = forms.map(({ file, result }) => [file, ...names.map((name) => textOf(result.get(name)))]);
  const sheet: Sheet = { name: 'Forms', rows: [['file', ...names], ...rows], headerRows: 1 };
  return printSheets([withFailures(sheet, failures)], format, options.bom);
}

function runOnOne(file: string, options: FormsOptions): Promise<void> {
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
      await saveCopy(await session.write({ type: 'fill', values }), {
        ...options,
        out,
        json: options.format === 'json',
      });
      return options.format === 'json' ? printJson({ out, set: Object.fromEntries(values) }) : undefined;
    }
    if (options.format === 'json') return printJson(fields);
    if (options.format === 'xml') return print(fieldsXml(fields));
    if (fields.length === 0) return printLines(['It has no form fields.']);
    return printTable([
      ['name', 'type', 'page', 'value', 'options'],
      ...fields.map((field) => [field.name, field.type, field.page ?? '', field.value ?? '', field.options.join(', ')]),
    ]);
  });
}

/** Splits the `NAME=VALUE` of `--set`. A field's name may itself hold `=`. */
function splitAssignment(text: string, names: readonly string[]): [name: string, value: string] {
  const at = names.find((name) => text.startsWith(`${name}=`))?.length ?? text.indexOf('=');
  if (at < 0) throw new Failure('usage', `--set takes NAME=VALUE, not "${text}"`);
  return [text.slice(0, at), text.slice(at + 1)];
}
