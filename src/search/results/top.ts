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
