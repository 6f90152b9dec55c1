import type { Segment } from '../../page/text-model';
import { greatest, least, splitWhere } from '../../page/statistics';

/** In ems, above and below the baseline: the part of a line that the lines beside it never reach. */
const [CORE_TOP, CORE_BOTTOM] = [0.7, -0.15];
/** In ems of the text beside it. */
const MIN_GUTTER = 0.65;
/** The most strips of white space followed down a page at once. */
const MAX_STRIPS = 64;

/** Segments that no level line across the page parts. */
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
  const topOf = ({ baseline, size }: Segment): number => baseline + CORE_TOP * size;
  const bottomOf = ({ baseline, size }: Segment): number => baseline + CORE_BOTTOM * size;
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

/** Parts segments at every upright strip that none of them crosses. */
export function splitColumns(segments: readonly Segment[]): Segment[][] {
  let reach = -Infinity;
  return splitWhere(
    [...segments].sort((a, b) => a.start - b.start),
    (before, next) =>
      next.start - (reach = Math.max(reach, before.end)) >= MIN_GUTTER * Math.min(before.size, next.size),
  );
}

/** The gutter with the most lines beside it. */
export function findGutter(bands: readonly Band[]): Gutter | undefined {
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
      const from = next.length;
      for (let j = 0; j <= strips.length; j++) {
        const above = j < strips.length ? strips[j] : { start, end, first: index, left: 0, right: 0 };
        const own = Math.max(start, above.start);
        const ownEnd = Math.min(end, above.end);
        if (ownEnd - own < MIN_GUTTER * band.size) continue;
        // An older strip that is as wide says it all.
        let older = from;
        while (older < next.length && !(next[older].start <= own && next[older].end >= ownEnd)) older++;
        if (older < next.length) continue;
        const strip = {
          start: own,
          end: ownEnd,
          first: above.first,
          left: above.left + left,
          right: above.right + right,
        };
        next.push(strip);
        const score = Math.min(strip.left, strip.right) > 0 ? strip.left + strip.right : 0;
        if (score > bestScore) {
          bestScore = score;
          best = { start: strip.start, end: strip.end, first: strip.first, last: index };
        }
      }
    }
    strips = next.sort((a, b) => a.first - b.first).slice(0, MAX_STRIPS);
  });
  return best;
}
