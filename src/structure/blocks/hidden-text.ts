import { isInvisible, type TextRun } from '../../page/page';
import type { Letter } from '../../page/text-model';

/** Smaller type cannot be read in print. */
export const MIN_LEGIBLE_SIZE_PT = 1.5;

/**
 * The stretches of a page's text that a glyph alone shows to be hidden. `sources` has the letter of each character, and
 * nothing for white space. Text that is off the page or clipped away is in no text at all.
 */
export function hiddenRanges(
  sources: readonly (Letter | null | undefined)[],
  isScanLayer: boolean,
): { from: number; to: number }[] {
  const ranges: { from: number; to: number }[] = [];
  let run: TextRun | undefined;
  let isHidden = false;
  let isInRange = false;
  sources.forEach((letter, at) => {
    if (!letter) return;
    if (letter.glyph.run !== run) {
      ({ run } = letter.glyph);
      isHidden = letter.size < MIN_LEGIBLE_SIZE_PT || (!isScanLayer && isInvisible(run));
    }
    if (isHidden && isInRange) ranges[ranges.length - 1].to = at + 1;
    else if (isHidden) ranges.push({ from: at, to: at + 1 });
    isInRange = isHidden;
  });
  return ranges;
}
