/** Reads the underscores that TeX draws as short rules, since its text fonts have none. */
import type { Box } from '../../page/geometry';
import type { Rule } from '../../page/page';
import { groupBy } from '../../page/statistics';
import { boxInFrame, type Letter } from '../../page/text-model';

const WIDTH_EM = { min: 0.24, max: 0.65 };
const MAX_THICKNESS_EM = 0.1;
/** The heights above the baseline between which the middle of the rule lies. */
const RISE_EM = { min: -0.15, max: 0.08 };
/** The rule is this near to a letter of its word, and reaches no further than `MAX_OVERLAP_EM` under one. */
const MAX_GAP_EM = 0.17;
const MAX_OVERLAP_EM = 0.08;
/** These bounds hold for any likely size of type, and pass over most rules without a look at the letters. */
const WIDTH_PT = { min: 1, max: 16 };
/** A page with more short rules is a drawing. */
const MAX_CANDIDATES = 400;

/** Adds each drawn underscore to the text of the letter that it touches. `letters` are those of one frame. */
export function addDrawnUnderscores(letters: readonly Letter[], rules: readonly Rule[], angle: number): void {
  if (angle % 90 !== 0 || rules.length === 0) return;
  const level = rules.map(({ box }) => boxInFrame(box, angle)).filter((box) => widthOf(box) > box[3] - box[1]);
  const isShort = (box: Box): boolean => widthOf(box) >= WIDTH_PT.min && widthOf(box) <= WIDTH_PT.max;
  const candidates = level.filter(isShort);
  if (candidates.length === 0 || candidates.length > MAX_CANDIDATES) return;
  const byHeight = groupBy(level, (box) => heightOf(box).toFixed(1));
  for (const boxes of byHeight.values()) {
    if (!boxes.some(isShort)) continue;
    const height = heightOf(boxes[0]);
    const row = letters.filter(({ baseline, size }) => {
      const rise = (height - baseline) / size;
      return rise >= RISE_EM.min && rise <= RISE_EM.max;
    });
    // The pieces of an underline or of a dashed line fall between letters only by chance.
    if (boxes.some((box) => row.some((letter) => liesUnder(box, letter)))) continue;
    const fromLeft = boxes.toSorted((a, b) => a[0] - b[0]);
    const leading = fromLeft.filter((box) => !attach(box, row, 'after'));
    for (const box of leading.reverse()) attach(box, row, 'before');
  }
}

/** Adds a rule to the letter that it follows or precedes, and says whether there is one. */
function attach(box: Box, row: readonly Letter[], side: 'before' | 'after'): boolean {
  const letter = row.find((other) => {
    const gap = (side === 'after' ? box[0] - other.end : other.start - box[2]) / other.size;
    return gap >= -MAX_OVERLAP_EM && gap <= MAX_GAP_EM && fits(box, other) && /^[\p{L}\p{N}_\\]+$/u.test(other.text);
  });
  if (!letter) return false;
  if (side === 'after') Object.assign(letter, { text: `${letter.text}_`, end: box[2] });
  else Object.assign(letter, { text: `_${letter.text}`, start: box[0] });
  return true;
}

function fits(box: Box, { size }: Letter): boolean {
  const width = widthOf(box) / size;
  return width >= WIDTH_EM.min && width <= WIDTH_EM.max && box[3] - box[1] <= MAX_THICKNESS_EM * size;
}

function liesUnder([left, , right]: Box, { start, end, size }: Letter): boolean {
  return Math.min(right, end) - Math.max(left, start) > MAX_OVERLAP_EM * size;
}

function widthOf([left, , right]: Box): number {
  return right - left;
}

function heightOf([, bottom, , top]: Box): number {
  return (bottom + top) / 2;
}
