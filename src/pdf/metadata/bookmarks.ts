import type { Bookmark } from '../../page/document/document-parts';
import type { Dict } from '../pdfjs/core';
import type { Destinations } from '../objects/destinations';
import { dictAt, textAt } from '../objects/entries';

/** Deeper bookmarks are listed at this depth, so that no stack overflows on them. */
const MAX_DEPTH = 64;

export function readBookmarks(root: Dict | undefined, destinations: Destinations): Bookmark[] {
  const top: Bookmark[] = [];
  const seen = new Set<Dict>();
  const pending: [item: Dict | undefined, siblings: Bookmark[], depth: number][] = [
    [dictAt(dictAt(root, 'Outlines'), 'First'), top, 1],
  ];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [item, siblings, depth] = next;
    if (!item || seen.has(item)) continue;
    seen.add(item);
    const children: Bookmark[] = [];
    siblings.push({ title: textAt(item, 'Title') ?? '', ...destinations.of(item), children });
    pending.push(
      [dictAt(item, 'Next'), siblings, depth],
      [dictAt(item, 'First'), depth < MAX_DEPTH ? children : siblings, depth + 1],
    );
  }
  return top;
}
