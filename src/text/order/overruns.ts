/** A line that cannot be broken, such as a long address, may run across the gutter into the next column. */
import { greatest } from '../../page/statistics';
import { Segment } from '../../page/text-model';

/** A column is at least this wide. */
const MIN_COLUMN_EM = 10;
/** A line's neighbours are among this many segments that are painted before it and after it. Loose lines fall into several. */
const NEIGHBOURS = 6;
/** The baselines of its neighbours are this near. */
const NEIGHBOUR_REACH_EM = 2.8;
/** This many of them, which end this near to each other, show the edge of a justified column. */
const MIN_FLUSH_LINES = 2;
const FLUSH_EM = 0.5;
const SAME_LEVEL_EM = 0.7;

/** Orders segments as if each line that overruns its column ended where its neighbours do. */
export function withinColumns(
  segments: readonly Segment[],
  order: (segments: readonly Segment[]) => Segment[][],
): Segment[][] {
  const painted = segments.toSorted((a, b) => a.paintOrder - b.paintOrder);
  const wholeOf = new Map<Segment, Segment>();
  const cutOf = new Map<Segment, Segment>();
  painted.forEach((segment, i) => {
    const end = isWide(segment) ? columnEndOf(painted, i) : undefined;
    if (end === undefined) return;
    const cut = new Segment(segment, segment.letters, segment.paintOrder);
    cut.end = end;
    cutOf.set(segment, cut);
    wholeOf.set(cut, segment);
  });
  if (cutOf.size === 0) return order(segments);
  const rows = order(segments.map((segment) => cutOf.get(segment) ?? segment));
  return rows.map((row) => row.map((segment) => wholeOf.get(segment) ?? segment));
}

/**
 * Where the column of a line ends, if the line goes on into a column that is painted later and begins no lower. A heading
 * that spans columns has none: the text above it is painted before it.
 */
function columnEndOf(painted: readonly Segment[], index: number): number | undefined {
  const line = painted[index];
  const whileNear = (others: readonly Segment[]): readonly Segment[] => {
    const far = others.findIndex(({ baseline }) => Math.abs(baseline - line.baseline) > NEIGHBOUR_REACH_EM * line.size);
    return far < 0 ? others : others.slice(0, far);
  };
  const neighbours = [
    ...whileNear(painted.slice(Math.max(0, index - NEIGHBOURS), index).reverse()),
    ...whileNear(painted.slice(index + 1, index + 1 + NEIGHBOURS)),
  ];
  const end = greatest(neighbours, (other) => other.end);
  const flush = neighbours.filter((other) => end - other.end < FLUSH_EM * line.size);
  if (flush.length < MIN_FLUSH_LINES || end > line.end - line.size || end <= line.start) return undefined;
  const isInNextColumn = (other: Segment): boolean =>
    isWide(other) &&
    other.start > end &&
    other.start < line.end &&
    other.paintOrder > line.paintOrder &&
    other.baseline > line.baseline - SAME_LEVEL_EM * line.size;
  return painted.some(isInNextColumn) ? end : undefined;
}

function isWide({ start, end, size }: Segment): boolean {
  return end - start > MIN_COLUMN_EM * size;
}
