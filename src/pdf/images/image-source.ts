import { attempt, Failure } from '../../page/failure';
import type { PlacedImage } from '../../page/shape';
import {
  BaseStream,
  JpegStream,
  LocalColorSpaceCache,
  Name,
  PDFImage,
  type Dict,
  type PartialEvaluator,
} from '../pdfjs/core';
import { MAX_IMAGE_PIXELS } from '../../page/limits';
import { dictAt, fetchObject, listAt, nameAt, numberAt } from '../objects/entries';

/** An image as the evaluator met it. */
export interface ImageSource {
  readonly image: BaseStream;
  readonly resources: Dict;
  readonly evaluator: PartialEvaluator;
}

/** Eight bits for each of red, green, blue and alpha, from the top-left corner. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

export function sourceOf({ source }: PlacedImage): ImageSource {
  return source as ImageSource;
}

export function sizeOf({ image: { dict } }: ImageSource): [width: number, height: number] {
  return [numberAt(dict, 'Width') ?? numberAt(dict, 'W') ?? 0, numberAt(dict, 'Height') ?? numberAt(dict, 'H') ?? 0];
}

export function isStencil({ image }: ImageSource): boolean {
  return attempt(() => image.dict?.get('IM', 'ImageMask')) === true;
}

/** Whether an image is a stencil of one pixel. dvips draws every rule by stretching one. */
export function isOnePixelStencil(source: ImageSource): boolean {
  return isStencil(source) && sizeOf(source).every((pixels) => pixels === 1);
}

export function isMasked(source: ImageSource): boolean {
  return (
    isStencil(source) || ['SMask', 'Mask', 'SMaskInData'].some((key) => attempt(() => source.image.dict?.get(key)))
  );
}

/** Whether the JPEG's own bytes show what the page shows. */
export function isPlainJpeg(source: ImageSource): boolean {
  const decode = attempt(() => source.image.dict?.get('D', 'Decode'));
  const plain = !Array.isArray(decode) || decode.every((value, i) => value === i % 2);
  return source.image instanceof JpegStream && !isMasked(source) && plain && isGreyOrRgb(source);
}

/**
 * Whether an image is grey or RGB. Image programs show a CMYK JPEG inverted, and know nothing of a PDF's palettes and
 * spot colours.
 */
function isGreyOrRgb({ image: { dict }, resources }: ImageSource): boolean {
  const key = dict?.has('CS') ? 'CS' : 'ColorSpace';
  const named = listAt(dictAt(resources, 'ColorSpace'), nameAt(dict, key) ?? '');
  const [family, profile] = named.length > 0 ? named : listAt(dict, key);
  if (!(family instanceof Name)) return true;
  if (family.name === 'ICCBased') return !(profile instanceof BaseStream) || numberAt(profile.dict, 'N') !== 4;
  return /^(G|(Device|Cal)?(Gray|RGB))$/.test(family.name);
}

export function jpegBytes(source: ImageSource): Uint8Array {
  const { stream } = fresh(source) as JpegStream;
  stream.reset();
  return new Uint8Array(stream.getBytes());
}

export function checkPixelCount(width: number, height: number): void {
  if (width * height <= MAX_IMAGE_PIXELS) return;
  throw new Failure(
    'too-large',
    `an image of ${width} × ${height} pixels is over the limit of ${MAX_IMAGE_PIXELS / 1e6} million`,
  );
}

/** Decodes an image with its masks applied. The result is as large as the larger of the image and its mask. */
export async function decodeImage(placed: PlacedImage): Promise<Pixels> {
  const source = sourceOf(placed);
  const [width, height] = sizeOf(source);
  checkPixelCount(width, height);
  const image = fresh(source);
  if (isStencil(source)) return paintStencil(await PDFImage.createMask({ image }), width, height, placed.fill);
  const { evaluator, resources } = source;
  const decoder = await PDFImage.buildImage({
    xref: evaluator.xref,
    res: resources,
    image,
    isInline: !image.dict?.objId,
    pdfFunctionFactory: evaluator._pdfFunctionFactory,
    globalColorSpaceCache: evaluator.globalColorSpaceCache,
    localColorSpaceCache: new LocalColorSpaceCache(),
  });
  checkPixelCount(decoder.drawWidth, decoder.drawHeight);
  const { data, ...size } = await decoder.createImageData(/* forceRgba */ true, /* offscreen */ false);
  return { width: size.width, height: size.height, data: new Uint8Array(data.buffer, data.byteOffset, data.length) };
}

/**
 * An image's stream, fetched anew: a stream keeps what was decoded from it, and decoding may alter that. An inline
 * image can only be rewound.
 */
function fresh({ image, evaluator }: ImageSource): BaseStream {
  const again = image.dict?.objId ? fetchObject(evaluator.xref, image.dict.objId) : image;
  const stream = again instanceof BaseStream ? again : image;
  stream.reset();
  return stream;
}

/** A stencil paints where its bits are 0. */
function paintStencil({ data: bits }: { data?: Uint8Array }, width: number, height: number, fill: string): Pixels {
  const color = Buffer.from(`${fill.slice(1)}ff`, 'hex');
  const data = new Uint8Array(4 * width * height);
  const rowBytes = (width + 7) >> 3;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (!bits || !((bits[y * rowBytes + (x >> 3)] ?? 255) & (0x80 >> (x & 7)))) data.set(color, 4 * (y * width + x));
    }
  }
  return { width, height, data };
}
