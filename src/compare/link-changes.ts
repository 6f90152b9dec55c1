/** The links that were added or removed, or that lead elsewhere. No picture of a page shows that. */
import { groupBy } from '../page/statistics';
import type { AppearanceChange, Link, PagePair, Side } from './model/comparison';
import { diffSequences } from './sequence-diff';

export function linkChanges(
  links: Readonly<Record<Side, readonly Link[]>>,
  pages: readonly PagePair[],
): AppearanceChange[] {
  const oldByPage = groupBy(links.old, ({ page }) => page);
  const newByPage = groupBy(links.new, ({ page }) => page);
  // A link still leads to the same page if pages were only added or removed before that one.
  const newNumbers = new Map(pages.map(({ oldPage, newPage }) => [oldPage, newPage]));
  const oldKeyOf = ({ target }: Link): string =>
    describeTarget(typeof target === 'number' ? (newNumbers.get(target) ?? -target) : target);
  const newKeyOf = ({ target }: Link): string => describeTarget(target);

  return pages.flatMap(({ oldPage, newPage }) => {
    if (oldPage === null || newPage === null) return [];
    const old = fromTheTop(oldByPage.get(oldPage));
    const now = fromTheTop(newByPage.get(newPage));
    return diffSequences(old.map(oldKeyOf), now.map(newKeyOf)).map((hunk): AppearanceChange => {
      const removed = old.slice(hunk.oldFrom, hunk.oldTo);
      const added = now.slice(hunk.newFrom, hunk.newTo);
      const oldBoxes = removed.map(({ box }) => box);
      const newBoxes = added.map(({ box }) => box);
      const boxes = added.length > 0 ? newBoxes : oldBoxes;
      return { kind: 'link', oldPage, newPage, boxes, oldBoxes, newBoxes, old: listOf(removed), new: listOf(added) };
    });
  });
}

/** The order in which a file lists its links means nothing. */
function fromTheTop(links: readonly Link[] = []): Link[] {
  return links.toSorted(({ box: [leftA, , , topA] }, { box: [leftB, , , topB] }) => topB - topA || leftA - leftB);
}

function describeTarget(target: Link['target']): string {
  return typeof target === 'number' ? `p. ${target}` : target;
}

function listOf(links: readonly Link[]): string {
  return [...new Set(links.map(({ target }) => describeTarget(target)))].join(', ');
}
