import type { FieldType, Form, FormField, FormValue } from '../../page/document/document-parts';
import { roundedBox } from '../../page/geometry';
import { rectangleOf } from '../objects/annotations';
import type { CorePage, Dict } from '../pdfjs/core';
import type { PdfDocument } from '../document';
import { decodeName, dictAt, dictsAt, entry, listAt, nameAt, numberAt, textAt, textOf } from '../objects/entries';
import { pageTransform } from '../objects/page-transform';

/** The bits of a form field's flags, /Ff. */
const READ_ONLY = 1 << 0;
const MULTILINE = 1 << 12;
const RADIO = 1 << 15;
const PUSH_BUTTON = 1 << 16;
const EDITABLE = 1 << 18;
const MULTIPLE = 1 << 21;

/** A field with what writing it needs: for each option the name of its widgets' "on" state. */
export interface WritableField extends FormField {
  readonly states: readonly string[];
  /** The state that is on, if the field is a check box or a radio button. */
  readonly chosenState: string | undefined;
  /** The field's widgets by object id, each with its "on" state if the field is a check box or a radio button. */
  readonly widgets: ReadonlyMap<string | null, string | undefined>;
}

export async function readForm(pdf: PdfDocument): Promise<Omit<Form, 'fields'> & { fields: readonly WritableField[] }> {
  const acroForm = dictAt(pdf.root, 'AcroForm');
  const places = new Map<Dict, [number, CorePage]>();
  if (acroForm)
    for (const [number, page] of await pdf.corePages())
      for (const widget of dictsAt(page.pageDict, 'Annots')) places.set(widget, [number, page]);

  const fields: WritableField[] = [];
  const seen = new Set<Dict>();
  // Each entry is a field and the fields above it, nearest first, from which it inherits.
  const pending = dictsAt(acroForm, 'Fields')
    .reverse()
    .map((field) => [field]);
  for (let chain = pending.pop(); chain; chain = pending.pop()) {
    const [dict] = chain;
    if (seen.has(dict)) continue;
    seen.add(dict);
    const kids = dictsAt(dict, 'Kids');
    const subfields = kids.filter((kid) => kid.has('T'));
    for (const kid of subfields.reverse()) pending.push([kid, ...chain]);
    if (subfields.length === 0) fields.push(...describeField(chain, kids.length > 0 ? kids : [dict], places));
  }
  const dynamicXfa =
    acroForm?.has('XFA') === true && (entry(pdf.root, 'NeedsRendering') === true || fields.length === 0);
  return { fields, dynamicXfa };
}

function describeField(
  chain: readonly Dict[],
  widgets: readonly Dict[],
  places: ReadonlyMap<Dict, [number, CorePage]>,
): WritableField[] {
  const holder = (key: string): Dict | undefined => chain.find((dict) => dict.has(key));
  const flags = numberAt(holder('Ff'), 'Ff') ?? 0;
  const button = flags & PUSH_BUTTON ? 'button' : flags & RADIO ? 'radio' : 'checkbox';
  const type = new Map<unknown, FieldType>([
    ['Tx', 'text'],
    ['Ch', 'choice'],
    ['Sig', 'signature'],
    ['Btn', button],
  ]).get(nameAt(holder('FT'), 'FT'));
  if (!type) return [];

  const listed = listAt(holder('Opt'), 'Opt').map((option) =>
    [option].flat().map((part) => textOf(chain[0].xref?.fetchIfRef(part)) ?? ''),
  );
  const isToggle = type === 'checkbox' || type === 'radio';
  const states = isToggle ? [...new Set(widgets.flatMap(onStates))] : [];
  // Buttons whose states are only numbered have their values in /Opt.
  const options = isToggle
    ? states.map((state) => (/^\d+$/.test(state) && listed[Number(state)]?.[0]) || decodeName(state))
    : listed.map(([value]) => value);
  const values = listAt(holder('V'), 'V').flatMap((value) => textOf(value) ?? []);
  const multiple = type === 'choice' && (flags & MULTIPLE) !== 0;
  const state =
    nameAt(holder('V'), 'V') ??
    values.at(0) ??
    widgets.map((widget) => nameAt(widget, 'AS')).find((shown) => shown && shown !== 'Off');
  const valueByType: Record<FieldType, FormValue> = {
    text: values.at(0) ?? '',
    choice: multiple ? values : (values.at(0) ?? ''),
    checkbox: state !== undefined && state !== 'Off' && state !== '',
    radio: options[states.indexOf(state ?? '')] ?? null,
    button: null,
    signature: holder('V') ? 'signed' : null,
  };
  const widget = widgets.find((candidate) => places.has(candidate));
  const [page, core] = (widget && places.get(widget)) ?? [];
  return [
    {
      name: chain
        .flatMap((dict) => textAt(dict, 'T') ?? [])
        .reverse()
        .join('.'),
      type,
      value: valueByType[type],
      page: page ?? null,
      box: widget && core ? roundedBox(rectangleOf(widget, pageTransform(core))) : null,
      options,
      labels: isToggle ? options : listed.map((parts) => parts[parts.length - 1]),
      tooltip: textAt(holder('TU'), 'TU') ?? null,
      readOnly: (flags & READ_ONLY) !== 0,
      multiline: type === 'text' && (flags & MULTILINE) !== 0,
      multiple,
      editable: type === 'choice' && (flags & EDITABLE) !== 0,
      maxLength: numberAt(holder('MaxLen'), 'MaxLen') ?? null,
      states,
      chosenState: isToggle ? state : undefined,
      widgets: new Map(widgets.map((dict) => [dict.objId, isToggle ? onStates(dict).at(0) : undefined])),
    },
  ];
}

function onStates(widget: Dict): string[] {
  const appearances = dictAt(dictAt(widget, 'AP'), 'N') ?? dictAt(dictAt(widget, 'AP'), 'D');
  return appearances ? [...appearances.getKeys()].filter((state) => state !== 'Off') : ['Yes'];
}
