import { effect, signal } from '@preact/signals';
import { NO_FILTER, type GlyphFilter } from '../../../src/inspect/glyph-filter';
import type { Point } from '../../../src/page/geometry';
import { cachedByPage } from '../document/document';
import { host } from '../document/host';
import { readTabState, saveTabState } from '../document/tab-state';

const CACHED_PAGES = 6;
const GOLDEN_ANGLE_DEGREES = 137.5;

/** What the user has chosen to see over the pages. */
interface Inspector {
  /** The ids of the overlays that are on. */
  readonly overlays: readonly string[];
  readonly filter: GlyphFilter;
  /** The id of the font that is selected in the list of fonts. */
  readonly font: string | null;
}

/** The mouse pointer, in page space and in the content stream's user space. */
interface Pointer {
  readonly inPage: Point;
  readonly inUser: Point;
}

export const inspector = signal<Inspector>({ overlays: ['glyphs'], filter: NO_FILTER, font: null });
export const pointer = signal<Pointer | null>(null);

export function changeInspector(changes: Partial<Inspector>): void {
  inspector.value = { ...inspector.value, ...changes };
}

export function movePointer(to: Pointer): void {
  pointer.value = to;
}

/** Turns on the overlays that the tab had before a reload, and saves them for the next. */
export function keepOverlays(): void {
  const { overlays } = readTabState();
  if (overlays) changeInspector({ overlays });
  effect(() => saveTabState({ overlays: inspector.value.overlays }));
}

/** The data that a page's overlays draw, from the host or the cache. */
export const inspectionOf = cachedByPage(CACHED_PAGES, (page) => host.overlays(page));

/** Spells a text as code points, such as `U+0066 U+0069`. */
export function codePoints(text: string): string {
  return [...text]
    .map((character) => `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`)
    .join(' ');
}

/**
 * A colour made from a font's id, so that it is the same on every page. Steps of the golden angle keep hues far apart.
 */
export function fontColor(id: string): string {
  const hash = [...id].reduce((sum, character) => (sum * 10 + character.charCodeAt(0)) % 100_003, 0);
  return `hsl(${(hash * GOLDEN_ANGLE_DEGREES) % 360} 90% 45%)`;
}
