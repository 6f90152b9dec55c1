/** Short level rules that belong to the text beside them: overbars, and the bars of fractions. */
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
/** The heights above the baseline between which an overbar lies. */
const OVERBAR_RISE_EM = { min: 0.55, max: 1.1 };
/** A bar ends this near to the ends of its text. */
const END_TOLERANCE_EM = 0.35;
/** A rule this near under a baseline underlines that text. */
const MAX_UNDERLINE_DROP_EM = 0.3;
/** The name of a signal, or one letter. A bar over a figure or over ordinary words closes a sum or opens a note. */
const BARRED_NAME = /^(?:\p{L}|(?=.*\p{Lu})[\p{Lu}\d_/+-]+n?)$/u;
/** A letter with fewer others in lower case around it may be a variable in a product. */
const MIN_OTHER_LETTERS = 2;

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

/** Whether some letters reach from one end of a bar to the other, and no further. */
export function fillsBar(letters: readonly Letter[], bar: Bar): boolean {
  const tolerance = END_TOLERANCE_EM * greatest(letters, ({ size }) => size);
  return (
    Math.abs(least(letters, ({ start }) => start) - bar.start) <= tolerance &&
    Math.abs(greatest(letters, ({ end }) => end) - bar.end) <= tolerance
  );
}

/** Whether a letter is part of an ordinary word. A bar over it is a short piece of a rule that was drawn cell by cell. */
function isInWord(letter: Letter, segments: readonly Segment[]): boolean {
  const words = segments
    .filter(({ letters }) => letters.includes(letter))
    .flatMap(({ letters }) => splitWhere(letters, (_, next) => next.beginsWord));
  const others = words.find((word) => word.includes(letter))?.filter((other) => other !== letter) ?? [];
  return others.filter(({ size, text }) => size === letter.size && /\p{Ll}/u.test(text)).length >= MIN_OTHER_LETTERS;
}

/** In closely set text, an overbar lies just under some letters of the line above. An underline has whole words over it. */
function areWholeWords(some: readonly Letter[], segments: readonly Segment[]): boolean {
  const letters = segments.find((segment) => segment.letters.includes(some[0]))?.letters ?? [];
  const areInOneWord = (at: number): boolean =>
    at > 0 &&
    at < letters.length &&
    !letters[at].beginsWord &&
    /^\p{L}+$/u.test(letters[at - 1].text + letters[at].text);
  return !areInOneWord(letters.indexOf(some[0])) && !areInOneWord(letters.indexOf(some[some.length - 1]) + 1);
}

/** The letters that have a bar over them, as the name of an active-low pin does. */
export function findOverbars(bars: readonly Bar[], segments: readonly Segment[]): Set<Letter> {
  return new Set(
    bars.flatMap((bar) => {
      const below = lettersAlong(bar, segments, -OVERBAR_RISE_EM.max, -OVERBAR_RISE_EM.min);
      if (below.length === 0 || !fillsBar(below, bar)) return [];
      if (!BARRED_NAME.test(below.map(({ text }) => text).join(''))) return [];
      if (below.length === 1 && isInWord(below[0], segments)) return [];
      const above = lettersAlong(bar, segments, 0, MAX_UNDERLINE_DROP_EM);
      const isUnderline = above.length > 0 && fillsBar(above, bar) && areWholeWords(above, segments);
      return isUnderline ? [] : below;
    }),
  );
}
