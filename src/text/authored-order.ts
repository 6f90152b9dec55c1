/** The reading orders that a PDF can state: article threads and the structure tree. */
import { contains, type Box } from '../page/geometry';
import type { Segment } from './model';
import type { Row } from './reading-order';
import { groupBy, least, share, splitWhere } from './statistics';

/** The tree must cover this share of a page's lines to be followed. */
const MIN_TAGGED = 0.6;
/** A tree that hops sideways at more than this share of the lines only repeats a row-by-row paint order. */
const MAX_HOPS = 0.3;

/** Parts a page's segments into what stands above the beads, each bead in its thread's order, and the rest. */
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
  const rankOf = (row: Row): number =>
    least(row, ({ letters }) => letters[0].glyph.run.marks?.structureRank ?? Infinity);
  const tagged = rows.filter((row) => rankOf(row) < Infinity);
  if (tagged.length < 2 || tagged.length < MIN_TAGGED * rows.length) return rows;

  // Untagged rows, such as running heads, stay behind the row that they follow.
  const groups = splitWhere(rows, (_, row) => rankOf(row) < Infinity);
  const key = (group: Row[]): number => (rankOf(group[0]) < Infinity ? rankOf(group[0]) : -1);
  const lastGroup = groups[groups.length - 1];
  const footer = lastGroup.splice(1);
  const ordered = groups.sort((a, b) => key(a) - key(b)).flat();
  const place = new Map(rows.map((row, i) => [row, i]));
  const steps = ordered.slice(1).map((row, i) => (place.get(row) ?? 0) - (place.get(ordered[i]) ?? 0));
  const hops = steps.filter((step) => step !== 1).length;
  return hops <= 3 || share(steps, (step) => step !== 1) <= MAX_HOPS ? [...ordered, ...footer] : rows;
}
