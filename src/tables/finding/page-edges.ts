/** Running heads, feet and page numbers, which are no rows of a table. The pass over all pages that knows them comes later. */
import type { Box } from '../../page/geometry';
import { groupRows } from '../../text/words/segments';
import { leading, middleOf, overlaps, type Line, type Piece } from '../grid/pieces';
import { isCaption } from './captions';
import { textOf } from './titles';

/** A running head is a page's first or last line, of few pieces, set off, and within this share of its height from the edge. */
const RUNNING_HEAD = { maxPieces: 3, minGapEm: 2.4, margin: 0.1 };
/** One that opens or ends with its page's number may lie deeper, as in a book with wide margins. */
const NUMBERED_HEAD_MARGIN = 0.15;
const MAX_OFF_CENTRE_EM = 2;

/** The lines of a page, from the top. The box is the page's, in the frame of the pieces. */
export function withoutRunningHeads(pieces: readonly Piece[], [left, bottom, right, top]: Box): Line[] {
  const lines = groupRows(pieces);
  const isNumbered = (line: Line): boolean =>
    line.filter(({ text }) => /^\d{1,3}$/.test(text)).length === 1 && /^\d+ | \d+$/.test(textOf(line));
  const marginOf = (line: Line): number =>
    (line === lines[0] && isNumbered(line) && !isRowOver(line, lines[1]) ? NUMBERED_HEAD_MARGIN : RUNNING_HEAD.margin) *
    (top - bottom);
  const isRunning = (line: Line, inner: Line | undefined): boolean =>
    inner !== undefined &&
    !isCaption(line) &&
    line.length <= RUNNING_HEAD.maxPieces &&
    Math.abs(leading(inner[0], line[0])) >= RUNNING_HEAD.minGapEm &&
    (line[0].baseline > top - marginOf(line) || line[0].baseline < bottom + marginOf(line));
  // A printed web page has its number right under its text.
  const isPageNumber = (line: Line): boolean =>
    line.length === 1 &&
    /^\d{1,3}$/.test(line[0].text) &&
    Math.abs(middleOf(line[0]) - (left + right) / 2) < MAX_OFF_CENTRE_EM * line[0].size;
  return lines.filter(
    (line, i) =>
      !(
        (i === 0 && isRunning(line, lines[1])) ||
        (i === lines.length - 1 && (isRunning(line, lines[i - 1]) || isPageNumber(line)))
      ),
  );
}

/** Whether each piece of a line has one of the next line's under it, as the cells of a row do. */
function isRowOver(line: Line, below: Line): boolean {
  return line.every((piece) => below.some((other) => overlaps(piece, other)));
}
