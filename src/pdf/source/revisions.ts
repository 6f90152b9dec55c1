/** The incremental saves of a file (ISO 32000, 7.5.6). The file up to the end of each is a PDF of its own. */
import { attempt } from '../../page/failure';
import type { Revision } from '../../page/document/source-model';
import { parseDate } from '../objects/dates';
import { dictAt, textAt } from '../objects/entries';
import type { XRef } from '../pdfjs/core';
import { ObjectFile } from './object-file';

const END_OF_SAVE = /^startxref\s+(\d+)\s+%%EOF(?:\r?\n|\r)?/;
const CROSS_REFERENCE = /^\s*(xref|\d+\s+\d+\s+obj)/;
/** How many bytes are read to match `END_OF_SAVE` or `CROSS_REFERENCE`. */
const PEEK = 80;
/** The most bytes of junk before the `%PDF-` header. */
const MAX_HEADER_OFFSET = 1024;

/** The length of the file after each save. */
export function revisionEnds(bytes: Uint8Array): number[] {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const peek = (at: number): string => buffer.toString('latin1', at, at + PEEK);
  const header = Math.max(0, buffer.subarray(0, MAX_HEADER_OFFSET).indexOf('%PDF-'));
  const ends: number[] = [];
  for (let at = buffer.indexOf('startxref'); at >= 0; at = buffer.indexOf('startxref', at + 1)) {
    const match = END_OF_SAVE.exec(peek(at));
    const table = Number(match?.[1]);
    // The first trailer of a linearized file points at no table before it, and neither does that of an attached PDF.
    if (!match || table === 0 || table >= at) continue;
    const pointsAtTable = [table, table + header].some((offset) => CROSS_REFERENCE.test(peek(offset)));
    if (!pointsAtTable) continue;
    // Word follows its save with a table that brings no object.
    const isEmpty = ends.length > 0 && !buffer.subarray(ends.at(-1), at).includes('endobj');
    const isSameSave = isEmpty && buffer.subarray(ends.at(-1), at).includes('/XRefStm');
    ends[ends.length - Number(isSameSave)] = at + match[0].length;
  }
  return ends.length > 0 ? ends : [bytes.length];
}

export function listRevisions(bytes: Uint8Array, password: string | undefined): Revision[] {
  let before: XRef | undefined;
  return revisionEnds(bytes).map((end, i) => {
    const file = attempt(() => ObjectFile.open(bytes.subarray(0, end), password));
    const written = file?.numbers.filter((number) => !before || isChanged(number, before, file.xref)) ?? [];
    const info = dictAt(file?.trailer, 'Info');
    // A save that leaves the Info dictionary alone has not dated itself.
    const isDated = !before || textAt(info, 'ModDate') !== textAt(dictAt(before.trailer, 'Info'), 'ModDate');
    const date = isDated ? (textAt(info, 'ModDate') ?? textAt(info, 'CreationDate')) : undefined;
    before = file?.xref ?? before;
    return { number: i + 1, bytes: end, modified: parseDate(date), objects: written.length };
  });
}

export function isChanged(number: number, before: XRef, after: XRef): boolean {
  const old = before.getEntry(number);
  const now = after.getEntry(number);
  if (old?.offset !== now?.offset || old?.uncompressed !== now?.uncompressed) return true;
  return old?.uncompressed === false && before.getEntry(old.offset)?.offset !== after.getEntry(old.offset)?.offset;
}
