/**
 * A table without a frame often has its vertical rules in pieces. LaTeX's booktabs stops them short of each horizontal rule,
 * and the heading of a group of rows interrupts them. Such a gap is a seam, and does not end the table.
 */
import { concatenated, splitWhere } from '../../page/statistics';
import { overlaps, type Line } from '../grid/pieces';
import { midline, type Ruling, type RulingLine } from '../grid/ruling';
import { isCaption } from './captions';

/** The widest gap around a horizontal rule, or around a double one. */
const MAX_RULE_SEAM_PT = 12;
/** The widest gap around a heading. */
const MAX_SEAM_PT = 25;
/** A horizontal rule that is nearer to the end of a vertical one meets it. */
const MIN_CLEARANCE_PT = 1;
/** A horizontal rule is in a seam if it is no further outside it, and is framed if a vertical one is this near to its end. */
const REACH_PT = 3;

/** The vertical rules, with their seams closed. `lines` are those of the page. */
export function withSeamsClosed({ horizontal, vertical }: Ruling, lines: readonly Line[]): RulingLine[] {
  const isFramed = (side: number, height: number): boolean =>
    vertical.some(
      ({ at, spans }) =>
        Math.abs(at - side) <= REACH_PT &&
        spans.some(([from, to]) => height > from - REACH_PT && height < to + REACH_PT),
    );
  const isSeam = (x: number, bottom: number, top: number): boolean => {
    if (top - bottom > MAX_SEAM_PT) return false;
    const rules = horizontal
      .filter(({ at }) => at > bottom - REACH_PT && at < top + REACH_PT)
      .flatMap(({ at, spans }) => spans.map(([start, end]) => ({ at, start, end })))
      .filter(({ start, end }) => start < x && x < end);
    if (rules.length === 0 || rules.some(({ at, start, end }) => isFramed(start, at) || isFramed(end, at)))
      return false;
    const between = lines
      .map((line) =>
        line.filter((piece) => midline(piece) > bottom && midline(piece) < top && overlaps(piece, rules[0])),
      )
      .filter(({ length }) => length > 0);
    if (between.length === 0) {
      const isClosedAt = (height: number): boolean => rules.some(({ at }) => Math.abs(at - height) < MIN_CLEARANCE_PT);
      const liesBetweenTables = isClosedAt(bottom) && isClosedAt(top);
      return !liesBetweenTables && top - bottom <= MAX_RULE_SEAM_PT;
    }
    return concatenated(between).length === 1 && !isCaption(between[0]);
  };
  return vertical.map(({ at, spans }) => ({
    at,
    spans: splitWhere(spans, ([, bottom], [top]) => !isSeam(at, bottom, top)).map((parts) => [
      parts[0][0],
      parts[parts.length - 1][1],
    ]),
  }));
}
