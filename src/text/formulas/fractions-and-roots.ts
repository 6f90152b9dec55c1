/** The parts of a formula that have a bar. A fraction is written `(a + b)/c`, and a root `√(a + b)`. */
import type { Letter } from '../../page/text-model';
import { AXIS_EM, fillsBar, isBarOfRoot, isCentredOnBar, type Bar } from './bars';
import { hasMathFont } from './fonts';
import { baseOf, inBracketsIfNeeded, notation } from './rows';
import type { StandIns } from './stand-ins';

/** A wider gap parts the cells over or under a table's rule. */
const MAX_GAP_EM = 1.1;
/** The letters of a part are at most this far from its bar. */
const MAX_DISTANCE_EM = 4;
/** A fraction within a line of text is set in this share of the line's size, with its numerator lower than this over the bar. */
const INLINE = { size: 0.7, maxRiseEm: 0.35 };

/** A lone operator or a brace over a line is no numerator. */
const OPERAND = /[\p{L}\p{N}∂∞∇…·]/u;

/** Folds the parts within a part. */
export type Fold = (letters: readonly Letter[], bars: readonly Bar[]) => Letter[];

/** The letters from `from` up to `to`, and what replaces them. */
interface Replacement {
  readonly from: number;
  readonly to: number;
  readonly standIn: Letter;
}

/** Goes from the longest bar to the shortest, so that a part is found before those within it. */
export function withFractionsAndRoots(
  all: readonly Letter[],
  bars: readonly Bar[],
  standIns: StandIns,
  fold: Fold,
): readonly Letter[] {
  if (bars.length === 0) return all;
  const letters = [...all];
  for (const bar of bars.toSorted((a, b) => b.end - b.start - (a.end - a.start))) {
    const foldWithin = (part: readonly Letter[]): Letter[] =>
      fold(
        part,
        bars.filter((other) => other !== bar && other.end > bar.start && other.start < bar.end),
      );
    const found = rootAt(bar, letters, standIns, foldWithin) ?? fractionAt(bar, letters, standIns, foldWithin);
    if (found) letters.splice(found.from, found.to - found.from, found.standIn);
  }
  return letters;
}

function sideOf({ start, end, baseline, size }: Letter, bar: Bar): 'over' | 'under' | undefined {
  const middle = (start + end) / 2;
  if (middle < bar.start || middle > bar.end || Math.abs(baseline - bar.height) > MAX_DISTANCE_EM * size)
    return undefined;
  return baseline > bar.height ? 'over' : 'under';
}

/** The index after the letters from `from` on that are under a bar. */
function endUnder(bar: Bar, letters: readonly Letter[], from: number): number {
  let to = from;
  while (to < letters.length && sideOf(letters[to], bar) === 'under') to++;
  return to;
}

function isVisible({ kind }: Letter): boolean {
  return kind !== 'space';
}

function rootAt(
  bar: Bar,
  letters: readonly Letter[],
  standIns: StandIns,
  fold: (part: readonly Letter[]) => Letter[],
): Replacement | undefined {
  const from = letters.findIndex((letter) => letter.text === '√' && isBarOfRoot(bar, letter));
  if (from < 0) return undefined;
  const to = endUnder(bar, letters, from + 1);
  const under = letters.slice(from + 1, to).filter(isVisible);
  if (under.length === 0) return undefined;
  const row = fold(under);
  const written = [...standIns.written([letters[from]]), ...inBracketsIfNeeded(standIns.written(row))];
  const { baseline, size } = baseOf(row);
  return { from, to, standIn: standIns.for(written, { start: letters[from].start, end: bar.end, baseline, size }) };
}

function fractionAt(
  bar: Bar,
  letters: readonly Letter[],
  standIns: StandIns,
  fold: (part: readonly Letter[]) => Letter[],
): Replacement | undefined {
  const turn = letters.findIndex(
    (letter, i) => i > 0 && sideOf(letter, bar) === 'under' && sideOf(letters[i - 1], bar) === 'over',
  );
  if (turn < 0) return undefined;
  let from = turn;
  while (from > 0 && sideOf(letters[from - 1], bar) === 'over') from--;
  const to = endUnder(bar, letters, turn);
  const parts = [letters.slice(from, turn), letters.slice(turn, to)].map((part) => part.filter(isVisible));
  const neighbours = [letters[from - 1], letters[to]].filter(Boolean);
  if (!looksLikeFraction(parts, bar) || !hasMathFont([...parts.flat(), ...neighbours])) return undefined;

  const rows = parts.map(fold);
  const [numerator, denominator] = rows.map((row) => inBracketsIfNeeded(standIns.written(row)));
  const written = [...numerator, notation('/', denominator, 'before'), ...denominator];
  const onAxis = neighbours.find((letter) => isOnAxis(letter, bar));
  const size = onAxis?.size ?? lineSizeOf(bar, baseOf(rows[0]));
  const baseline = onAxis?.baseline ?? bar.height - AXIS_EM.usual * size;
  const place = { start: bar.start, end: bar.end, baseline, size };
  return { from, to, standIn: standIns.for(written, place, { isFraction: true }) };
}

function looksLikeFraction(parts: readonly (readonly Letter[])[], bar: Bar): boolean {
  const isOneTerm = (part: readonly Letter[]): boolean => {
    const fromLeft = part.toSorted((a, b) => a.start - b.start);
    const { size } = baseOf(part);
    const isCentred = isCentredOnBar(part, bar, size);
    return (
      isCentred && fromLeft.every((letter, i) => i === 0 || letter.start - fromLeft[i - 1].end < MAX_GAP_EM * size)
    );
  };
  return (
    parts.every((part) => part.some(({ text }) => OPERAND.test(text)) && isOneTerm(part)) &&
    parts.some((part) => fillsBar(part, bar))
  );
}

function isOnAxis({ start, end, baseline, size }: Letter, bar: Bar): boolean {
  const rise = (bar.height - baseline) / size;
  return rise >= AXIS_EM.min && rise <= AXIS_EM.max && Math.max(start - bar.end, bar.start - end) < MAX_GAP_EM * size;
}

function lineSizeOf(bar: Bar, numerator: Letter): number {
  const isInline = numerator.baseline - bar.height < INLINE.maxRiseEm * numerator.size;
  return numerator.size / (isInline ? INLINE.size : 1);
}
