import type { Box } from '../page/geometry';
import { glyphBox } from '../page/page';
import { greatest, splitWhere } from '../page/statistics';
import { boxInFrame, glyphsOf, type Frame, type Letter, type Segment } from '../page/text-model';
import { isInsideWord, withWholeWords, wordText } from './cut-words';
import { boxOf, type Region } from './region';

/** Boxes that only share an edge do not overlap, whatever rounding makes of them. */
const EPSILON_PT = 1e-4;
/** A share that falls short of `minOverlap` by this much is only a rounding error. */
const SHARE_TOLERANCE = 1e-9;
/** The cells of the grid that finds the regions near a glyph, along each side of the page. */
const GRID_CELLS = 64;

/** No glyph reaches further from its segment's baseline and ends. */
const MAX_GLYPH_REACH_EM = 4;

/** The share of a box that lies in another; negative if they are apart. A side of no length counts as wholly in or out. */
export function overlapShare(box: Box, region: Box): number {
  const across = shareAlong(box[0], box[2], region[0], region[2]);
  const up = shareAlong(box[1], box[3], region[1], region[3]);
  return across < 0 || up < 0 ? -1 : across * up;
}

function shareAlong(from: number, to: number, low: number, high: number): number {
  if (to - from < EPSILON_PT) return from >= low && from <= high ? 1 : -1;
  const inside = Math.min(to, high) - Math.max(from, low);
  return inside > EPSILON_PT ? inside / (to - from) : -1;
}

/** What a region takes of a page. */
export interface Capture {
  readonly frames: Frame[];
  /** In full, and once for each edge that cuts them. */
  readonly cutWords: string[];
}

/** Sorts a page's letters into regions, in one pass however many there are. */
export class RegionGrid {
  readonly #boxes: readonly Box[];
  /** For each cell, the regions that reach into it. */
  readonly #cells: number[][];
  /** The number of cells along each side. */
  readonly #side: number;

  constructor(
    readonly regions: readonly Region[],
    private readonly width: number,
    private readonly height: number,
  ) {
    this.#side = regions.length > 1 ? GRID_CELLS : 1;
    this.#cells = Array.from({ length: this.#side ** 2 }, () => []);
    this.#boxes = regions.map(boxOf);
    this.#boxes.forEach((box, region) => this.#visitCells(box, (cell) => cell.push(region)));
  }

  /** For each region, the parts of the frames' segments that belong to it. */
  capture(frames: readonly Frame[]): Capture[] {
    const captured = this.regions.map((): Capture => ({ frames: [], cutWords: [] }));
    for (const { angle, segments } of frames) {
      for (const segment of segments) {
        for (const [region, indexes] of this.#lettersByRegion(segment.letters)) {
          const { frames: parts, cutWords } = captured[region];
          if (parts.at(-1)?.angle !== angle) parts.push({ angle, segments: [] });
          const { letters } = segment;
          const taken = this.regions[region].wholeWords ? withWholeWords(letters, indexes) : indexes;
          for (const run of splitWhere(taken, (a, b) => b > a + 1)) {
            const from = run[0];
            const to = run[0] + run.length;
            parts[parts.length - 1].segments.push(partOf(segment, from, to));
            for (const edge of [from, to]) if (isInsideWord(letters, edge)) cutWords.push(wordText(letters, edge));
          }
        }
      }
    }
    return captured;
  }

  /** The indexes of the letters that each region takes. ActualText belongs wherever one of its glyphs does. */
  #lettersByRegion(letters: readonly Letter[]): Map<number, number[]> {
    const taken = new Map<number, number[]>();
    letters.forEach((letter, i) => {
      for (const glyph of letter.glyph.run.marks?.actualText ? glyphsOf(letter) : [letter.glyph]) {
        const box = glyphBox(glyph);
        this.#visitCells(box, (cell) => {
          for (const region of cell) {
            if (overlapShare(box, this.#boxes[region]) < (this.regions[region].minOverlap ?? 0) - SHARE_TOLERANCE)
              continue;
            const indexes = taken.get(region);
            if (!indexes) taken.set(region, [i]);
            else if (indexes.at(-1) !== i) indexes.push(i);
          }
        });
      }
    });
    return taken;
  }

  #visitCells(box: Box, visit: (cell: number[]) => void): void {
    const side = this.#side;
    // What lies off the page goes to the nearest row or column.
    const cellAt = (share: number): number => (share > 0 ? Math.min(Math.floor(share * side), side - 1) : 0);
    for (let row = cellAt(box[1] / this.height); row <= cellAt(box[3] / this.height); row++) {
      for (let column = cellAt(box[0] / this.width); column <= cellAt(box[2] / this.width); column++) {
        visit(this.#cells[row * side + column]);
      }
    }
  }
}

/** What one region takes. Only the segments near it are looked at. */
export function captureOne(frames: readonly Frame[], region: Region): Capture {
  const near = frames.map(({ angle, segments }) => {
    if (angle % 90 !== 0) return { angle, segments };
    const [left, bottom, right, top] = boxInFrame(boxOf(region), angle);
    const isNear = ({ start, end, baseline, size }: Segment): boolean => {
      const reach = MAX_GLYPH_REACH_EM * size;
      return start - reach < right && end + reach > left && baseline - reach < top && baseline + reach > bottom;
    };
    return { angle, segments: segments.filter(isNear) };
  });
  return new RegionGrid([region], 1, 1).capture(near)[0];
}

export function lettersOf({ frames }: Capture): Letter[] {
  return frames.flatMap(({ segments }) => segments.flatMap(({ letters }) => letters));
}

export function partOf(segment: Segment, from: number, to: number): Segment {
  if (to - from === segment.letters.length) return segment;
  const letters = segment.letters.slice(from, to);
  const paintOrder = segment.paintOrder + from / segment.letters.length;
  const { baseline, size } = segment;
  return { start: letters[0].start, end: greatest(letters, ({ end }) => end), baseline, size, letters, paintOrder };
}
