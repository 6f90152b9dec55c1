/** Short level rules that belong to the text beside them: overbars, and the bars of fractions and roots. */
import { grow, touches, unite, type Box } from '../../page/geometry';
import type { Page } from '../../page/page';
import { greatest, groupBy, least, splitWhere } from '../../page/statistics';
import { boxInFrame, type Letter, type Segment } from '../../page/text-model';

/** Thicker and longer rules are borders. */
const MAX_THICKNESS_PT = 1.6;
const MAX_LENGTH_PT = 300;
/** A rule that comes this close to an upright one is a cell's border. */
const CORNER_REACH_PT = 1;
/** Rules at one height that are no further apart are one. */
const MAX_SEAM_PT = 0.2;
const SAME_HEIGHT_PT = 0.1;
/** A bar ends this near to the ends of its text. */
const END_TOLERANCE_EM = 0.35;
/** Where the tip of a root sign lies: at its end, and this high over its baseline. TeX's hangs from its baseline. */
const ROOT_TIP_EM = { sideways: 0.15, lowest: -0.1, highest: 2.5 };
/** A formula's axis lies this far above its baseline. The bars of fractions lie on it, and tall brackets are centred on it. */
export const AXIS_EM = { min: 0.12, usual: 0.25, max: 0.42 };
/** The narrower of a numerator and a denominator is centred on the bar to within this. */
const MAX_OFF_CENTRE_EM = 0.3;

export interface Bar {
  readonly start: number;
  readonly end: number;
  readonly height: number;
}

/** The thin, short, level rules of a frame that meet no upright rule. `area` limits the search, and is in that frame. */
export function barsOf({ rules }: Page, angle: number, area?: Box): Bar[] {
  if (angle % 90 !== 0) return [];
  const onPage = area && boxInFrame(area, (360 - angle) % 360);
  const boxes = rules.filter(({ box }) => !onPage || touches(box, onPage)).map(({ box }) => boxInFrame(box, angle));
  const uprights = boxes.filter(([left, bottom, right, top]) => top - bottom > right - left);
  const level = boxes.filter(
    ([left, bottom, right, top]) => top - bottom <= MAX_THICKNESS_PT && right - left > top - bottom,
  );
  return withSeamsJoined(level)
    .filter(([left, , right]) => right - left <= MAX_LENGTH_PT)
    .filter((bar) => {
      const reach = grow(bar, CORNER_REACH_PT);
      return !uprights.some((upright) => touches(reach, upright));
    })
    .map(([start, bottom, end, top]) => ({ start, end, height: (bottom + top) / 2 }));
}

/** A border is often drawn cell by cell, and an underline word by word. No piece of either is a bar. */
function withSeamsJoined(rules: readonly Box[]): Box[] {
  const lines = groupBy(rules, ([, bottom, , top]) => Math.round((bottom + top) / SAME_HEIGHT_PT)).values();
  return [...lines].flatMap((line) =>
    splitWhere(
      line.toSorted((a, b) => a[0] - b[0]),
      (a, b) => b[0] - a[2] > MAX_SEAM_PT,
    ).map((pieces) => pieces.reduce(unite)),
  );
}

/** The letters along a bar whose baselines lie between two heights. Those count from the bar, in ems of their line. */
export function lettersAlong(bar: Bar, segments: readonly Segment[], lowestEm: number, highestEm: number): Letter[] {
  const found: Letter[] = [];
  for (const { start, end, baseline, size, letters } of segments) {
    if (end < bar.start || start > bar.end || Math.abs(baseline - bar.height) > 3 * size) continue;
    for (const letter of letters) {
      const middle = (letter.start + letter.end) / 2;
      const rise = (letter.baseline - bar.height) / size;
      if (middle >= bar.start && middle <= bar.end && rise >= lowestEm && rise <= highestEm) found.push(letter);
    }
  }
  return found.sort((a, b) => a.start - b.start);
}

/** Whether a bar begins at the tip of a root sign. */
export function isBarOfRoot(bar: Bar, sign: Letter): boolean {
  const rise = (bar.height - sign.baseline) / sign.size;
  const touchesTip = Math.abs(bar.start - sign.end) <= ROOT_TIP_EM.sideways * sign.size;
  return sign.text === '√' && touchesTip && rise >= ROOT_TIP_EM.lowest && rise <= ROOT_TIP_EM.highest;
}

/** Whether some letters reach from one end of a bar to the other, and no further. */
export function fillsBar(letters: readonly Letter[], bar: Bar): boolean {
  const tolerance = END_TOLERANCE_EM * greatest(letters, ({ size }) => size);
  return (
    Math.abs(least(letters, ({ start }) => start) - bar.start) <= tolerance &&
    Math.abs(greatest(letters, ({ end }) => end) - bar.end) <= tolerance
  );
}

/** Whether some letters have their middle where a bar has. `size` is that of their type. */
export function isCentredOnBar(letters: readonly Letter[], bar: Bar, size: number): boolean {
  const before = least(letters, ({ start }) => start) - bar.start;
  const after = bar.end - greatest(letters, ({ end }) => end);
  return Math.abs(before - after) / 2 <= MAX_OFF_CENTRE_EM * size;
}
