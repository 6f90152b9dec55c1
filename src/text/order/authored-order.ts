/** The reading orders that a PDF can state: article threads and the structure tree. */
import { contains, type Box } from '../../page/geometry';
import type { Segment } from '../../page/text-model';
import type { Row } from './reading-order';
import { concatenated, groupBy, share, splitWhere } from '../../page/statistics';

/** The structure tree must cover this share of a page's segments to be followed. */
const MIN_TAGGED_SHARE = 0.6;
/** A tree in paint order that jumps between columns more often than both of these was made row by row, and is ignored. */
const MAX_JUMPS = 3;
const MAX_JUMP_SHARE = 0.3;
/** A tree is in paint order if less than this share of its steps go back in it. */
const MAX_BACKWARD_SHARE = 0.05;

/**
 * Splits a page's segments by the beads (boxes) of its article threads: the text above them, each bead in order, and
 * the rest.
 */
export function splitByBeads(segments: Segment[], beads: readonly Box[]): Segment[][] {
  if (beads.length === 0) return [segments];
  const top = Math.max(...beads.map((bead) => bead[3]));
  const parts = groupBy(segments, ({ letters }) => {
    const { x, y } = letters[letters.length >> 1].glyph;
    const index = beads.findIndex((bead) => contains(bead, x, y));
    return index >= 0 ? index : y > top ? -1 : beads.length;
  });
  return [...parts].sort(([a], [b]) => a - b).map(([, part]) => part);
}

/** Reorders rows by the structure tree, where it covers them and is no worse than their geometry. */
export function followStructure(rows: Row[]): Row[] {
  const rankOf = ({ letters }: Segment): number | null => letters[0].glyph.run.marks?.structureRank ?? null;
  if (share(concatenated(rows), (segment) => rankOf(segment) !== null) < MIN_TAGGED_SHARE) return rows;
  const placed = rows.flatMap((row, index) => row.map((segment) => ({ segment, index, rank: rankOf(segment) })));

  // Untagged text stays behind what it follows, and a running foot stays at the end.
  const groups = splitWhere(placed, (_, { rank }) => rank !== null);
  const footer = groups[groups.length - 1].splice(1);
  const sorted = groups.sort(([a], [b]) => (a.rank ?? -1) - (b.rank ?? -1)).flat();
  const ordered = splitWhere([...sorted, ...footer], (a, b) => a.index !== b.index);
  const jumps = ordered.filter(([{ index }], i) => i > 0 && index !== ordered[i - 1][0].index + 1).length;
  const backward = share(sorted.slice(1), ({ segment }, i) => segment.paintOrder < sorted[i].segment.paintOrder);
  if (backward < MAX_BACKWARD_SHARE && jumps > Math.max(MAX_JUMPS, MAX_JUMP_SHARE * ordered.length)) return rows;
  return ordered.map((row) => row.map(({ segment }) => segment).sort((a, b) => a.start - b.start));
}
