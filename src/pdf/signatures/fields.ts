import { dictAt, dictsAt, entry, nameAt, numbersAt, textAt } from '../objects/entries';
import type { Dict } from '../pdfjs/core';
import { dictOf, type ObjectFile } from '../source/object-file';
import { attempt } from '../../page/failure';

const MAX_FIELD_DEPTH = 64;

export interface SignedField {
  readonly name: string;
  /** The signature dictionary. */
  readonly value: Dict;
  readonly range: readonly number[];
  readonly contents: unknown;
  readonly widget: Dict | undefined;
  readonly page: number | null;
}

export function pageDictsOf(file: ObjectFile): (Dict | undefined)[] {
  return file.pages.map((number) => dictOf(attempt(() => file.fetch(number))));
}

/** A dictionary and those above it, from which it inherits. The nearest comes first. */
export function ancestryOf(dict: Dict | undefined): Dict[] {
  const ancestry: Dict[] = [];
  for (let node = dict; node && ancestry.length < MAX_FIELD_DEPTH; node = dictAt(node, 'Parent')) ancestry.push(node);
  return ancestry;
}

export function isSignatureField(dict: Dict | undefined): boolean {
  return (
    nameAt(
      ancestryOf(dict).find((node) => node.has('FT')),
      'FT',
    ) === 'Sig'
  );
}

/** The signature dictionary of a field or a widget, which it may inherit. */
export function signatureOf(dict: Dict | undefined): Dict | undefined {
  return dictAt(holderOf(dict), 'V');
}

function holderOf(dict: Dict | undefined): Dict | undefined {
  return ancestryOf(dict).find((node) => node.has('V'));
}

/** Every field and widget of the form's tree. */
export function fieldsOf({ trailer }: ObjectFile): Set<Dict> {
  // A set visits what is added during the loop, and each field once.
  const fields = new Set(dictsAt(dictAt(dictAt(trailer, 'Root'), 'AcroForm'), 'Fields'));
  for (const field of fields) for (const kid of dictsAt(field, 'Kids')) fields.add(kid);
  return fields;
}

/** The signature fields that are signed, whether the form lists them or only a page does. */
export function signedFields(file: ObjectFile): SignedField[] {
  const widgets = pageDictsOf(file).flatMap((page, i) => dictsAt(page, 'Annots').map((dict) => [dict, i + 1] as const));
  const found = new Map<Dict, SignedField>();
  for (const [dict, page] of [...widgets, ...[...fieldsOf(file)].map((field) => [field, null] as const)]) {
    if (!isSignatureField(dict)) continue;
    const holder = holderOf(dict);
    const value = dictAt(holder, 'V');
    if (!holder || !value || found.has(holder)) continue;
    found.set(holder, {
      name: ancestryOf(dict)
        .flatMap((node) => textAt(node, 'T') ?? [])
        .reverse()
        .join('.'),
      value,
      range: numbersAt(value, 'ByteRange'),
      contents: entry(value, 'Contents'),
      widget: page === null ? undefined : dict,
      page,
    });
  }
  return [...found.values()];
}
