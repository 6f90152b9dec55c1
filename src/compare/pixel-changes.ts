/** The places where two pictures of a page differ. */
import { roundedBox, type Box } from '../page/geometry';

/** Channels (0 to 255) that differ by no more look the same. It allows for the rounding of coordinates. */
const MAX_LEVEL_DIFFERENCE = 3;
/** Differences in squares of this many pixels that touch are one place. */
const CELL_PIXELS = 8;
const CHANNELS = 3;

/** The pictures have three bytes a pixel, from the top-left corner. `scale` is in pixels to the point. */
export function differingBoxes(old: Uint8Array, now: Uint8Array, width: number, scale: number): Box[] {
  const height = old.length / CHANNELS / width;
  // One more column keeps the last cell of a row from touching the first of the next.
  const columns = Math.ceil(width / CELL_PIXELS) + 1;
  const cells = new Set<number>();
  for (let at = 0; at < old.length; at++) {
    if (Math.abs(old[at] - now[at]) <= MAX_LEVEL_DIFFERENCE) continue;
    const pixel = Math.floor(at / CHANNELS);
    cells.add(Math.floor(pixel / width / CELL_PIXELS) * columns + Math.floor((pixel % width) / CELL_PIXELS));
  }
  const steps = [-columns, 0, columns].flatMap((rows) => [rows - 1, rows, rows + 1]);
  const boxes: Box[] = [];
  for (const first of cells) {
    const place = [first];
    cells.delete(first);
    for (const cell of place) for (const step of steps) if (cells.delete(cell + step)) place.push(cell + step);
    const across = place.map((cell) => (cell % columns) * CELL_PIXELS).sort((a, b) => a - b);
    const down = place.map((cell) => Math.floor(cell / columns) * CELL_PIXELS).sort((a, b) => a - b);
    const right = Math.min(across[across.length - 1] + CELL_PIXELS, width);
    const bottom = Math.min(down[down.length - 1] + CELL_PIXELS, height);
    boxes.push(roundedBox([across[0] / scale, (height - bottom) / scale, right / scale, (height - down[0]) / scale]));
  }
  return boxes;
}
