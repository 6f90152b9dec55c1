/** The rows of text nearest to the top and the bottom of a page, which may be its running head and foot. */
import { greatest, groupBy, least, splitFromFirst, total } from '../../page/statistics';
import { boxInFrame } from '../../page/text-model';
import { ASCENT, DESCENT, cellsOf, textIn } from '../blocks/block';
import type { Cell, LineSummary, PageSummary } from '../blocks/summary';
import { numbersIn, type PrintedNumber } from './page-numbers';

/** A running head or foot has at most this many rows, within this share of the page's height from the edge. */
const MAX_ROWS = 5;
export const MAX_DEPTH = 0.27;

export interface EdgeRow {
  readonly page: PageSummary;
  readonly edge: 'header' | 'footer';
  /** Whether it is the lowest row of its page. */
  readonly isLastRow: boolean;
  readonly lines: readonly LineSummary[];
  readonly cells: readonly Cell[];
  readonly text: string;
  readonly size: number;
  /** The numbers in this row that may be the printed page number. */
  readonly numbers: readonly PrintedNumber[];
  /** From the edge to its baseline: in points, and as a share of the page's height. */
  readonly distance: number;
  readonly depth: number;
  /** The next row toward the middle of the page, and the white space before that in points. */
  readonly inner: readonly LineSummary[];
  readonly gap: number;
}

/**
 * The rows near the top and near the bottom, as two lists that run from the edge inward. A page whose text is mostly
 * turned has two more, in that direction.
 */
export function edgeRowsOf(page: PageSummary, lines: readonly LineSummary[]): EdgeRow[][] {
  const frames = [...groupBy(lines, ({ angle }) => angle)].sort(([, a], [, b]) => lettersIn(b) - lettersIn(a));
  return frames
    .filter(([angle], i) => angle === 0 || (i === 0 && angle % 90 === 0))
    .flatMap(([angle, inFrame]) => {
      const [, bottom, , top] = boxInFrame([0, 0, page.width, page.height], angle);
      const rows = rowsOf(inFrame);
      return [
        fromEdge(page, 'header', rows, top, top - bottom),
        fromEdge(page, 'footer', rows.toReversed(), bottom, top - bottom),
      ];
    });
}

/**
 * Groups lines into rows, from the top. Lines are in one row if their letters reach into each other's height, as a
 * raised mark's do.
 */
function rowsOf(lines: readonly LineSummary[]): LineSummary[][] {
  const isBelow = (first: LineSummary, line: LineSummary): boolean =>
    first.baseline - line.baseline > Math.min(first.size, line.size) * ASCENT;
  return splitFromFirst(
    lines.toSorted((a, b) => b.baseline - a.baseline),
    isBelow,
  ).map((row) => row.sort((a, b) => a.start - b.start));
}

function lettersIn(lines: readonly LineSummary[]): number {
  return total(lines, ({ from, to }) => to - from);
}

function fromEdge(
  page: PageSummary,
  edge: EdgeRow['edge'],
  rows: readonly LineSummary[][],
  edgeAt: number,
  height: number,
): EdgeRow[] {
  const found = rows.slice(0, MAX_ROWS).map((lines, i) => {
    const inner = rows.at(i + 1) ?? [];
    const [upper, lower] = edge === 'header' ? [lines, inner] : [inner, lines];
    const cells = lines.flatMap(cellsOf);
    const distance = Math.abs(lines[0].baseline - edgeAt);
    return {
      page,
      edge,
      isLastRow: edge === 'footer' && i === 0,
      lines,
      cells,
      numbers: numbersIn(page, cells),
      text: lines.map((line) => textIn(page, line)).join(' '),
      size: greatest(lines, ({ size }) => size),
      distance,
      depth: distance / height,
      inner,
      gap:
        least(upper, ({ baseline, size }) => baseline - DESCENT * size) -
        greatest(lower, ({ baseline, size }) => baseline + ASCENT * size),
    };
  });
  // A web page that is printed has its page number right under its text, however short that is.
  const mayHoldPageNumber = ({ isLastRow, cells, numbers }: EdgeRow): boolean =>
    isLastRow && cells.length === 1 && numbers.length > 0;
  // A foot may stand under that number.
  const rowsToNumber = edge === 'footer' && found.length > 1 && isBareNumber(found[1]) ? 2 : 0;
  return found.filter((row, i) => row.depth <= MAX_DEPTH || mayHoldPageNumber(row) || i < rowsToNumber);
}

export function isBareNumber({ cells, numbers }: EdgeRow): boolean {
  return cells.length === 1 && numbers.some(({ distinct }) => distinct);
}
