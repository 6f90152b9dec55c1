/**
 * Brings formulas onto one line. TeX and equation editors paint a formula in the order in which it is read: a numerator and then
 * its denominator, an operator between its limits, a matrix row by row. So each such part is a stretch of the paint order. One
 * letter on the formula's baseline stands in for it while lines are built, and then gives way to the part's own letters.
 */
import type { Page } from '../../page/page';
import type { Letter } from '../../page/text-model';
import { barsOf, type Bar } from './bars';
import { hasMathFont } from './fonts';
import { withFractionsAndRoots } from './fractions-and-roots';
import { withLimits } from './limits';
import { withMatrices } from './matrices';
import { StandIns } from './stand-ins';
import { lowerTallSigns, withTallSigns } from './tall-signs';

/** A page with more short rules is a drawing or a table. */
const MAX_BARS = 400;

export interface FoldedLetters {
  /** In paint order, with the stand-ins among them. */
  readonly letters: readonly Letter[];
  readonly standIns: StandIns;
}

/** Undefined if the letters have no font for formulas. They are those of one frame, in paint order. */
export function foldFormulas(
  letters: readonly Letter[],
  page: Page,
  angle: number,
  wordGap: number | null | undefined,
): FoldedLetters | undefined {
  if (!hasMathFont(letters)) return undefined;
  const standIns = new StandIns(wordGap);
  const fold = (part: readonly Letter[], bars: readonly Bar[]): Letter[] => {
    const withBars = withFractionsAndRoots(part, bars, standIns, fold);
    const folded = withMatrices(withLimits(withBars, standIns), standIns);
    lowerTallSigns(folded, standIns);
    return folded;
  };
  const bars = barsOf(page, angle);
  return { letters: fold(withTallSigns(letters, standIns), bars.length > MAX_BARS ? [] : bars), standIns };
}
