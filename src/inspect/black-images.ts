/** Finds where the images that lie over or under text are black, since some tools redact with a picture and not with a path. */
import { touches } from '../page/geometry';
import { glyphBox, isInvisible, type Glyph, type Page } from '../page/page';
import type { PlacedImage } from '../page/shape';

/** No channel of a black, out of 255, is above this. CMYK's is the lightest. */
const MAX_BLACK_LEVEL = 0x38;
/**
 * An image with more pixels than this, on this share of the page, is a scan. Some scans have their text under them on
 * every page, and it would take too long to decode them all.
 */
const MIN_SCAN_PIXELS = 1_000_000;
const MIN_SCAN_PAGE_SHARE = 0.8;
/** A larger image under text is a photograph or a slide's background, and too slow to decode on every page. */
const MAX_GROUND_PIXELS = 500_000;

export interface ShadedImage extends PlacedImage {
  /** A 1 for each black pixel, from the top-left corner. */
  readonly black?: { readonly width: number; readonly height: number; readonly pixels: Uint8Array };
}

export interface ImageDecoder {
  sizeOf(image: PlacedImage): readonly [width: number, height: number];
  /** Gives four bytes for each pixel: red, green, blue and alpha. */
  decode(image: PlacedImage): Promise<{ readonly width: number; readonly height: number; readonly data: Uint8Array }>;
}

/** Makes a `ShadedImage` of each opaque image that is painted over a glyph, or under a black one. One that cannot be decoded stays as it is. */
export async function withBlackPixels(page: Page, decoder: ImageDecoder): Promise<Page> {
  const isScan = (image: PlacedImage): boolean => {
    const [width, height] = decoder.sizeOf(image);
    const [left, bottom, right, top] = image.box;
    const fillsPage = (right - left) * (top - bottom) >= MIN_SCAN_PAGE_SHARE * page.width * page.height;
    return fillsPage && width * height > MIN_SCAN_PIXELS;
  };
  const mayHideGlyph = (image: PlacedImage): boolean => {
    const [width, height] = decoder.sizeOf(image);
    const isSmall = width * height <= MAX_GROUND_PIXELS;
    const isAtRisk = ({ index, run }: Glyph): boolean =>
      index < image.after || (isSmall && !isInvisible(run) && isBlack(run.state.fill));
    return page.glyphs.some((glyph) => isAtRisk(glyph) && touches(image.box, glyphBox(glyph)));
  };
  const shade = async (image: PlacedImage): Promise<ShadedImage> => {
    if (!image.opaque || isScan(image) || !mayHideGlyph(image)) return image;
    const decoded = await decoder.decode(image).catch(() => undefined);
    if (!decoded) return image;
    const { width, height, data } = decoded;
    const isBlackAt = (at: number): boolean => Math.max(data[at], data[at + 1], data[at + 2]) <= MAX_BLACK_LEVEL;
    const pixels = new Uint8Array(width * height).map((_, i) => Number(isBlackAt(4 * i)));
    return { ...image, black: { width, height, pixels } };
  };
  const images: PlacedImage[] = [];
  for (const image of page.images) images.push(await shade(image));
  const overlays: Page['overlays'][number][] = [];
  for (const overlay of page.overlays) overlays.push('path' in overlay ? overlay : await shade(overlay));
  return { ...page, images, overlays };
}

export function isBlack(color: string): boolean {
  return channelsOf(color).every((level) => level <= MAX_BLACK_LEVEL);
}

export function channelsOf(color: string): number[] {
  const value = parseInt(color.slice(1), 16);
  return [value >> 16, (value >> 8) & 0xff, value & 0xff];
}
