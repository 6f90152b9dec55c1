import type { Segment } from '../../page/text-model';
import { least, splitWhere } from '../../page/statistics';

/** The core of a line, measured from its baseline: the part that the lines above and below never reach. */
const CORE_TOP_EM = 0.7;
const CORE_BOTTOM_EM = -0.15;
/** The narrowest gutter, in ems of the text beside it. */
const MIN_GUTTER_EM = 0.65;
/** The most strips of white space followed down a page at once. */
const MAX_STRIPS = 64;

/** A horizontal slice of the page, with white space all across above and below it. */
export interface Band {
  readonly segments: Segment[];
  readonly top: number;
  readonly bottom: number;
  readonly size: number;
  /** From the left, with the two margins. They are found once, since each cut of the page looks at them again. */
  readonly gaps: readonly Gap[];
}

/** White space across a band, and the number of the band's segments on its left. */
interface Gap {
  readonly start: number;
  readonly end: number;
  readonly left: number;
}

/** White space followed down from the band `first`. `left` and `right` count the segments on each side. */
interface Strip extends Gap {
  readonly first: number;
  readonly right: number;
}

/** A strip of white space through the bands `first` to `last`, with text on both sides. */
export interface Gutter {
  readonly start: number;
  readonly end: number;
  readonly first: number;
  readonly last: number;
}

export function splitBands(segments: readonly Segment[]): Band[] {
  const topOf = ({ baseline, size }: Segment): number => baseline + CORE_TOP_EM * size;
  const bottomOf = ({ baseline, size }: Segment): number => baseline + CORE_BOTTOM_EM * size;
  let floor = Infinity;
  const sorted = [...segments].sort((a, b) => topOf(b) - topOf(a));
  const groups = splitWhere(sorted, (before, next) => topOf(next) < (floor = Math.min(floor, bottomOf(before))));
  return groups.map((group) => ({
    top: topOf(group[0]),
    bottom: least(group, bottomOf),
    size: least(group, ({ size }) => size),
    segments: group.sort((a, b) => a.start - b.start),
    gaps: gapsBetween(group),
  }));
}

/** The vertical strips that none of the segments crosses. The segments run from the left. */
function gapsBetween(segments: readonly Segment[]): Gap[] {
  const gaps: Gap[] = [];
  let reach = -Infinity;
  for (let i = 0; i < segments.length; i++) {
    const { start, end, size } = segments[i];
    if (i === 0 || start - reach >= MIN_GUTTER_EM * Math.min(segments[i - 1].size, size))
      gaps.push({ start: reach, end: start, left: i });
    reach = Math.max(reach, end);
  }
  gaps.push({ start: reach, end: Infinity, left: segments.length });
  return gaps;
}

/** Splits segments at every vertical strip that none of them crosses. */
export function splitColumns<T extends Segment>(segments: readonly T[]): T[][] {
  const fromLeft = segments.toSorted((a, b) => a.start - b.start);
  const gaps = gapsBetween(fromLeft);
  return gaps.slice(1).map(({ left }, i) => fromLeft.slice(gaps[i].left, left));
}

/** The gutter with the most lines beside it, of those that end after the place `from`. */
export function findGutter(bands: readonly Band[], from = -Infinity): Gutter | undefined {
  let best: Gutter | undefined;
  let bestScore = 0;
  let strips: Strip[] = [];
  for (let last = 0; last < bands.length; last++) {
    strips = stripsThrough(bands[last], last, strips);
    for (const { start, end, first, left, right } of strips) {
      if (end < from || left === 0 || right === 0 || left + right <= bestScore) continue;
      bestScore = left + right;
      best = { start, end, first, last };
    }
    strips.sort((a, b) => a.first - b.first);
    if (strips.length > MAX_STRIPS) strips.length = MAX_STRIPS;
  }
  return best;
}

/** The strips that go on through the gaps of the band `index`, and those that begin in it. */
function stripsThrough(band: Band, index: number, strips: readonly Strip[]): Strip[] {
  const through: Strip[] = [];
  for (const gap of band.gaps) {
    const firstInGap = through.length;
    const right = band.segments.length - gap.left;
    for (let i = 0; i <= strips.length; i++) {
      const above = i < strips.length ? strips[i] : { start: gap.start, end: gap.end, left: 0, first: index, right: 0 };
      const start = Math.max(gap.start, above.start);
      const end = Math.min(gap.end, above.end);
      if (end - start < MIN_GUTTER_EM * band.size) continue;
      if (isCovered(through, firstInGap, start, end)) continue;
      through.push({ start, end, left: above.left + gap.left, first: above.first, right: above.right + right });
    }
  }
  return through;
}

/** Whether one of the strips from `from` on is at least as wide. It began higher up, and so will always score better. */
function isCovered(strips: readonly Strip[], from: number, start: number, end: number): boolean {
  for (let i = from; i < strips.length; i++) if (strips[i].start <= start && strips[i].end >= end) return true;
  return false;
}
