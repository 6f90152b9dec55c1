/**
 * Finds built-up fractions by their places alone, for those that are not in their line yet (see formulas/). Read line by line,
 * a numerator would come before the formula and a denominator after it.
 */
import { greatest, least } from '../../page/statistics';
import type { Letter, Segment } from '../../page/text-model';
import { AXIS_EM, fillsBar, isCentredOnBar, lettersAlong, type Bar } from '../formulas/bars';
import { bracketsAround, findTypedBars, type TallBrackets, type TypedBar } from './typed-parts';

/** How far the baselines of a numerator and a denominator, scripts included, lie from the bar. */
const MAX_RISE_EM = 1.05;
const MAX_DROP_EM = 1.3;
/** The rest of the formula stands this near. A rule in a table has nothing so near on its axis. */
const MAX_NEIGHBOUR_GAP_EM = 1;
/** Another line of the paragraph reaches this far past the bar, and its baseline is at least this far from it. */
const MIN_PASSING_OVERHANG_EM = 4;
const MIN_LINE_DISTANCE_EM = 0.8;

export interface Fraction {
  readonly bar: Bar;
  readonly numerator: readonly Letter[];
  readonly denominator: readonly Letter[];
  readonly brackets: TallBrackets | undefined;
  /** The letters that make up its bar and its brackets. */
  readonly typedParts: readonly Letter[];
  /** The letter of the formula's own line that stands next to the fraction, and the fraction's side of it. */
  readonly neighbour: Letter;
  readonly side: 'before' | 'after';
  /** The letter with which the formula goes on, if it has letters on both sides of the fraction. */
  readonly sequel: Letter | undefined;
}

/** The fractions of a frame, the shortest first, so that one inside another comes before it. */
export function findFractions(bars: readonly Bar[], segments: readonly Segment[]): Fraction[] {
  const shortestFirst = [...bars, ...findTypedBars(segments)].sort((a, b) => a.end - a.start - (b.end - b.start));
  return shortestFirst.flatMap((bar: Bar | TypedBar): Fraction[] => {
    const hyphens = 'hyphens' in bar ? bar.hyphens : [];
    const along = (start: number, end: number, lowestEm: number, highestEm: number): Letter[] =>
      lettersAlong({ start, end, height: bar.height }, segments, lowestEm, highestEm).filter(
        (letter) => !hyphens.includes(letter),
      );
    const passing = segments.filter((segment) => passesBy(segment, bar));
    const isOwn = (letter: Letter): boolean => !passing.some(({ letters }) => letters.includes(letter));
    const numerator = along(bar.start, bar.end, 0, MAX_RISE_EM).filter(isOwn);
    const denominator = along(bar.start, bar.end, -MAX_DROP_EM, 0).filter(isOwn);
    const parts = [numerator, denominator];
    const isCentred = (part: readonly Letter[]): boolean =>
      isCentredOnBar(
        part,
        bar,
        greatest(part, ({ size }) => size),
      );
    if (!parts.every((part) => part.length > 0 && isCentred(part))) return [];
    if (numerator[0].formulaRole !== null) return [];
    if (!parts.some((part) => fillsBar(part, bar))) return [];
    const onAxis = (start: number, end: number): Letter[] => along(start, end, -AXIS_EM.max, -AXIS_EM.min);
    if (onAxis(bar.start, bar.end).some((letter) => letter.size > numerator[0].size)) return [];
    const size = greatest(numerator, (letter) => letter.size);
    const brackets = bracketsAround(bar, size, segments);
    const typedParts = [...hyphens, ...(brackets?.pieces ?? [])];
    const start = least([bar, ...typedParts], (part) => part.start);
    const end = greatest([bar, ...typedParts], (part) => part.end);
    const left = onAxis(start - MAX_NEIGHBOUR_GAP_EM * size, start).at(-1);
    const right = onAxis(end, end + MAX_NEIGHBOUR_GAP_EM * size).at(0);
    const neighbour = left ?? right;
    if (!neighbour) return [];
    const side = left ? 'after' : 'before';
    return [{ bar, numerator, denominator, brackets, typedParts, neighbour, side, sequel: left && right }];
  });
}

/** Whether a segment is the line of text above or below a fraction that stands within a paragraph. */
function passesBy({ start, end, baseline, size }: Segment, bar: Bar): boolean {
  const overhang = Math.max(bar.start - start, end - bar.end);
  const distance = Math.abs(baseline - bar.height) / size;
  return overhang > MIN_PASSING_OVERHANG_EM * size && distance > MIN_LINE_DISTANCE_EM && distance < MAX_DROP_EM;
}
