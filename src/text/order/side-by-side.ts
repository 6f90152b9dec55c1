/**
 * Tells two blocks side by side, such as an invoice's references and its contact, from the columns of one table. A table is
 * painted row by row, or else has its cells level. Blocks are painted one after the other, and each keeps its own line spacing.
 */
import type { Box } from '../../page/geometry';
import { concatenated, greatest, least, share } from '../../page/statistics';
import type { Segment } from '../../page/text-model';
import { groupRows } from '../words/segments';
import { splitColumns } from './gutters';

/** Each block has at least so many lines. */
const MIN_LINES = 3;
/** Two lines are level if their baselines differ by less. At most this share of the shorter block's lines are, by chance. */
const LEVEL_EM = 0.12;
const MAX_LEVEL_SHARE = 0.7;

/** The left and the right block, or undefined if the segments are not two. `rules` are the horizontal ones. */
export function splitSideBySide<T extends Segment>(
  segments: readonly T[],
  rules: readonly Box[],
): [left: T[], right: T[]] | undefined {
  if (segments.length < 2 * MIN_LINES) return undefined;
  const columns = splitColumns(segments);
  for (let cut = 1; cut < columns.length; cut++) {
    const left = concatenated(columns.slice(0, cut));
    const right = concatenated(columns.slice(cut));
    const isPaintedApart = isPaintedBefore(left, right) || isPaintedBefore(right, left);
    if (isPaintedApart && haveOwnSpacing(left, right) && !isRuledAcross(left, right, rules)) return [left, right];
  }
  return undefined;
}

function isPaintedBefore(first: readonly Segment[], second: readonly Segment[]): boolean {
  return greatest(first, ({ paintOrder }) => paintOrder) < least(second, ({ paintOrder }) => paintOrder);
}

function haveOwnSpacing(left: readonly Segment[], right: readonly Segment[]): boolean {
  const [fewer, more] = [groupRows(left), groupRows(right)].sort((a, b) => a.length - b.length);
  const hasLevelLine = ([{ baseline, size }]: readonly Segment[]): boolean =>
    more.some((row) => row.some((other) => Math.abs(other.baseline - baseline) < LEVEL_EM * size));
  return fewer.length >= MIN_LINES && share(fewer, hasLevelLine) <= MAX_LEVEL_SHARE;
}

function isRuledAcross(left: readonly Segment[], right: readonly Segment[], rules: readonly Box[]): boolean {
  const both = [...left, ...right];
  const top = greatest(both, ({ baseline }) => baseline);
  const bottom = least(both, ({ baseline }) => baseline);
  const from = greatest(left, ({ end }) => end);
  const to = least(right, ({ start }) => start);
  return rules.some((rule) => rule[1] > bottom && rule[3] < top && rule[0] <= from && rule[2] >= to);
}
