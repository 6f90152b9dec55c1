/** Signs that stand apart from any figure, and would make a column that the table does not have. */
import { concatenated, splitWhere } from '../../page/statistics';
import { isNil } from '../values/figures';
import type { Layout } from './layout';
import { overlaps, pieceOf, type Line, type Piece } from './pieces';

/** A percent sign that is further from its figure is in a column of units. */
const MAX_PERCENT_GAP_EM = 3;
/** In a shorter table, one dash may be all that a column has. */
const MIN_LINES_FOR_STRAY = 6;

/** A statement may set its percent signs in a narrow column. Each joins its figure, unless that column has other units too. */
export function withPercentsJoined(lines: readonly Line[]): readonly Line[] {
  const followsFigure = (before: Piece, piece: Piece): boolean =>
    before.isNumber && !before.turned && piece.start - before.end <= MAX_PERCENT_GAP_EM * piece.size;
  const isSign = ({ text }: Piece): boolean => text === '%';
  if (!lines.some((line) => line.some(isSign))) return lines;
  const units = lines.flatMap((line) =>
    line.filter((piece, i) => i > 0 && /^\p{L}{1,4}$/u.test(piece.text) && followsFigure(line[i - 1], piece)),
  );
  const joins = (before: Piece, piece: Piece): boolean =>
    isSign(piece) && followsFigure(before, piece) && !units.some((unit) => overlaps(unit, piece));
  const joined = (parts: readonly Piece[]): Piece =>
    parts.length === 1
      ? parts[0]
      : pieceOf(
          parts[0],
          parts.flatMap(({ letters }) => letters),
        );
  return lines.map((line) => splitWhere(line, (before, piece) => !joins(before, piece)).map(joined));
}

/**
 * An inner column that has one dash and nothing else, as a spreadsheet's narrow spacer column may. The dash stands for
 * nothing, and so does the column.
 */
export function strayDashColumn({ lines, columns }: Layout): number | undefined {
  if (lines.length < MIN_LINES_FOR_STRAY) return undefined;
  const pieces = concatenated(lines);
  const stray = columns.findIndex((_, column) => {
    const inside = pieces.filter(({ first, last }) => first === column && last === column);
    return column > 0 && column < columns.length - 1 && inside.length === 1 && isNil(inside[0].text);
  });
  return stray < 0 ? undefined : stray;
}

/** Whether the second column has nothing but footnote marks in small type, which belong to the labels before them. */
export function hasStrayMarks({ lines, columns }: Layout): boolean {
  const areMarks = lines.flatMap((line) =>
    line
      .filter(({ first, last }) => first === 1 && last === 1)
      .map(
        ({ letters }) => letters[0].size < line[0].size && /^\([a-z]\)$/.test(letters.map(({ text }) => text).join('')),
      ),
  );
  return columns.length > 2 && areMarks.length > 0 && areMarks.every(Boolean);
}
