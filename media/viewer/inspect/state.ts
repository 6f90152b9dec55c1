import { effect, signal } from '@preact/signals';
import Flatbush from 'flatbush';
import { NO_FILTER } from '../../../src/inspect/glyph-filter';
import type { PageInspection } from '../../../src/inspect/inspection';
import { boxAround, type Point, type Quad } from '../../../src/page/geometry';
import type { PaintRecord } from '../../../src/page/source-model';
import { cachedByPage } from '../document/document';
import { host } from '../document/host';
import { saveTabState, tabState } from '../document/tab-state';

const CACHED_PAGES = 6;

export interface GlyphPlace {
  readonly page: number;
  /** In paint order, from 0. */
  readonly index: number;
}

export const shownOverlays = signal<readonly string[]>(tabState.overlays ?? ['glyphs']);
effect(() => saveTabState({ overlays: shownOverlays.value }));
export const filter = signal(NO_FILTER);
/** The font that is selected in the list of fonts. */
export const chosenFont = signal<string | null>(null);
export const pinned = signal<GlyphPlace | null>(null);
/** A path or an image. It and a glyph are never pinned together. */
export const pinnedPaint = signal<(PaintRecord & { readonly page: number }) | null>(null);
effect(() => void (pinned.value && (pinnedPaint.value = null)));
export const pointer = signal<{ readonly inPage: Point; readonly inUser: Point } | null>(null);

const indexes = new WeakMap<PageInspection, Flatbush>();

export const inspectionOf = cachedByPage(CACHED_PAGES, (page) => host.overlays(page));

export function quadAt(quads: Float32Array, index: number): Quad {
  const corner = (i: number): Point => [quads[8 * index + 2 * i], quads[8 * index + 2 * i + 1]];
  return [corner(0), corner(1), corner(2), corner(3)];
}

/** The glyphs at a point, the one whose middle is nearest first. */
export function glyphsAt(data: PageInspection, [x, y]: Point, reach: number): number[] {
  if (data.texts.length === 0) return [];
  let index = indexes.get(data);
  if (!index) {
    indexes.set(data, (index = new Flatbush(data.texts.length)));
    for (let i = 0; i < data.texts.length; i++) index.add(...boxAround(quadAt(data.quads, i)));
    index.finish();
  }
  const distance = (i: number): number => {
    const [a, , c] = quadAt(data.quads, i);
    return Math.hypot((a[0] + c[0]) / 2 - x, (a[1] + c[1]) / 2 - y);
  };
  const inside = index.search(x, y, x, y);
  return (inside.length > 0 ? inside : index.search(x - reach, y - reach, x + reach, y + reach)).sort(
    (a, b) => distance(a) - distance(b) || a - b,
  );
}

export function codePoints(text: string): string {
  return [...text]
    .map((character) => `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`)
    .join(' ');
}

/** A font keeps its colour from page to page. */
export function fontColor(id: string): string {
  const number = [...id].reduce((sum, character) => (sum * 10 + character.charCodeAt(0)) % 100_003, 0);
  return `hsl(${(number * 137.5) % 360} 90% 45%)`;
}
