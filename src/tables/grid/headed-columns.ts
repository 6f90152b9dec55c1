/** Columns that have a heading each but no rule between them, such as MIN, TYP and MAX in a ruled table. */
import { concatenated, greatest, least } from '../../page/statistics';
import { countWords, joinPrefixes, middleOf, type Line, type Piece } from './pieces';

/** The headings stand in one of so many first lines of the table. */
const MAX_HEAD_LINES = 4;
const MAX_HEADING_WORDS = 3;
const MIN_HEADING_GAP_EM = 0.7;
/** At most this share of the lines may run across such a gutter, as a remark does. */
const MAX_CROSSING_SHARE = 0.34;

/** The edges between such columns. `known` are the edges that have been found, ascending. */
export function headedEdges(lines: readonly Line[], known: readonly number[]): number[] {
  const bounds = [-Infinity, ...known, Infinity];
  return bounds.slice(1).flatMap((to, i) => {
    const inBand = lines.map((line) =>
      joinPrefixes(line.filter((piece) => middleOf(piece) > bounds[i] && middleOf(piece) <= to)),
    );
    const at = inBand.slice(0, MAX_HEAD_LINES).findIndex(({ length }) => length > 1);
    const isFirstLine = inBand.slice(0, Math.max(at, 0)).every(({ length }) => length === 0);
    if (at < 0 || !inBand[at].every((piece) => isHeading(piece, isFirstLine))) return [];
    // A heading of an upper tier stands over the middle of those that it spans.
    const spans = (piece: Piece): boolean =>
      middleOf(piece) > inBand[at][0].end && middleOf(piece) < inBand[at][inBand[at].length - 1].start;
    if (!inBand.slice(0, at).flat().every(spans)) return [];
    const below = inBand.slice(at + 1).filter(({ length }) => length > 0);
    return inBand[at].slice(1).flatMap((heading, j) => gutterBetween(inBand[at][j], heading, below) ?? []);
  });
}

/** Under another heading, figures are data, and lower case is the rest of a cell. */
function isHeading(piece: Piece, isFirstLine: boolean): boolean {
  const isName = /^\p{Lu}/u.test(piece.text);
  return (
    !piece.turned &&
    countWords(piece) <= MAX_HEADING_WORDS &&
    (isName || (isFirstLine && /^[\p{L}\d]/u.test(piece.text)))
  );
}

/** The place between two headings that the fewest pieces cross. Of several, the one in the widest white space. */
function gutterBetween(left: Piece, right: Piece, below: readonly Line[]): number | undefined {
  if (right.start - left.end < MIN_HEADING_GAP_EM * left.size || below.length === 0) return undefined;
  const pieces = concatenated(below);
  const inner = pieces
    .flatMap(({ start, end }) => [start, end])
    .filter((stop) => stop > left.end && stop < right.start);
  const stops = [left.end, ...inner.sort((a, b) => a - b), right.start];
  const gaps = stops.slice(1).map((stop, i) => {
    const at = (stops[i] + stop) / 2;
    return { at, width: stop - stops[i], crossing: pieces.filter(({ start, end }) => start < at && end > at).length };
  });
  const fewest = least(gaps, ({ crossing }) => crossing);
  const [widest] = gaps.filter(({ crossing }) => crossing === fewest).sort((a, b) => b.width - a.width);
  return fewest <= MAX_CROSSING_SHARE * below.length ? widest.at : undefined;
}

/**
 * Moves an edge that leaves two headings in one column and none in the next. Headings that are centred over figures set
 * flush right may stand wholly in the white space before them. `fixed` are the edges that must stay.
 */
export function withEdgesBetweenHeadings(
  lines: readonly Line[],
  edges: readonly number[],
  fixed: readonly number[],
): number[] {
  return edges.map((edge, i) => {
    if (fixed.includes(edge)) return edge;
    const inBand = (line: Line, from = -Infinity, to = Infinity): Line =>
      line.filter((piece) => middleOf(piece) > from && middleOf(piece) <= to);
    const at = lines
      .slice(0, MAX_HEAD_LINES)
      .findIndex(
        (line) => inBand(line, edges[i - 1], edge).length === 2 && inBand(line, edge, edges[i + 1]).length === 0,
      );
    if (at < 0 || i === 0) return edge;
    const [left, right] = inBand(lines[at], edges[i - 1], edge);
    // A line of one piece, such as a note on the units, may run under both headings.
    const below = lines
      .slice(at + 1)
      .filter(({ length }) => length > 1)
      .flatMap((line) => inBand(line, edges[i - 1], edge));
    const from = greatest([left, ...below], ({ end }) => end);
    return below.length > 0 && right.start - from >= MIN_HEADING_GAP_EM * right.size ? (from + right.start) / 2 : edge;
  });
}
