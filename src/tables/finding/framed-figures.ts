/** Many datasheets draw a frame around a figure and its caption. The grids in it are pins and timing diagrams. */
import type { Box } from '../../page/geometry';
import type { Page } from '../../page/page';
import type { FoundTable } from '../../page/table-model';
import type { Frame } from '../../page/text-model';
import { groupRows } from '../../text/words/segments';
import { pieceOf, type Line } from '../grid/pieces';
import { Ruling } from '../grid/ruling';
import { isCaption, OF_A_FIGURE } from './captions';

/** A frame that is higher, as a share of the page, is the page's border. */
const MAX_FRAME_SHARE = 0.8;

export function withoutFramedFigures(tables: FoundTable[], page: Page, frames: readonly Frame[]): FoundTable[] {
  if (tables.length === 0) return tables;
  const uprights = page.rules.map(({ box }) => box).filter(([left, bottom, right, top]) => top - bottom > right - left);
  if (uprights.length === 0) return tables;
  const segments = frames.find(({ angle }) => angle === 0)?.segments ?? [];
  const captions = groupRows(segments.map((segment) => pieceOf(segment))).filter(isCaption);
  const maxHeight = MAX_FRAME_SHARE * page.height;
  return tables.filter(({ box, caption }) => caption !== null || !isInFramedFigure(box, captions, uprights, maxHeight));
}

/** Whether upright rules on both sides of an area run down to the next caption, and that is a figure's. */
function isInFramedFigure(
  [start, bottom, end, top]: Box,
  captions: readonly Line[],
  uprights: readonly Box[],
  maxHeight: number,
): boolean {
  const caption = captions.find(([{ baseline }]) => baseline < bottom)?.[0];
  if (!caption || !OF_A_FIGURE.test(caption.text)) return false;
  const sides = new Ruling(uprights, [-Infinity, -Infinity, Infinity, Infinity]).vertical
    .filter(({ spans }) => spans.some(([from, to]) => from <= caption.baseline && to >= top && to - from <= maxHeight))
    .map(({ at }) => at);
  return sides.some((at) => at < Math.min(start, caption.start)) && sides.some((at) => at > end);
}
