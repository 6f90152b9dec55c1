import type { Extent, Segment } from '../page/text-model';
import { groupRows } from '../text/words/segments';
import { greatest, least, median, splitWhere } from '../page/statistics';
import { isDrawnAt, midline, type Ruling } from './ruling';

/** The narrowest white space between two columns. */
const MIN_GUTTER_EM = 0.4;
/** For each heading that spans a gutter, this many lines must have text on both sides of it. */
const LINES_PER_SPAN = 1.5;
/** Between rules, a gutter must divide this share of the lines to count as another column. */
const MIN_RULED_GUTTER_SHARE = 0.6;
/** Text that begins less than this before a rule is not to its left. */
const RULE_TOLERANCE_PT = 1;
/** Gutters are ranked by the fewest lines that cross them, then by the most that they divide, then by their width. */
const SCORE_STEP = 1000;
/** Currency signs and bullets stand apart from the text that they belong to. */
const PREFIX = /^[\p{Sc}•·▪■◦\ufffd\uf000-\uf0ff]$/u;

/** The places, ascending, at which one column ends and the next begins. */
export function findColumns(segments: readonly Segment[], ruling: Ruling, aligned: boolean): number[] {
  const pieces = segments.flatMap((segment) => splitAtEdges(segment, [], ruling));
  const ruled: number[] = [];
  for (const line of ruling.vertical) {
    const from = ruled.at(-1) ?? -Infinity;
    const beside = pieces.some((piece) => isDrawnAt(line, midline(piece)));
    // Text must lie on both sides, or the margin outside the table's frame would be a column.
    const textBefore = pieces.some(({ start, end }) => end > from && start < line.at - RULE_TOLERANCE_PT);
    const textAfter = pieces.some((piece) => middleOf(piece) > line.at);
    if (beside && textBefore && textAfter) ruled.push(line.at);
  }
  if (!aligned) return ruled;
  const bounds = [-Infinity, ...ruled, Infinity];
  return bounds.slice(1).flatMap((to, i) => {
    const within = pieces.filter((piece) => middleOf(piece) > bounds[i] && middleOf(piece) <= to);
    const gutters = findGutters(groupRows(within).map(joinPrefixes), ruled.length > 1 ? MIN_RULED_GUTTER_SHARE : 0);
    return to === Infinity ? gutters : [...gutters, to];
  });
}

function middleOf({ start, end }: Extent): number {
  return (start + end) / 2;
}

function joinPrefixes(row: readonly Segment[]): Segment[] {
  const isPrefix = ({ letters }: Segment): boolean => letters.length === 1 && PREFIX.test(letters[0].text);
  return splitWhere(row, (before) => !isPrefix(before)).map((group) => ({
    ...group[group.length - 1],
    start: group[0].start,
  }));
}

/** Cuts at the white space that divides the most lines, and again on each side of it. */
function findGutters(rows: readonly (readonly Segment[])[], minShare: number): number[] {
  const segments = rows.flat();
  const width = MIN_GUTTER_EM * median(segments.map(({ size }) => size));
  const stops = [...new Set(segments.flatMap(({ start, end }) => [start, end]))].sort((a, b) => a - b);
  let best: { at: number; score: number } | undefined;
  for (let i = 1; i < stops.length; i++) {
    const at = (stops[i - 1] + stops[i]) / 2;
    const crossing = rows.filter((row) => row.some(({ start, end }) => start < at && end > at));
    const divided = rows.filter((row) => row[0].end <= at && row[row.length - 1].start >= at);
    const needed = Math.max(1, LINES_PER_SPAN * crossing.length, minShare * rows.length);
    if (divided.length < needed) continue;
    const sides = divided.flat();
    const room =
      least(sides, ({ start }) => (start > at ? start : Infinity)) -
      greatest(sides, ({ end }) => (end < at ? end : -Infinity));
    const score = divided.length - SCORE_STEP * crossing.length + (stops[i] - stops[i - 1]) / SCORE_STEP;
    if (room >= width && (!best || score > best.score)) best = { at, score };
  }
  if (!best) return [];
  const { at } = best;
  const side = (keep: (segment: Segment) => boolean): number[] =>
    findGutters(
      rows.map((row) => row.filter(keep)).filter((row) => row.length > 0),
      minShare,
    );
  return [...side(({ end }) => end <= at), at, ...side(({ start }) => start >= at)];
}

/** Splits a segment where a rule runs through it, or a column's edge falls between two numbers of it. */
export function splitAtEdges(segment: Segment, edges: readonly number[], ruling: Ruling): Segment[] {
  const { size, letters } = segment;
  const rules = ruling.vertical.filter((line) => isDrawnAt(line, midline(segment)));
  const groups = splitWhere(letters, (a, b) => {
    const ruleBetween = rules.some(({ at }) => at > middleOf(a) && at <= middleOf(b));
    if (ruleBetween && (b.beginsWord || b.glyph.run !== a.glyph.run)) return true;
    const numbers = a.kind === 'symbol' && b.kind === 'symbol';
    return b.beginsWord && numbers && edges.some((edge) => edge > a.end - size / 2 && edge < b.start + size / 2);
  });
  return groups.map((group) => ({
    ...segment,
    letters: group,
    start: group[0].start,
    end: group[group.length - 1].end,
  }));
}
