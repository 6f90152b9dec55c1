/**
 * The pages that were added or removed together with their content. A file also gains or loses pages when its text
 * reflows, and that is no change.
 */
import { isOnlyOn } from './appearance-names';
import type { DrawingChange, PagePair, Side } from './model/comparison';
import type { Edit } from './flow-diff';
import type { WordPair } from './page-pairs';

interface Content {
  /** Words from the passages that both files have. */
  readonly shared: readonly WordPair[];
  readonly edits: readonly Edit[];
  readonly drawings: readonly DrawingChange[];
}

/** The pages without a partner that have changed words or drawings, and no passage that is in the other file. */
export function findWholePages(pages: readonly PagePair[], { shared, edits, drawings }: Content): PagePair[] {
  const whollyChangedOn = (side: Side): Set<number | null> => {
    const changed = new Set([
      ...edits.flatMap((edit) => edit[side].words.map(({ page }) => page)),
      ...drawings.filter((change) => isOnlyOn(side, change)).map((change) => change[`${side}Page`]),
    ]);
    for (const pair of shared) changed.delete(pair[side].page);
    return changed;
  };
  const gone = whollyChangedOn('old');
  const fresh = whollyChangedOn('new');
  return pages.filter(
    ({ oldPage, newPage }) => (newPage === null && gone.has(oldPage)) || (oldPage === null && fresh.has(newPage)),
  );
}
