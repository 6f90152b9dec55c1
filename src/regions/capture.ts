import type { Box } from '../page/geometry';
import { glyphBox } from '../page/page';
import { greatest, splitWhere } from '../page/statistics';
import { glyphsOf, type Frame, type Letter, type Segment } from '../page/text-model';
import { isInsideWord, withWholeWords, wordText } from './cut-words';
import { boxOf, type Region } from './region';

/** Boxes that only share an edge do not overlap, whatever rounding makes of them. */
const EPSILON_PT = 1e-4;
/** A share that falls short of `minOverlap` by this much is only a rounding error. */
const SHARE_TOLERANCE = 1e-9;
/** The cells of the grid that finds the regions near a glyph, along each side of the page. */
const GRID_CELLS = 64;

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
  readonly #cells: number[][] = Array.from({ length: GRID_CELLS * GRID_CELLS }, () => []);

  constructor(
    readonly regions: readonly Region[],
    private readonly width: number,
    private readonly height: number,
  ) {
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
            parts[parts.length - 1].segments.push(pieceOf(segment, from, to));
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
    for (let row = cellAt(box[1] / this.height); row <= cellAt(box[3] / this.height); row++) {
      for (let column = cellAt(box[0] / this.width); column <= cellAt(box[2] / this.width); column++) {
        visit(this.#cells[row * GRID_CELLS + column]);
      }
    }
  }
}

/** The row or column at a share of the page's side. What lies off the page goes to the nearest. */
function cellAt(share: number): number {
  return share > 0 ? Math.min(Math.floor(share * GRID_CELLS), GRID_CELLS - 1) : 0;
}

function pieceOf(segment: Segment, from: number, to: number): Segment {
  if (to - from === segment.letters.length) return segment;
  const letters = segment.letters.slice(from, to);
  const paintOrder = segment.paintOrder + from / segment.letters.length;
  const { baseline, size } = segment;
  return { start: letters[0].start, end: greatest(letters, ({ end }) => end), baseline, size, letters, paintOrder };
}
