/**
 * Finds hidden text that the page's geometry cannot prove: under a soft mask, outside a shaped clip, on a gradient or an
 * image of its own colour, or in a font of blank glyphs. Such text leaves the picture of the page flat.
 */
import { touches, type Box } from '../page/geometry';
import { glyphBox, isInvisible, type Glyph, type Page } from '../page/page';
import { splitWhere } from '../page/statistics';

/** Levels of grey, out of 255, that lie closer than this look the same. */
const MIN_CONTRAST = 10;
/** So many glyphs in a row must leave no trace. The glyphs of a scan's text layer lie only roughly over their letters. */
const MIN_GLYPHS = 4;
const MIN_LAYER_GLYPHS = 16;
/** A page with more images and gradients than this is treated as one picture. */
const MAX_GROUNDS = 200;

/** A page in grey, from its top-left corner. */
export interface GrayPicture {
  readonly levels: Uint8Array;
  readonly across: number;
  readonly down: number;
}

/** The glyphs that only a picture of the page can judge. */
export function doubtfulGlyphs(page: Page, candidates: readonly Glyph[]): Glyph[] {
  const gradients = [...page.shapes, ...page.overlays].filter(
    (paint) => !('path' in paint) || paint.fill?.color === null,
  );
  const grounds = [...page.images, ...gradients];
  return candidates.filter((glyph) => {
    const { hasEffects, clip, font } = glyph.run;
    // The picture may lack a font that the file does not carry, unless its letters are Latin.
    if (
      glyph.character.source === 'OCR' ||
      (!font.details.embedded && font.details.type !== 'Type 3' && glyph.character.text > '\u024f')
    )
      return false;
    if (hasEffects || clip.outlines?.length !== 0 || font.details.type === 'Type 3') return true;
    return grounds.length > MAX_GROUNDS || grounds.some(({ box }) => touches(box, glyphBox(glyph)));
  });
}

export function tracelessGlyphs(page: Page, doubtful: readonly Glyph[], picture: GrayPicture): Glyph[] {
  const flat = new Set(doubtful.filter((glyph) => isFlat(page, glyphBox(glyph), picture)));
  return splitWhere(doubtful, (a, b) => flat.has(a) !== flat.has(b))
    .filter((row) => flat.has(row[0]) && row.length >= (isInvisible(row[0].run) ? MIN_LAYER_GLYPHS : MIN_GLYPHS))
    .flat();
}

export function isFlat(
  { width, height }: Page,
  [left, bottom, right, top]: Box,
  { levels, across, down }: GrayPicture,
): boolean {
  const column = (x: number): number => Math.min(Math.max(Math.floor((x / width) * across), 0), across - 1);
  const row = (y: number): number => Math.min(Math.max(Math.floor((1 - y / height) * down), 0), down - 1);
  let darkest = Infinity;
  let lightest = -Infinity;
  for (let y = row(top); y <= row(bottom) && lightest - darkest < MIN_CONTRAST; y++) {
    for (const level of levels.subarray(y * across + column(left), y * across + column(right) + 1)) {
      darkest = Math.min(darkest, level);
      lightest = Math.max(lightest, level);
    }
  }
  return lightest - darkest < MIN_CONTRAST;
}
