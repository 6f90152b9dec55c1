import { isRightToLeft, toLogicalOrder, type DirectionHint } from '../words/bidi';
import {
  Line,
  type Aside,
  type Block,
  type Direction,
  type Letter,
  type Segment,
  type Word,
} from '../../page/text-model';
import { splitWhere } from '../../page/statistics';

/** The most leading (baseline to baseline) within a block, and within a block whose lines are all spaced alike. */
const MAX_LEADING_EM = 1.7;
const MAX_EVEN_LEADING_EM = 2.6;
/** A line that is not this far below another is beside it. */
const MIN_LEADING_EM = 0.5;
/** Two leadings within this are even. One that is wider than its neighbour by `PARAGRAPH_SPACE_EM` ends a block. */
const LEADING_TOLERANCE_EM = 0.1;
const PARAGRAPH_SPACE_EM = 0.35;
/** A greater change of size ends a block. */
const SIZE_TOLERANCE_EM = 0.15;

export interface LineContext {
  readonly angle: number;
  readonly direction: Direction;
  /** Whether most of the frame's letters run right to left. */
  readonly rightToLeft: boolean;
  /** The margins of the frame's text. */
  readonly start: number;
  readonly end: number;
}

/** Makes one line of segments that stand side by side, from left to right. */
export function buildLine(row: readonly Segment[], context: LineContext, aside?: Aside): Line {
  const visualWords: Word[] = [];
  let longestSegment = row[0];
  let end = -Infinity;
  for (const segment of row) {
    let letters: Letter[] = [];
    for (const letter of segment.letters) {
      if (letter.beginsWord || letters.length === 0) visualWords.push({ letters: (letters = [letter]) });
      else letters.push(letter);
    }
    if (segment.letters.length > longestSegment.letters.length) longestSegment = segment;
    end = Math.max(end, segment.end);
  }
  const hasRightToLeft = row.some(({ letters }) => letters.some(isRightToLeft));
  const { words, rightToLeft } =
    hasRightToLeft || context.direction === 'rtl'
      ? toLogicalOrder(visualWords, context.direction, directionHint(row[0].start, end, longestSegment.size, context))
      : { words: visualWords, rightToLeft: false };
  const { baseline, size } = longestSegment;
  return new Line(row[0].start, end, baseline, size, words, context.angle, rightToLeft, aside);
}

/** Guesses the side on which a line begins from the margin that it touches. On a right-to-left page it is the right. */
function directionHint(start: number, end: number, size: number, context: LineContext): DirectionHint {
  const atLeft = start - context.start < size;
  const atRight = context.end - end < size;
  if (context.rightToLeft || (atRight && !atLeft)) return 'right';
  return atLeft && !atRight ? 'left' : 'none';
}

/** Groups lines, already in order, into paragraphs and other blocks. */
export function buildBlocks(lines: readonly Line[]): Block[] {
  const leading = (i: number): number => (lines[i - 1]?.baseline - lines[i]?.baseline) / lines[i]?.size;
  const groups = splitWhere(lines, (above, line, i) => {
    const drop = leading(i);
    const neighbours = [leading(i - 1), leading(i + 1)].filter((other) => other > MIN_LEADING_EM);
    const even =
      drop <= MAX_EVEN_LEADING_EM && neighbours.some((other) => Math.abs(other - drop) < LEADING_TOLERANCE_EM);
    const wider = neighbours.some((other) => drop > other + PARAGRAPH_SPACE_EM);
    const resized = Math.abs(above.size - line.size) > SIZE_TOLERANCE_EM * line.size;
    const isDirectlyBelow =
      above.angle === line.angle && line.start < above.end && above.start < line.end && drop > MIN_LEADING_EM;
    return !isDirectlyBelow || resized || wider || (drop > MAX_LEADING_EM && !even);
  });
  return groups.map((group) => ({ lines: group }));
}

export function wordText({ letters }: Word): string {
  return letters.reduce((word, { text }) => word + text, '');
}
