import { concatenated, greatest, least, median } from '../../page/statistics';
import type { Stretch } from '../../page/table-model';
import {
  hasOnlyLateDollars,
  isCurrencySign,
  joinPrefixes,
  LEADING_SIGN,
  middleOf,
  stretchOf,
  type Line,
  Piece,
} from './pieces';
import { isDrawnAt, midline, type Ruling } from './ruling';

/** The narrowest white space between two columns. */
const MIN_GUTTER_EM = 0.4;
/** A wider gap within a string is no space. */
const MAX_SPACE_EM = 0.7;
/** For each heading that spans a gutter, this many lines must have text on both sides of it. */
const LINES_PER_SPAN = 1.5;
/** Between rules, a gutter must divide this share of the lines to count as another column. */
const MIN_RULED_GUTTER_SHARE = 0.6;
/** Text that begins less than this before a rule is not to its left. */
const RULE_TOLERANCE_PT = 1;
/** Gutters are ranked by the fewest lines that cross them, then by the most that they divide, then by their width. */
const SCORE_STEP = 1000;
/** The body begins at a line with so many figures. A column is two if so many of its rows have a figure after another cell. */
const MIN_FIGURES_IN_ROW = 2;
const MIN_CROWDED_ROWS = 2;
/** What follows a figure in its cell: a footnote's mark, or signs other than a dash. */
const REMARK = /^(?:\(\d\)|[^\d–—-]+)$/;

/** A piece, and the first and last of the columns that its text reaches into. */
export class Placed extends Piece {
  constructor(
    piece: Piece,
    readonly first: number,
    readonly last: number,
  ) {
    super(piece);
  }
}

export function columnAt(edges: readonly number[], position: number): number {
  const next = edges.findIndex((edge) => edge > position);
  return next < 0 ? edges.length : next;
}

export function place(piece: Piece, edges: readonly number[]): Placed {
  const slack = Math.min(piece.size, piece.end - piece.start) / 2;
  return new Placed(piece, columnAt(edges, piece.start + slack), columnAt(edges, piece.end - slack));
}

/** The pieces of a line. Two cells do not share a column into which one of them only reaches with its lesser part. */
export function placeLine(line: Line, edges: readonly number[]): Placed[] {
  const placed = line.map((piece) => place(piece, edges));
  const clash = (left: Placed | undefined, right: Placed | undefined): boolean =>
    left !== undefined && right !== undefined && left.last === right.first && areTwoCells(left, right);
  const parted = placed.map((piece, i) => {
    const { first, last } = piece;
    if (first === last) return piece;
    if (middleOf(piece) > edges[first] && clash(placed[i - 1], piece)) return new Placed(piece, first + 1, last);
    return middleOf(piece) < edges[last - 1] && clash(piece, placed[i + 1])
      ? new Placed(piece, first, last - 1)
      : piece;
  });
  return withSignsPlaced(parted);
}

/** The parts of one string that only a space divides may be one heading, which was cut where the cells under it end. */
function areTwoCells(left: Piece, { letters: [letter] }: Piece): boolean {
  const before = left.letters[left.letters.length - 1];
  return letter.glyph.operation !== before.glyph.operation || letter.start - before.end > MAX_SPACE_EM * letter.size;
}

/** In a line whose currency signs stand before their figures, each is in its figure's column, however near the one before it is. */
function withSignsPlaced(line: Placed[]): Placed[] {
  const first = line.findIndex(isCurrencySign);
  const mayEndFigure = first > 0 && line[first - 1].isNumber && !LEADING_SIGN.test(line[first - 1].text);
  if (first < 0 || (mayEndFigure && !hasOnlyLateDollars(line))) return line;
  return line.map((piece, i) => {
    const figure = line.at(i + 1);
    return isCurrencySign(piece) && figure?.isNumber ? new Placed(piece, figure.first, figure.first) : piece;
  });
}

/** How far the text of each column reaches. An empty one lies between its edges. */
export function columnStretches(pieces: readonly Placed[], edges: readonly number[]): Stretch[] {
  const whole = stretchOf(pieces);
  return Array.from({ length: edges.length + 1 }, (_, column) => {
    const inside = pieces.filter(({ first, last }) => first === column && last === column);
    const end = edges[column] ?? Math.max(whole.end, edges[column - 1] ?? whole.end);
    return inside.length > 0 ? stretchOf(inside) : { start: edges[column - 1] ?? Math.min(whole.start, end), end };
  });
}

/** The places of the vertical rules that have text on both sides. */
export function ruledEdges(pieces: readonly Piece[], ruling: Ruling): number[] {
  const ruled: number[] = [];
  for (const line of ruling.vertical) {
    const from = ruled.at(-1) ?? -Infinity;
    const beside = pieces.some((piece) => isDrawnAt(line, midline(piece)));
    // Text must lie on both sides, or the margin outside the table's frame would be a column.
    const textBefore = pieces.some(({ start, end }) => end > from && start < line.at - RULE_TOLERANCE_PT);
    const textAfter = pieces.some((piece) => middleOf(piece) > line.at);
    if (beside && textBefore && textAfter) ruled.push(line.at);
  }
  return ruled;
}

/** The edges that white space makes between those that are known. */
export function alignedEdges(lines: readonly Line[], known: readonly number[], isRuled: boolean): number[] {
  const bounds = [-Infinity, ...known, Infinity];
  return bounds.slice(1).flatMap((to, i) => {
    const within = only(lines, (piece) => middleOf(piece) > bounds[i] && middleOf(piece) <= to);
    return findGutters(within.map(joinPrefixes), isRuled ? MIN_RULED_GUTTER_SHARE : 0);
  });
}

/**
 * The edges before figures that share their column with another cell. A tall heading over several columns crosses their
 * gutters in more lines than a short table has rows.
 */
export function edgesBetweenFigures(lines: readonly Line[], known: readonly number[]): number[] {
  const isFigure = ({ isNumber, text }: Piece): boolean => isNumber && !REMARK.test(text);
  const joined = lines.map(joinPrefixes);
  const body = joined.slice(joined.findIndex((line) => line.filter(isFigure).length >= MIN_FIGURES_IN_ROW));
  return known.flatMap((from, i) => {
    const within = only(body, (piece) => middleOf(piece) > from && middleOf(piece) <= (known.at(i + 1) ?? Infinity));
    const ofFigures = within.filter((line) => isFigure(line[line.length - 1]));
    const isBeforeFigures = (at: number): boolean =>
      ofFigures.filter((line) => line[0].end <= at && line.some((piece) => piece.start >= at && isFigure(piece)))
        .length >= MIN_CROWDED_ROWS && !ofFigures.some((line) => crosses(line, at));
    return 2 * ofFigures.length > within.length ? findGutters(ofFigures, 0).filter(isBeforeFigures) : [];
  });
}

function only(lines: readonly Line[], keep: (piece: Piece) => boolean): Line[] {
  return lines.map((line) => line.filter(keep)).filter((line) => line.length > 0);
}

/** Cuts at the white space that divides the most lines, and again on each side of it. */
function findGutters(lines: readonly Line[], minShare: number): number[] {
  if (lines.every((line) => line.length < 2)) return [];
  const pieces = concatenated(lines);
  const width = MIN_GUTTER_EM * median(pieces.map(({ size }) => size));
  const stops = [...new Set(pieces.flatMap(({ start, end }) => [start, end]))].sort((a, b) => a - b);
  const [starts, ends] = [pieces.map(({ start }) => start), pieces.map(({ end }) => end)].map(counter);
  const [firstEnds, lastStarts] = [
    lines.map((line) => (line.length > 1 ? line[0].end : Infinity)),
    lines.map((line) => (line.length > 1 ? line[line.length - 1].start : Infinity)),
  ].map(counter);
  const candidates = stops.slice(1).flatMap((stop, i) => {
    const at = (stops[i] + stop) / 2;
    const crossing = starts(at) - ends(at);
    const around = firstEnds(at) - lastStarts(at);
    const needed = Math.max(1, LINES_PER_SPAN * crossing, minShare * lines.length);
    return around < needed
      ? []
      : [{ at, needed, score: around - SCORE_STEP * crossing + (stop - stops[i]) / SCORE_STEP }];
  });
  const best = candidates
    .sort((a, b) => b.score - a.score)
    .find(({ at, needed }) => {
      const divided = lines.filter(
        (line) => line[0].end <= at && line[line.length - 1].start >= at && !crosses(line, at),
      );
      const sides = concatenated(divided);
      const room =
        least(sides, ({ start }) => (start > at ? start : Infinity)) -
        greatest(sides, ({ end }) => (end < at ? end : -Infinity));
      return divided.length >= needed && room >= width;
    });
  if (!best) return [];
  const { at } = best;
  const side = (keep: (piece: Piece) => boolean): number[] => findGutters(only(lines, keep), minShare);
  return [...side(({ end }) => end <= at), at, ...side(({ start }) => start >= at)];
}

function crosses(line: Line, at: number): boolean {
  return line.some(({ start, end }) => start < at && end > at);
}

/** Tells how many of the values lie below a position. The positions must ascend from call to call. */
function counter(values: number[]): (position: number) => number {
  const sorted = Float64Array.from(values).sort();
  let below = 0;
  return (position) => {
    while (below < sorted.length && sorted[below] < position) below++;
    return below;
  };
}

/**
 * Drops the edges around what is no column: a heading that stands to one side of its figures, or a title that is centred
 * between two columns. Such text never shares a line with the column beside it.
 */
export function withoutFalseEdges(
  lines: readonly Line[],
  headLines: number,
  edges: readonly number[],
  fixed: readonly number[],
): number[] {
  const placed = lines.map((line) => line.map((piece) => place(piece, edges)));
  const has = (line: Line<Placed>, column: number): boolean =>
    line.some(({ first, last }) => first === column && last === column);
  const hasData = (column: number): boolean =>
    placed.slice(headLines).some((line) => line.length > 1 && has(line, column));
  const stretches = columnStretches(concatenated(placed), edges);
  const gutterOf = (edge: number): number => stretches[edge + 1].start - stretches[edge].end;
  const [narrowest] = edges
    .map((_, edge) => edge)
    .filter((edge) => !fixed.includes(edges[edge]) && !(hasData(edge) && hasData(edge + 1)))
    .filter((edge) => !placed.some((line) => has(line, edge) && has(line, edge + 1)))
    .sort((a, b) => gutterOf(a) - gutterOf(b)) as (number | undefined)[];
  return narrowest === undefined
    ? [...edges]
    : withoutFalseEdges(lines, headLines, edges.toSpliced(narrowest, 1), fixed);
}
