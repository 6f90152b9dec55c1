/** Whether a page is laid out as the sample was, which a region without a label depends on. */
import type { Point } from '../../page/geometry';
import { least } from '../../page/statistics';
import type { Anchor, Region } from '../region';
import { LabelPattern } from './find-label';
import { SAME_PLACE_PT } from './sighting';
import type { PageWords } from './words';

/** A label this near above a region pushes it along when it moves. */
const NEIGHBOUR_PT = 120;
/** Text beside a region, or this near above it, moves up and down with it. */
const SAME_BLOCK_PT = 30;
/** A label that is flush right with its value moves sideways by less. */
const MAX_SIDEWAYS_PT = 40;

/** Finds out once for a page how far each label has moved. */
export class LayoutCheck {
  readonly #shifts = new Map<Anchor, Point | undefined>();

  /** `anchors` are those of the template's regions on this page. They stand in for landmarks where a region has none. */
  constructor(
    private readonly words: () => PageWords,
    private readonly anchors: readonly Anchor[],
  ) {}

  differsAround(region: Region): boolean {
    const { landmarks = [] } = region;
    const known = [...landmarks, ...this.anchors];
    const isPushed = (anchor: Anchor): boolean =>
      anchor.y >= region.y &&
      anchor.y - region.y - region.height <= SAME_BLOCK_PT &&
      Math.abs(this.#shiftOf(anchor)?.[1] ?? 0) > SAME_PLACE_PT;
    if (!region.table && known.some(isPushed)) return true;
    if (known.length === 0 || known.some((anchor) => this.#isInPlace(anchor))) return false;
    if (landmarks.length > 0) return true;
    // A total moves down with the items above it, and that says nothing of the rest of the page.
    const isFarOff = (anchor: Anchor): boolean => Math.abs(this.#shiftOf(anchor)?.[0] ?? Infinity) > MAX_SIDEWAYS_PT;
    const isJustAbove = ({ y }: Anchor): boolean => y >= region.y && y - region.y - region.height <= NEIGHBOUR_PT;
    return this.anchors.some(isJustAbove) || this.anchors.every(isFarOff);
  }

  #isInPlace(anchor: Anchor): boolean {
    const shift = this.#shiftOf(anchor);
    return shift !== undefined && Math.hypot(...shift) <= SAME_PLACE_PT;
  }

  /** To the nearest place where the text stands. Undefined if the page does not have it. */
  #shiftOf(anchor: Anchor): Point | undefined {
    if (!this.#shifts.has(anchor)) {
      const shifts = new LabelPattern(anchor.text).find(this.words()).map(({ words: [first] }): Point => {
        const { glyph } = first.letters[0];
        return [glyph.x - anchor.x, glyph.y - anchor.y];
      });
      const nearest = least(shifts, (shift) => Math.hypot(...shift));
      this.#shifts.set(
        anchor,
        shifts.find((shift) => Math.hypot(...shift) === nearest),
      );
    }
    return this.#shifts.get(anchor);
  }
}
