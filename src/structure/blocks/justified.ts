/** Tells the loose lines of a narrow, justified column from the rows of a table. Their spaces can be as wide as gutters. */
import { median, share } from '../../page/statistics';

/** In justified text, more than this share of the lines end at the margin. One may be overfull. */
const MIN_FLUSH_SHARE = 2 / 3;
/** An edge that this many lines share (or all of them, if there are fewer) is the edge of a table column. */
const LINES_OF_COLUMN = 3;
/** A margin is less exact than a column's edge, since a hyphen may hang into it. */
const MARGIN_TOLERANCE_EM = 0.3;
const COLUMN_TOLERANCE_EM = 0.05;
/** If this share of the rows end in a figure, they are amounts that are set flush right under a head. */
const MIN_FIGURE_SHARE = 0.5;
/** Rows of fewer cells may be labels, with their values at the margin. */
const MIN_CELLS = 3;
/** A line that is evenly spread has so many gaps of one width. */
const MIN_EVEN_GAPS = 2;

/** The parts of a line between wide gaps, from the left. */
export type GappedLine = readonly { readonly start: number; readonly end: number; readonly text: string }[];

/**
 * Whether lines are justified prose: they end at one margin, in words, and nothing else in them lines up. `size` is
 * their font size.
 */
export function areJustified(lines: readonly GappedLine[], size: number): boolean {
  if (lines.every(({ length }) => length < MIN_CELLS)) return false;
  const lastCells = lines.map((cells) => cells[cells.length - 1]);
  const margin = median(lastCells.map(({ end }) => end));
  const isFlush = share(lastCells, ({ end }) => Math.abs(end - margin) <= MARGIN_TOLERANCE_EM * size) > MIN_FLUSH_SHARE;
  // A part's name, such as "QFN-10", is a word.
  const endsInFigures =
    share(lastCells, ({ text }) => /\d/.test(text) && !/\p{Lu}{3}\S*\d/u.test(text)) >= MIN_FIGURE_SHARE;
  // Two lines of many words often have an edge in common by chance.
  const areTwoSpread = lines.length < LINES_OF_COLUMN && lines.every((line) => isEvenlySpread(line, size));
  return isFlush && !endsInFigures && (areTwoSpread || !hasColumn(lines, size));
}

/** Whether most gaps of a line are alike, as stretched spaces are. Those after a stop or a comma are wider. */
function isEvenlySpread(line: GappedLine, size: number): boolean {
  const gaps = line.slice(1).map(({ start }, i) => start - line[i].end);
  const usual = median(gaps);
  const alike = gaps.filter((gap) => Math.abs(gap - usual) <= COLUMN_TOLERANCE_EM * size).length;
  return alike >= MIN_EVEN_GAPS && 2 * alike >= gaps.length;
}

/** Whether the cells of several lines form a column, by sharing their start, their end or their middle. */
function hasColumn(lines: readonly GappedLine[], size: number): boolean {
  const innerEdges = [
    lines.map((cells) => cells.slice(1).map(({ start }) => start)),
    lines.map((cells) => cells.slice(0, -1).map(({ end }) => end)),
    lines.map((cells) => cells.map(({ start, end }) => (start + end) / 2)),
  ];
  return innerEdges.some((byLine) => {
    const isShared = (edge: number): boolean =>
      byLine.filter((lineEdges) => lineEdges.some((other) => Math.abs(other - edge) <= COLUMN_TOLERANCE_EM * size))
        .length >= Math.min(LINES_OF_COLUMN, lines.length);
    return byLine.flat().some(isShared);
  });
}
