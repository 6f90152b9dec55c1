import { invert, multiply, transformBox, type Matrix } from '../page/geometry';
import type { Page } from '../page/page';
import { decodeImage, sizeOf, sourceOf, type Pixels } from '../pdf/images/image-source';
import type * as Renderer from '../pdf/rendering/renderer-main';
import { loadBundle } from '../runtime/load-bundle';

/** In pixels to the inch. The engine reads best between these. */
const MIN_RESOLUTION = 200;
const RENDER_RESOLUTION = 300;
const MAX_RESOLUTION = 400;
/** A poster is read more coarsely, so that it fits in the engine's memory. */
const MAX_PIXELS = 40_000_000;

export interface Picture {
  /** A binary PGM file. */
  readonly file: Buffer;
  readonly resolution: number;
  readonly pixelsToPage: Matrix;
}

/** The page's images as they are painted, in grey on white, and turned by so many right angles. */
export function pictureOfImages(page: Page, turns: number): Promise<Picture> {
  const { images } = page;
  const finest = images.reduce((best, image) => {
    const [a, b, c, d] = image.matrix;
    const [across, down] = sizeOf(sourceOf(image));
    return Math.max(best, 72 * Math.sqrt((across * down) / Math.abs(a * d - b * c)) || 0);
  }, MIN_RESOLUTION);
  return picture(page, Math.min(finest, MAX_RESOLUTION), turns, async ({ across, down }, pageToPixels) => {
    const gray = new Uint8Array(across * down).fill(255);
    for (const image of images) {
      const pixels = await decodeImage(image);
      const toUnitSquare: Matrix = [1 / pixels.width, 0, 0, -1 / pixels.height, 0, 1];
      paint(gray, across, pixels, multiply(multiply(toUnitSquare, image.matrix), pageToPixels));
    }
    return gray;
  });
}

/** The whole page as a reader sees it, in grey, and turned by so many right angles. */
export function pictureOfPage(file: Renderer.PdfFile, page: Page, turns: number): Promise<Picture> {
  const { render } = loadBundle<typeof Renderer>('page-renderer');
  return picture(page, RENDER_RESOLUTION, turns, (raster) => render(file, page.number, 'gray', () => raster));
}

async function picture(
  { width, height }: Page,
  resolution: number,
  turns: number,
  draw: (raster: Renderer.Raster, pageToPixels: Matrix) => Promise<Uint8Array>,
): Promise<Picture> {
  const scale = Math.min(resolution / 72, Math.sqrt(MAX_PIXELS / (width * height)));
  const cos = [1, 0, -1, 0][turns] * scale;
  const sin = [0, 1, 0, -1][turns] * scale;
  const [left, top, right, bottom] = transformBox([cos, sin, sin, -cos, 0, 0], [0, 0, width, height]);
  const pageToPixels: Matrix = [cos, sin, sin, -cos, -left, -top];
  const across = Math.ceil(right - left);
  const down = Math.ceil(bottom - top);
  const file = Buffer.concat([
    Buffer.from(`P5\n${across} ${down}\n255\n`),
    await draw({ across, down, turns }, pageToPixels),
  ]);
  return { file, resolution: Math.round(72 * scale), pixelsToPage: invert(pageToPixels) };
}

/** Paints an image into a grey picture, with bilinear interpolation. */
function paint(gray: Uint8Array, across: number, { width, height, data }: Pixels, matrix: Matrix): void {
  const [left, top, right, bottom] = transformBox(matrix, [0, 0, width, height]);
  const [a, b, c, d, e, f] = invert(matrix);
  for (let y = Math.max(0, Math.round(top)); y < Math.min(gray.length / across, Math.round(bottom)); y++) {
    for (let x = Math.max(0, Math.round(left)); x < Math.min(across, Math.round(right)); x++) {
      const u = a * (x + 0.5) + c * (y + 0.5) + e - 0.5;
      const v = b * (x + 0.5) + d * (y + 0.5) + f - 0.5;
      if (!(u > -1 && v > -1 && u < width && v < height)) continue;
      const column = Math.floor(u);
      const row = Math.floor(v);
      let ink = 0;
      let cover = 0;
      for (let corner = 0; corner < 4; corner++) {
        const cornerColumn = Math.min(width - 1, Math.max(0, column + (corner & 1)));
        const at = 4 * (Math.min(height - 1, Math.max(0, row + (corner >> 1))) * width + cornerColumn);
        const share =
          ((corner & 1 ? u - column : 1 - u + column) * (corner >> 1 ? v - row : 1 - v + row) * data[at + 3]) / 255;
        // The weights of red, green and blue in perceived brightness.
        ink += share * (0.3 * data[at] + 0.59 * data[at + 1] + 0.11 * data[at + 2]);
        cover += share;
      }
      gray[y * across + x] = Math.round(ink + (1 - cover) * gray[y * across + x]);
    }
  }
}
