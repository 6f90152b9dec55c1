/** The value beside one label. It is read from the layout where that is clear, and else from the rectangle. */
import { touches, unite, type Box } from '../../page/geometry';
import { glyphBox } from '../../page/page';
import { splitWhere } from '../../page/statistics';
import type { Letter } from '../../page/text-model';
import { lettersOf, partOf, type Capture } from '../capture';
import { GOES_ON, MORE_LINES, OUT_OF_PLACE, type Doubt } from '../doubts';
import { isFigure } from '../fields/shapes';
import type { Sighting } from '../fields/sighting';
import { valueCells, wrappedLines, type Clues, type FoundWords } from '../fields/value-cells';
import { spanByLooks, spanByRectangle, spanByShape } from '../fields/value-span';
import { byPlace, framesOfWords, hasDigit, type Word } from '../fields/words';
import { boxOf, moved, type Region } from '../region';
import type { PageRegions, RegionValue, ValueContext } from './page-regions';

/** A rectangle of this height was drawn around several lines. */
const MIN_BLOCK_HEIGHT_EM = 2.5;

export function readBeside(page: PageRegions, drawn: Region, sighting: Sighting, context: ValueContext): RegionValue {
  const { label, shift, side, words: labelWords } = sighting;
  const [x, y, right, top] = label.box;
  const isDrawnBox = label.box.every((edge, i) => edge === boxOf(drawn)[i]);
  const region = moved(isDrawnBox ? drawn : { ...drawn, x, y, width: right - x, height: top - y }, shift);
  const hasFormField = context.fields?.some(
    ({ page: number, box }) => number === page.page.number && box && touches(box, boxOf(region)),
  );
  if (side === 'around' || hasFormField) return { ...page.value(region, context), shift };

  const labelLetters = new Set(labelWords.flatMap(({ letters }) => letters));
  const exactLetters = lettersOf(page.capture({ ...region, mode: undefined, wholeWords: false }));
  const takenLetters = exactLetters.filter((letter) => !labelLetters.has(letter));
  const taken = page.words.wordsWith(takenLetters);
  const takesLabel = takenLetters.length < exactLetters.length;
  const isLikeSample = sighting.isInColumn && sighting.spelling === 'exact' && !takesLabel;
  const clues = { sighting, taken, isLikeSample, shape: drawn.valueShape, locale: context.locale };
  const byRectangle = (): RegionValue => {
    const capture = page.capture(region);
    return { ...page.valueOf(region, takesLabel ? without(capture, labelLetters) : capture, context), shift };
  };

  if (keepsRectangle(region, clues, new Set(takenLetters))) {
    const takesWords = region.valueExtent === 'rectangle' && region.wholeWords === true && side !== 'before';
    const value = takesWords ? { ...readWords(page, region, fromTop(taken), context), shift } : byRectangle();
    const isUnsure =
      region.valueExtent === 'rectangle' && !isLikeSample && !isFigure(region.valueShape) && value.doubts.length === 0;
    return isUnsure ? { ...value, doubts: [OUT_OF_PLACE] } : value;
  }
  const cells = valueCells(clues);
  const { words, doubts } = findWords(region, cells, clues, new Set(takenLetters));
  const isAsTaken =
    region.valueExtent === undefined &&
    isLikeSample &&
    words.length === taken.size &&
    words.every((word) => taken.has(word));
  // The rectangle also holds what stands off the label's line.
  const isOffLine =
    region.valueExtent === undefined &&
    isLikeSample &&
    taken.size > 0 &&
    !cells.words.some((word) => taken.has(word)) &&
    side === 'after';
  const value = isAsTaken || isOffLine ? byRectangle() : { ...readWords(page, region, words, context), shift };
  return isOffLine ? value : { ...value, doubts: [...value.doubts, ...doubts] };
}

/** For a region without a label whose sample filled its cells: the cells that the rectangle touches, however long they are. */
export function readCells(page: PageRegions, region: Region, context: ValueContext): RegionValue {
  const taken = page.words.wordsWith(lettersOf(page.capture({ ...region, mode: undefined })));
  const cells = [...new Set([...taken].map(({ cell }) => cell))];
  if (cells.length === 0 || cells.some(({ row }) => row !== cells[0].row)) return page.value(region, context);
  const clues = { taken, isLikeSample: true, shape: region.valueShape, locale: context.locale };
  const { words, doubts } = spanByShape(
    cells.sort((a, b) => a.start - b.start).flatMap((cell) => cell.words),
    clues,
    region.valueExtent,
  );
  const value = readWords(page, region, words, context);
  return { ...value, doubts: [...value.doubts, ...doubts] };
}

export function fromTop(words: Iterable<Word>): Word[] {
  return [...words].sort(byPlace);
}

export function boxOfWords(words: readonly Word[]): Box {
  return words.flatMap(({ letters }) => letters.map(({ glyph }) => glyphBox(glyph))).reduce(unite);
}

export function readWords(
  page: PageRegions,
  region: Region,
  words: readonly Word[],
  context: ValueContext,
): RegionValue {
  const value = page.valueOf(region, { frames: framesOfWords(words), cutWords: [] }, context);
  return words.length > 0 ? { ...value, box: boxOfWords(words) } : value;
}

function keepsRectangle(
  region: Region,
  { sighting, taken, isLikeSample }: Clues,
  takenLetters: ReadonlySet<Letter>,
): boolean {
  if (sighting.side === 'before' || region.valueExtent === 'rectangle') return true;
  if (region.valueExtent !== undefined) return false;
  const hasSeveralLines = new Set([...taken].map(({ cell }) => cell.row)).size > 1;
  const isTall = sighting.area[3] - sighting.area[1] >= MIN_BLOCK_HEIGHT_EM * sighting.words[0].cell.size;
  if (!isLikeSample) return hasSeveralLines && isTall;
  const cutsWord =
    !region.wholeWords && [...taken].some(({ letters }) => !letters.every((letter) => takenLetters.has(letter)));
  return hasSeveralLines || cutsWord || region.pattern !== undefined;
}

function findWords(region: Region, cells: FoundWords, clues: Clues, takenLetters: ReadonlySet<Letter>): FoundWords {
  if (cells.words.length === 0 || region.pattern !== undefined) return cells;
  const followsRectangle = clues.isLikeSample && cells.words.some((word) => clues.taken.has(word));
  const span =
    region.valueExtent !== undefined || isFigure(region.valueShape)
      ? spanByShape(cells.words, clues, region.valueExtent ?? 'figure')
      : followsRectangle
        ? spanByRectangle(cells.words, takenLetters, clues)
        : spanByLooks(cells.words, clues);
  const wraps =
    (region.valueExtent === 'block' || region.valueExtent === 'name') && span.words.at(-1) === cells.words.at(-1);
  const lines = wraps ? wrappedLines(span.words, clues.sighting) : [];
  if (region.valueExtent === 'name' && wraps)
    return nameOverAddress(span.words, lines, clues, [...cells.doubts, ...span.doubts]);
  const words = [...span.words, ...lines.flat()];
  const isOpen = region.valueExtent === 'block' && words.at(-1)?.text === ',';
  return { words, doubts: [...cells.doubts, ...span.doubts, ...(isOpen ? [GOES_ON] : [])] };
}

/** A line without digits may be more of the name, or a street without a number. So a name that outgrows its rectangle is doubted. */
function nameOverAddress(
  first: readonly Word[],
  lines: readonly Word[][],
  { sighting: { area } }: Clues,
  doubts: readonly Doubt[],
): FoundWords {
  const street = lines.findIndex((line) => line.some(hasDigit));
  const rest = lines.slice(0, street < 0 ? undefined : street).flat();
  const height = Math.abs(first[0].cell.baseline - (rest.at(-1) ?? first[0]).cell.baseline);
  const hasGrown = height > area[3] - area[1] - first[0].cell.size / 2;
  return { words: [...first, ...rest], doubts: hasGrown ? [...doubts, MORE_LINES] : doubts };
}

function without({ frames }: Capture, unwanted: ReadonlySet<Letter>): Capture {
  const parts = frames.map(({ angle, segments }) => ({
    angle,
    segments: segments.flatMap((segment) => {
      const kept = [...segment.letters.keys()].filter((at) => !unwanted.has(segment.letters[at]));
      return splitWhere(kept, (a, b) => b > a + 1).map((run) => partOf(segment, run[0], run[0] + run.length));
    }),
  }));
  return { frames: parts.filter(({ segments }) => segments.length > 0), cutWords: [] };
}
