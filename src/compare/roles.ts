/**
 * The same lines may have one role in the old file and another in the new, as a running head that is told only where it
 * repeats, or a float that has passed another. They would seem deleted from one flow and inserted into the other.
 */
import { groupBy, splitWhere } from '../page/statistics';
import { follow } from './alignment';
import type { Alignment, Side } from './comparison';
import { placeOf, type Word } from './words';

/** How far such lines are from where the text around them has gone. */
const MAX_PAGES_APART = 3;

/** Of each side's changed words, and its furniture: those that the other side has too. Each list has the words of one change. */
export function findRecast(
  changed: Readonly<Record<Side, readonly (readonly Word[])[]>>,
  alignment: Alignment,
): Set<Word> {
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
      const [first, last] = [piece[0], piece[piece.length - 1]];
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

/** The nearest first. */
function pagesAround(page: number): number[] {
  return [page, ...Array.from({ length: MAX_PAGES_APART }, (_, i) => [page - i - 1, page + i + 1]).flat()];
}
