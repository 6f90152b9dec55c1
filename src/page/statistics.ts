/** Up to this length, sorting by insertion is done before the built-in sorts have set themselves up. */
const SHORT_LIST = 12;

const ascending = (a: number, b: number): number => a - b;

/** The lower of the two middle values; NaN of nothing. */
export function median(values: readonly number[]): number {
  if (values.length === 0) return NaN;
  const sorted = values.length > SHORT_LIST ? new Float64Array(values).sort() : sortInPlace(values.slice(), ascending);
  return sorted[(values.length - 1) >> 1];
}

/** A stable sort of a list, or of a part of it. */
export function sortInPlace<T>(items: T[], order: (a: T, b: T) => number, from = 0, to = items.length): T[] {
  if (to - from > SHORT_LIST) {
    const sorted = items.slice(from, to).sort(order);
    for (let i = from; i < to; i++) items[i] = sorted[i - from];
    return items;
  }
  for (let i = from + 1; i < to; i++) {
    const item = items[i];
    let at = i;
    for (; at > from && order(items[at - 1], item) > 0; at--) items[at] = items[at - 1];
    items[at] = item;
  }
  return items;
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

/** Cuts a list before each item for which `parts` says so. */
export function splitWhere<T>(items: readonly T[], parts: (before: T, after: T, index: number) => boolean): T[][] {
  const groups: T[][] = [];
  for (let i = 0; i < items.length; i++) {
    if (i === 0 || parts(items[i - 1], items[i], i)) groups.push([items[i]]);
    else groups[groups.length - 1].push(items[i]);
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
