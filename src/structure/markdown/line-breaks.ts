/** Tells the lines that were ended on purpose, as those of an address or a signature are, from those that wrapped. */
import { textIn, type Block } from '../blocks/block';
import { DANGLING_WORD, OPENS_LOWER_CASE } from '../blocks/patterns';
import { wouldFit } from '../blocks/segmentation';
import type { LineSummary } from '../blocks/summary';

/** The lines of an address have no more words. */
const MAX_WORDS = 9;
const MIN_LINES_OF_ADDRESS = 4;
/** A line that ends so runs on into the next. */
const OPEN_END = /(?:[-\u2010&/=+]|\s(?:and|or))$/u;

/**
 * Whether a paragraph is a stack of short lines that each stand for themselves. All begin anew, and either there are many
 * or one ends so early that it cannot have wrapped.
 */
export function isStackOfLines({ page, lines, end, previous, next }: Block): boolean {
  if (previous || next || lines.some(({ rightToLeft }) => rightToLeft)) return false;
  const texts = lines.map((line) => textIn(page, line));
  if (texts.some((text) => text.split(' ').length > MAX_WORDS)) return false;
  const isBelow = (line: LineSummary, above: LineSummary): boolean => above.baseline - line.baseline >= line.size;
  const isAddress = (text: string): boolean => /^\S*(?:@|www\.|:\/\/)/.test(text);
  const beginsAnew = (line: LineSummary, i: number): boolean =>
    i === 0 ||
    (isBelow(line, lines[i - 1]) &&
      ![OPEN_END, DANGLING_WORD].some((ending) => ending.test(texts[i - 1])) &&
      (!OPENS_LOWER_CASE.test(texts[i]) || isAddress(texts[i])));
  const hasRoomLeft = (line: LineSummary, i: number): boolean =>
    i + 1 < lines.length && wouldFit(texts[i + 1], line, end);
  return lines.every(beginsAnew) && (lines.length >= MIN_LINES_OF_ADDRESS || lines.some(hasRoomLeft));
}
