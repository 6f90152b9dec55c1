import { DYNAMIC_XFA, type FormValue } from '../../page/document/document-parts';
import type { FieldEntry } from '../../page/document/edits';
import { Failure } from '../../page/failure';
import type { WritableField } from '../metadata/form';

/** A value in the form in which the file holds it. */
export type Assignment = { readonly name: string } & (
  { readonly kind: 'state'; readonly state: string } | { readonly kind: 'text'; readonly values: readonly string[] }
);

/** Checks values against a form. An unknown field or an impossible value is a usage failure that names it. */
export function assign(
  { fields, dynamicXfa }: { fields: readonly WritableField[]; dynamicXfa: boolean },
  values: readonly (readonly [string, FormValue])[],
): Assignment[] {
  if (dynamicXfa) throw new Failure('unreadable', DYNAMIC_XFA);
  const given = new Map<WritableField, string[]>();
  for (const [name, value] of values) {
    const field = fields.find((known) => known.name === name);
    if (!field) {
      const alike = fields.find((known) => known.name.toLowerCase().includes(name.toLowerCase()));
      throw new Failure('usage', `there is no field "${name}"${alike ? `; did you mean "${alike.name}"?` : ''}`);
    }
    // A list that takes several choices may be named once for each.
    given.set(field, [...((field.multiple && given.get(field)) || []), ...[value ?? ''].flat().map(String)]);
  }
  return [...given].map(([field, texts]) => assignOne(field, texts));
}

/**
 * Like `assign`, for values that were entered on the page. There the widget identifies the field, and a button's state.
 */
export function assignEntries(
  { fields }: { fields: readonly WritableField[] },
  entries: readonly FieldEntry[],
): Assignment[] {
  return entries.map(({ field: name, widget, value }) => {
    const field = fields.find(({ widgets }) => widgets.has(widget)) ?? fields.find((known) => known.name === name);
    if (!field) throw new Failure('damaged', `the field "${name}" is on a page, but not in the file's form`);
    const state = value === false ? 'Off' : field.widgets.get(widget);
    return state ? { name: field.name, kind: 'state', state } : assignOne(field, [value].flat().map(String));
  });
}

function assignOne(field: WritableField, texts: readonly string[]): Assignment {
  const { name, options, labels, states } = field;
  const refuse = (reason: string): never => {
    throw new Failure('usage', `the field "${name}" ${reason}`);
  };
  const optionOf = (text: string): number => (options.includes(text) ? options.indexOf(text) : labels.indexOf(text));
  const notOption = (text: string, allowed = options): never =>
    refuse(`takes ${allowed.map((option) => `"${option}"`).join(', ')}, not "${text}"`);
  const text = texts.at(0) ?? '';
  if (field.readOnly) refuse('is read-only');
  switch (field.type) {
    case 'text':
      if (field.maxLength && [...text].length > field.maxLength) refuse(`takes at most ${field.maxLength} characters`);
      if (!field.multiline && /[\r\n]/.test(text)) refuse('takes only one line');
      return { name, kind: 'text', values: [text] };
    case 'checkbox': {
      const state =
        text.toLowerCase() === 'true'
          ? (states.at(0) ?? 'Yes')
          : /^(false|off)$/i.test(text)
            ? 'Off'
            : states[optionOf(text)];
      return {
        name,
        kind: 'state',
        state: state ?? notOption(text, ['true', 'false', ...(options.length > 1 ? options : [])]),
      };
    }
    case 'radio':
      return {
        name,
        kind: 'state',
        state: states[optionOf(text)] ?? (text === '' || text === 'Off' ? 'Off' : notOption(text)),
      };
    case 'choice': {
      const chosen = texts.filter((choice) => choice !== '' || options.includes(choice));
      const values = chosen.map((choice) => options[optionOf(choice)] ?? (field.editable ? choice : notOption(choice)));
      return { name, kind: 'text', values };
    }
    default:
      return refuse(`is a ${field.type}, and takes no value`);
  }
}
