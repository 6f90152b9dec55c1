/**
 * Cards side by side, as on a slide: each a label or a large figure over a few lines in another size. Their boxes are painted in
 * any order, often all labels first, so the paint order would take them for a table.
 */
import type { Box } from '../../page/geometry';
import { concatenated, greatest, least } from '../../page/statistics';
import type { Segment } from '../../page/text-model';
import { groupRows } from '../words/segments';
import { splitColumns, type Band } from './gutters';

const MAX_LINES = 12;
/** A card's first two lines differ in size by this ratio, and are at most this far apart in ems of the larger. */
const MIN_SIZE_RATIO = 1.25;
const MAX_DROP_EM = 3;
const MIN_GUTTER_EM = 2;
/** The two lines begin at the same place, or have the same middle, to within this. */
const ALIGNED_EM = 0.5;

/** The cards from the left, or undefined if the bands are not such. `rules` are the horizontal ones. */
export function splitCards(bands: readonly Band[], rules: readonly Box[]): Segment[][] | undefined {
  if (bands.length > MAX_LINES) return undefined;
  const segments = concatenated(bands.map((band) => band.segments));
  const columns = splitColumns(segments);
  if (columns.length < 2 || !columns.every(isCard)) return undefined;
  const top = greatest(segments, ({ baseline }) => baseline);
  const bottom = least(segments, ({ baseline }) => baseline);
  const areApart = (left: readonly Segment[], [right]: readonly Segment[]): boolean => {
    const edge = greatest(left, ({ end }) => end);
    const isRuled = rules.some((rule) => rule[1] > bottom && rule[3] < top && rule[0] < edge && rule[2] > right.start);
    return right.start - edge >= MIN_GUTTER_EM * least(left, ({ size }) => size) && !isRuled;
  };
  return columns.slice(1).every((column, i) => areApart(columns[i], column)) ? columns : undefined;
}

function isCard(column: readonly Segment[]): boolean {
  const rows = groupRows(column);
  if (rows.length < 2 || rows.length > MAX_LINES) return false;
  const [[first], [second]] = rows;
  const larger = Math.max(first.size, second.size);
  const smaller = Math.min(first.size, second.size);
  const offset = Math.min(
    Math.abs(first.start - second.start),
    Math.abs(first.start + first.end - second.start - second.end) / 2,
  );
  const isWords = rows
    .slice(1)
    .every((row) => row.some(({ letters }) => letters.some(({ kind }) => kind !== 'symbol')));
  const isUnder = first.baseline - second.baseline <= MAX_DROP_EM * larger && offset <= ALIGNED_EM * smaller;
  return larger >= MIN_SIZE_RATIO * smaller && isUnder && isWords;
}
