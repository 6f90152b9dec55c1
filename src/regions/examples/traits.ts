/** Learns a field from a rectangle on a sample page. The editor and the command `template` both use this. */
import { grow, roundedBox, type Box } from '../../page/geometry';
import { lettersOf } from '../capture';
import { fitsShape, isFigure, shapeOf, spansOf } from '../fields/shapes';
import type { Word } from '../fields/words';
import { FieldReader } from '../reading/field-reader';
import { boxOfWords, readCells } from '../reading/field-value';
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
import { labelChoices, labelOfBlank, labelOfTable, landmarksNear } from './label-choice';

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
    valueShape: undefined,
    valueExtent: 'rectangle',
  };
  const kept = wish === 'keep' ? drawn.anchor : undefined;
  if (drawn.table) return { anchor: wish === 'choose' ? labelOfTable(page.words, boxOf(drawn)) : kept };
  // On another file than the sample, the rectangle stands where its label has moved it.
  const shift = kept && new FieldReader(bare, context).read(page, { isOwnPage: true })?.value.shift;
  if (kept && !shift) return { anchor: kept };
  const placed = { ...moved(bare, shift ?? [0, 0]), anchor: undefined };
  const { text } = page.value(placed, context);
  const words = wordsIn(page, placed);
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
    return (
      reading?.value.text === text && (kept !== undefined || reading.value.doubts.every(({ kind }) => kind === 'cut'))
    );
  };
  const extents: ValueExtent[] = isFigure(valueShape) ? ['line', 'rectangle'] : ['block', 'line', 'rectangle'];
  for (const anchor of anchors) {
    const valueExtent = extents.find((extent) => readsSame(anchor, extent));
    if (valueExtent) return { anchor, valueShape, valueExtent };
  }
  if (kept) return { anchor: kept, valueShape, valueExtent: 'rectangle' };
  const fillsCells = readCells(page, { ...placed, valueShape }, context).text === text;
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

/** From the top. */
function wordsIn(page: PageRegions, region: Region): Word[] {
  const taken = page.words.wordsWith(lettersOf(page.capture({ ...region, mode: undefined })));
  return [...taken].sort((a, b) => (a.cell.row === b.cell.row ? a.start - b.start : b.cell.baseline - a.cell.baseline));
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
