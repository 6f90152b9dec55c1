import type { Segment } from '../../page/text-model';
import { greatest, least, splitWhere } from '../../page/statistics';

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
  }));
}

/** Splits segments at every vertical strip that none of them crosses. */
export function splitColumns(segments: readonly Segment[]): Segment[][] {
  let reach = -Infinity;
  return splitWhere(
    [...segments].sort((a, b) => a.start - b.start),
    (before, next) =>
      next.start - (reach = Math.max(reach, before.end)) >= MIN_GUTTER_EM * Math.min(before.size, next.size),
  );
}

/** The gutter with the most lines beside it. */
export function findGutter(bands: readonly Band[]): Gutter | undefined {
  /** White space followed down from the band `first`. `left` and `right` count the segments on each side. */
  type Strip = { start: number; end: number; first: number; left: number; right: number };
  let best: Gutter | undefined;
  let bestScore = 0;
  let strips: Strip[] = [];
  bands.forEach((band, index) => {
    const next: Strip[] = [];
    const columns = splitColumns(band.segments);
    let left = 0;
    for (let i = 0; i <= columns.length; i++) {
      const start = i === 0 ? -Infinity : greatest(columns[i - 1], ({ end }) => end);
      const end = i === columns.length ? Infinity : columns[i][0].start;
      left += i === 0 ? 0 : columns[i - 1].length;
      const right = band.segments.length - left;
      const found: Strip[] = [];
      for (const above of [...strips, { start, end, first: index, left: 0, right: 0 }]) {
        const from = Math.max(start, above.start);
        const to = Math.min(end, above.end);
        if (to - from < MIN_GUTTER_EM * band.size) continue;
        // A strip that began higher up and is at least as wide will always score better.
        if (found.some((taller) => taller.start <= from && taller.end >= to)) continue;
        const strip = { start: from, end: to, first: above.first, left: above.left + left, right: above.right + right };
        found.push(strip);
        const score = Math.min(strip.left, strip.right) > 0 ? strip.left + strip.right : 0;
        if (score > bestScore) {
          bestScore = score;
          best = { start: strip.start, end: strip.end, first: strip.first, last: index };
        }
      }
      next.push(...found);
    }
    strips = next.sort((a, b) => a.first - b.first).slice(0, MAX_STRIPS);
  });
  return best;
}
