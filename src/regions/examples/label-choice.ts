/** The text that a person would call the label of a value. */
import { contains, rounded, type Box } from '../../page/geometry';
import type { Page } from '../../page/page';
import { splitWhere } from '../../page/statistics';
import { isBold, stretchOf } from '../../tables/grid/pieces';
import { midline } from '../../tables/grid/ruling';
import { RIGHT_TO_LEFT } from '../fields/find-label';
import { isCurrency } from '../fields/shapes';
import {
  cellsOnLine,
  endsInColon,
  hasDigit,
  isNameWithDigit,
  looksAlike,
  textOf,
  wrappedCell,
  type Cell,
  type PageWords,
  type Word,
} from '../fields/words';
import type { Anchor } from '../region';

/** A longer text is a sentence. A caption in brackets, or a label with a colon, may be twice as long. */
const MAX_LABEL_WORDS = 6;
/** A label above or below its value is at most this far from it. */
const MAX_LABEL_RISE_EM = 2.8;
/** A cell this far before a value may be another column's text. */
const FAR_EM = 15;
/** A caption is smaller than its value by this ratio. */
const SMALLER_TYPE = 0.92;
/** How likely a text is the label, by where it stands and what speaks for or against it. */
const LIKELIHOOD = {
  inSameCell: 6,
  before: 3,
  above: 2,
  below: 0,
  hasColon: 3,
  isBracketed: 5,
  hasOtherType: 1,
  isSmallPrint: 1.5,
  isUnderRule: 2,
  isFar: -1.5,
  isAnotherValue: -2,
  /** For each em between the value and a label above or below it. */
  perEm: -0.2,
};
const RATE = /^\(?[\d.,]+ ?%\)?:?$/;
const MAX_LANDMARKS = 4;

export interface LabelChoice {
  readonly anchor: Anchor;
  readonly likelihood: number;
}

/** The likeliest first. `value` are the value's words from the top, which run from left to right. */
export function labelChoices(page: Page, value: readonly Word[]): LabelChoice[] {
  const firstLine = value.filter(({ cell }) => cell.row === value[0].cell.row);
  const lastLine = value.filter(({ cell }) => cell.row === value[value.length - 1].cell.row);
  return [labelBefore(value[0]), labelOnNextRow(page, firstLine, 'above'), labelOnNextRow(page, lastLine, 'below')]
    .filter((choice) => choice !== undefined)
    .filter(({ likelihood }) => likelihood > 1)
    .sort((a, b) => b.likelihood - a.likelihood);
}

/** For a rectangle with nothing in it, such as a blank of a form: the cell before it, or else above it. */
export function labelOfBlank(words: PageWords, [left, bottom, right, top]: Box): Anchor | undefined {
  const cells = upright(words);
  const before = cells.findLast(
    (cell) => cell.end <= left + cell.size && midline(cell) > bottom && midline(cell) < top,
  );
  const above = cells.findLast(
    (cell) =>
      midline(cell) >= top &&
      midline(cell) - top < MAX_LABEL_RISE_EM * cell.size &&
      cell.end > left &&
      cell.start < right,
  );
  return [before, above].flatMap((cell) => (cell && anchorOf(lastName(cell.words))) ?? []).at(0);
}

/** A table follows its own first cell. */
export function labelOfTable(words: PageWords, box: Box): Anchor | undefined {
  const first = upright(words).find(
    (cell) => contains(box, (cell.start + cell.end) / 2, midline(cell)) && cell.end <= box[2],
  );
  return first && anchorOf(splitWhere(first.words, endsInColon)[0]);
}

/** Texts that every page of this layout is likely to have in the same places. Labels with a colon come first, then the nearest. */
export function landmarksNear(words: PageWords, [left, bottom]: Box, value: ReadonlySet<Word>): Anchor[] {
  const distanceOf = ({ start, baseline }: Cell): number => Math.hypot(start - left, baseline - bottom);
  const cells = upright(words).filter((cell) => !cell.words.some((word) => value.has(word)));
  const isLabel = ({ words: inCell, row }: Cell): boolean => inCell.some(endsInColon) || row.cells.length > 1;
  const named = cells.flatMap((cell) => {
    const anchor = anchorOf(splitWhere(cell.words, endsInColon)[0]);
    return anchor ? { cell, anchor } : [];
  });
  named.sort((a, b) => Number(isLabel(b.cell)) - Number(isLabel(a.cell)) || distanceOf(a.cell) - distanceOf(b.cell));
  return named.slice(0, MAX_LANDMARKS).map(({ anchor }) => anchor);
}

function upright({ rows }: PageWords): Cell[] {
  return rows.flatMap(({ angle, cells }) => (angle === 0 ? cells : []));
}

/** The words at the end of some, back to a figure or to another label. */
function lastName(words: readonly Word[]): readonly Word[] {
  const end =
    words.findLastIndex(({ text, key }) => !isCurrency(text) && (key !== '' || endsInColon(words[words.length - 1]))) +
    1;
  const start =
    words
      .slice(0, end)
      .findLastIndex(
        (word, i) =>
          (hasDigit(word) && !isNameWithDigit(word)) || (i < end - 1 && (endsInColon(word) || word.key === '')),
      ) + 1;
  return words.slice(start, end);
}

function labelBefore(first: Word): LabelChoice | undefined {
  const { cell, index } = first;
  const inCell = cell.words.slice(0, index);
  if (inCell.some(({ text, key }) => key !== '' && !isCurrency(text))) {
    const name = lastName(inCell);
    const anchor = anchorOf(name) ?? anchorOf(name.slice(-MAX_LABEL_WORDS / 2));
    const isSentence = cell.words.length > 3 * MAX_LABEL_WORDS || name.length > MAX_LABEL_WORDS;
    return (
      anchor && {
        anchor,
        likelihood: isSentence && !endsInColon(name[name.length - 1]) ? LIKELIHOOD.above : LIKELIHOOD.inSameCell,
      }
    );
  }
  // A row's label may have a rate after it, as in "VAT 20%", and other figures before the value.
  const nameOf = ({ words }: Cell): readonly Word[] =>
    lastName(RATE.test(words[words.length - 1].text) ? words.slice(0, -1) : words);
  const cellsBefore = cellsOnLine(cell).filter(({ end }) => end <= cell.start);
  const before = cellsBefore.findLast(({ words }) =>
    words.some(({ text }) => /\p{L}/u.test(text) && !isCurrency(text)),
  );
  const name = before ? nameOf(before) : [];
  const anchor = anchorOf(name);
  if (!before || !anchor) return undefined;
  const hasColon = endsInColon(name[name.length - 1]);
  // What follows a figure in its cell is a unit or a town, and no label.
  if (name[0].index > 0 && !hasColon) return undefined;
  const signs = {
    hasColon,
    hasOtherType: !looksAlike(name[0], first),
    isFar: cell.start - before.end > FAR_EM * cell.size,
    // Under a row of headings, the cell before is the value of the heading before.
    isAnotherValue:
      !hasColon && !hasDigit(first) && looksAlike(name[0], first) && hasHeading(before) && hasHeading(cell),
  };
  return { anchor, likelihood: LIKELIHOOD.before + weigh(signs) };
}

function hasHeading(cell: Cell): boolean {
  const above = cell.row.above?.cells.find(({ start, end }) => start < cell.end && end > cell.start);
  const isNear = above !== undefined && above.baseline - cell.baseline <= MAX_LABEL_RISE_EM * cell.size;
  return isNear && !looksAlike(above.words[0], cell.words[0]) && !above.words.some(hasDigit);
}

function labelOnNextRow(page: Page, line: readonly Word[], side: 'above' | 'below'): LabelChoice | undefined {
  const [first] = line;
  const { baseline, size } = first.cell;
  const { start, end } = stretchOf(line);
  const isNear = (cell: Cell): boolean =>
    Math.abs(cell.baseline - baseline) <= MAX_LABEL_RISE_EM * Math.max(size, cell.size);
  let cell: Cell | undefined;
  for (let row = first.cell.row[side]; row && !cell && isNear(row.cells[0]); row = row[side])
    cell = row.cells.find((other) => other.start < end && other.end > start);
  const words = cell ? withRestOfBrackets(cell) : [];
  const anchor = anchorOf(words);
  if (!cell || !anchor || words.slice(0, -1).some(endsInColon)) return undefined;

  const { baseline: labelBaseline } = cell;
  const hasColon = endsInColon(words[words.length - 1]);
  if (side === 'below' && hasColon) return undefined;
  const labelOfCell = cell.row.cells.at(cell.row.cells.indexOf(cell) - 1);
  const signs = {
    hasColon,
    isBracketed: side === 'below' && words[0].text.startsWith('('),
    hasOtherType: !looksAlike(words[0], first),
    isSmallPrint: cell.size < SMALLER_TYPE * size || (side === 'below' && isBold(first) && !isBold(words[0])),
    isUnderRule:
      side === 'below' &&
      page.rules.some(({ box }) => box[0] < end && box[2] > start && box[3] < baseline && box[1] > labelBaseline),
    isAnotherValue:
      labelOfCell !== undefined &&
      labelOfCell.end < cell.start &&
      looksAlike(words[0], first) &&
      !hasColon &&
      first.cell.row.cells.some((other) => other.start === labelOfCell.start),
  };
  return {
    anchor,
    likelihood: LIKELIHOOD[side] + weigh(signs) + (LIKELIHOOD.perEm * Math.abs(labelBaseline - baseline)) / size,
  };
}

/** A caption whose bracket is open goes on in the next line. */
function withRestOfBrackets(cell: Cell): readonly Word[] {
  const isOpen = /\([^)]*$/.test(textOf(cell.words));
  const rest = isOpen ? wrappedCell(cell, 'below') : undefined;
  return rest && /\)$/.test(textOf(rest.words)) ? [...cell.words, ...rest.words] : cell.words;
}

function weigh(signs: Partial<Record<keyof typeof LIKELIHOOD, boolean>>): number {
  const names = Object.keys(signs) as (keyof typeof LIKELIHOOD)[];
  return names.reduce((sum, name) => sum + (signs[name] ? LIKELIHOOD[name] : 0), 0);
}

/** Undefined for words that cannot be a label. Figures change from file to file. */
export function anchorOf(words: readonly Word[]): Anchor | undefined {
  const printed = textOf(words);
  const isMarked = /^\(.*\)$|[:：]$/.test(printed);
  const text = printed.replace(/[\s:：.…_]+$/, '').replace(/^\(([^()]*)\)$/, '$1');
  const wordCount = text.split(' ').length;
  const hasFigure = words.some((word, i) => hasDigit(word) && !(i > 0 && isNameWithDigit(word)));
  if (!/\p{L}/u.test(text) || hasFigure || wordCount > (isMarked ? 2 : 1) * MAX_LABEL_WORDS) return undefined;
  const { glyph } = (words.find(({ key }) => key !== '') ?? words[0]).letters[0];
  return {
    text: RIGHT_TO_LEFT.test(text) ? [...text].reverse().join('') : text,
    x: rounded(glyph.x),
    y: rounded(glyph.y),
  };
}
