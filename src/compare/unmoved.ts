/**
 * An edit may change the order in which the lines around it are read, as on a form, whose lines have no plain order. A line
 * then seems deleted and inserted, though it stands where it stood.
 */
import { groupBy } from '../page/statistics';
import type { Side } from './comparison';
import type { Edit } from './flow-diff';
import type { WordPair } from './page-pairs';
import type { Word } from './words';

/** The edits, less each deletion and insertion of the same words at the same place. `equal` are the unchanged words. */
export function withoutUnmoved(edits: readonly Edit[], equal: readonly WordPair[]): Edit[] {
  const byPlace = (side: Side, other: Side): Map<string, Edit[]> =>
    groupBy(
      edits.filter((edit) => edit[other].words.length === 0),
      (edit) => edit[side].words.map((word) => `${placeKey(word)} ${word.text}`).join(),
    );
  const insertions = byPlace('new', 'old');
  // Where other text has moved, it may have passed the line, and that is a change.
  const shifted = new Set(equal.filter((pair) => !isLevel(pair)).flatMap((pair) => [pair.old.page, pair.new.page]));
  const unmoved = new Set(
    [...byPlace('old', 'new')].flatMap(([key, [deletion]]) => {
      const insertion = insertions.get(key)?.[0];
      return insertion && deletion.old.words.every(({ page }) => !shifted.has(page)) ? [deletion, insertion] : [];
    }),
  );
  return edits.filter((edit) => !unmoved.has(edit));
}

function placeKey({ page, line }: Word): string {
  return `${page} ${Math.round(line.baseline)}`;
}

function isLevel({ old, new: now }: WordPair): boolean {
  return old.page === now.page && Math.abs(old.line.baseline - now.line.baseline) < old.line.size / 2;
}
