import { signal } from '@preact/signals';
import type { PageInspection } from '../../../src/inspect/inspection';
import { boxAround, type Point } from '../../../src/page/geometry';
import type { Painted } from '../../../src/page/document/source-model';
import { tell } from '../../../src/protocol/rpc';
import { handleKey } from '../../common/controls';
import { glyphOnNextLine, glyphsAt, isGlyphNext, nextPin, quadAt, type Pin } from '../../models/glyph-pin';
import { host } from '../document/host';
import { pageToFrame, scale } from '../layout/layout';
import { currentPage, revealBox } from '../layout/navigation';
import { inspectionOf } from './state';

/** A glyph without width, or a hairline, can be pointed at from this many pixels away. */
export const REACH = 3;

export const pinned = signal<Pin | null>(null);

export function unpin(): void {
  pinned.value = null;
}

export async function pinNextAt(page: number, point: Point): Promise<void> {
  const glyphs = glyphsAt(await inspectionOf(page), point, REACH / scale.value);
  const pin = pinned.value;
  const paints = isGlyphNext(pin, page, glyphs) ? [] : await host.paintsAt(page, point, REACH / scale.value);
  pinned.value = nextPin(pin, page, glyphs, paints);
}

/** Shows the operator of what is under the context menu, else of what is pinned, else of the page in view. */
export async function goToOperator(menu: { page: number; point: Point } | undefined): Promise<void> {
  const paintedAt = async (page: number, point: Point): Promise<Painted | null> => {
    const glyph = glyphsAt(await inspectionOf(page), point, REACH / scale.value).at(0);
    if (glyph !== undefined) return { glyph };
    const top = (await host.paintsAt(page, point, REACH / scale.value)).at(0);
    return top ? { paint: top.paint } : null;
  };
  if (menu) return host.showSource('operators', menu.page, await paintedAt(menu.page, menu.point));
  const pin = pinned.value;
  const painted = pin && (pin.paint ? { paint: pin.paint.paint } : { glyph: pin.glyph });
  return host.showSource('operators', pin?.page ?? currentPage.value, painted);
}

/** Left and right walk the paint order, and up and down go to the nearest glyph on the screen. */
export function onGlyphKey(event: KeyboardEvent): void {
  const vertical = (by: 1 | -1): boolean =>
    pinned.value?.glyph !== undefined &&
    walk((data, index) => glyphOnNextLine(data, index, by, pageToFrame(data.page)));
  const isOnPages = event.target === event.currentTarget;
  handleKey(event, {
    ArrowLeft: () => walk((_, index) => index - 1),
    ArrowRight: () => walk((_, index) => index + 1),
    ArrowUp: () => vertical(-1),
    ArrowDown: () => vertical(1),
    Enter: () => isOnPages && pinned.value !== null && goToOperator(undefined),
    Escape: () => pinned.value !== null && unpin(),
  });
}

/** Pins the glyph that `next` picks after the pinned one, or else the first of the page in view. */
function walk(next: (data: PageInspection, index: number) => number): true {
  const page = pinned.value?.glyph === undefined ? currentPage.value : pinned.value.page;
  const go = async (): Promise<void> => {
    const data = await inspectionOf(page);
    const index = pinned.value?.glyph === undefined ? 0 : next(data, pinned.value.glyph);
    if (index < 0 || index >= data.texts.length) return;
    pinned.value = { page, glyph: index };
    await revealBox(page, boxAround(quadAt(data.quads, index)));
  };
  tell(go());
  return true;
}
