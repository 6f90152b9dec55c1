/** Which of the words in its cells are the value. A cell may go on with a unit, a remark or the next label. */
import type { Letter } from '../../page/text-model';
import { stretchOf } from '../../tables/grid/pieces';
import { GOES_ON, goesOn, OUT_OF_PLACE } from '../doubts';
import type { ValueExtent } from '../region';
import { isCurrency, isFigure, spansOf, type FigureShape } from './shapes';
import type { Clues, FoundWords } from './value-cells';
import { endsInColon, hasDigit, looksAlike, textOf, type Word } from './words';

/** A date that is wider than its rectangle by this ratio was not meant to be taken whole. */
const MAX_FIGURE_WIDTH_RATIO = 1.8;
/** Words that are wider than their rectangle by this ratio are probably more than the value. */
const MAX_TEXT_WIDTH_RATIO = 3;
/** A shorter number at the start of a text is part of it, as a house number is. */
const SHORT_NUMBER = /^\d{1,5}\p{L}?$/u;
/** What changes the meaning of the figure before it: a scale, or the rest of a range or a list. */
const QUALIFIER = /^(?:(?:k|m|mn|mio|bn|thousand|million|billion)\b|%|(?:to|through|bis|au|[-–,/&]) ?\S*\d)/i;
/** A line may end with the word that leads to the next. */
const CONJUNCTION = /^(?:or|and|oder|und|ou|et)$/i;

/** For a template that knows how far its sample's value reached, and what shape it had. */
export function spanByShape(
  cellWords: readonly Word[],
  clues: Omit<Clues, 'sighting'>,
  extent: ValueExtent | undefined,
): FoundWords {
  const { shape, taken, isLikeSample, locale } = clues;
  const text = beforeNextLabel(cellWords);
  const words = extent === 'figure' ? cellWords : text;
  const spans = isFigure(shape) ? spansOf(words, shape, locale) : [];
  if (spans.length === 0)
    return { words: text, doubts: text.at(-1)?.text === ',' && extent !== 'block' ? [GOES_ON] : [] };
  const inRectangle = isLikeSample
    ? spans.filter((span) => words.slice(span.from, span.to).some((word) => taken.has(word)))
    : [];
  const { from, to } = inRectangle.length === 1 ? inRectangle[0] : spans[0];
  const isFiller = ({ key, text: printed }: Word): boolean => key === '' || key === '#' || isCurrency(printed);
  const before = words.slice(0, from).filter((word) => !isFiller(word));
  const after = words.slice(to).filter((word) => !isFiller(word));
  const isPart =
    extent === 'figure'
      ? QUALIFIER.test(textOf(words.slice(to))) || (before.length > 0 && inRectangle.length !== 1)
      : before.length > 0 || (after.length > 0 && !CONJUNCTION.test(textOf(after)));
  return { words: words.slice(from, to), doubts: isPart ? [goesOn(textOf(text))] : [] };
}

/** For a page that is laid out otherwise than the sample, of which only the rectangle is known. */
export function spanByLooks(cellWords: readonly Word[], { sighting: { area }, locale }: Clues): FoundWords {
  const words = beforeNextLabel(cellWords);
  const leading = (shape: FigureShape): number => spansOf(words, shape, locale).find(({ from }) => from === 0)?.to ?? 0;
  const dateEnd = leading('date');
  if (dateEnd > 0) return { words: words.slice(0, dateEnd), doubts: [] };
  const figureEnd = Math.max(leading('amount'), leading('id'));
  const figure = words.slice(0, figureEnd);
  const isFollowedByRemark = figureEnd > 0 && /^[\p{Ll}(.;]/u.test(words.at(figureEnd)?.text ?? '(');
  if (isFollowedByRemark && (figureEnd === words.length || !SHORT_NUMBER.test(textOf(figure))))
    return { words: figure, doubts: [] };
  const { start, end } = stretchOf(words);
  return { words, doubts: end - start > MAX_TEXT_WIDTH_RATIO * (area[2] - area[0]) ? [OUT_OF_PLACE] : [] };
}

/**
 * For a page that is laid out as the sample is, of which only the rectangle is known. An edge that falls between a figure and a word
 * was drawn there on purpose. One that cuts a word or a date was not: this value is longer than the sample's.
 */
export function spanByRectangle(
  words: readonly Word[],
  takenLetters: ReadonlySet<Letter>,
  { sighting: { area }, taken, locale }: Clues,
): FoundWords {
  let from = words.findIndex((word) => taken.has(word));
  let to = words.findLastIndex((word) => taken.has(word)) + 1;
  if (from === 0 && to === words.length) return { words, doubts: [] };
  const isCut = ({ letters }: Word): boolean => !letters.every((letter) => takenLetters.has(letter));
  const date = spansOf(words, 'date', locale).find((span) => span.from < to && span.to > from);
  if (date) {
    const { start, end } = stretchOf(words.slice(date.from, date.to));
    const isMeantWhole = end - start <= MAX_FIGURE_WIDTH_RATIO * (area[2] - area[0]);
    return {
      words: isMeantWhole ? words.slice(Math.min(from, date.from), Math.max(to, date.to)) : words.slice(from, to),
      doubts: [],
    };
  }
  const textEnd = from + beforeNextLabel(words.slice(from)).length;
  const startsWell =
    from === 0 ||
    endsInColon(words[from - 1]) ||
    isCurrency(words[from - 1].text) ||
    (hasDigit(words[from]) && !words.slice(0, from).some(hasDigit));
  const endsWell =
    to >= textEnd ||
    /^[([.,;]/.test(words[to].text) ||
    (/[,;]$/.test(words[to - 1].text) && !isCut(words[to - 1])) ||
    (hasDigit(words[to - 1]) && !hasDigit(words[to]));
  const isUnsure = (!startsWell && !isCut(words[from])) || (!endsWell && !isCut(words[to - 1]));
  if (isUnsure) return { words: words.slice(from, to), doubts: [goesOn(textOf(words.slice(0, textEnd)))] };
  if (!startsWell) from = 0;
  if (!endsWell) to = textEnd;
  return { words: words.slice(from, to), doubts: [] };
}

/** A label in the same cell ends in a colon. It begins where the type changes, or after the last figure, or else is one word. */
function beforeNextLabel(words: readonly Word[]): readonly Word[] {
  const colon = words.findIndex(endsInColon);
  if (colon < 0) return words;
  const before = words.slice(0, colon + 1);
  const changeOfType = before.findLastIndex((word) => !looksAlike(word, words[colon])) + 1;
  const afterFigure = before.slice(0, -1).findLastIndex(hasDigit) + 1;
  return words.slice(0, changeOfType || afterFigure || colon);
}
