/** The streams that a file holds more than once. */
import { createHash } from 'node:crypto';
import type { Duplicate, SizedObject } from '../../page/document/size-model';
import { attempt } from '../../page/failure';
import { groupBy, least, total } from '../../page/statistics';
import { BaseStream, Ref } from '../pdfjs/core';
import { dictOf, entriesOf, type ObjectFile } from '../source/object-file';
import { rawBytes } from '../objects/streams';
import { printValue } from '../source/syntax';

/** Copies that waste less are not worth a line. */
const MIN_WASTED_BYTES = 1000;
/** The entries in which two copies of a stream may differ. */
const INCIDENTAL_KEYS: readonly (string | number)[] = ['Length', 'Name', 'Metadata'];
/** References are followed this far, as from an image to its mask and on to the mask's colour profile. */
const MAX_DEPTH = 6;

export function findDuplicates(file: ObjectFile, objects: readonly SizedObject[], onProgress: () => void): Duplicate[] {
  const digests = new Map<string, string>();
  const digestOf = (value: unknown, depth: number): string => {
    if (value instanceof Ref) {
      const key = `${value.num} ${depth}`;
      if (depth === MAX_DEPTH) return key;
      const digest = digests.get(key) ?? attempt(() => digestOf(file.fetch(value.num), depth + 1)) ?? key;
      digests.set(key, digest);
      return digest;
    }
    if (!dictOf(value) && !Array.isArray(value)) return printValue(value);
    onProgress();
    const entries = entriesOf(value).filter(([key]) => !INCIDENTAL_KEYS.includes(key));
    const hash = createHash('sha256').update(
      JSON.stringify(entries.map(([key, item]) => [key, digestOf(item, depth)]).sort()),
    );
    return (value instanceof BaseStream ? hash.update(rawBytes(value)) : hash).digest('base64');
  };
  const streams = groupBy(
    objects.filter(({ kind }) => kind !== 'unused' && kind !== 'structure'),
    ({ object }) => file.describe(object).streamBytes,
  );
  return [...streams]
    .flatMap(([length, alike]) => (length === null || alike.length < 2 ? [] : [alike]))
    .flatMap((alike) => [...groupBy(alike, ({ object }) => digestOf(file.refTo(object), 0)).values()])
    .map((copies) => ({
      kind: copies[0].kind,
      name: copies[0].name,
      objects: copies.map(({ object }) => object).sort((a, b) => a - b),
      wastedBytes: total(copies, ({ bytes }) => bytes) - least(copies, ({ bytes }) => bytes),
    }))
    .filter(({ wastedBytes }) => wastedBytes >= MIN_WASTED_BYTES)
    .sort((a, b) => b.wastedBytes - a.wastedBytes);
}
