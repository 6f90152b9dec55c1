/** The median, which for an even count is the lower of the two middle values. NaN for an empty list. */
export function median(values: readonly number[]): number {
  return values.length === 0 ? NaN : new Float64Array(values).sort()[(values.length - 1) >> 1];
}

export function least<T>(items: readonly T[], measure: (item: T) => number): number {
  let result = Infinity;
  for (const item of items) result = Math.min(result, measure(item));
  return result;
}

export function greatest<T>(items: readonly T[], measure: (item: T) => number): number {
  let result = -Infinity;
  for (const item of items) result = Math.max(result, measure(item));
  return result;
}

export function total<T>(items: readonly T[], measure: (item: T) => number): number {
  let result = 0;
  for (const item of items) result += measure(item);
  return result;
}

export function share<T>(items: readonly T[], test: (item: T, index: number) => boolean): number {
  let count = 0;
  for (let i = 0; i < items.length; i++) if (test(items[i], i)) count++;
  return count / Math.max(items.length, 1);
}

/** The items of all the lists, in order. It is several times as fast as `flat`, which matters for what every page runs. */
export function concatenated<T>(lists: readonly (readonly T[])[]): T[] {
  const items: T[] = [];
  for (const list of lists) for (const item of list) items.push(item);
  return items;
}

/** Cuts a list before each item for which `splits` is true. */
export function splitWhere<T>(items: readonly T[], splits: (before: T, after: T, index: number) => boolean): T[][] {
  const groups: T[][] = [];
  for (let i = 0; i < items.length; i++) {
    if (i === 0 || splits(items[i - 1], items[i], i)) groups.push([items[i]]);
    else groups[groups.length - 1].push(items[i]);
  }
  return groups;
}

/** As `splitWhere`, but each item is compared with the first of the group that it would join. */
export function splitFromFirst<T>(items: readonly T[], splits: (first: T, item: T) => boolean): T[][] {
  const groups: T[][] = [];
  for (const item of items) {
    const group = groups.at(-1);
    if (group && !splits(group[0], item)) group.push(item);
    else groups.push([item]);
  }
  return groups;
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
