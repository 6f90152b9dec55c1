/** A query makes thousands of short lists of positions. Cut from a slab, each costs a tenth of an array of its own. */
const SLAB_NUMBERS = 2 ** 18;

let slab = new ArrayBuffer(0);
let used = 0;

/** Its contents are arbitrary. */
export function positionList(length: number): Int32Array {
  if (4 * (used + length) > slab.byteLength) [slab, used] = [new ArrayBuffer(4 * Math.max(length, SLAB_NUMBERS)), 0];
  used += length;
  return new Int32Array(slab, 4 * (used - length), length);
}

/** As `subarray`, which is several times slower. */
export function firstOf(list: Int32Array, length: number): Int32Array {
  return length === list.length ? list : new Int32Array(list.buffer, list.byteOffset, length);
}

/** Runs work that keeps none of its lists, and takes their room back. */
export function reclaiming(work: () => number): number {
  const slabBefore = slab;
  const usedBefore = used;
  const result = work();
  used = slab === slabBefore ? usedBefore : 0;
  return result;
}
