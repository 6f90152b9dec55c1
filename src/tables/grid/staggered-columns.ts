/** A column of figures that is set higher or lower than the one before it. No line then shows the gutter between the two. */
import { concatenated, greatest, groupBy, least } from '../../page/statistics';
import { columnAt } from './columns';
import { middleOf, type Line, type Piece } from './pieces';

/** Each of the two columns has at least so many pieces. */
const MIN_PIECES = 3;
const MIN_GUTTER_EM = 1.5;
/** The figures of a column end this near to each other. */
const MAX_RAGGED_EM = 0.5;

/** The edges before such columns. `known` are the edges that have been found, ascending. */
export function staggeredEdges(lines: readonly Line[], known: readonly number[]): number[] {
  // A currency sign, or a dash for nil, may stand anywhere in its column.
  const pieces = concatenated(lines).filter(({ text }) => /[\p{L}\d]/u.test(text));
  return [...groupBy(pieces, (piece) => columnAt(known, middleOf(piece))).values()].flatMap((column) => {
    const margin = greatest(column, ({ end }) => end);
    const isFlushFigure = ({ isNumber, end, size }: Piece): boolean => isNumber && margin - end < MAX_RAGGED_EM * size;
    const figures = column.filter(isFlushFigure);
    const others = column.filter((piece) => !isFlushFigure(piece));
    if (figures.length < MIN_PIECES || others.length < MIN_PIECES) return [];
    const from = greatest(others, ({ end }) => end);
    const to = least(figures, ({ start }) => start);
    return to - from >= MIN_GUTTER_EM * figures[0].size ? (from + to) / 2 : [];
  });
}
