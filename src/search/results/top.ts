import { total } from '../../page/statistics';

/** The first `count` items in the order of `compare`, without sorting the rest. */
export function topOf<T>(items: readonly T[], count: number, compare: (a: T, b: T) => number): T[] {
  if (count === 0) return [];
  let best: T[] = [];
  let worst: T | undefined;
  for (const item of items) {
    if (worst !== undefined && compare(item, worst) >= 0) continue;
    if (best.push(item) < 2 * count) continue;
    best = best.sort(compare).slice(0, count);
    worst = best[count - 1];
  }
  return best.sort(compare).slice(0, count);
}

/** The number that stands at place `n`, from 1, when those of all lists descend. -Infinity if there are no more than `n`. */
export function nthLargest(lists: readonly Float64Array[], n: number): number {
  if (total(lists, ({ length }) => length) <= n) return -Infinity;
  const best = new Float64Array(2 * n).fill(-Infinity);
  /** `best` ascends, so new numbers replace its lower half. */
  let replaced = 0;
  let lowest = -Infinity;
  for (const list of lists) {
    for (let i = 0; i < list.length; i++) {
      if (list[i] <= lowest) continue;
      best[replaced++] = list[i];
      if (replaced < n) continue;
      lowest = best.sort()[n];
      replaced = 0;
    }
  }
  return best.sort()[n];
}
