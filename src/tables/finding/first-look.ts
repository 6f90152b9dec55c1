/** A quick look at a page, which spares the search for tables on most pages of prose and of listings. */
import type { Segment } from '../../page/text-model';
import { mayHaveLeader } from '../grid/leaders';
import { MAX_LINE_NUMBER_SIZE } from './lookalikes';

/** Alignment shows only in at least so many lines that have several cells. */
const MIN_ROWS = 2;

/** Whether enough of a page's lines have cells for an untagged table without a grid. Between level rules, a head alone may. */
export function mayBeAligned(lines: readonly (readonly Segment[])[], hasRules: boolean): boolean {
  const hasCells = (line: readonly Segment[]): boolean =>
    line.length > 2 || (line.length === 2 && !opensWithLineNumber(line)) || mayHaveLeader(line);
  return lines.filter(hasCells).length >= (hasRules ? 1 : MIN_ROWS);
}

function opensWithLineNumber([first, second]: readonly Segment[]): boolean {
  return first.size <= MAX_LINE_NUMBER_SIZE * second.size && first.letters.every(({ text }) => /^\d$/.test(text));
}
