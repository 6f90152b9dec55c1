/** Learns a field from a rectangle on a sample page. The editor and the command `template` both use this. */
import { grow, roundedBox, type Box } from '../../page/geometry';
import { lettersOf } from '../capture';
import type { Doubt } from '../doubts';
import { headingAbove, underHeading } from '../fields/headings';
import { fitsShape, isFigure, shapeOf, spansOf } from '../fields/shapes';
import type { Word } from '../fields/words';
import { FieldReader } from '../reading/field-reader';
import { boxOfWords, fromTop, readCells, readWords } from '../reading/field-value';
import type { PageRegions, ValueContext } from '../reading/page-regions';
import {
  boxOf,
  drawnRegion,
  moved,
  type Anchor,
  type FieldTraits,
  type OtherLabel,
  type Region,
  type ValueExtent,
} from '../region';
import { oneLine } from '../values';
import { anchorOf, labelChoices, labelOfBlank, labelOfTable, landmarksNear } from './label-choice';

/** Fewer landmarks may all be text that changes from file to file. */
const MIN_LANDMARKS = 3;
/** A rectangle that is smaller than this each way is a click. */
const MAX_CLICK_PT = 4;

/** `choose` looks for a label, `keep` keeps the region's own, and `none` does without one. */
export type LabelWish = 'choose' | 'keep' | 'none';

/** What a region should have, so that it reads from this page just what its rectangle holds, and the like from others. */
export function traitsOf(page: PageRegions, drawn: Region, wish: LabelWish, context: ValueContext): FieldTraits {
  const bare: Region = {
    ...drawn,
    otherLabels: undefined,
    pattern: undefined,
    type: undefined,
    labelHeading: undefined,
    labelRepeats: undefined,
    valueShape: undefined,
    valueExtent: 'rectangle',
  };
  const kept = wish === 'keep' ? drawn.anchor : undefined;
  if (drawn.table) return { anchor: wish === 'choose' ? labelOfTable(page.words, boxOf(drawn)) : kept };
  // On another file than the sample, the rectangle stands where its label has moved it.
  const shift = kept && new FieldReader(bare, context).read(page, { isOwnPage: true })?.value.shift;
  if (kept && !shift) return { anchor: kept };
  const placed = { ...moved(bare, shift ?? [0, 0]), anchor: undefined };
  const words = wordsIn(page, placed);
  const isUpright = words.every(({ cell }) => cell.row.angle === 0);
  const { text } =
    drawn.wholeWords && isUpright ? readWords(page, placed, words, context) : page.value(placed, context);
  if (text === '' || words.length === 0)
    return { anchor: wish === 'choose' ? labelOfBlank(page.words, boxOf(drawn)) : kept };

  const shape = shapeOf(text, context.locale);
  // A tick or a dash has none of the shapes.
  const valueShape = fitsShape(text, shape, context.locale) ? shape : undefined;
  const choices = wish === 'choose' && words[0].cell.row.angle === 0 ? labelChoices(page.page, words) : [];
  const anchors = kept ? [kept] : choices.map(({ anchor }) => anchor);
  const readsSame = (anchor: Anchor, valueExtent: ValueExtent): boolean => {
    const reading = new FieldReader({ ...bare, anchor, valueShape, valueExtent }, context).read(page, {
      isOwnPage: true,
    });
    const isExcused = ({ kind }: Doubt): boolean => (kind === 'cut' ? valueExtent === 'rectangle' : kept !== undefined);
    return reading?.value.text === text && reading.value.doubts.every(isExcused);
  };
  const extents: ValueExtent[] = isFigure(valueShape)
    ? ['line', 'figure', 'rectangle']
    : ['block', 'name', 'line', 'rectangle'];
  for (const anchor of anchors) {
    const valueExtent = extents.find((extent) => readsSame(anchor, extent));
    if (valueExtent)
      return { anchor, ...placeAmongLabels(page, { ...bare, anchor, valueShape }, context), valueShape, valueExtent };
  }
  if (kept) return { anchor: kept, valueShape, valueExtent: 'rectangle' };
  const inCells = readCells(page, { ...placed, valueShape, valueExtent: 'line' }, context);
  const fillsCells = inCells.text === text && inCells.doubts.length === 0;
  const landmarks = landmarksNear(page.words, boxOf(placed), new Set(words));
  return {
    valueShape,
    valueExtent: fillsCells ? 'line' : undefined,
    landmarks: landmarks.length >= MIN_LANDMARKS ? landmarks : undefined,
  };
}

/**
 * The label with which a region would read the value that someone points at. A click takes the value in the cell under it.
 * Undefined if there is no text, or no label beside it.
 */
export function labelAt(
  page: PageRegions,
  region: Region,
  pointed: Box,
  context: ValueContext,
): OtherLabel | undefined {
  const { number } = page.page;
  const isClick = pointed[2] - pointed[0] < MAX_CLICK_PT && pointed[3] - pointed[1] < MAX_CLICK_PT;
  const touched = wordsIn(page, {
    ...drawnRegion(number, isClick ? grow(pointed, 1) : pointed),
    minOverlap: isClick ? 0 : 0.5,
  });
  if (touched.length === 0) return undefined;
  const words = isClick ? valueAround(touched[0], region, context) : touched;
  const box = roundedBox(boxOfWords(words));
  const wanted = oneLine(page.value({ ...drawnRegion(number, box), mode: region.mode }, context).text);
  const reads = (label: OtherLabel): boolean => {
    const taught = { ...region, anchor: undefined, otherLabels: [label], pattern: undefined, type: undefined };
    return oneLine(new FieldReader(taught, context).read(page, { isOwnPage: true })?.value.text ?? '') === wanted;
  };
  return labelChoices(page.page, words)
    .map(({ anchor }) => ({ ...anchor, box, page: number }))
    .find(reads);
}

/** What tells the region's anchor from the other places where its words stand, on this page or another. */
function placeAmongLabels(
  page: PageRegions,
  region: Region,
  context: ValueContext,
): Pick<FieldTraits, 'labelHeading' | 'labelRepeats'> {
  const repeats = new FieldReader(region, context).repeatsOn(page);
  const nth = repeats.findIndex(({ isInPlace }) => isInPlace);
  if (nth < 0) return {};
  const cell = headingAbove(repeats[nth].words[0]);
  const heading = cell && anchorOf(cell.words);
  const inSection = heading && underHeading(repeats, heading, page.words);
  return {
    labelHeading: inSection?.length === 1 && inSection[0] === repeats[nth] ? heading : undefined,
    labelRepeats: repeats.length > 1 ? [nth + 1, repeats.length] : undefined,
  };
}

/** The words that a rectangle takes any part of, from the top. */
function wordsIn(page: PageRegions, region: Region): Word[] {
  return fromTop(page.words.wordsWith(lettersOf(page.capture({ ...region, mode: undefined, wholeWords: false }))));
}

function valueAround(word: Word, { valueShape }: Region, { locale }: ValueContext): readonly Word[] {
  const { words } = word.cell;
  const shapes = isFigure(valueShape) ? [valueShape] : valueShape ? [] : (['date', 'amount', 'id'] as const);
  const span = shapes
    .flatMap((shape) => spansOf(words, shape, locale))
    .find(({ from, to }) => from <= word.index && word.index < to);
  const afterLabel = words.slice(0, word.index).findLastIndex(({ text }) => /[:：]$/.test(text)) + 1;
  return words.slice(span?.from ?? afterLabel, span?.to);
}
