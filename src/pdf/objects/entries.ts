/** Typed, forgiving reads of raw PDF objects: a missing, broken or wrongly typed entry is simply absent. */
import { attempt } from '../../page/failure';
import { BaseStream, Dict, Name, Ref, stringToPDFString, type XRef } from '../pdfjs/core';

export function entry(dict: Dict | undefined, key: string): unknown {
  return attempt(() => dict?.get(key));
}

export function dictAt(dict: Dict | undefined, key: string): Dict | undefined {
  const value = entry(dict, key);
  return value instanceof Dict ? value : undefined;
}

export function nameAt(dict: Dict | undefined, key: string): string | undefined {
  const value = entry(dict, key);
  return value instanceof Name ? value.name : undefined;
}

export function numberAt(dict: Dict | undefined, key: string): number | undefined {
  const value = entry(dict, key);
  return typeof value === 'number' ? value : undefined;
}

export function textAt(dict: Dict | undefined, key: string): string | undefined {
  return textOf(entry(dict, key));
}

/** The id, such as `12R`, of the object that an entry refers to. */
export function idAt(dict: Dict | undefined, key: string): string | undefined {
  const ref = dict?.getRaw(key);
  return ref instanceof Ref ? ref.toString() : undefined;
}

/** The items of an array with references resolved; a lone value counts as an array of one. */
export function listAt(dict: Dict | undefined, key: string): unknown[] {
  const value = entry(dict, key);
  if (!Array.isArray(value)) return value === undefined || value === null ? [] : [value];
  return value.map((item: unknown) => attempt(() => dict?.xref?.fetchIfRef(item)) ?? item);
}

export function dictsAt(dict: Dict | undefined, key: string): Dict[] {
  return listAt(dict, key).filter((item) => item instanceof Dict);
}

export function numbersAt(dict: Dict | undefined, key: string): number[] {
  const items = listAt(dict, key);
  return items.every((item) => typeof item === 'number') ? items : [];
}

export function textOf(value: unknown): string | undefined {
  if (typeof value === 'string') return stringToPDFString(value).replace(/\0+$/, '');
  if (value instanceof Name) return decodeName(value.name);
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (value instanceof BaseStream) return attempt(() => textOf(Buffer.from(value.getBytes()).toString('latin1')));
  return undefined;
}

/** Fetches an object by an id such as `12R`. */
export function fetchObject(xref: XRef, id: string): unknown {
  return xref.fetchIfRef(Ref.fromString(id));
}

/** Decodes a PDF name, whose bytes are UTF-8 by convention. If they are not, it is returned as it is. */
export function decodeName(bytes: string): string {
  const text = Buffer.from(bytes, 'latin1').toString();
  return text.includes('\ufffd') ? bytes : text;
}
