import { touches } from '../../page/geometry';
import { glyphBox, type Page } from '../../page/page';
import type { PlacedImage } from '../../page/shape';
import { decodeImage, isStencil, sizeOf, sourceOf } from './image-source';

/** A larger stencil under text is a scan or a drawing, and too slow to decode on every page. */
const MAX_BAR_PIXELS = 100_000;

/**
 * Adds the alpha channel to each masked image that is painted over a glyph, and to each small stencil under one. Only
 * the pixels of the mask tell whether the glyph is hidden.
 */
export async function withAlphaChannels(page: Page): Promise<Page> {
  const withAlpha = async (image: PlacedImage): Promise<PlacedImage> => {
    if (!image.opaque || !image.masked) return image;
    const [columns, rows] = sizeOf(sourceOf(image));
    const mayBeBar = isStencil(sourceOf(image)) && columns * rows <= MAX_BAR_PIXELS;
    const mayHideGlyph = page.glyphs.some(
      (glyph) => (mayBeBar || glyph.index < image.after) && touches(image.box, glyphBox(glyph)),
    );
    if (!mayHideGlyph) return image;
    const pixels = await decodeImage(image).catch(() => undefined);
    if (!pixels) return image;
    const { width, height, data } = pixels;
    return {
      ...image,
      alpha: { width, height, levels: new Uint8Array(width * height).map((_, i) => data[4 * i + 3]) },
    };
  };
  const images: PlacedImage[] = [];
  for (const image of page.images) images.push(await withAlpha(image));
  const overlays: Page['overlays'][number][] = [];
  for (const overlay of page.overlays) overlays.push('path' in overlay ? overlay : await withAlpha(overlay));
  return { ...page, images, overlays };
}
