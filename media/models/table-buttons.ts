/** Where the buttons of a found table go, so that they cover none of the page's text. All lengths are pixels of the page's frame. */
import { touches, type Box } from '../../src/page/geometry';

/** Buttons with words stand in a row above or below the table. Beside it there is room only for icons, in a column. */
const ROW = { width: 220, height: 30 };
const COLUMN = { width: 26, height: 74 };

export interface ButtonPlace {
  readonly side: 'above' | 'below' | 'right' | 'left';
  /** From the table's edge. */
  readonly distance: number;
}

/** `glyphs` are the boxes of the page's text. In a frame, a box's second number is its top. */
export function placeButtons([left, top, right, bottom]: Box, glyphs: readonly Box[], pageWidth: number): ButtonPlace {
  const areas: Record<ButtonPlace['side'], Box> = {
    above: [right - ROW.width, top - ROW.height, right, top - 1],
    below: [right - ROW.width, bottom + 1, right, bottom + ROW.height],
    right: [right + 1, top, right + COLUMN.width, top + COLUMN.height],
    left: [left - COLUMN.width, top, left - 1, top + COLUMN.height],
  };
  // The table's own glyphs reach a little past its box.
  const others = glyphs.filter(
    ([l, t, r, b]) => !touches([(l + r) / 2, (t + b) / 2, (l + r) / 2, (t + b) / 2], [left, top, right, bottom]),
  );
  const isFree = (area: Box): boolean =>
    area[0] >= 0 && area[1] >= 0 && area[2] <= pageWidth && !others.some((glyph) => touches(glyph, area));
  const side = (['above', 'below', 'right', 'left'] as const).find((name) => isFree(areas[name]));
  if (side) return { side, distance: 0 };
  const level = others.filter(([, t, , b]) => t < top + COLUMN.height && b > top);
  return { side: 'right', distance: level.reduce((most, glyph) => Math.max(most, glyph[2] - right), 0) };
}
