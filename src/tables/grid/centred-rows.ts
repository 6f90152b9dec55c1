/** Rows whose first cell is centred beside a paragraph, with no space between the rows, as in a filing's list of exhibits. */
import { concatenated, groupBy } from '../../page/statistics';
import type { Placed } from './columns';
import { startsLower, type Line } from './pieces';

/** A first cell misses the middle of its paragraph by no more than this. */
const MAX_OFF_CENTRE_EM = 0.2;
/** So many paragraphs of several lines show that it is no chance. */
const MIN_PARAGRAPHS = 2;

/** Undefined unless every line of the fullest column belongs to a paragraph with a first cell at its middle. */
export function centredRows(lines: readonly Line<Placed>[]): Line<Placed>[][] | undefined {
  const columns = groupBy(concatenated(lines), ({ first }) => first);
  const keys = lines.map(([piece]) => piece).filter(({ first }) => first === 0);
  const text = [...columns.values()].sort((a, b) => b.length - a.length).at(0) ?? [];
  if (text.length < keys.length + MIN_PARAGRAPHS) return undefined;
  const floors: number[] = [];
  let paragraphs = 0;
  let first = 0;
  for (const key of keys) {
    const top = text.at(first)?.baseline ?? NaN;
    const isCentred = ({ baseline }: Placed): boolean =>
      Math.abs((top + baseline) / 2 - key.baseline) <= MAX_OFF_CENTRE_EM * key.size;
    const last = text.findLastIndex((piece, i) => i >= first && isCentred(piece));
    if (last < 0 || startsLower(text[first])) return undefined;
    if (text[last].baseline < top) paragraphs++;
    floors.push((text[last].baseline + (text.at(last + 1)?.baseline ?? -Infinity)) / 2);
    first = last + 1;
  }
  if (first < text.length || paragraphs < MIN_PARAGRAPHS) return undefined;
  return [...groupBy(lines, ([{ baseline }]) => floors.findIndex((floor) => baseline > floor)).values()];
}
