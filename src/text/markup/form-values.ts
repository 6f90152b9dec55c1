/** Places the values of a filled form beside their labels. They are no part of the page's own text. */
import type { ShownValue } from '../../page/document/document-parts';
import { glyphBox } from '../../page/page';
import { least } from '../../page/statistics';
import type { Letter } from '../../page/text-model';

/** A tick box belongs to the words after it if they begin this near. */
const MAX_TICK_GAP_EM = 2.5;
/** A label above its field is no further from it than this. */
const MAX_LABEL_RISE_EM = 1.2;

export interface ValuePlace {
  readonly letter: Letter;
  readonly side: 'before' | 'after';
}

/** The letter beside which a value is written. `letters` are in reading order. Undefined if there are none. */
export function placeValue({ box, isTickBox }: ShownValue, letters: readonly Letter[]): ValuePlace | undefined {
  const [left, bottom, right, top] = box;
  const placed = letters.map((letter) => {
    const [start, low, end, high] = glyphBox(letter.glyph);
    return { letter, start, end, low, middle: (low + high) / 2 };
  });
  type Placed = (typeof placed)[number];
  const nearest = (some: readonly Placed[], distance: (one: Placed) => number): Placed | undefined => {
    const shortest = least(some, distance);
    return some.findLast((one) => distance(one) === shortest);
  };
  const level = placed.filter(({ middle }) => middle >= bottom && middle <= top);
  const next = nearest(
    level.filter(({ start }) => start >= (left + right) / 2),
    ({ start }) => start,
  );
  if (next && isTickBox && next.start - right <= MAX_TICK_GAP_EM * next.letter.size)
    return { letter: next.letter, side: 'before' };

  const previous = nearest(
    level.filter(({ start }) => start < left),
    ({ end }) => -end,
  );
  const over = placed.filter(({ start, end, middle }) => middle > top && start < right && end > left);
  const above = nearest(over, ({ low }) => Math.round(low));
  const isLabelAbove = above !== undefined && above.low - top <= MAX_LABEL_RISE_EM * above.letter.size;
  const label = previous ?? (isLabelAbove ? above : undefined);
  if (!label && next) return { letter: next.letter, side: 'before' };
  const anchor = label ?? above ?? nearest(placed, ({ middle }) => Math.round(Math.abs(middle - top)));
  return anchor && { letter: endOfWord(anchor.letter, letters), side: 'after' };
}

function endOfWord(letter: Letter, letters: readonly Letter[]): Letter {
  let at = letters.indexOf(letter);
  while (at + 1 < letters.length && !letters[at + 1].beginsWord) at++;
  return letters[at];
}
