/** Running text that flows past a table or a chart, in a column of any width. Its lines are no cells. */
import { concatenated, greatest, least, median, share } from '../../page/statistics';
import { groupRows } from '../../text/words/segments';
import { countWords, leading, type Line, type Piece } from '../grid/pieces';
import type { Ruling } from '../grid/ruling';
import { findRuns } from './aligned';

/** The lines of a text are no further apart, across the end of a paragraph too, and differ no more in size or indent. */
const MAX_LEADING_EM = 3.2;
const MAX_SIZE_DIFFERENCE = 0.03;
const MAX_INDENT_EM = 2;
/** A text has so many lines beside the table, and goes on for so many above and below it together. */
const MIN_LINES = { beside: 2, beyond: 3 };
/** Its usual line has this many words, and this share of its lines open in lower case. */
const MIN_WORDS = 3;
const MIN_RUNNING_ON_SHARE = 0.6;

/** As `findRuns`, without the running text that stands beside the runs. */
export function findRunsBesideProse(lines: readonly Line[], ruling: Ruling): Line[][] {
  const runs = findRuns(lines, ruling);
  const prose = new Set(runs.flatMap((run) => proseBeside(run, lines)));
  return prose.size === 0
    ? runs
    : findRuns(groupRows(concatenated(lines).filter((piece) => !prose.has(piece))), ruling);
}

/** The pieces of the texts that run along the left or the right of `run`, which is a stretch of `lines`. */
function proseBeside(run: readonly Line[], lines: readonly Line[]): Piece[] {
  const rows = run.filter(({ length }) => length > 1);
  const sides = [rows.map(([first]) => first), rows.map((row) => row[row.length - 1])];
  return sides.flatMap((side) => {
    const seed = side.find((piece) => isWordy([piece]) && opensInLowerCase(piece));
    if (!seed) return [];
    const isFlush = ({ start, size }: Piece): boolean =>
      Math.abs(start - seed.start) <= MAX_INDENT_EM * size && Math.abs(size / seed.size - 1) <= MAX_SIZE_DIFFERENCE;
    const others = concatenated(rows).filter((piece) => !isFlush(piece));
    const wall = least(others, ({ start }) => (start >= seed.end ? start : Infinity));
    const text = textThrough(seed, lines, (piece) => isFlush(piece) && piece.end <= wall);
    const top = greatest(rows[0], ({ baseline }) => baseline);
    const bottom = least(rows[rows.length - 1], ({ baseline }) => baseline);
    const beside = text.filter(({ baseline }) => baseline <= top && baseline >= bottom);
    const goesOn = beside.length >= MIN_LINES.beside && text.length - beside.length >= MIN_LINES.beyond;
    return goesOn && [text, beside].every(runsOn) ? text : [];
  });
}

/** The pieces that belong, and follow each other without a break above and below the seed. */
function textThrough(seed: Piece, lines: readonly Line[], belongs: (piece: Piece) => boolean): Piece[] {
  const column = lines.flatMap((line) => (line.includes(seed) ? seed : (line.find(belongs) ?? [])));
  const follows = (i: number): boolean => leading(column[i - 1], column[i]) <= MAX_LEADING_EM;
  let first = column.indexOf(seed);
  let last = first;
  while (first > 0 && follows(first)) first--;
  while (last + 1 < column.length && follows(last + 1)) last++;
  return column.slice(first, last + 1);
}

function runsOn(text: readonly Piece[]): boolean {
  return isWordy(text) && share(text, opensInLowerCase) >= MIN_RUNNING_ON_SHARE;
}

function isWordy(text: readonly Piece[]): boolean {
  return median(text.map(countWords)) >= MIN_WORDS;
}

function opensInLowerCase({ text }: Piece): boolean {
  return /^\P{L}?\p{Ll}/u.test(text);
}
