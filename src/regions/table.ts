import type { Box } from '../page/geometry';
import type { Page } from '../page/page';
import { boxInFrame, type Frame, type Segment } from '../page/text-model';
import { textOfFrames } from '../text/page-text';
import { groupRows } from '../text/words/segments';
import { groupBy, total } from '../page/statistics';
import { boxOf, type Region } from './region';
import { midline, Ruling } from './ruling';
import { findColumns, splitAtEdges } from './table-columns';
import { findRows } from './table-rows';

export interface Table {
  /** From the top, each from the left. A cell that spans others stands in the first of them. */
  readonly rows: readonly (readonly string[])[];
  /** The lines between its rows and columns, as boxes without width or without height. */
  readonly grid: readonly Box[];
}

/** Finds the rows and columns of the text that a region has captured, by its ruling lines and its alignment. */
export function readTable(page: Page, frames: readonly Frame[], region: Region): Table {
  const size = ({ segments }: Frame): number => total(segments, ({ letters }) => letters.length);
  const main = frames
    .filter(({ angle }) => angle % 90 === 0)
    .sort((a, b) => size(b) - size(a))
    .at(0);
  if (!main) return { rows: [], grid: [] };
  const { angle } = main;
  const area = boxInFrame(boxOf(region), angle);
  const ruling = new Ruling(
    region.table === 'alignment' ? [] : page.rules.map(({ box }) => boxInFrame(box, angle)),
    area,
  );
  const aligned = region.table !== 'lines';

  const edges = findColumns(main.segments, ruling, aligned);
  const pieces = main.segments.flatMap((segment) => splitAtEdges(segment, edges, ruling));
  const columnAt = (position: number): number => edges.filter((edge) => edge <= position).length;
  const columnOf = ({ start, end, size: em }: Segment): number => columnAt(Math.min(start + em / 2, (start + end) / 2));
  const borders = findRows(groupRows(pieces), columnOf, ruling, aligned);
  const rowAt = (height: number): number => borders.filter((border) => border > height).length;

  // Text at another angle, such as a turned heading, goes to the cell that holds its middle.
  const placed = frames.flatMap((frame) =>
    (frame === main ? pieces : frame.segments).map((segment) => {
      const { x, y } = segment.letters[segment.letters.length >> 1].glyph;
      const [u, v] = boxInFrame([x, y, x, y], angle);
      const [row, column] = frame === main ? [rowAt(midline(segment)), columnOf(segment)] : [rowAt(v), columnAt(u)];
      return { segment, angle: frame.angle, cell: row * (edges.length + 1) + column };
    }),
  );
  const cells = groupBy(placed, ({ cell }) => cell);
  const textOf = (cell: number): string => {
    const cellFrames = [...groupBy(cells.get(cell) ?? [], (item) => item.angle)].map(([turn, items]) => ({
      angle: turn,
      segments: items.map(({ segment }) => segment),
    }));
    return textOfFrames(page, cellFrames, { mode: 'location', direction: region.direction }).text.trim();
  };
  const back = (box: Box): Box => boxInFrame(box, (360 - angle) % 360);
  return {
    rows: Array.from({ length: borders.length + 1 }, (_, row) =>
      Array.from({ length: edges.length + 1 }, (_, column) => textOf(row * (edges.length + 1) + column)),
    ),
    grid: [
      ...edges.map((edge) => back([edge, area[1], edge, area[3]])),
      ...borders.map((border) => back([area[0], border, area[2], border])),
    ],
  };
}
