import type { PageInspection } from '../../../src/inspect/inspection';
import { boxAround, transformPoint, type Point } from '../../../src/page/geometry';
import type { Painted } from '../../../src/page/source-model';
import { tell } from '../../../src/protocol/rpc';
import { handleKey } from '../../common/controls';
import { host } from '../document/host';
import { pageToFrame, scale } from '../layout/layout';
import { currentPage, revealBox } from '../layout/navigation';
import { glyphsAt, inspectionOf, pinned, pinnedPaint, quadAt } from './state';

/** In pixels: a glyph without width, or a hairline, can be pointed at from this far. */
export const REACH = 3;

/** Another click goes on to the next of what lies at a point: its glyphs, and then its paths and images from the top down. */
export async function pinNextAt(page: number, point: Point): Promise<void> {
  const glyphs = glyphsAt(await inspectionOf(page), point, REACH / scale.value);
  const glyphAt = pinned.value?.page === page ? glyphs.indexOf(pinned.value.index) : -1;
  const wasPaint = pinnedPaint.value?.page === page ? pinnedPaint.value.paint : undefined;
  const isGlyphNext = wasPaint === undefined && glyphAt + 1 < glyphs.length;
  const paints = isGlyphNext ? [] : await host.paintsAt(page, point, REACH / scale.value);
  const paintAt = paints.findIndex(({ paint }) => paint === wasPaint);
  const place = paintAt >= 0 ? glyphs.length + paintAt : glyphAt;
  const next = (place + 1) % Math.max(glyphs.length + paints.length, 1);
  const paint = next < glyphs.length ? undefined : paints.at(next - glyphs.length);
  pinned.value = next < glyphs.length ? { page, index: glyphs[next] } : null;
  pinnedPaint.value = paint ? { ...paint, page } : null;
}

/** Of what is under the context menu, else of what is pinned, else of the page in view. */
export async function goToOperator(menu: { page: number; point: Point } | undefined): Promise<void> {
  const paintedAt = async (page: number, point: Point): Promise<Painted | null> => {
    const glyph = glyphsAt(await inspectionOf(page), point, REACH / scale.value).at(0);
    if (glyph !== undefined) return { glyph };
    const top = (await host.paintsAt(page, point, REACH / scale.value)).at(0);
    return top ? { paint: top.paint } : null;
  };
  if (menu) return host.showSource('operators', menu.page, await paintedAt(menu.page, menu.point));
  const [glyph, paint] = [pinned.value, pinnedPaint.value];
  const painted = glyph ? { glyph: glyph.index } : paint && { paint: paint.paint };
  return host.showSource('operators', (glyph ?? paint)?.page ?? currentPage.value, painted);
}

/** Left and right walk the paint order, and up and down go to the nearest glyph on the screen. */
export function onGlyphKey(event: KeyboardEvent): void {
  const vertical = (by: 1 | -1): boolean => pinned.value !== null && walk((data, index) => neighbour(data, index, by));
  handleKey(event, {
    ArrowLeft: () => walk((_, index) => index - 1),
    ArrowRight: () => walk((_, index) => index + 1),
    ArrowUp: () => vertical(-1),
    ArrowDown: () => vertical(1),
    Enter: () =>
      event.target === event.currentTarget && (pinned.value ?? pinnedPaint.value) !== null && goToOperator(undefined),
    Escape: () => (pinned.value ?? pinnedPaint.value) !== null && void (pinned.value = pinnedPaint.value = null),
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
