import type { AppearanceChange, AppearanceKind, DrawingChange, PagePair, Side } from './model/comparison';

const NAMES: Readonly<Record<AppearanceKind, string>> = {
  'page-added': 'added page',
  'page-removed': 'removed page',
  rotation: 'rotation',
  'page-size': 'page size',
  'running-head': 'running head or foot',
  font: 'font',
  color: 'text colour',
  strike: 'line through text',
  layout: 'position of text',
  link: 'link',
  rendering: 'rendered page',
};

/** Such as "font: Helvetica 12 pt → Courier 12 pt". */
export function describeAppearance({ kind, old, new: now }: AppearanceChange): string {
  return NAMES[kind] + (old === undefined ? '' : `: ${old || 'nothing'} → ${now || 'nothing'}`);
}

export function describePages({ oldPage, newPage }: PagePair): string {
  return oldPage === newPage || !oldPage || !newPage ? `p. ${newPage ?? oldPage}` : `p. ${oldPage} → ${newPage}`;
}

/** The one line for a comparison that lists only words and drawings. Undefined if nothing else differs. */
export function otherDifferences(appearance: readonly AppearanceChange[]): string | undefined {
  const names = [...new Set(appearance.map(({ kind }) => NAMES[kind]))];
  return names.length > 0 ? `there are differences of other kinds (${names.join(', ')})` : undefined;
}

/** Whether a change has nothing but the drawings of one of the pages that were added or removed whole. */
export function isOfWholePage(change: DrawingChange, wholePages: readonly PagePair[]): boolean {
  return wholePages.some(
    ({ oldPage, newPage }) =>
      (oldPage === change.oldPage && isOnlyOn('old', change)) ||
      (newPage === change.newPage && isOnlyOn('new', change)),
  );
}

/** Whether a change only removes drawings (`old`), or only adds them (`new`). */
export function isOnlyOn(side: Side, { oldBoxes, newBoxes }: DrawingChange): boolean {
  return (side === 'old' ? newBoxes : oldBoxes).length === 0;
}
