/** Matches the pages of two documents one to one, so that a page which was added is one change and shifts no other. */
import type { PagePair, Side } from './model/comparison';
import { diffSequences } from './sequence-diff';

/** A stretch of changed pages with more possible pairs than this is matched in order. */
const MAX_PAIRS_WEIGHED = 10_000;

/** Each page is given as its words, without those of its running heads, or as one key for its drawings if it has none. */
export function matchPages(pages: Readonly<Record<Side, readonly (readonly string[])[]>>): PagePair[] {
  const keysOf = (side: Side): string[] => pages[side].map((words) => words.join(' '));
  const end = {
    oldFrom: pages.old.length,
    oldTo: pages.old.length,
    newFrom: pages.new.length,
    newTo: pages.new.length,
  };
  const pairs: PagePair[] = [];
  let oldAt = 0;
  let newAt = 0;
  for (const { oldFrom, oldTo, newFrom, newTo } of [...diffSequences(keysOf('old'), keysOf('new')), end]) {
    while (oldAt < oldFrom) pairs.push({ oldPage: ++oldAt, newPage: ++newAt });
    const changed = { old: pages.old.slice(oldFrom, oldTo), new: pages.new.slice(newFrom, newTo) };
    const longer = changed.old.length > changed.new.length ? 'old' : 'new';
    const extra = leastLike(changed[longer], changed[longer === 'old' ? 'new' : 'old']);
    changed[longer].forEach((_, i) =>
      pairs.push({
        oldPage: extra.has(i) && longer === 'new' ? null : ++oldAt,
        newPage: extra.has(i) && longer === 'old' ? null : ++newAt,
      }),
    );
  }
  return pairs;
}

/** The indexes of the pages that are left over: those which share the least with any of the fewer pages. */
function leastLike(many: readonly (readonly string[])[], few: readonly (readonly string[])[]): Set<number> {
  const others = many.length * few.length > MAX_PAIRS_WEIGHED ? [] : few.map((words) => new Set(words));
  const likeness = many.map((words) =>
    Math.max(
      0,
      ...others.map((other) => words.filter((word) => other.has(word)).length / (words.length + other.size + 1)),
    ),
  );
  const ranked = [...many.keys()].sort((a, b) => likeness[a] - likeness[b] || b - a);
  return new Set(ranked.slice(0, many.length - few.length));
}
