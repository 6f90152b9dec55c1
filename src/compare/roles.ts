/**
 * The same lines may have one role in the old file and another in the new, as a running head that is recognized only
 * where it repeats, or a float that has passed another. Such "recast" lines would seem deleted from one flow and
 * inserted into the other. So would a line that has only changed its place in the reading order.
 */
import { groupBy, splitWhere, total } from '../page/statistics';
import { follow } from './alignment';
import type { Alignment, Side } from './model/comparison';
import { compareFlow, type Edit } from './flow-diff';
import type { WordPair } from './page-pairs';
import { placeOf, type Word } from './model/words';

/** Recast lines are sought within this many pages of where the text around them has gone. */
const MAX_PAGES_APART = 3;
/** Recast lines that were also edited must lie this near, as a share of a page, and keep this share of their words. */
const MAX_EDITED_DISTANCE = 0.1;
const MIN_KEPT = 0.3;

export function withoutRecast(
  edits: readonly Edit[],
  furniture: Readonly<Record<Side, readonly Word[]>>,
  alignment: Alignment,
): Edit[] {
  const changed = (side: Side): (readonly Word[])[] => [...edits.map((edit) => edit[side].words), furniture[side]];
  const recast = findRecast({ old: changed('old'), new: changed('new') }, alignment);
  const kept = (side: Edit[Side]): Edit[Side] => ({ ...side, words: side.words.filter((word) => !recast.has(word)) });
  return pairEdited(
    edits.map((edit) => ({ old: kept(edit.old), new: kept(edit.new) })),
    alignment,
  );
}

/** A deletion from one flow and a like insertion into another, at one place, are compared with each other. */
function pairEdited(edits: readonly Edit[], alignment: Alignment): Edit[] {
  const isOnly = (edit: Edit, side: Side): boolean =>
    edit[side].words.length > 0 && edit[side === 'old' ? 'new' : 'old'].words.length === 0;
  const insertions = groupBy(
    edits.filter((edit) => isOnly(edit, 'new')),
    (edit) => edit.new.words[0].page,
  );
  const replaced = new Map<Edit, Edit[]>();
  for (const deletion of edits.filter((edit) => isOnly(edit, 'old'))) {
    const { words } = deletion.old;
    const place = follow(alignment, 'old', placeOf(words[0]));
    for (const insertion of insertions.get(Math.floor(place)) ?? []) {
      const [first] = insertion.new.words;
      const isInSameFlow = first.flow === words[0].flow;
      if (replaced.has(insertion) || isInSameFlow || Math.abs(placeOf(first) - place) > MAX_EDITED_DISTANCE) continue;
      const finer = compareFlow(words, insertion.new.words).edits;
      if (total(finer, ({ old }) => old.words.length) > (1 - MIN_KEPT) * words.length) continue;
      replaced.set(deletion, []).set(insertion, finer);
      break;
    }
  }
  return edits.flatMap((edit) => replaced.get(edit) ?? [edit]);
}

/**
 * The recast words: those among one side's changes and furniture that the other side has too. Each list is one change.
 */
function findRecast(changed: Readonly<Record<Side, readonly (readonly Word[])[]>>, alignment: Alignment): Set<Word> {
  const recast = new Set<Word>();
  for (const [side, otherSide] of [
    ['old', 'new'],
    ['new', 'old'],
  ] as const) {
    const starts = changed[otherSide].flatMap((words) =>
      words.flatMap((word, at) => (word.opensLine ? { words, at } : [])),
    );
    const nearby = groupBy(starts, ({ words, at }) => `${words[at].page} ${keyOf(words[at])}`);
    for (const piece of changed[side].flatMap((words) => splitWhere(words, (a, b) => a.block !== b.block))) {
      const first = piece[0];
      const last = piece[piece.length - 1];
      if (first.flow === 'furniture' || !first.opensLine || !last.closesLine || piece.some((word) => recast.has(word)))
        continue;
      const isWholeFloat = first.flow === 'floats' && first.from === first.block.from && last.to >= first.block.to;
      const page = Math.floor(follow(alignment, side, placeOf(first)));
      const twin = pagesAround(page)
        .flatMap((other) => nearby.get(`${other} ${keyOf(first)}`) ?? [])
        .map(({ words, at }) => words.slice(at, at + piece.length))
        .find(
          (words) =>
            words.length === piece.length &&
            (words[0].flow !== first.flow || isWholeFloat) &&
            words[words.length - 1].closesLine &&
            words.every((word, i) => keyOf(word) === keyOf(piece[i]) && !recast.has(word)),
        );
      for (const word of twin ? [...piece, ...twin] : []) recast.add(word);
    }
  }
  return recast;
}

function keyOf({ text }: Word): string {
  return text.replaceAll('-', '');
}

/** The pages within `MAX_PAGES_APART` of a page, the nearest first. */
function pagesAround(page: number): number[] {
  return [page, ...Array.from({ length: MAX_PAGES_APART }, (_, i) => [page - i - 1, page + i + 1]).flat()];
}

/**
 * The edits, less each deletion and insertion of the same words at the same place. An edit may change the order in which
 * the lines around it are read, as on a form. `equal` are the unchanged words.
 */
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
