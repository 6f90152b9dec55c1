/** The rows of the object tree, a level at a time. */
import { attempt, messageOf } from '../../page/failure';
import type { ObjectNode, ValueAddress } from '../../page/document/source-model';
import { decodeName, nameAt, textAt, textOf } from '../objects/entries';
import { BaseStream, Ref } from '../pdfjs/core';
import { dictOf, entriesOf, filtersOf, type ObjectFile } from './object-file';
import { toNotation } from './notation';
import { printValue } from './syntax';

const MAX_SUMMARY_LENGTH = 80;
/** The entries that tell one dictionary from another. */
const TELLING_KEYS = ['Type', 'Subtype', 'S', 'BaseFont', 'FontName', 'T', 'Title'];

export function childNodes(file: ObjectFile, { object, path }: ValueAddress, from: number, to: number): ObjectNode[] {
  const child = (value: unknown, key: string | number): unknown =>
    entriesOf(value).find(([entryKey]) => entryKey === key)?.[1];
  const entries = entriesOf(path.reduce(child, file.fetch(object))).slice(from, to);
  return entries.map(([key, value]) => {
    const label = typeof key === 'number' ? String(key) : decodeName(key);
    return value instanceof Ref
      ? objectNode(file, label, value.num)
      : nodeOf(label, { object, path: [...path, key] }, value);
  });
}

export function objectNode(file: ObjectFile, key: string, object: number): ObjectNode {
  try {
    return nodeOf(key, { object, path: [] }, file.fetch(object));
  } catch (error) {
    return { key, object, path: [], summary: messageOf(error), kind: 'broken', childCount: 0 };
  }
}

function nodeOf(key: string, address: ValueAddress, value: unknown): ObjectNode {
  const summary = (attempt(() => summaryOf(value)) ?? '').slice(0, MAX_SUMMARY_LENGTH).toWellFormed();
  return { key, ...address, summary, kind: kindOf(value), childCount: entriesOf(value).length };
}

function kindOf(value: unknown): ObjectNode['kind'] {
  const dict = dictOf(value);
  if (value instanceof BaseStream) return nameAt(dict, 'Subtype') === 'Image' ? 'image' : 'stream';
  if (!dict) return Array.isArray(value) ? 'array' : 'value';
  const type = nameAt(dict, 'Type');
  const isFont = type === 'Font' && !nameAt(dict, 'Subtype')?.startsWith('CID');
  return type === 'Page' ? 'page' : isFont ? 'font' : 'dictionary';
}

function summaryOf(value: unknown): string {
  const dict = dictOf(value);
  if (Array.isArray(value)) {
    const isPlain = value.every((item) => !(item instanceof Ref) && entriesOf(item).length === 0);
    return isPlain ? printValue(value.slice(0, MAX_SUMMARY_LENGTH)) : `[${value.length}]`;
  }
  if (!dict) {
    const notation = toNotation(value);
    return typeof notation === 'string' && notation.startsWith('u:') ? `(${notation.slice(2)})` : printValue(value);
  }
  const names = TELLING_KEYS.filter((key) => !dictOf(dict.get(key))).flatMap((key) => textAt(dict, key) ?? []);
  const stream =
    value instanceof BaseStream ? ['stream', ...filtersOf(value).flatMap((name) => textOf(name) ?? [])] : [];
  return [...names, ...stream].join(' ');
}
