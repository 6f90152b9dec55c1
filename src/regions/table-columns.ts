import type { Segment } from '../page/text-model';
import { groupRows } from '../text/words/segments';
import { greatest, least, median, splitWhere } from '../page/statistics';
import { isDrawnAt, type Ruling } from './ruling';

/** In ems: the narrowest white space between two columns. */
const MIN_GUTTER = 0.4;
/** For each heading that spans a gutter, this many lines must have text on both sides of it. */
const LINES_PER_SPAN = 1.5;
/** Currency signs and bullets stand apart from the text that they belong to. */
const LEAD_IN = /^[\p{Sc}•·▪■◦\ufffd\uf000-\uf0ff]$/u;

/** The places, ascending, at which one column ends and the next begins. */
export function findColumns(segments: readonly Segment[], ruling: Ruling, aligned: boolean): number[] {
  const pieces = segments.flatMap((segment) => splitAtEdges(segment, [], ruling));
  const middleOf = ({ start, end }: Segment): number => (start + end) / 2;
  const ruled: number[] = [];
  for (const line of ruling.upright) {
    const from = ruled.at(-1) ?? -Infinity;
    const beside = pieces.some(({ baseline, size }) => isDrawnAt(line, baseline + size / 3));
    // A column without any text, such as the margin outside the frame, is none.
    const parts =
      pieces.some(({ start, end }) => end > from && start < line.at - 1) &&
      pieces.some((piece) => middleOf(piece) > line.at);
    if (beside && parts) ruled.push(line.at);
  }
  if (!aligned) return ruled;
  const bounds = [-Infinity, ...ruled, Infinity];
  return bounds.slice(1).flatMap((to, i) => {
    const within = pieces.filter((piece) => middleOf(piece) > bounds[i] && middleOf(piece) <= to);
    // Between rules, a gutter must be plain to see before it counts as another column.
    const gutters = findGutters(groupRows(within).map(withoutLeadIns), ruled.length > 1 ? 0.6 : 0);
    return to === Infinity ? gutters : [...gutters, to];
  });
}

function withoutLeadIns(row: readonly Segment[]): Segment[] {
  const isLeadIn = ({ letters }: Segment): boolean => letters.length === 1 && LEAD_IN.test(letters[0].text);
  return splitWhere(row, (before) => !isLeadIn(before)).map((group) => ({
    ...group[group.length - 1],
    start: group[0].start,
  }));
}

/** Cuts at the white space that the most lines agree on, and again on each side of it. */
function findGutters(rows: readonly (readonly Segment[])[], minShare: number): number[] {
  const segments = rows.flat();
  const width = MIN_GUTTER * median(segments.map(({ size }) => size));
  const marks = [...new Set(segments.flatMap(({ start, end }) => [start, end]))].sort((a, b) => a - b);
  let best: { at: number; score: number } | undefined;
  for (let i = 1; i < marks.length; i++) {
    const at = (marks[i - 1] + marks[i]) / 2;
    const crossing = rows.filter((row) => row.some(({ start, end }) => start < at && end > at));
    const parted = rows.filter((row) => !crossing.includes(row) && row[0].end <= at && row[row.length - 1].start >= at);
    const needed = Math.max(rows.length > 2 ? 2 : 1, LINES_PER_SPAN * crossing.length, minShare * rows.length);
    if (parted.length < needed && !(crossing.length === 0 && minShare === 0 && parted.length > 0)) continue;
    const sides = parted.flat();
    const room =
      least(sides, ({ start }) => (start > at ? start : Infinity)) -
      greatest(sides, ({ end }) => (end < at ? end : -Infinity));
    const score = parted.length - 1000 * crossing.length + (marks[i] - marks[i - 1]) / 1000;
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

/** Parts a segment where a rule runs through it, or a column's edge falls between two numbers of it. */
export function splitAtEdges(segment: Segment, edges: readonly number[], ruling: Ruling): Segment[] {
  const { start, end, baseline, size, letters } = segment;
  const rules = ruling.upright.filter(
    (line) => line.at > start && line.at < end && isDrawnAt(line, baseline + size / 3),
  );
  const groups = splitWhere(letters, (a, b) => {
    if (
      rules.some(
        ({ at }) =>
          at > (a.start + a.end) / 2 && at <= (b.start + b.end) / 2 && (b.beginsWord || b.glyph.run !== a.glyph.run),
      )
    )
      return true;
    const numbers = a.kind === 'symbol' && b.kind === 'symbol';
    return b.beginsWord && numbers && edges.some((edge) => edge > a.end - size / 2 && edge < b.start + size / 2);
  });
  return groups.length === 1
    ? [segment]
    : groups.map((own) => ({ ...segment, letters: own, start: own[0].start, end: own[own.length - 1].end }));
}
