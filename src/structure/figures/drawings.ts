/** Groups what a page paints besides text into drawings: paths and images that touch, or nearly. */
import { commonPart, unite, type Box } from '../../page/geometry';
import { WHITE, type Page } from '../../page/page';
import type { Paint, Shape } from '../../page/shape';
import { groupBy, splitWhere } from '../../page/statistics';
import { areaOf, isInside, isLevelWith } from './boxes';

/** Paint in neighbouring cells of a grid belongs together. A larger page has larger cells. */
const CELL_PT = 3;
const MAX_CELLS_A_SIDE = 400;
/** Paint over this share of the page is its background. */
const BACKGROUND_SHARE = 0.85;

/** Between a frame and a caption, a lower strip is only padding. */
const MIN_STRIP_PT = 24;

/** A chart has bars of at least this many lengths, at most this many of their widths apart. */
const MIN_BAR_LENGTHS = 3;
const MAX_BAR_GAP = 4;

export interface Drawing {
  readonly box: Box;
  /** Whether it has an image, a curve, a slanted line or bars. The rules of a table and the frame of a note have none. */
  readonly isPictorial: boolean;
}

/** The page must have been read with its shapes. */
export function drawingsOf(page: Page): Drawing[] {
  const whole: Box = [0, 0, page.width, page.height];
  const shown = ({ box, clip }: Paint): Box => commonPart(commonPart(box, clip.box), whole);
  const pieces = [
    ...page.shapes.filter(leavesInk).map((shape) => ({ box: shown(shape), isPictorial: false })),
    ...barChartsOf(page).map((box) => ({ box: commonPart(box, whole), isPictorial: true })),
    ...page.images.map((image) => ({ box: shown(image), isPictorial: true })),
  ].filter(({ box }) => box[0] <= box[2] && box[1] <= box[3] && areaOf(box) < BACKGROUND_SHARE * areaOf(whole));
  const grid = new Grid(page);
  for (const { box } of pieces) grid.fill(box);
  grid.label();
  const drawings = new Map<number, Drawing>();
  for (const { box, isPictorial } of pieces) {
    const known = drawings.get(grid.groupAt(box));
    drawings.set(grid.groupAt(box), {
      box: known ? unite(known.box, box) : box,
      isPictorial: isPictorial || known?.isPictorial === true,
    });
  }
  const curved = new Set(page.figures.map((box) => grid.groupAt(commonPart(box, whole))));
  return [...drawings].map(([group, drawing]) => (curved.has(group) ? { ...drawing, isPictorial: true } : drawing));
}

/** A frame or a tint may hold several figures with their captions. This cuts it into the cells above and below them. */
export function partedAtCaptions(drawing: Drawing, captions: readonly Box[]): Drawing[] {
  const held = captions.filter((box) => isInside(box, drawing.box)).sort((a, b) => b[3] - a[3]);
  if (held.length === 0) return [drawing];
  const [left, bottom, right, top] = drawing.box;
  const rows = splitWhere(held, (a, b) => !isLevelWith(a, b)).map((row) => row.sort((a, b) => a[0] - b[0]));
  const cellsOf = (row: readonly Box[], from: number, to: number): Box[] => {
    const edges = [left, ...row.slice(1).map((box, i) => (row[i][0] + row[i][2] + box[0] + box[2]) / 4), right];
    return to - from < MIN_STRIP_PT ? [] : row.map((_, i) => [edges[i], from, edges[i + 1], to]);
  };
  const footOf = (row: readonly Box[]): number => Math.min(...row.map((box) => box[1]));
  const last = rows[rows.length - 1];
  return [
    ...rows.flatMap((row, i) => cellsOf(row, row[0][3], i === 0 ? top : footOf(rows[i - 1]))),
    ...cellsOf(last, bottom, footOf(last)),
  ].map((box) => ({ ...drawing, box }));
}

/** The boxes around rectangles of one width that begin at one line, and differ in length. */
function barChartsOf({ shades }: Page): Box[] {
  return [0, 1].flatMap((along) => {
    const across = 1 - along;
    const sizeOf = (box: Box, axis: number): number => Math.round(box[axis + 2] - box[axis]);
    const boxes = shades.map(({ box }) => box).sort((a, b) => a[across] - b[across]);
    const aligned = groupBy(boxes, (box) => `${Math.round(box[along])} ${sizeOf(box, across)}`);
    return [...aligned.values()]
      .flatMap((bars) => splitWhere(bars, (a, b) => b[across] - a[across + 2] > MAX_BAR_GAP * sizeOf(a, across)))
      .filter((bars) => new Set(bars.map((bar) => sizeOf(bar, along))).size >= MIN_BAR_LENGTHS)
      .map((bars) => bars.reduce(unite));
  });
}

function leavesInk({ fill, stroke }: Shape): boolean {
  return [fill, stroke].some((ink) => ink !== null && ink.color !== WHITE);
}

const EMPTY = 0;
const FILLED = -1;

class Grid {
  readonly #size: number;
  readonly #columns: number;
  readonly #rows: number;
  readonly #cells: Int32Array;

  constructor({ width, height }: Page) {
    this.#size = Math.max(CELL_PT, Math.max(width, height) / MAX_CELLS_A_SIDE);
    // An empty column at the end keeps the rows apart.
    this.#columns = Math.floor(width / this.#size) + 2;
    this.#rows = Math.floor(height / this.#size) + 1;
    this.#cells = new Int32Array(this.#columns * this.#rows);
  }

  fill([left, bottom, right, top]: Box): void {
    const span = this.#cellAt(right, bottom) - this.#cellAt(left, bottom) + 1;
    for (let start = this.#cellAt(left, bottom); start <= this.#cellAt(left, top); start += this.#columns)
      this.#cells.fill(FILLED, start, start + span);
  }

  /** Gives the filled cells that touch one number. */
  label(): void {
    const cells = this.#cells;
    const steps = [-1, 0, 1].flatMap((down) => [-1, 0, 1].map((across) => down * this.#columns + across));
    for (let first = cells.indexOf(FILLED); first >= 0; first = cells.indexOf(FILLED, first)) {
      const waiting = [first];
      for (let cell = waiting.pop(); cell !== undefined; cell = waiting.pop()) {
        for (const step of steps) {
          if (cells[cell + step] !== FILLED) continue;
          cells[cell + step] = first + 1;
          waiting.push(cell + step);
        }
      }
    }
  }

  groupAt([left, bottom]: Box): number {
    return this.#cells[this.#cellAt(left, bottom)] ?? EMPTY;
  }

  #cellAt(x: number, y: number): number {
    return Math.floor(y / this.#size) * this.#columns + Math.floor(x / this.#size);
  }
}
