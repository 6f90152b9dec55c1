/**
 * The differences between two long sequences. Myers's algorithm takes time by the square of the differences, so as in
 * patience diff, the sequences are first pinned together at runs of items that each has exactly once.
 */
import { diffArrays } from 'diff';

/** The lengths of the runs that pin, tried in turn on what is left between the pins. */
const RUN_LENGTHS = [8, 3];
/** Fewer items than this on both sides together need no pins. */
const MIN_PINNED_LENGTH = 200;
/** Myers's algorithm gives up after this many edits: many where the text is alike but repeats itself, else few. */
const MAX_EDITS_IF_ALIKE = 3000;
const MAX_EDITS = MIN_PINNED_LENGTH;
const MIN_SHARE_IF_ALIKE = 0.5;
/** A few equal items between two changes that are each this many times longer are chance, such as "of the". */
const MAX_CHANCE_LENGTH = 3;
const MIN_CHANGE_RATIO = 4;
/** Stands for the position of a run that occurs more than once. */
const REPEATED = -1;

/** The items from `oldFrom` to before `oldTo` became those from `newFrom` to before `newTo`. */
export interface Hunk {
  oldFrom: number;
  oldTo: number;
  newFrom: number;
  newTo: number;
}

/** Scores the gap before an item as a place for a change to begin or end. Higher is better. */
export type EdgeScore = (side: 'old' | 'new', index: number) => number;

export function diffSequences(
  oldItems: readonly string[],
  newItems: readonly string[],
  edgeScore: EdgeScore = () => 0,
): Hunk[] {
  const ids = new Map<string, number>();
  const idOf = (item: string): number => ids.get(item) ?? ids.set(item, ids.size).size - 1;
  const old = oldItems.map(idOf);
  const now = newItems.map(idOf);
  const hunks: Hunk[] = [];
  diffWithin(old, now, { oldFrom: 0, oldTo: old.length, newFrom: 0, newTo: now.length }, 0, hunks);
  return withoutChance(slide(old, now, hunks, edgeScore));
}

type Ids = readonly number[];

function diffWithin(old: Ids, now: Ids, range: Hunk, attempt: number, hunks: Hunk[]): void {
  let { oldFrom, oldTo, newFrom, newTo } = range;
  for (; oldFrom < oldTo && newFrom < newTo && old[oldFrom] === now[newFrom]; oldFrom++) newFrom++;
  for (; oldFrom < oldTo && newFrom < newTo && old[oldTo - 1] === now[newTo - 1]; oldTo--) newTo--;
  const rest = { oldFrom, oldTo, newFrom, newTo };
  if (oldFrom === oldTo || newFrom === newTo) return void (sizeOf(rest) > 0 && hunks.push(rest));
  if (oldTo - oldFrom + newTo - newFrom < MIN_PINNED_LENGTH) return myers(old, now, rest, MAX_EDITS, hunks);

  const length = RUN_LENGTHS[Math.min(attempt, RUN_LENGTHS.length - 1)];
  const { pins, shared } = findPins(old, now, rest, length);
  if (pins.length === 0 && shared >= MIN_SHARE_IF_ALIKE) return myers(old, now, rest, MAX_EDITS_IF_ALIKE, hunks);
  if (pins.length === 0 && attempt >= RUN_LENGTHS.length - 1) return myers(old, now, rest, MAX_EDITS, hunks);
  for (const [oldAt, newAt] of pins) {
    if (oldAt < oldFrom || newAt < newFrom) continue;
    diffWithin(old, now, { oldFrom, oldTo: oldAt, newFrom, newTo: newAt }, attempt + 1, hunks);
    [oldFrom, newFrom] = [oldAt + length, newAt + length];
  }
  diffWithin(old, now, { oldFrom, oldTo, newFrom, newTo }, attempt + 1, hunks);
}

/** The longest chain of runs that both sides have once, and the share of the new side's runs that the old has at all. */
function findPins(old: Ids, now: Ids, range: Hunk, length: number): { pins: [number, number][]; shared: number } {
  const inOld = runsOf(old, range.oldFrom, range.oldTo, length);
  const inNew = runsOf(now, range.newFrom, range.newTo, length);
  const pairs: [number, number][] = [];
  let shared = 0;
  for (const [hash, newAt] of inNew) {
    const oldAt = inOld.get(hash);
    if (oldAt === undefined) continue;
    shared++;
    let equal = 0;
    while (oldAt !== REPEATED && newAt !== REPEATED && equal < length && old[oldAt + equal] === now[newAt + equal])
      equal++;
    if (equal === length) pairs.push([oldAt, newAt]);
  }
  return { pins: longestAscending(pairs), shared: shared / Math.max(inNew.size, 1) };
}

/** The position of each run of `length` items, by its hash, in order. A run that occurs twice has `REPEATED`. */
function runsOf(ids: Ids, from: number, to: number, length: number): Map<number, number> {
  const runs = new Map<number, number>();
  for (let at = from; at + length <= to; at++) {
    // FNV-1a, cut to a small integer.
    let hash = 0x811c9dc5;
    for (let i = at; i < at + length; i++) hash = Math.imul(hash ^ ids[i], 0x01000193);
    runs.set(hash >> 1, runs.has(hash >> 1) ? REPEATED : at);
  }
  return runs;
}

/** The longest increasing subsequence by first numbers, of pairs that are sorted by their second numbers. */
export function longestAscending<T extends readonly [number, number]>(pairs: readonly T[]): T[] {
  /** For each length, the pair that ends the chain of that length with the least first number. */
  const ends: number[] = [];
  const before = pairs.map(([value], i) => {
    let low = ends.length > 0 && pairs[ends[ends.length - 1]][0] < value ? ends.length : 0;
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >> 1;
      if (pairs[ends[middle]][0] < value) low = middle + 1;
      else high = middle;
    }
    ends[low] = i;
    return low > 0 ? ends[low - 1] : -1;
  });
  const chain: T[] = [];
  for (let i = ends.at(-1) ?? -1; i >= 0; i = before[i]) chain.push(pairs[i]);
  return chain.reverse();
}

function myers(old: Ids, now: Ids, range: Hunk, maxEditLength: number, hunks: Hunk[]): void {
  const parts = diffArrays(old.slice(range.oldFrom, range.oldTo), now.slice(range.newFrom, range.newTo), {
    maxEditLength,
  });
  if (!parts) return void hunks.push(range);
  let oldAt = range.oldFrom;
  let newAt = range.newFrom;
  for (const { added, removed, count } of parts) {
    const oldTo = oldAt + (added ? 0 : count);
    const newTo = newAt + (removed ? 0 : count);
    if (added || removed) hunks.push({ oldFrom: oldAt, oldTo, newFrom: newAt, newTo });
    [oldAt, newAt] = [oldTo, newTo];
  }
}

/**
 * An insertion or a deletion that begins and ends alike could lie at several places. It joins a neighbour if it can reach
 * one, and else takes the place with the best edges, so that a sentence is reported from its first word.
 */
function slide(old: Ids, now: Ids, hunks: readonly Hunk[], edgeScore: EdgeScore): Hunk[] {
  const placed: Hunk[] = [];
  const moved = (hunk: Hunk, by: number): Hunk => ({
    oldFrom: hunk.oldFrom + by,
    oldTo: hunk.oldTo + by,
    newFrom: hunk.newFrom + by,
    newTo: hunk.newTo + by,
  });
  const pending = hunks.toReversed();
  for (let hunk = pending.pop(); hunk; hunk = pending.pop()) {
    const previous = placed.at(-1);
    const next = pending.at(-1);
    const side = hunk.oldFrom === hunk.oldTo ? 'new' : hunk.newFrom === hunk.newTo ? 'old' : undefined;
    const [ids, from, to] = side === 'new' ? [now, hunk.newFrom, hunk.newTo] : [old, hunk.oldFrom, hunk.oldTo];
    const roomBefore = hunk.oldFrom - (previous?.oldTo ?? 0);
    const roomAfter = (next?.oldFrom ?? old.length) - hunk.oldTo;
    let up = 0;
    let down = 0;
    while (side && up < roomBefore && ids[from - up - 1] === ids[to - up - 1]) up++;
    while (side && down < roomAfter && ids[from + down] === ids[to + down]) down++;
    if (previous && up === roomBefore) {
      placed.pop();
      pending.push(spanning(previous, moved(hunk, -up)));
    } else if (next && down === roomAfter) pending[pending.length - 1] = spanning(moved(hunk, down), next);
    else {
      const scoreOf = (by: number): number => (side ? edgeScore(side, from + by) + edgeScore(side, to + by) : 0);
      let best = down;
      for (let by = down - 1; by >= -up; by--) if (scoreOf(by) > scoreOf(best)) best = by;
      placed.push(moved(hunk, best));
    }
  }
  return placed;
}

function withoutChance(hunks: readonly Hunk[]): Hunk[] {
  const kept: Hunk[] = [];
  for (let hunk of hunks) {
    for (let previous = kept.at(-1); previous; previous = kept.at(-1)) {
      const equal = hunk.oldFrom - previous.oldTo;
      if (equal > MAX_CHANCE_LENGTH || Math.min(sizeOf(previous), sizeOf(hunk)) < MIN_CHANGE_RATIO * equal) break;
      hunk = spanning(previous, hunk);
      kept.pop();
    }
    kept.push(hunk);
  }
  return kept;
}

function spanning({ oldFrom, newFrom }: Hunk, { oldTo, newTo }: Hunk): Hunk {
  return { oldFrom, oldTo, newFrom, newTo };
}

function sizeOf({ oldFrom, oldTo, newFrom, newTo }: Hunk): number {
  return Math.max(oldTo - oldFrom, newTo - newFrom);
}
