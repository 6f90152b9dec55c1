import { PdfArray, PdfBool, PdfDict, PdfName, PdfString, type PdfObject } from '@libpdf/core';
import { setOrDelete, type ObjectGraph } from '../pages/object-graph';
import type { Part } from './part';
import { textOf, uniqueNames } from './unique-names';

/** A form sets these entries for all its fields. Each input's fields must go on having their own form's. */
const DEFAULT_KEYS = ['DA', 'Q'];
/** These actions name fields, each in the given entry. */
const FIELD_LISTS = new Map([
  ['ResetForm', 'Fields'],
  ['SubmitForm', 'Fields'],
  ['Hide', 'T'],
]);
const FONT_IN_APPEARANCE = /\/([^\s/]+)(?=\s+[-+.\d]+\s+Tf)/g;
const MAX_NAMES_IN_WARNING = 3;

/** Gives one form with the fields of all inputs. Fields of one name share a value, so later ones are renamed. */
export function joinForms(graph: ObjectGraph, parts: readonly Part[]): PdfDict | undefined {
  const forms = parts.map(({ catalog }) => graph.dictAt(catalog, 'AcroForm'));
  const roots = parts.map((part, index) => rootFields(graph, part, forms[index]));
  const named = roots.map((fields) => namedFields(graph, fields));
  const newNames = uniqueNames(named.map((fields) => fields.map((field) => firstStep(textOf(graph.at(field, 'T'))))));
  parts.forEach((part, index) => {
    if (forms[index]?.has('XFA')) graph.warnings.add(`the XFA form of ${part.name} is left out`);
    renameFields(graph, part, named[index], newNames[index]);
  });
  if (roots.every((fields) => fields.length === 0)) return undefined;

  const fonts = joinFonts(graph, parts, forms);
  roots.forEach((fields, index) => {
    for (const field of fields.flatMap((item) => graph.dict(item) ?? []))
      for (const key of DEFAULT_KEYS) setOrDelete(field, key, field.get(key) ?? forms[index]?.get(key));
  });
  const joined = PdfDict.of({ Fields: new PdfArray(roots.flat()), DR: PdfDict.of({ Font: fonts }) });
  const calculated = forms.flatMap((form) => graph.itemsAt(form, 'CO'));
  setOrDelete(joined, 'CO', calculated.length > 0 && new PdfArray(calculated));
  setOrDelete(joined, 'DA', forms.find((form) => form?.has('DA'))?.get('DA'));
  const needsAppearances = forms
    .map((form) => graph.at(form, 'NeedAppearances'))
    .find((flag) => flag instanceof PdfBool && flag.value);
  setOrDelete(joined, 'NeedAppearances', needsAppearances);
  return joined;
}

/** Gives the fields that a form lists, and those that only a widget on a page leads to. */
function rootFields(graph: ObjectGraph, { pages }: Part, form: PdfDict | undefined): PdfObject[] {
  const roots = new Map(graph.itemsAt(form, 'Fields').map((item) => [graph.dict(item), item]));
  const listed = new Set(roots.keys());
  for (const field of listed) for (const kid of graph.itemsAt(field, 'Kids')) listed.add(graph.dict(kid));
  for (const item of pages.flatMap(({ dict }) => graph.itemsAt(dict, 'Annots'))) {
    const widget = graph.dict(item);
    if (!widget || graph.at(widget, 'Subtype') !== PdfName.of('Widget')) continue;
    const lineage = graph.lineage(widget);
    if (lineage.some((field) => listed.has(field)) || !lineage.some((field) => field.has('T'))) continue;
    roots.set(lineage.at(-1), lineage.at(-2)?.get('Parent') ?? item);
  }
  roots.delete(undefined);
  return [...roots.values()];
}

/** Gives the highest fields that have a name. Every full name begins with one of theirs. */
function namedFields(graph: ObjectGraph, roots: readonly PdfObject[]): PdfDict[] {
  const fields = new Set(roots.map((item) => graph.dict(item)));
  for (const field of fields)
    if (!field?.has('T')) for (const kid of graph.itemsAt(field, 'Kids')) fields.add(graph.dict(kid));
  return [...fields].flatMap((field) => (field?.has('T') ? [field] : []));
}

function firstStep(fullName = ''): string {
  return fullName.split('.')[0];
}

function renameFields(
  graph: ObjectGraph,
  part: Part,
  fields: readonly PdfDict[],
  newNames: ReadonlyMap<string, string>,
): void {
  const changed = new Map([...newNames].filter(([name, newName]) => name !== newName));
  if (changed.size === 0) return;
  const renamed = (item: PdfObject): PdfObject => {
    const name = textOf(graph.resolve(item));
    const newStep = name === undefined ? undefined : changed.get(firstStep(name));
    return name && newStep ? PdfString.fromString(newStep + name.slice(firstStep(name).length)) : item;
  };
  for (const field of fields) field.set('T', graph.itemsAt(field, 'T').map(renamed)[0]);
  for (const action of part.dicts) {
    const key = FIELD_LISTS.get(textOf(graph.at(action, 'S')) ?? '');
    if (key && action.has(key)) action.set(key, new PdfArray(graph.itemsAt(action, key).map(renamed)));
  }
  const examples = [...changed].slice(0, MAX_NAMES_IN_WARNING).map(([name, newName]) => `"${name}" is "${newName}"`);
  if (changed.size > examples.length) examples.push(`and ${changed.size - examples.length} more`);
  graph.warnings.add(`form fields of ${part.name} are renamed, since their names are taken: ${examples.join(', ')}`);
  if (part.dicts.some((dict) => dict.has('JS')))
    graph.warnings.add(`the scripts of ${part.name} still call its fields by their old names`);
}

/** Gives the fonts that the fields are filled in with. Two inputs may mean different fonts by one name. */
function joinFonts(graph: ObjectGraph, parts: readonly Part[], forms: readonly (PdfDict | undefined)[]): PdfDict {
  const fontsOfParts = forms.map((form) => [...(graph.dictAt(graph.dictAt(form, 'DR'), 'Font') ?? [])]);
  const newNames = uniqueNames(fontsOfParts.map((fonts) => fonts.map(([name]) => name.value)));
  const joined = new PdfDict();
  parts.forEach(({ dicts }, index) => {
    const newName = (name: string): string => newNames[index].get(name) ?? name;
    for (const [name, font] of fontsOfParts[index]) joined.set(newName(name.value), font);
    for (const dict of dicts) {
      const appearance = graph.at(dict, 'DA');
      if (!(appearance instanceof PdfString)) continue;
      const operators = appearance.asString().replace(FONT_IN_APPEARANCE, (_, name: string) => `/${newName(name)}`);
      if (operators !== appearance.asString()) dict.set('DA', PdfString.fromString(operators));
    }
  });
  return joined;
}
