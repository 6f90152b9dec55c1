import { contains, grow, touches, type Box } from '../../page/geometry';
import { WHITE, type Page, type Rule } from '../../page/page';
import { groupBy, splitWhere } from '../../page/statistics';
import { boxInFrame, type Extent } from '../../page/text-model';

/** Lines this close together are one border, as a double rule is. */
const SAME_LINE_PT = 3;
/** Shorter marks are ticks, dots and corners. */
const MIN_LENGTH_PT = 4;
const MIDLINE_EM = 1 / 3;
/** A shade that goes on this near to an edge hides that edge. */
const SEAM_PT = 0.4;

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

/** A page's rules in a frame, and the upper and lower edges of its shading, which part rows as rules do. */
export function rulesOf({ rules, shades }: Page, angle: number): Box[] {
  const turn = ({ box }: Rule): Box => boxInFrame(box, angle);
  const byColor = [...groupBy(shades, ({ color }) => color).values()];
  const shows = (rule: Rule): boolean => {
    const beside = (shade: Rule): boolean => touches(grow(shade.box, SEAM_PT), rule.box);
    // A white line shows only where it runs along a shade, and not where its end meets one.
    if (rule.color === WHITE) return shades.some((shade) => touches(grow(shade.box, SEAM_PT), withoutEnds(rule.box)));
    return !shades.some((shade) => shade.color === rule.color && beside(shade) && isSliverOf(turn(rule), turn(shade)));
  };
  return [...rules.filter(shows).map(turn), ...byColor.flatMap((alike) => visibleEdges(alike.map(turn)))];
}

function withoutEnds([left, bottom, right, top]: Box): Box {
  const margin = Math.min(SAME_LINE_PT, Math.max(right - left, top - bottom) / 2);
  return right - left > top - bottom
    ? [left + margin, bottom, right - margin, top]
    : [left, bottom + margin, right, top - margin];
}

/** A browser shades a row cell by cell. A narrow spacer cell is then as thin as an upright rule, and is only more of the shade. */
function isSliverOf([left, bottom, right, top]: Box, shade: Box): boolean {
  return top - bottom > right - left && bottom >= shade[1] - SEAM_PT && top <= shade[3] + SEAM_PT;
}

/** Word shades a cell, and then each line in it again. */
function visibleEdges(shades: readonly Box[]): Box[] {
  const isShaded = (x: number, y: number): boolean => shades.some((shade) => contains(shade, x, y));
  return shades.flatMap(([left, bottom, right, top]) => {
    const middle = (left + right) / 2;
    const heights = [isShaded(middle, bottom - SEAM_PT) ? [] : bottom, isShaded(middle, top + SEAM_PT) ? [] : top];
    return heights.flat().map((height): Box => [left, height, right, height]);
  });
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
