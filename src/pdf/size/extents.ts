/** How many bytes of the file each object takes. No byte is counted twice. */
import { attempt } from '../../page/failure';
import { groupBy, total } from '../../page/statistics';
import type { ObjectFile } from '../source/object-file';
import { printValue } from '../source/syntax';

const END = 'endobj';
const OBJECT_HEAD = /\d \d+\s+obj/;
/** How far into a stretch between two objects the head of a replaced one is sought at a time. */
const WINDOW_BYTES = 2 ** 20;

export interface Extents {
  readonly objects: Map<number, number>;
  /** The bytes of the objects that a later save has replaced or deleted. */
  readonly replaced: number;
}

export function measureObjects(file: ObjectFile, onProgress: () => void): Extents {
  const { bytes } = file.xref.stream;
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const entries = file.numbers.map((number) => (onProgress(), file.describe(number)));
  const placed = entries
    .flatMap(({ offset, ...entry }) => (offset === null || offset >= bytes.length ? [] : { ...entry, offset }))
    .sort((a, b) => a.offset - b.offset);
  const objects = new Map<number, number>();
  let replaced = replacedBytesIn(buffer.subarray(0, placed.at(0)?.offset));
  placed.forEach(({ number, offset, streamBytes }, i) => {
    const room = buffer.subarray(offset, placed.at(i + 1)?.offset);
    const end = room.indexOf(END, streamBytes ?? 0);
    const length = end < 0 ? room.length : afterLineEnd(room, end + END.length);
    objects.set(number, length);
    replaced += replacedBytesIn(room.subarray(length));
  });

  const members = groupBy(entries, ({ objectStream }) => objectStream);
  for (const { number, type } of placed) {
    if (type !== 'ObjStm') continue;
    const stored = objects.get(number) ?? 0;
    const inside = members.get(number)?.map((member) => member.number) ?? [];
    objects.delete(number);
    if (inside.length === 0) replaced += stored;
    const lengthOf = (member: number): number => attempt(() => printValue(file.fetch(member)).length) ?? 1;
    apportion(stored, inside.map(lengthOf)).forEach((share, i) => objects.set(inside[i], share));
  }
  return { objects, replaced };
}

function afterLineEnd(bytes: Buffer, from: number): number {
  return from + (/^\s{0,2}/.exec(bytes.toString('latin1', from, from + 2))?.[0].length ?? 0);
}

/** The bytes of the whole objects in a stretch that the cross-reference table does not lead to. */
function replacedBytesIn(stretch: Buffer): number {
  let sum = 0;
  for (let from = 0, end = stretch.indexOf(END); end >= 0; from = end + END.length, end = stretch.indexOf(END, from)) {
    const head = stretch.toString('latin1', from, Math.min(end, from + WINDOW_BYTES)).search(OBJECT_HEAD);
    sum += end + END.length - from - Math.max(head, 0);
  }
  return sum;
}

/** Splits a whole number by weights into whole numbers that add up to it. */
function apportion(whole: number, weights: readonly number[]): number[] {
  const sum = total(weights, (weight) => weight);
  let passed = 0;
  return weights.map((weight) => {
    const before = Math.round((whole * passed) / sum);
    passed += weight;
    return Math.round((whole * passed) / sum) - before;
  });
}
