/** The head of a ruled table, where it stands above the rules. */
import type { Box } from '../../page/geometry';
import { columnAt } from '../grid/columns';
import { countWords, overlaps, type Line } from '../grid/pieces';
import { isDrawnAt, midline, type Ruling } from '../grid/ruling';
import { isCaption } from './captions';

/** The head's baseline is no further above the table's top. */
const MAX_RISE_EM = 1.2;
const MIN_HEADINGS = 2;
const MAX_HEADING_WORDS = 5;
/** An upright rule this near to the table's side is its frame. */
const FRAME_PT = 3;

/**
 * The line right above a lattice, if it has a short heading over each column but perhaps the first. `lines` are those of
 * the page, and `firstRow` is the lattice's first.
 */
export function headAbove([start, , end, top]: Box, firstRow: Line, lines: readonly Line[], ruling: Ruling): Line {
  const above = lines.findLast(([{ baseline }]) => baseline > top) ?? [];
  const head = above.filter((piece) => overlaps(piece, { start, end }));
  if (head.length < MIN_HEADINGS || head[0].baseline - top > MAX_RISE_EM * head[0].size || isCaption(head)) return [];
  const edges = ruling.vertical
    .filter((rule) => rule.at > start + FRAME_PT && rule.at < end - FRAME_PT && isDrawnAt(rule, midline(firstRow[0])))
    .map(({ at }) => at);
  const skipped = edges.length + 1 - head.length;
  const headsColumns = head.every(
    (piece, i) =>
      countWords(piece) <= MAX_HEADING_WORDS &&
      !piece.isNumber &&
      [piece.start, piece.end].every((side) => columnAt(edges, side) === i + skipped),
  );
  return skipped <= 1 && headsColumns ? head : [];
}
