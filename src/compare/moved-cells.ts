/** Tells when a value has moved to another column of its row. The words alone are then the same, in the same order. */
import { textIn } from '../structure/blocks/block';
import type { Cell } from '../structure/blocks/summary';
import type { Word } from './model/words';

/** A cell stands under a heading if every other heading is this much further from it. */
const MIN_LEAD_EM = 1;

interface Column {
  readonly heading: string;
  /** The headings of all the table's columns. */
  readonly head: readonly string[];
}

/** Whether equal words stand under different headings, each of which both tables have. */
export function hasChangedColumn(old: Word, now: Word): boolean {
  const before = columnOf(old);
  const after = before && columnOf(now);
  if (!before || !after || before.heading === after.heading) return false;
  return before.head.includes(after.heading) && after.head.includes(before.heading);
}

function columnOf({ block, line, from }: Word): Column | undefined {
  const headCells = block.role === 'table' && line !== block.first ? block.first.cells : undefined;
  const cell = line.cells?.find((other) => other.from <= from && from < other.to);
  if (!headCells || !cell) return undefined;
  const distanceTo = ({ start, end }: Cell): number => Math.max(start - cell.end, cell.start - end, 0);
  const [nearest, second] = headCells.toSorted((a, b) => distanceTo(a) - distanceTo(b));
  const isClear = distanceTo(second) >= 2 * distanceTo(nearest) + MIN_LEAD_EM * line.size;
  const head = headCells.map((heading) => textIn(block.page, heading));
  return isClear ? { heading: textIn(block.page, nearest), head } : undefined;
}
