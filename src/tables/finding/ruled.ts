/** Finds the rectangles in which horizontal and vertical rules cross. */
import { grow, touches, unite, type Box } from '../../page/geometry';
import { groupBy, splitWhere } from '../../page/statistics';
import type { Line } from '../grid/pieces';
import type { Ruling, RulingLine } from '../grid/ruling';
import { withSeamsClosed } from './seams';
import { MIN_BOXED_ROWS } from './sparse';

/** Rules that miss each other by less still meet. */
const MEETING_PT = 3;
/** Each level line is tried against each upright one. A page with more such pairs is a drawing. */
const MAX_PAIRS = 600_000;
/** A rule that has this share of a lattice's width runs across it. */
const MIN_FULL_SHARE = 0.9;
/** A narrower stack of boxes is part of a diagram, as the pins of a chip are. */
const MIN_ONE_COLUMN_PT = 120;

/** `text` is the page's lines. */
export function findLattices(ruling: Ruling, text: readonly Line[], onLimit: () => void): Box[] {
  const across = ruling.horizontal.flatMap(({ at, spans }) => spans.map(([from, to]): Box => [from, at, to, at]));
  const boxesOf = ({ at, spans }: RulingLine): Box[] => spans.map(([from, to]) => [at, from, at, to]);
  if (across.length * ruling.vertical.flatMap(boxesOf).length > MAX_PAIRS) {
    onLimit();
    return [];
  }
  const down = withSeamsClosed(ruling, text).flatMap(boxesOf);
  const lines = [...across, ...down];
  const parents = lines.map((_, i) => i);
  const rootOf = (i: number): number => (parents[i] === i ? i : (parents[i] = rootOf(parents[i])));
  across.forEach((line, i) => {
    const reach = grow(line, MEETING_PT);
    down.forEach((other, j) => touches(reach, other) && (parents[rootOf(i)] = rootOf(across.length + j)));
  });
  const connected = groupBy(lines.keys(), rootOf).values();
  return [...connected].flatMap((indexes) => splitUnlike(indexes.map((i) => lines[i])));
}

/** An invoice draws its addresses, items and totals in one frame. Parts that share no vertical rule are apart. */
function splitUnlike(lines: readonly Box[]): Box[] {
  const [left, bottom, right, top] = lines.reduce(unite);
  const inner = lines.filter(
    (line) => line[0] === line[2] && line[0] > left + MEETING_PT && line[0] < right - MEETING_PT,
  );
  const full = lines.filter((line) => line[2] - line[0] >= MIN_FULL_SHARE * (right - left)).map((line) => line[1]);
  if (inner.length === 0) {
    const isFramed = [left, right].every((side) =>
      lines.some((line) => line[0] === line[2] && Math.abs(line[0] - side) <= MEETING_PT),
    );
    return isFramed && full.length > MIN_BOXED_ROWS && right - left >= MIN_ONE_COLUMN_PT
      ? [[left, bottom, right, top]]
      : [];
  }
  if (!lines.some((line) => line[1] === line[3])) return [];
  const heights = [...new Set([top, ...full, bottom])].sort((a, b) => b - a);
  const slices = heights.slice(1).map((low, i) => {
    const middle = (low + heights[i]) / 2;
    return {
      low,
      high: heights[i],
      places: inner.filter((line) => line[1] < middle && line[3] > middle).map(([x]) => x),
    };
  });
  let above: readonly number[] = slices.at(0)?.places ?? [];
  const parts = splitWhere(slices, (_, { places }) => {
    const isUnlike = above.length > 0 && places.length > 0 && !places.some((x) => above.includes(x));
    if (places.length > 0) above = places;
    return isUnlike;
  });
  return parts.map((part): Box => [left, part[part.length - 1].low, right, part[0].high]);
}
