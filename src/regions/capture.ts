import type { Box } from '../page/geometry';
import { glyphBox } from '../page/page';
import { glyphsOf, type Frame, type Letter, type Segment } from '../text/model';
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
  const inside = Math.min(to, high) - Math.max(from, low);
  return inside > EPSILON ? inside / (to - from) : -1;
}

/** Deals a page's letters out to regions, in one pass however many there are. */
export class RegionGrid {
  readonly #boxes: readonly Box[];
  readonly #minOverlaps: Float64Array;
  readonly #cells: (number[] | undefined)[] = new Array<undefined>(GRID * GRID);

  constructor(
    readonly regions: readonly Region[],
    private readonly width: number,
    private readonly height: number,
  ) {
    this.#boxes = regions.map(boxOf);
    this.#minOverlaps = Float64Array.from(regions, ({ minOverlap = 0 }) => Math.max(minOverlap - 1e-9, 0));
    this.#boxes.forEach((box, region) => {
      for (let row = this.#row(box[1]); row <= this.#row(box[3]); row++) {
        for (let column = this.#column(box[0]); column <= this.#column(box[2]); column++) {
          (this.#cells[row * GRID + column] ??= []).push(region);
        }
      }
    });
  }

  /** For each region, the parts of the frames' segments that belong to it; undefined if there are none. */
  capture(frames: readonly Frame[]): (Frame[] | undefined)[] {
    const captured = new Array<Frame[] | undefined>(this.regions.length);
    // For each region: its latest piece of a segment, and the letter that it ends with.
    const pieces = new Array<Segment | undefined>(this.regions.length);
    const latest = new Array<Letter | undefined>(this.regions.length);
    for (const { angle, segments } of frames) {
      for (const { letters, baseline, size, rank } of segments) {
        for (let i = 0; i < letters.length; i++) {
          const letter = letters[i];
          for (const region of this.#regionsOf(letter)) {
            if (latest[region] === letter) continue;
            const piece = pieces[region];
            if (piece && i > 0 && latest[region] === letters[i - 1]) {
              piece.letters.push(letter);
              piece.end = Math.max(piece.end, letter.end);
            } else {
              const own = (captured[region] ??= []);
              if (own.length === 0 || own[own.length - 1].angle !== angle) own.push({ angle, segments: [] });
              const fresh = {
                start: letter.start,
                end: letter.end,
                baseline,
                size,
                letters: [letter],
                rank: rank + i / letters.length,
              };
              own[own.length - 1].segments.push((pieces[region] = fresh));
            }
            latest[region] = letter;
          }
        }
      }
    }
    return captured;
  }

  /** A region may be listed more than once. ActualText belongs wherever one of the glyphs that it covers does. */
  #regionsOf(letter: Letter): number[] {
    const found: number[] = [];
    if (letter.others && letter.glyph.run.marks?.actualText)
      for (const glyph of glyphsOf(letter)) this.#collect(glyphBox(glyph), found);
    else this.#collect(glyphBox(letter.glyph), found);
    return found;
  }

  #collect(box: Box, found: number[]): void {
    const lastRow = this.#row(box[3]);
    const firstColumn = this.#column(box[0]);
    const lastColumn = this.#column(box[2]);
    for (let row = this.#row(box[1]); row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const near = this.#cells[row * GRID + column];
        if (!near) continue;
        for (const region of near) {
          if (overlapShare(box, this.#boxes[region]) >= this.#minOverlaps[region]) found.push(region);
        }
      }
    }
  }

  #row(y: number): number {
    return Math.max(0, Math.min(GRID - 1, Math.floor((y / this.height) * GRID))) || 0;
  }

  #column(x: number): number {
    return Math.max(0, Math.min(GRID - 1, Math.floor((x / this.width) * GRID))) || 0;
  }
}
