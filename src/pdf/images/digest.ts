import { createHash } from 'node:crypto';
import { attempt } from '../../page/failure';
import type { PlacedImage } from '../../page/shape';
import { entry, listAt } from '../objects/entries';
import { BaseStream, Name } from '../pdfjs/core';
import { isStencil, sizeOf, sourceOf } from './image-source';

/**
 * Makes a function that hashes images. The same picture has the same digest in any file, however it is deflated, unless
 * it was encoded anew as a JPEG.
 */
export function imageDigests(): (image: PlacedImage) => string {
  const known = new Map<string, string>();
  return (placed) => {
    const source = sourceOf(placed);
    const { image } = source;
    const id = image.dict?.objId;
    let digest = id ? known.get(id) : undefined;
    if (digest === undefined) {
      const hash = createHash('sha1').update(sizeOf(source).join());
      const colors = listAt(image.dict, image.dict?.has('CS') ? 'CS' : 'ColorSpace');
      const isIndexed = colors[0] instanceof Name && colors[0].name.startsWith('I') && colors.length === 4;
      const parts = [image, entry(image.dict, 'SMask'), entry(image.dict, 'Mask'), isIndexed ? colors[3] : undefined];
      for (const part of parts) hash.update(attempt(() => dataOf(part)) ?? '');
      digest = hash.digest('base64');
      if (id) known.set(id, digest);
    }
    return isStencil(source) ? digest + placed.fill : digest;
  };
}

function dataOf(value: unknown): Uint8Array | undefined {
  if (!(value instanceof BaseStream)) return typeof value === 'string' ? Buffer.from(value, 'latin1') : undefined;
  const data = value.isImageStream ? (value.stream ?? value) : value;
  data.reset();
  return data.getBytes();
}
