import type { PageInspection } from '../../../src/inspect/inspection';
import { boxAround, transformPoint } from '../../../src/page/geometry';
import { tell } from '../../../src/protocol/rpc';
import { handleKey } from '../../common/controls';
import { pageToFrame } from '../layout/layout';
import { currentPage, revealBox } from '../layout/navigation';
import { inspectionOf, pinned, quadAt } from './state';

/** Left and right walk the paint order, and up and down go to the nearest glyph on the screen. */
export function onGlyphKey(event: KeyboardEvent): void {
  const vertical = (by: 1 | -1): boolean => pinned.value !== null && walk((data, index) => neighbour(data, index, by));
  handleKey(event, {
    ArrowLeft: () => walk((_, index) => index - 1),
    ArrowRight: () => walk((_, index) => index + 1),
    ArrowUp: () => vertical(-1),
    ArrowDown: () => vertical(1),
    Escape: () => pinned.value !== null && void (pinned.value = null),
  });
}

function walk(next: (data: PageInspection, index: number) => number): true {
  const page = pinned.value?.page ?? currentPage.value;
  const go = async (): Promise<void> => {
    const data = await inspectionOf(page);
    const index = pinned.value ? next(data, pinned.value.index) : 0;
    if (index < 0 || index >= data.texts.length) return;
    pinned.value = { page, index };
    await revealBox(page, boxAround(quadAt(data.quads, index)));
  };
  tell(go());
  return true;
}

function neighbour(data: PageInspection, index: number, down: 1 | -1): number {
  const toFrame = pageToFrame(data.page);
  const placeOf = (i: number): readonly [number, number] =>
    transformPoint(toFrame, data.origins[2 * i], data.origins[2 * i + 1]);
  const [x, y] = placeOf(index);
  const leastDrop = 0.3 * data.sizes[index] * Math.abs(toFrame[0] + toFrame[1]);
  let [best, bestDistance] = [-1, Infinity];
  for (let i = 0; i < data.texts.length; i++) {
    const [ownX, ownY] = placeOf(i);
    const distance = Math.abs(ownX - x) + 2 * (ownY - y) * down;
    if ((ownY - y) * down > leastDrop && distance < bestDistance) [best, bestDistance] = [i, distance];
  }
  return best;
}
