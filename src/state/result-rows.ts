/** The search view's results as the lines of a tree, and the order in which F4 goes through them. */
import type { FileResult, Hit } from '../search/query/search-types';
import { HITS_PER_EXPANSION, type Results } from './search-results';

export type Row = { readonly key: string; readonly file: FileResult } & (
  { readonly kind: 'file' | 'more' } | { readonly kind: 'hit'; readonly hit: Hit }
);

type Listing = Pick<Results, 'shown' | 'expanded' | 'dismissed' | 'collapsed'>;

/** The hits or the passages of a file that are loaded. */
export function hitsOf({ shown, expanded }: Listing, file: FileResult): readonly Hit[] {
  return expanded.get(file.id)?.rows ?? (shown?.pageOrder ? file.hits : file.passages);
}

/** How many hits or passages a file has in all, loaded or not. */
export function rowCountOf({ shown, expanded }: Listing, file: FileResult): number {
  const loaded = expanded.get(file.id)?.rows.length ?? Infinity;
  // A remote file's count is the server's guess, until a request brings fewer than it asked for.
  if (file.source && loaded < HITS_PER_EXPANSION) return loaded;
  return shown?.pageOrder ? Math.max(file.hitCount, file.hasMoreHits ? file.passageCount : 0) : file.passageCount;
}

/**
 * A file's rows. A hit's key names the file's content, so that dismissing or selecting it does not affect a later
 * version's hits.
 */
export function rowsOfFile(state: Listing, file: FileResult): Row[] {
  if (state.dismissed.has(file.id)) return [];
  const hits = hitsOf(state, file).map((hit): Row => ({
    kind: 'hit',
    key: `${file.id} ${file.contentKey} ${hit.index}`,
    file,
    hit,
  }));
  const more: Row[] = hits.length < rowCountOf(state, file) ? [{ kind: 'more', key: `${file.id} more`, file }] : [];
  return [{ kind: 'file', key: file.id, file }, ...hits.filter(({ key }) => !state.dismissed.has(key)), ...more];
}

export function visibleRows(state: Listing): Row[] {
  return (state.shown?.result.files ?? []).flatMap((file) =>
    rowsOfFile(state, file).slice(0, state.collapsed.has(file.id) ? 1 : undefined),
  );
}

/**
 * The rows that F4 stops at, in two rounds: the best passage of each file, and then all the others. Hits in page order are
 * one round. A file without hits stands for itself.
 */
export function stepRounds(state: Listing): [first: Row[], second: Row[]] {
  const byFile = (state.shown?.result.files ?? []).map((file) =>
    rowsOfFile(state, file).filter(({ kind }) => kind !== 'file' || file.hitCount === 0),
  );
  if (state.shown?.pageOrder) return [byFile.flat(), []];
  return [byFile.flatMap((rows) => rows.slice(0, 1)), byFile.flatMap((rows) => rows.slice(1))];
}

/** The row after or before the selected one. From a file's own row, the next is its first passage. */
export function stepFrom(state: Listing, selectedKey: string | null, by: 1 | -1): Row | undefined {
  const stops = stepRounds(state)
    .flat()
    .filter(({ kind }) => by === 1 || kind !== 'more');
  const selected = stops.findIndex(({ key }) => key === selectedKey);
  if (selected >= 0) return stops.at((selected + by) % stops.length);
  const firstOfFile = Math.max(
    stops.findIndex(({ file }) => file.id === selectedKey),
    0,
  );
  return stops.at(by === 1 ? firstOfFile : firstOfFile - 1);
}
