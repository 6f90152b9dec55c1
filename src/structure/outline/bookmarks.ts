/** Finds the heading on the page that each bookmark leads to. */
import type { FlatBookmark } from '../../page/document-info';
import { least } from '../../page/statistics';
import type { Block } from '../blocks/block';
import { titleKey } from '../blocks/patterns';

/** A heading is at most this many characters longer than its bookmark, which may leave out a label or a formula. */
const MAX_EXTRA = 12;
/** In points: a destination may lie this far below the top of its heading. */
const DESTINATION_SLACK = 20;

export interface Anchor {
  /** The blocks that are its heading; none if it only leads to a place. */
  readonly heading: readonly Block[];
  /** The first block of its section. */
  readonly first: Block | undefined;
}

/** `blocks` are those of the bookmark's page, without furniture. */
export function anchorOf(
  { text, point }: FlatBookmark,
  blocks: readonly Block[],
  keyOf: (block: Block) => string,
): Anchor {
  const key = titleKey(text);
  const distance = ({ box: [left, , right, top] }: Block): number => {
    if (!point) return 0;
    const [x, y] = point;
    const drop = y + DESTINATION_SLACK - top;
    return (drop >= 0 ? drop : DESTINATION_SLACK * -drop) + Math.max(left - x, x - right, 0) / 4;
  };
  const nearest = (candidates: readonly Block[]): Block | undefined => {
    const best = least(candidates, distance);
    return candidates.find((block) => distance(block) === best);
  };
  const open = blocks.filter(({ kind }) => kind !== 'contents' && kind !== 'index' && kind !== 'table');
  const holdsTitle = (block: Block): boolean =>
    keyOf(block).length <= key.length + MAX_EXTRA &&
    keyOf(block).includes(key) &&
    2 * key.length >= keyOf(block).length;
  const whole =
    key === ''
      ? undefined
      : (nearest(open.filter((block) => keyOf(block) === key)) ?? nearest(open.filter(holdsTitle)));
  if (whole) return { heading: whole.kind === 'caption' ? [] : [whole], first: whole };
  // A heading that is run into its paragraph, or is worded otherwise.
  const opening = key === '' ? undefined : nearest(open.filter((block) => keyOf(block).startsWith(key)));
  return { heading: [], first: opening ?? nearest(blocks) };
}
