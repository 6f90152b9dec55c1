/** A label where it was found: how it has moved since the sample, and whether it is the whole of what is printed there. */
import { transformBox, type Box, type Point } from '../../page/geometry';
import { boxInFrame, frameAxes } from '../../page/text-model';
import type { OtherLabel, Region } from '../region';
import { endsCell, type LabelMatch } from './find-label';
import { isCurrency, isFigure, spansOf } from './shapes';
import { endsInColon, hasDigit, isNameWithDigit, looksAlike, textOf, type Word } from './words';

/** A label that begins this near to where it did on the sample page has not moved. */
export const SAME_PLACE_PT = 3;
/** A rectangle is on its label's line if it reaches from below the first of these heights over the baseline to above the second. */
const LEVEL_PT = { bottom: 3, top: 2 };
/** Up to so many words may make a label into another one. More are a value, or a sentence. */
const MAX_ADDED_WORDS = 3;
/** A label of this many words is not likely to begin another, or to stand on a page by chance. */
export const MIN_TELLING_WORDS = 3;
const MIN_SENTENCE_WORDS = 10;

/** Where the value is, seen from its label. A rectangle `around` its label holds it, as that of a table does. */
export type Side = 'after' | 'before' | 'above' | 'below' | 'around';

export interface Sighting extends LabelMatch {
  readonly label: OtherLabel;
  /** From where the label was on the sample page, in page space. */
  readonly shift: Point;
  /** The rectangle, moved with the label, in the frame of the label's text. */
  readonly area: Box;
  readonly side: Side;
  readonly isInColumn: boolean;
  readonly isInPlace: boolean;
  /** Whether it is only the end of a name, as "total" is in "Net total". */
  readonly endsOther: boolean;
  /** Whether it only begins another label, as "Total" does in "Total tax". */
  readonly beginsOther: 'no' | 'maybe' | 'yes';
  readonly isInSentence: boolean;
}

export function sightingOf(match: LabelMatch, label: OtherLabel, region: Region, locale?: string): Sighting {
  const [first] = match.words;
  const { glyph } = first.letters[0];
  const { angle } = first.cell.row;
  const shift: Point = [glyph.x - label.x, glyph.y - label.y];
  const [cos, sin] = frameAxes(angle);
  const area = boxInFrame(transformBox([1, 0, 0, 1, ...shift], label.box), angle);
  const side = region.table || angle % 90 !== 0 ? 'around' : sideOf(area, first);
  const isInPlace = Math.hypot(...shift) <= SAME_PLACE_PT;
  const before = first.index > 0 ? first.cell.words[first.index - 1] : undefined;
  const endsOther = before !== undefined && isNamePart(before) && !endsInColon(before) && looksAlike(before, first);
  const surroundings = { side, area, isInPlace, region, locale };
  return {
    ...match,
    label,
    shift,
    area,
    side,
    isInColumn: Math.abs(shift[0] * cos + shift[1] * sin) <= SAME_PLACE_PT,
    isInPlace,
    endsOther,
    beginsOther: beginsOther(match.words, surroundings),
    isInSentence: first.cell.words.length >= Math.max(MIN_SENTENCE_WORDS, 2 * match.words.length),
  };
}

/** The label as it is printed, with the words on either side that make it another one. */
export function printedLabel({ words, endsOther, beginsOther: begins }: Sighting): string {
  const [first] = words;
  const before = endsOther ? first.cell.words.slice(Math.max(first.index - MAX_ADDED_WORDS, 0), first.index) : [];
  const after = begins === 'no' ? [] : addedWords(words[words.length - 1]).slice(0, MAX_ADDED_WORDS);
  return textOf([...before, ...words, ...after]).replace(/\s*[:：]$/, '');
}

function sideOf([left, bottom, right, top]: Box, { start, letters: [{ baseline, end }] }: Word): Side {
  if (top < baseline + LEVEL_PT.top) return 'below';
  if (bottom > baseline + LEVEL_PT.bottom) return 'above';
  const middle = (start + end) / 2;
  return right < middle ? 'before' : left < middle ? 'around' : 'after';
}

function isNamePart({ text }: Word): boolean {
  return /^\p{L}[\p{L}\p{M}'’.-]*:?$/u.test(text) && !isCurrency(text);
}

/** The words of a name that follow a word in its cell, up to a colon. */
function addedWords({ cell, index }: Word): Word[] {
  const added: Word[] = [];
  for (const word of cell.words.slice(index + 1)) {
    if (!isNamePart(word)) break;
    added.push(word);
    if (endsInColon(word)) break;
  }
  return added;
}

/** Whether a label's cell ends with one more name that has a digit, as "Hemoglobin A1c" does, well before the value's own cell. */
function goesOnBeforeValue(last: Word, [left]: Box): boolean {
  const rest = last.cell.words.slice(last.index + 1);
  return (
    !endsInColon(last) &&
    rest.length === 1 &&
    isNameWithDigit(rest[0]) &&
    rest[0].end + last.cell.size < left &&
    last.cell !== last.cell.row.cells.at(-1)
  );
}

function beginsOther(
  words: readonly Word[],
  {
    side,
    area,
    isInPlace,
    region,
    locale,
  }: Pick<Sighting, 'side' | 'area' | 'isInPlace'> & { region: Region; locale?: string },
): Sighting['beginsOther'] {
  const last = words[words.length - 1];
  const added = /[:：#]$/.test(last.text) || last.letters[0].kind === 'ideograph' ? [] : addedWords(last);
  if (side === 'after' && goesOnBeforeValue(last, area)) return 'yes';
  if (added.length === 0 || !looksAlike(last, added[0])) return 'no';
  const { valueShape } = region;
  // A template that knows nothing of its sample may have been made on just these words.
  const mayBeSample = isInPlace && valueShape === undefined;
  if (side !== 'after') {
    if (mayBeSample) return 'no';
    return side === 'around' || words.length >= MIN_TELLING_WORDS ? 'maybe' : 'yes';
  }
  const rest = last.cell.words.slice(last.index + 1);
  const lastAdded = added[added.length - 1];
  if (spansOf(rest, 'date', locale).at(0)?.from === 0) return 'no';
  const endsLabel = endsInColon(lastAdded) && added.length <= MAX_ADDED_WORDS;
  const endsBeforeRectangle = lastAdded.end < area[0];
  if (isFigure(valueShape) || (endsBeforeRectangle && (endsLabel || endsCell(lastAdded)))) return 'yes';
  if (isInPlace && !endsBeforeRectangle) return 'no';
  if (endsLabel) return 'yes';
  // The words stand where the value should. They are a label after all if a figure follows them.
  const { cells } = last.cell.row;
  const next = endsCell(lastAdded) ? cells.at(cells.indexOf(last.cell) + 1)?.words : rest.slice(added.length);
  const leadsToFigure =
    added.length <= MAX_ADDED_WORDS && next !== undefined && (hasDigit(next[0]) || isCurrency(next[0].text));
  if (!leadsToFigure || (valueShape === 'text' && !endsCell(lastAdded))) return 'no';
  return /^\p{Ll}/u.test(added[0].text) ? 'yes' : 'maybe';
}
