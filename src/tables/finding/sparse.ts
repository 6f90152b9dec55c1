/** Tables that only their rules show, since their rows have one cell: those of one column, and those yet to be filled in. */
import { median, splitWhere } from '../../page/statistics';
import { groupRows } from '../../text/words/segments';
import type { Grid } from '../grid/layout';
import { countWords, middleOf, type Line, type Piece } from '../grid/pieces';
import { midline, type Ruling } from '../grid/ruling';
import { ruleStacks } from './rule-stacks';

/** A table of one column has so many rows, and the usual one at most so many lines. Fewer or taller boxes hold notes or code. */
export const MIN_BOXED_ROWS = 4;
const MAX_LINES_PER_BOX = 2;
/** Boxes whose texts are all shorter are those of a diagram. */
const MIN_BOXED_TEXT_EM = 12;
/** A table to be filled in names at least so many rows, each in at most so many words. */
export const MIN_NAMED_ROWS = 3;
const MAX_NAME_WORDS = 6;

/** The lines of each table that has a rule over its head and one at its foot, and in its body only a first column. */
export function findBlankTables(ruling: Ruling, pieces: readonly Piece[]): Line[][] {
  return ruleStacks(ruling).flatMap((stack) => {
    if (stack.length < 2) return [];
    const [{ start, end }] = stack;
    const within = pieces.filter((piece) => middleOf(piece) > start && middleOf(piece) < end);
    const bands = stack
      .slice(1)
      .map(({ at }, i) => groupRows(within.filter((piece) => midline(piece) > at && midline(piece) < stack[i].at)));
    return bands.flatMap((band, i) => {
      const head = band.at(0);
      if (!head || head.length < 2 || head.some(({ isNumber }) => isNumber)) return [];
      const isName = (line: Line): boolean =>
        line.length === 1 && line[0].end < head[1].start && countWords(line[0]) <= MAX_NAME_WORDS;
      const hasOnlyNames = (lines: readonly Line[]): boolean => lines.length > 0 && lines.every(isName);
      const after = band.length > 1 ? [band.slice(1), ...bands.slice(i + 1)] : bands.slice(i + 1);
      const other = after.findIndex((lines) => !hasOnlyNames(lines));
      const body = after.slice(0, other < 0 ? undefined : other).flat();
      return body.length >= MIN_NAMED_ROWS ? [[head, ...body]] : [];
    });
  });
}

/** Whether a grid is one column of boxes that each hold a little text. */
export function isBoxedColumn({ layout, rowCount }: Grid): boolean {
  const boxes = splitWhere(layout.lines, ([above], [below]) => layout.bordersBetween(above, below).length > 0);
  const [column] = layout.columns;
  return (
    layout.columns.length === 1 &&
    column.end - column.start >= MIN_BOXED_TEXT_EM * layout.lines[0][0].size &&
    boxes.length === rowCount &&
    rowCount >= MIN_BOXED_ROWS &&
    median(boxes.map(({ length }) => length)) <= MAX_LINES_PER_BOX
  );
}
