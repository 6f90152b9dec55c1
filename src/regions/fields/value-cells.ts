/** The cells that hold a label's value: those that follow it on its line, or stand above or below it. */
import { least } from '../../page/statistics';
import { overlaps, stretchOf } from '../../tables/grid/pieces';
import { OUT_OF_PLACE, several, type Doubt } from '../doubts';
import type { ValueShape } from '../region';
import { isCurrency, isFigure, spansOf } from './shapes';
import type { Sighting } from './sighting';
import { cellsOnLine, endsInColon, looksAlike, textOf, wrappedCell, type Cell, type Row, type Word } from './words';

/** A cell this near to the end of a label belongs to it. */
const MAX_BESIDE_EM = 3;
/** A value may stand this much further above or below its label than its rectangle does: with no doubt, and at all. */
const EXTRA_DISTANCE_EM = { sure: 1, most: 2.5 };
/** Between a label and a rectangle that is this far from it, the sample may have had another line. */
const MIN_ROOM_FOR_LINE_EM = 1.2;
/** The parts of a widely spaced name are no further apart. */
const MAX_NAME_GAP_EM = 1.5;
/** The lines of a block begin, end or are centred this near to each other. */
const ALIGNED_EM = 0.5;
const ASCENT_EM = 0.75;

/** What is known when a value is looked for. */
export interface Clues {
  readonly sighting: Sighting;
  /** The words that the moved rectangle takes, without the label's. */
  readonly taken: ReadonlySet<Word>;
  /** Whether the page is laid out as the sample is, so far as the label shows. The rectangle is then the best guide. */
  readonly isLikeSample: boolean;
  readonly shape: ValueShape | undefined;
  readonly locale: string | undefined;
}

export interface FoundWords {
  readonly words: readonly Word[];
  readonly doubts: readonly Doubt[];
}

const NOTHING: FoundWords = { words: [], doubts: [] };

/** The words of the cells on the value's first line. The value may be only some of them. */
export function valueCells(clues: Clues): FoundWords {
  const { side } = clues.sighting;
  return side === 'above' || side === 'below' ? cellsOnNextRow(clues, side) : cellsAfter(clues);
}

/** The further lines of a value that wraps, from the nearest. They go away from the label. */
export function wrappedLines(firstLine: readonly Word[], sighting: Sighting | undefined): Word[][] {
  const lines: Word[][] = [];
  const side = sighting?.side === 'above' ? 'above' : 'below';
  const [first] = firstLine;
  const extent = stretchOf(firstLine);
  const tolerance = ALIGNED_EM * first.cell.size;
  const isAligned = ({ start, end }: Cell): boolean =>
    [start - extent.start, end - extent.end, (start + end - extent.start - extent.end) / 2].some(
      (offset) => Math.abs(offset) <= tolerance,
    );
  const hasOwnLabel = ({ row, words }: Cell): boolean =>
    words.some(endsInColon) ||
    (sighting?.side === 'after' && row.cells.some((cell) => overlaps(cell, stretchOf(sighting.words))));
  for (let cell = wrappedCell(first.cell, side); cell; cell = wrappedCell(cell, side)) {
    if (!isAligned(cell) || !looksAlike(first, cell.words[0]) || hasOwnLabel(cell)) break;
    lines.push([...cell.words]);
  }
  return lines;
}

function cellsAfter({ sighting, taken, isLikeSample, shape, locale }: Clues): FoundWords {
  const last = sighting.words[sighting.words.length - 1];
  const { cell: labelCell } = last;
  const beside = cellsOnLine(labelCell).filter(({ start }) => start >= last.end);
  const groups = [labelCell.words.slice(last.index + 1), ...beside.map(({ words }) => words)].filter(
    ({ length }) => length > 0,
  );
  const isTaken = (words: readonly Word[]): boolean => words.some((word) => taken.has(word));
  if (isLikeSample && groups.some(isTaken)) return { words: groups.filter(isTaken).flat(), doubts: [] };

  const nextLabel = groups.findIndex(
    (words) => endsInColon(words[words.length - 1]) && !words.some(({ text }) => /\d/.test(text)),
  );
  const usable = groups
    .slice(0, nextLabel < 0 ? undefined : nextLabel)
    .filter((words) => !isCurrency(textOf(words)) || groups.length === 1);
  if (usable.length === 0) return NOTHING;
  const isBeside = ([first]: readonly Word[]): boolean => first.start - last.end <= MAX_BESIDE_EM * labelCell.size;
  const fitting = isFigure(shape) ? usable.filter((words) => spansOf(words, shape, locale).length > 0) : [];
  const candidates = fitting.length > 0 ? fitting : usable;
  const isNext = candidates[0] === usable[0];
  if (isNext && isBeside(candidates[0])) return { words: candidates[0], doubts: [] };
  const words = candidates.find(isTaken) ?? candidates[0];
  const rivals =
    fitting.length > 0 ? fitting.filter((other) => other !== words) : usable.slice(0, usable.indexOf(words));
  if (rivals.length > 0) return { words, doubts: [several(rivals.map(textOf))] };
  const isConfirmed = isTaken(words) || (isNext && fitting.length > 0 && !isLikeSample);
  return { words, doubts: isConfirmed ? [] : [OUT_OF_PLACE] };
}

function cellsOnNextRow({ sighting, taken, isLikeSample, shape, locale }: Clues, side: 'above' | 'below'): FoundWords {
  const { words: labelWords, area } = sighting;
  const { cell: labelCell } = side === 'above' ? labelWords[0] : labelWords[labelWords.length - 1];
  const label = stretchOf(labelWords);
  const rectangle = { start: area[0], end: area[2] };
  /** The white space between the label and what lies between two heights, in ems of the label. */
  const gapTo = (bottom: number, top: number): number =>
    (side === 'above' ? bottom - labelCell.baseline - ASCENT_EM * labelCell.size : labelCell.baseline - top) /
    labelCell.size;
  const gapOf = ({ baseline, size }: Cell): number => gapTo(baseline, baseline + ASCENT_EM * size);
  const rectangleGap = Math.max(gapTo(area[1], area[3]), 0);
  const mayHaveLineBetween = rectangleGap >= MIN_ROOM_FOR_LINE_EM;
  const isTaken = ({ words }: Cell): boolean => words.some((word) => taken.has(word));
  const followsRectangle = isLikeSample && mayHaveLineBetween && taken.size > 0;

  let cells: Cell[] = [];
  for (let row: Row | undefined = labelCell.row[side]; row && cells.length === 0; row = row[side]) {
    if (!followsRectangle && least(row.cells, gapOf) > rectangleGap + EXTRA_DISTANCE_EM.most) break;
    const inRectangle = row.cells.filter(isTaken);
    const byLabel = row.cells.filter((cell) => overlaps(cell, label));
    if (followsRectangle || (isLikeSample && inRectangle.length > 0)) cells = inRectangle;
    else cells = byLabel.length > 0 ? byLabel : row.cells.filter((cell) => overlaps(cell, rectangle));
  }
  if (cells.length === 0) return NOTHING;
  // A label in brackets is a caption, which has its value above it.
  const isCaption =
    side === 'below' &&
    !sighting.isInPlace &&
    labelWords[0].text.startsWith('(') &&
    !sighting.label.text.startsWith('(');
  if (isCaption) return { words: cells.flatMap(({ words }) => words), doubts: [OUT_OF_PLACE] };
  if (isLikeSample && cells.some(isTaken)) return { words: cells.flatMap(({ words }) => words), doubts: [] };

  const fitting = isFigure(shape) ? cells.filter(({ words }) => spansOf(words, shape, locale).length > 0) : [];
  if (fitting.length > 0) {
    const rivals = fitting.slice(1).map(({ words }) => textOf(words));
    // In a column of figures, the one that is further off belongs to another row.
    const isOfOtherRow = isLikeSample && gapOf(fitting[0]) > rectangleGap + EXTRA_DISTANCE_EM.sure;
    return {
      words: fitting[0].words,
      doubts: rivals.length > 0 ? [several(rivals)] : isOfOtherRow ? [OUT_OF_PLACE] : [],
    };
  }
  const words = withSpacedParts(cells).flatMap((cell) => cell.words);
  const isFar = gapOf(cells[0]) > rectangleGap + EXTRA_DISTANCE_EM.sure;
  // Where the value is missing, the next thing in that direction is often another label.
  const mayBeLabel = isFar && looksAlike(words[0], labelWords[0]);
  const isUnsure =
    mayBeLabel || (isFar && (shape === undefined || isLikeSample)) || (mayHaveLineBetween && !cells.some(isTaken));
  return { words, doubts: isUnsure ? [OUT_OF_PLACE] : [] };
}

/** `cells` follow each other in one row. */
function withSpacedParts(cells: readonly Cell[]): Cell[] {
  const all = cells[0].row.cells;
  const isPartOfNext = (i: number): boolean =>
    all[i + 1].start - all[i].end <= MAX_NAME_GAP_EM * all[i].size && looksAlike(all[i].words[0], all[i + 1].words[0]);
  let first = all.indexOf(cells[0]);
  let last = all.indexOf(cells[cells.length - 1]);
  while (first > 0 && isPartOfNext(first - 1)) first--;
  while (last < all.length - 1 && isPartOfNext(last)) last++;
  return all.slice(first, last + 1);
}
