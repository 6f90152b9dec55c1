/**
 * Tables that papers set between level rules of one width. Where their cells are paragraphs, they look like columns of
 * prose, and only the rules and the caption show how far they reach.
 */
import type { Box } from '../../page/geometry';
import { concatenated, share, splitWhere } from '../../page/statistics';
import { groupRows } from '../../text/words/segments';
import { countWords, middleOf, type Line, type Piece } from '../grid/pieces';
import { midline, type Ruling } from '../grid/ruling';
import { findCaption, isCaption } from './captions';
import { ruleStacks } from './rule-stacks';

/** A rule over the head, one under it, and one at the foot. */
const MIN_RULES = 3;
/** An empty band that is higher is no double rule, but the space under a running head or between two tables. */
const MAX_DOUBLE_RULE_PT = 5;
/** A band is text between two tables if most of its lines are one piece with this share of the rules' width. */
const MIN_PROSE_FILL = 0.8;
/** A line that begins further in is that of a cell after a narrow first column. */
const MAX_PROSE_INDENT_EM = 3;
/** Cells are paragraphs if this share of the lines have a piece of so many words beside another, or under one. */
const MIN_WORDY_SHARE = 0.4;
const MIN_PARAGRAPH_WORDS = 5;
/** The head has at most so many lines. */
const MAX_HEAD_LINES = 4;

/** The lines of each such table that has a caption, and paragraphs in its later columns. */
export function findBandedTables(ruling: Ruling, pieces: readonly Piece[]): Line[][] {
  return ruleStacks(ruling).flatMap((stack) => {
    if (stack.length < MIN_RULES) return [];
    const [{ start, end }] = stack;
    const lines = groupRows(pieces.filter((piece) => middleOf(piece) > start && middleOf(piece) < end));
    const bands = stack.slice(1).map(({ at: bottom }, i) => {
      const top = stack[i].at;
      return { top, bottom, lines: lines.filter(([piece]) => midline(piece) > bottom && midline(piece) < top) };
    });
    const isAcross = (line: Line): boolean =>
      line.length === 1 &&
      line[0].start - start < MAX_PROSE_INDENT_EM * line[0].size &&
      line[0].end - line[0].start >= MIN_PROSE_FILL * (end - start);
    const isBetweenTables = (band: (typeof bands)[number]): boolean =>
      (band.lines.length === 0 && band.top - band.bottom > MAX_DOUBLE_RULE_PT) ||
      band.lines.some(isCaption) ||
      share(band.lines, isAcross) > 0.5;
    return splitWhere(bands, (above, band) => isBetweenTables(above) || isBetweenTables(band)).flatMap((parts) => {
      const head = parts[0].lines;
      const hasHead = head.length <= MAX_HEAD_LINES && head.some(({ length }) => length > 1);
      const hasLabelledBands = parts.every((band) => (band.lines.at(0)?.length ?? 0) > 1);
      if (parts.length < MIN_RULES - 1 || !(hasHead || hasLabelledBands)) return [];
      const inside = concatenated(parts.map((band) => band.lines));
      const area: Box = [start, parts[parts.length - 1].bottom, end, parts[0].top];
      const secondColumn = Math.min(...head.flatMap((line) => line.at(0)?.end ?? []));
      const hasParagraph = (line: Line): boolean =>
        line.some((piece) => piece.start > secondColumn && countWords(piece) >= MIN_PARAGRAPH_WORDS && !piece.isNumber);
      const isWordy = share(inside, hasParagraph) >= MIN_WORDY_SHARE;
      return isWordy && findCaption(lines, area)?.isOfFigure === false ? [inside] : [];
    });
  });
}
