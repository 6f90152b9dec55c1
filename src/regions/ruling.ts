import { touches, type Box } from '../page/geometry';
import { splitWhere } from '../page/statistics';
import type { Extent } from '../page/text-model';

/** Lines this close together are one border, as a double rule is. */
const SAME_LINE_PT = 3;
/** Shorter marks are ticks, dots and corners. */
const MIN_LENGTH_PT = 4;
const MIDLINE_EM = 1 / 3;

/** One border of a table: its place, and the stretches along which it is drawn. */
export interface RulingLine {
  readonly at: number;
  readonly spans: readonly (readonly [from: number, to: number])[];
}

/** The rules within an area of a frame, gathered into lines. Both lists are ascending. */
export class Ruling {
  readonly vertical: readonly RulingLine[];
  readonly horizontal: readonly RulingLine[];

  constructor(rules: readonly Box[], area: Box) {
    const inside = rules.filter((box) => touches(box, area));
    const gather = (pieces: [at: number, from: number, to: number][]): RulingLine[] =>
      splitWhere(
        pieces.sort(([a], [b]) => a - b),
        ([a], [b]) => b - a > SAME_LINE_PT,
      )
        .map((group) => ({
          at: group[group.length >> 1][0],
          spans: joinSpans(group.map(([, from, to]) => [from, to])),
        }))
        .filter(({ spans }) => spans.length > 0);
    this.vertical = gather(inside.filter(([l, b, r, t]) => t - b > r - l).map(([l, b, r, t]) => [(l + r) / 2, b, t]));
    this.horizontal = gather(inside.filter(([l, b, r, t]) => t - b < r - l).map(([l, b, r, t]) => [(b + t) / 2, l, r]));
  }
}

/** The height of the middle of the lower-case letters. */
export function midline({ baseline, size }: Extent): number {
  return baseline + MIDLINE_EM * size;
}

export function isDrawnAt({ spans }: RulingLine, position: number): boolean {
  return spans.some(([from, to]) => position >= from && position <= to);
}

/** A dashed line, or one drawn cell by cell, is one stretch. */
function joinSpans(spans: [number, number][]): [number, number][] {
  const joined: [number, number][] = [];
  for (const [from, to] of spans.sort(([a], [b]) => a - b)) {
    const last = joined.at(-1);
    if (last && from <= last[1] + SAME_LINE_PT) last[1] = Math.max(last[1], to);
    else joined.push([from, to]);
  }
  return joined.filter(([from, to]) => to - from >= MIN_LENGTH_PT);
}
