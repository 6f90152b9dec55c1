/** Finds how far a table reaches up and down, given a rectangle that holds a part of it. */
import type { Box } from '../page/geometry';
import type { Page } from '../page/page';
import { greatest, median } from '../page/statistics';
import type { Frame } from '../page/text-model';
import { groupRows } from '../text/words/segments';
import { findRuns } from './finding/aligned';
import { piecesOf } from './grid/leaders';
import { isYear, leading, middleOf, type Line } from './grid/pieces';
import { midline, Ruling, rulesOf } from './grid/ruling';

/**
 * An item row, such as a line of an invoice, has this share of the usual number of cells. A row of totals has fewer.
 */
const MIN_ITEM_SHARE = 0.6;
/** An item is no further from the line before it than this many times the widest spacing so far. */
const MAX_SPACING_RATIO = 1.3;
const MIN_SPACING_EM = 1.6;
const ASCENT_EM = 0.9;
const DESCENT_EM = 0.3;

/** The rectangle, grown up and down over the table's items. With `shrinks`, it also ends at the last of them. */
export function fitToTable(page: Page, frames: readonly Frame[], box: Box, shrinks: boolean): Box {
  const [left, bottom, right, top] = box;
  const segments = frames.find(({ angle }) => angle === 0)?.segments ?? [];
  const lines = groupRows(piecesOf(segments).filter((piece) => middleOf(piece) > left && middleOf(piece) < right));
  const isInside = ([piece]: Line): boolean => midline(piece) > bottom && midline(piece) < top;
  const runs = findRuns(lines, new Ruling(rulesOf(page, 0), [left, -Infinity, right, Infinity]));
  const inside = (run: readonly Line[]): Line[] => run.filter(isInside);
  const run = runs.toSorted((a, b) => inside(b).flat().length - inside(a).flat().length).at(0) ?? [];
  const rows = inside(run).filter(({ length }) => length > 1);
  if (rows.length === 0) return box;

  const first = run.findIndex(isInside);
  const last = run.findLastIndex(isInside);
  const gapAbove = (i: number): number => leading(run[i - 1][0], run[i][0]);
  const spacing = greatest(
    run.slice(first + 1, last + 1).map((_, i) => gapAbove(first + 1 + i)),
    Number,
  );
  const isNear = (i: number): boolean => gapAbove(i) <= MAX_SPACING_RATIO * Math.max(spacing, MIN_SPACING_EM);
  // Negating twice gives the upper of two middle values, where `median` gives the lower.
  const cellCount = -median(rows.map(({ length }) => -length));
  const secondColumn = median(rows.filter(({ length }) => length >= cellCount).map((line) => line[1].start));
  const isItem = (line: Line): boolean => {
    const hasEnoughCells = line.length >= Math.max(MIN_ITEM_SHARE * cellCount, 2);
    const startsInFirstColumn = line[0].start < secondColumn;
    const lacksOnlyFirstCell = line.length >= cellCount - 1;
    const startsBySecondColumn = line[0].start < secondColumn + line[0].size;
    return hasEnoughCells && (startsInFirstColumn || lacksOnlyFirstCell) && startsBySecondColumn;
  };

  let end = shrinks ? run.findIndex((line) => isInside(line) && line.length > 1) : last;
  for (let i = end + 1; i < run.length && (i <= last || isNear(i)); i++) {
    const wraps =
      run[i].length === 1 &&
      end === i - 1 &&
      (i === run.length - 1 || run[i][0].start >= secondColumn - run[i][0].size) &&
      gapAbove(i) <= MIN_SPACING_EM;
    if (isItem(run[i]) || (wraps && (shrinks || end > last))) end = i;
    else if (run[i].length > 1 && !run.slice(i + 1).some(isItem)) break;
  }
  // On the later pages of a statement, the table begins further up.
  const opensWithFigures = run[first].slice(1).some((piece) => piece.isNumber && !isYear(piece));
  let start = first;
  while (opensWithFigures && start > 0 && isNear(start) && (isItem(run[start - 1]) || start > 1)) start--;
  const [highest] = run[start];
  const [lowest] = run[end];
  return [
    left,
    shrinks || end > last ? lowest.baseline - DESCENT_EM * lowest.size : bottom,
    right,
    start < first ? highest.baseline + ASCENT_EM * highest.size : top,
  ];
}
