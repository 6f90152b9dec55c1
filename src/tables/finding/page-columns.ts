/** Sets the columns of a page apart, so that a table in one is not read across into the other. */
import { concatenated, greatest, groupBy, least, share, splitWhere } from '../../page/statistics';
import type { Stretch } from '../../page/table-model';
import { groupRows } from '../../text/words/segments';
import type { Placed } from '../grid/columns';
import { countWords, leading, stretchOf, type Line, type Piece } from '../grid/pieces';

const COLUMN_COUNTS = [2, 3];
/** A line of prose has this many words, and fills this share of its column. */
const MIN_PROSE_WORDS = 5;
const MIN_PROSE_FILL = 0.72;
/** A page is set in columns if two of them have `each` lines of prose, or one has `alone`. */
const PROSE_LINES = { each: 3, alone: 14 };
/** As a share of the text's width: how far from its place in an even division a gutter may be. */
const MAX_GUTTER_SHIFT = 0.03;
/** White space of this height across the page may end what is set across its columns. */
const MIN_BREAK_EM = 2;
/** In a table that is set across the columns, this share of the pieces in a later one have a line that begins in the first. */
const MIN_ACROSS_SHARE = 0.8;
/** And no more than this share look like prose, as long names of rows do. */
const MAX_PROSE_SHARE = 0.6;
const MAX_HEAD_LINES = 4;
/** This share of the lines may run into the right margin, as those with a long address do. */
const MAX_OVERFULL_SHARE = 0.06;

/** A division of the page's text into columns of one width. */
interface Division {
  readonly columns: readonly number[];
  readonly columnOf: (piece: Piece) => number;
  /** Whether a piece stays out of the next column. */
  readonly fits: (piece: Piece) => boolean;
  readonly isProse: (piece: Piece) => boolean;
  /** The lines of prose in the two columns that have the most. */
  readonly proseLines: number;
}

/** The parts of a page in each of which lines follow each other from the top. */
export function splitAreas(pieces: readonly Piece[]): Line[][] {
  const lines = groupRows(pieces);
  const { start } = stretchOf(pieces);
  const ends = lines.map((line) => stretchOf(line).end).sort((a, b) => b - a);
  const margins = [...new Set([ends[0], ends[Math.floor(MAX_OVERFULL_SHARE * ends.length)]])];
  for (const count of COLUMN_COUNTS) {
    const best = margins
      .flatMap((end) => divide(lines, { start, end }, count) ?? [])
      .sort((a, b) => b.proseLines - a.proseLines)
      .at(0);
    if (best) return areasOf(lines, best);
  }
  return [lines];
}

/** Undefined if too few lines of prose fill such columns. */
function divide(lines: readonly Line[], { start, end }: Stretch, count: number): Division | undefined {
  const slack = MAX_GUTTER_SHIFT * (end - start);
  const width = (end - start) / count;
  const columnOf = (piece: Piece): number => Math.min(Math.floor((piece.start + slack - start) / width), count - 1);
  const fits = (piece: Piece): boolean =>
    columnOf(piece) === count - 1 || piece.end <= start + (columnOf(piece) + 1) * width + slack;
  const isProse = (piece: Piece): boolean =>
    fits(piece) &&
    piece.end - piece.start >= MIN_PROSE_FILL * width &&
    countWords(piece) >= MIN_PROSE_WORDS &&
    !piece.isNumber;
  const columns = Array.from({ length: count }, (_, column) => column);
  const [most, second] = columns
    .map((column) => lines.filter((line) => isAloneInColumn(line, column, columnOf, isProse)).length)
    .sort((a, b) => b - a);
  const isRowLabel = (line: Line): boolean => line.some(isProse) && line.some(({ isNumber }) => isNumber);
  const hasOneColumn = most >= PROSE_LINES.alone && lines.filter(isRowLabel).length < most / 2;
  if (second < PROSE_LINES.each && !hasOneColumn) return undefined;
  return { columns, columnOf, fits, isProse, proseLines: most + second };
}

/** What is set across the columns stays whole, and the rest is taken column by column. */
function areasOf(lines: readonly Line[], { columns, columnOf, fits, isProse }: Division): Line[][] {
  const blocks = splitWhere(
    lines,
    (above, line) => leading(above[0], line[0]) > MIN_BREAK_EM || above.every(fits) !== line.every(fits),
  );
  let isAcross = true;
  const judged = blocks.map((block) => {
    const reachLater = block.filter((line) => columnOf(line[line.length - 1]) > 0);
    const isOneSided = reachLater.length === 0 || block.every((line) => columnOf(line[0]) > 0);
    const readsAcross =
      countPieces(reachLater.filter((line) => columnOf(line[0]) === 0)) >= MIN_ACROSS_SHARE * countPieces(reachLater);
    if (!block[0].every(fits)) isAcross = true;
    else if (share(block, (line) => line.some(isProse)) > MAX_PROSE_SHARE && block.length > 1) isAcross = false;
    else if (!isOneSided) isAcross = readsAcross;
    return { block, isAcross };
  });
  // The head of a wide table has short cells, which may each fit a column of the page.
  judged.forEach((upper, i) => {
    const { block } = upper;
    const lower = judged.at(i + 1);
    if (upper.isAcross || !lower?.isAcross || block.length > MAX_HEAD_LINES || concatenated(block).some(isProse))
      return;
    const isNear = leading(block[block.length - 1][0], lower.block[0][0]) <= MIN_BREAK_EM;
    upper.isAcross = isNear && lower.block[0].length > 2;
  });
  return splitWhere(judged, (a, b) => a.isAcross !== b.isAcross).flatMap((zone) => {
    const inZone = zone.flatMap(({ block }) => block);
    return zone[0].isAcross
      ? [inZone]
      : columns.map((column) => groupRows(concatenated(inZone).filter((piece) => columnOf(piece) === column)));
  });
}

/**
 * Whether the columns of a supposed table are only level stretches of the page's own, as in a long list of names. Then more is
 * painted between one column and the next than either holds.
 */
export function arePartsOfPageColumns(pieces: readonly Placed[]): boolean {
  const ranges = [...groupBy(pieces, ({ first }) => first).values()]
    .map((column) => ({
      from: least(column, ({ letters }) => letters[0].glyph.index),
      to: greatest(column, ({ letters }) => letters[letters.length - 1].glyph.index),
    }))
    .sort((a, b) => a.from - b.from);
  return ranges
    .slice(1)
    .every(({ from, to }, i) => from - ranges[i].to > Math.max(to - from, ranges[i].to - ranges[i].from));
}

function countPieces(lines: readonly Line[]): number {
  return concatenated(lines).length;
}

function isAloneInColumn(
  line: Line,
  column: number,
  columnOf: (piece: Piece) => number,
  isProse: (piece: Piece) => boolean,
): boolean {
  const inside = line.filter((piece) => columnOf(piece) === column);
  return inside.length === 1 && isProse(inside[0]);
}
