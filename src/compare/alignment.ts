import type { Alignment, Side } from './model/comparison';

/** The place in the other file that goes with a place on one side. Past the last pair, both move at one pace. */
export function follow(alignment: Alignment, side: Side, place: number): number {
  const [from, to] = side === 'old' ? [0, 1] : [1, 0];
  let low = 0;
  for (let high = alignment.length; low < high;) {
    const middle = (low + high) >> 1;
    if (alignment[middle][from] <= place) low = middle + 1;
    else high = middle;
  }
  const before = low > 0 ? alignment[low - 1] : [1, 1];
  const after = alignment.at(low);
  const slope = after ? (after[to] - before[to]) / (after[from] - before[from]) : 1;
  return before[to] + (place - before[from]) * (Number.isFinite(slope) ? slope : 1);
}
