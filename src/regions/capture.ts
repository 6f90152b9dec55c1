import type { Box } from '../page/geometry';
import { glyphBox, type Glyph } from '../page/page';
import type { Frame, Letter, Segment } from '../page/text-model';
import { boxOf, type Region } from './region';

/** In points. Boxes that only share an edge do not overlap, whatever rounding makes of them. */
const EPSILON = 1e-4;
/** The cells of the grid that finds the regions near a glyph, along each side of the page. */
const GRID = 64;

/** The share of a box that lies in another; negative if they are apart. A box with no area is in or out as a line. */
export function overlapShare(box: Box, region: Box): number {
  const across = shareAlong(box[0], box[2], region[0], region[2]);
  const up = across < 0 ? -1 : shareAlong(box[1], box[3], region[1], region[3]);
  return up < 0 ? -1 : across * up;
}

function shareAlong(from: number, to: number, low: number, high: number): number {
  if (to - from < EPSILON) return from >= low && from <= high ? 1 : -1;
  const inside = (to < high ? to : high) - (from > low ? from : low);
  return inside > EPSILON ? inside / (to - from) : -1;
}

/** Deals a page's letters out to regions, in one pass however many there are. */
export class RegionGrid {
  /** For each region, its box and its least overlap. */
  readonly #measures: Float64Array;
  /** For each cell, the regions in the square of four cells that it begins. Most glyphs fit into one such square. */
  readonly #near: number[][] = Array.from({ length: GRID * GRID }, () => []);
  /** The regions of the letter in hand, each at least once. */
  readonly #found: number[] = [];

  constructor(
    readonly regions: readonly Region[],
    private readonly width: number,
    private readonly height: number,
  ) {
    this.#measures = new Float64Array(5 * regions.length);
    regions.map(boxOf).forEach((box, region) => {
      this.#measures.set([...box, Math.max((regions[region].minOverlap ?? 0) - 1e-9, 0)], 5 * region);
      for (let row = Math.max(this.#row(box[1]) - 1, 0); row <= this.#row(box[3]); row++) {
        for (let column = Math.max(this.#column(box[0]) - 1, 0); column <= this.#column(box[2]); column++) {
          this.#near[row * GRID + column].push(region);
        }
      }
    });
  }

  /** For each region, the parts of the frames' segments that belong to it; undefined if there are none. */
  capture(frames: readonly Frame[]): (Frame[] | undefined)[] {
    const captured = new Array<Frame[] | undefined>(this.regions.length);
    // For each region, the stretch of the segment's letters that it is taking. It ends at 0 if there is none.
    const from = new Int32Array(this.regions.length);
    const to = new Int32Array(this.regions.length);
    const taking: number[] = [];
    const cut = (region: number, angle: number, segment: Segment): void => {
      const piece = pieceOf(segment, from[region], to[region]);
      const own = captured[region];
      if (!own) captured[region] = [{ angle, segments: [piece] }];
      else if (own[own.length - 1].angle === angle) own[own.length - 1].segments.push(piece);
      else own.push({ angle, segments: [piece] });
      to[region] = 0;
    };
    for (const { angle, segments } of frames) {
      for (const segment of segments) {
        let takers = 0;
        for (let i = 0; i < segment.letters.length; i++) {
          for (let count = this.#find(segment.letters[i]); count > 0; count--) {
            const region = this.#found[count - 1];
            if (to[region] === 0) taking[takers++] = region;
            else if (to[region] < i) cut(region, angle, segment);
            if (to[region] === 0) from[region] = i;
            to[region] = i + 1;
          }
        }
        while (takers > 0) cut(taking[--takers], angle, segment);
      }
    }
    return captured;
  }

  /** Lists the letter's regions in `#found`, and counts them. ActualText belongs wherever one of its glyphs does. */
  #find({ glyph, others }: Letter): number {
    let count = this.#collect(glyph, 0);
    if (others && glyph.run.marks?.actualText) for (const other of others) count = this.#collect(other, count);
    return count;
  }

  #collect(glyph: Glyph, count: number): number {
    const box = glyphBox(glyph);
    const left = box[0];
    const bottom = box[1];
    const right = box[2];
    const top = box[3];
    const measures = this.#measures;
    const lastRow = this.#row(top);
    const firstColumn = this.#column(left);
    const lastColumn = this.#column(right);
    for (let row = this.#row(bottom); row <= lastRow; row += 2) {
      for (let column = firstColumn; column <= lastColumn; column += 2) {
        const near = this.#near[row * GRID + column];
        for (let i = 0; i < near.length; i++) {
          const at = 5 * near[i];
          const across = shareAlong(left, right, measures[at], measures[at + 2]);
          if (across >= 0 && across * shareAlong(bottom, top, measures[at + 1], measures[at + 3]) >= measures[at + 4])
            this.#found[count++] = near[i];
        }
      }
    }
    return count;
  }

  #row(y: number): number {
    return cellAt(y / this.height);
  }

  #column(x: number): number {
    return cellAt(x / this.width);
  }
}

function cellAt(share: number): number {
  return share >= 1 ? GRID - 1 : share > 0 ? (share * GRID) | 0 : 0;
}

function pieceOf(segment: Segment, from: number, to: number): Segment {
  const { letters, baseline, size, rank } = segment;
  if (to - from === letters.length) return segment;
  const own = letters.slice(from, to);
  let end = -Infinity;
  for (const letter of own) end = Math.max(end, letter.end);
  return { start: own[0].start, end, baseline, size, letters: own, rank: rank + from / letters.length };
}
