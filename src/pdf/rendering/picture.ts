/** A page, or a rectangle of it, as a PNG file or as levels of grey. */
import { crc32, deflateSync } from 'node:zlib';
import type { PictureArea, PictureOfPage } from '../../page/document/figures';
import { Failure, messageOf } from '../../page/failure';
import { roundedBox, type Box } from '../../page/geometry';
import type { Page } from '../../page/page';
import { loadBundle } from '../../runtime/load-bundle';
import type * as Renderer from './renderer-main';

const POINTS_PER_INCH = 72;
const MAX_PIXELS = 50_000_000;
const CHANNELS = 3;
const PNG_SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
/** The rest of a PNG's header: 8 bits a channel, in colour, and no interlacing. */
const PNG_COLOR = [8, 2, 0, 0, 0];
/** On pages, higher levels take three times as long for a tenth less. */
const COMPRESSION_LEVEL = 3;

type Framing = Renderer.Raster & { readonly box: Box };

export async function drawPicture(file: Renderer.PdfFile, area: PictureArea): Promise<PictureOfPage> {
  const { render } = loadBundle<typeof Renderer>('page-renderer');
  let framing: Framing | Failure | undefined;
  const pixels = await render(file, area.page, 'color', (width, height) => {
    framing = frame(area, width, height);
    return framing instanceof Failure ? undefined : framing;
  }).catch((error: unknown) => {
    throw new Failure('damaged', `page ${area.page}: ${messageOf(error)}`);
  });
  if (framing instanceof Failure) throw framing;
  const { across, down, box } = framing as Framing;
  return { png: encodePng(pixels, across, down), width: across, height: down, box: roundedBox(box) };
}

/** A whole page in grey, with a byte for each pixel, and `side` pixels along its longer side. */
export async function drawGray(
  file: Renderer.PdfFile,
  { number, width, height }: Pick<Page, 'number' | 'width' | 'height'>,
  side: number,
): Promise<{ levels: Uint8Array; across: number; down: number }> {
  const [across, down] = [width, height].map((length) => Math.ceil((side * length) / Math.max(width, height)));
  const { render } = loadBundle<typeof Renderer>('page-renderer');
  return {
    levels: await render(file, number, 'gray', () => ({ across, down, turns: 0, withFields: true })),
    across,
    down,
  };
}

function frame(
  { page, box: wanted, resolution, maxSide = Infinity }: PictureArea,
  width: number,
  height: number,
): Framing | Failure {
  const [x1, y1, x2, y2] = wanted ?? [0, 0, width, height];
  const box: Box = [Math.max(x1, 0), Math.max(y1, 0), Math.min(x2, width), Math.min(y2, height)];
  const [left, bottom, right, top] = box;
  if (!(left < right && bottom < top)) {
    const size = `${Math.round(width)} × ${Math.round(height)} points`;
    return new Failure(
      'usage',
      `the box has nothing of page ${page}, which is ${size}; a box is left, bottom, right, top, from the lower left corner`,
    );
  }
  const scale = Math.min(resolution / POINTS_PER_INCH, maxSide / Math.max(right - left, top - bottom));
  const pixels = (points: number): number => Math.round(points * scale);
  const across = Math.max(1, pixels(right - left));
  const down = Math.max(1, pixels(top - bottom));
  if (across * down > MAX_PIXELS)
    return new Failure(
      'too-large',
      `the picture would have ${across} × ${down} pixels; lower the resolution, or give a box`,
    );
  return {
    across,
    down,
    turns: 0,
    withFields: true,
    page: [-pixels(left), -pixels(height - top), pixels(width), pixels(height)],
    box,
  };
}

/** With Node's zlib, which packs a page several times as fast as the library that writes our other PNG files. */
function encodePng(pixels: Uint8Array, width: number, height: number): Uint8Array {
  const rowBytes = CHANNELS * width;
  // Each row begins with a zero, for no filter.
  const rows = Buffer.alloc((rowBytes + 1) * height);
  for (let y = 0; y < height; y++) rows.set(pixels.subarray(y * rowBytes, (y + 1) * rowBytes), y * (rowBytes + 1) + 1);
  const integer = (value: number): Buffer => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
  const chunk = (type: string, data: Uint8Array): Buffer[] => {
    const body = Buffer.concat([Buffer.from(type), data]);
    return [integer(data.length), body, integer(crc32(body))];
  };
  return Buffer.concat([
    PNG_SIGNATURE,
    ...chunk('IHDR', Buffer.concat([integer(width), integer(height), Buffer.from(PNG_COLOR)])),
    ...chunk('IDAT', deflateSync(rows, { level: COMPRESSION_LEVEL })),
    ...chunk('IEND', new Uint8Array()),
  ]);
}
