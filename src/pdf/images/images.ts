import { encode } from 'fast-png';
import type { ImageEntry } from '../../page/document/document-parts';
import { roundedBox, unite } from '../../page/geometry';
import {
  checkPixelCount,
  decodeImage,
  isPlainJpeg,
  isStencil,
  jpegBytes,
  sizeOf,
  sourceOf,
  type Pixels,
} from './image-source';
import type { Mosaic } from './mosaics';

export function describeImage(mosaic: Mosaic, page: number, index: number): ImageEntry {
  const { width, height, parts } = mosaic;
  const [{ image }] = parts;
  const [a, b, c, d] = image.matrix;
  const [across, down] = sizeOf(sourceOf(image));
  const ids = parts.map(
    (part) =>
      (sourceOf(part.image).image.dict?.objId ?? `${page}.${index}`) +
      (isStencil(sourceOf(part.image)) ? part.image.fill : ''),
  );
  return {
    page,
    index,
    width,
    height,
    parts: parts.length,
    key: ids.join(),
    box: roundedBox(parts.map((part) => part.image.box).reduce(unite)),
    resolution: [Math.round((72 * across) / Math.hypot(a, b)), Math.round((72 * down) / Math.hypot(c, d))],
    format: isOriginal(mosaic) ? 'jpeg' : 'png',
  };
}

function isOriginal({ parts }: Mosaic): boolean {
  return parts.length === 1 && isPlainJpeg(sourceOf(parts[0].image));
}

/** A plain JPEG as it is stored; anything else as PNG, with its masks applied. */
export async function imageFile(mosaic: Mosaic): Promise<{ bytes: Uint8Array; width: number; height: number }> {
  if (isOriginal(mosaic))
    return { bytes: jpegBytes(sourceOf(mosaic.parts[0].image)), width: mosaic.width, height: mosaic.height };
  const pixels = await pixelsOf(mosaic);
  return { bytes: toPng(pixels), width: pixels.width, height: pixels.height };
}

/** A PNG no larger than `size` either way. */
export async function thumbnail(mosaic: Mosaic, size: number): Promise<Uint8Array> {
  const pixels = await pixelsOf(mosaic);
  const scale = Math.min(1, size / Math.max(pixels.width, pixels.height));
  return toPng(resize(pixels, Math.ceil(pixels.width * scale), Math.ceil(pixels.height * scale)));
}

export async function pixelsOf({ width, height, parts }: Mosaic): Promise<Pixels> {
  if (parts.length === 1) return decodeImage(parts[0].image);
  checkPixelCount(width, height);
  const data = new Uint8Array(4 * width * height);
  for (const { image, left, top } of parts) {
    const part = resize(await decodeImage(image), ...sizeOf(sourceOf(image)));
    for (let y = 0; y < part.height; y++)
      data.set(part.data.subarray(4 * y * part.width, 4 * (y + 1) * part.width), 4 * ((top + y) * width + left));
  }
  return { width, height, data };
}

/** Resizes an image. Each new pixel is the mean of a few of the old ones under it. */
function resize(from: Pixels, width: number, height: number): Pixels {
  if (from.width === width && from.height === height) return from;
  const data = new Uint8Array(4 * width * height);
  const samples = from.width > width ? [1 / 8, 3 / 8, 5 / 8, 7 / 8] : [0.5];
  for (let at = 0; at < data.length; at++) {
    const x = (at >> 2) % width;
    const y = Math.floor((at >> 2) / width);
    let sum = 0;
    for (const down of samples) {
      const row = Math.floor(((y + down) * from.height) / height) * from.width;
      for (const across of samples)
        sum += from.data[4 * (row + Math.floor(((x + across) * from.width) / width)) + (at & 3)];
    }
    data[at] = sum / samples.length ** 2;
  }
  return { width, height, data };
}

/** Encodes a PNG with no more channels than the pixels need. */
function toPng({ width, height, data }: Pixels): Uint8Array {
  let grey = true;
  let opaque = true;
  for (let at = 0; at < data.length && (grey || opaque); at += 4) {
    grey &&= data[at] === data[at + 1] && data[at] === data[at + 2];
    opaque &&= data[at + 3] === 255;
  }
  const channels = !opaque ? 4 : grey ? 1 : 3;
  const packed = opaque ? new Uint8Array(channels * width * height) : data;
  for (let from = 0, to = 0; opaque && to < packed.length; from += 4)
    for (let i = 0; i < channels; i++) packed[to++] = data[from + i];
  return encode({ width, height, data: packed, channels });
}
