import Flatbush from 'flatbush';
import { invert, multiply, transformBox } from '../../page/geometry';
import type { PlacedImage } from '../../page/shape';
import { decodeImage, isStencil, sizeOf, sourceOf, type Pixels } from './image-source';

/** In points: producers round the edges of strips by this much, or by a pixel. */
const EDGE_TOLERANCE = 0.3;
/** Parts of one picture have resolutions within this share of each other. */
const SCALE_TOLERANCE = 0.03;
/** A part at least this many pixels across could be a picture of its own, and its seam is looked at. */
const MIN_PICTURE = 32;
/**
 * A seam parts two pictures if the mean difference of colour across it is over `MIN_SEAM`, and over `SEAM_RATIO` times
 * the difference between the rows of pixels beside it.
 */
const MIN_SEAM = 24;
const SEAM_RATIO = 5;

/** Only this many seams are decoded and checked. */
const MAX_CHECKED_SEAMS = 5;

/** Images that together are one picture. Most are of one part. */
export interface Mosaic {
  readonly width: number;
  readonly height: number;
  /** The images, each with the pixel of the whole picture at which it begins. */
  readonly parts: readonly { readonly image: PlacedImage; readonly left: number; readonly top: number }[];
}

/** Groups a page's images: strips and tiles that meet edge to edge at one resolution, and fill a rectangle. */
export async function findMosaics(all: readonly PlacedImage[]): Promise<Mosaic[]> {
  const images = all.filter(
    (image) => sizeOf(sourceOf(image)).every((length) => length >= 1) && image.box.every(Number.isFinite),
  );
  if (images.length === 0) return [];
  const index = new Flatbush(images.length);
  for (const { box } of images) index.add(...box);
  index.finish();

  const mosaics: Mosaic[] = [];
  const taken = new Set<PlacedImage>();
  for (const first of images) {
    if (taken.has(first)) continue;
    taken.add(first);
    const parts = [{ image: first, left: 0, top: 0 }];
    const seams: [before: PlacedImage, after: PlacedImage, upright: boolean][] = [];
    for (const { image, left, top } of parts) {
      const [l, b, r, t] = image.box;
      for (const other of index
        .search(l - 2, b - 2, r + 2, t + 2)
        .sort((i, j) => i - j)
        .map((i) => images[i])) {
        const offset = taken.has(other) ? undefined : offsetBeside(image, other);
        if (!offset || parts.some((part) => part.left === left + offset[0] && part.top === top + offset[1])) continue;
        taken.add(other);
        parts.push({ image: other, left: left + offset[0], top: top + offset[1] });
        seams.push(offset[0] + offset[1] > 0 ? [image, other, offset[0] !== 0] : [other, image, offset[0] !== 0]);
      }
    }
    const whole = assemble(parts);
    const onePicture = whole && !(await areSeparate(seams));
    mosaics.push(
      ...(onePicture ? [whole] : parts.flatMap(({ image }) => assemble([{ image, left: 0, top: 0 }]) ?? [])),
    );
  }
  return mosaics;
}

/** Where `other` begins in the pixels of `image`, if it continues it along one whole edge. */
function offsetBeside(image: PlacedImage, other: PlacedImage): [left: number, top: number] | undefined {
  const [width, height] = sizeOf(sourceOf(image));
  const [otherWidth, otherHeight] = sizeOf(sourceOf(other));
  if (isStencil(sourceOf(image)) !== isStencil(sourceOf(other))) return undefined;
  const relative = multiply(other.matrix, multiply(invert(image.matrix), [width, 0, 0, -height, 0, height]));
  const hasSameOrientation = relative[0] > 0 && relative[3] < 0 && Math.abs(relative[1]) + Math.abs(relative[2]) < 0.5;
  if (!hasSameOrientation) return undefined;
  const [left, top, right, bottom] = transformBox(relative, [0, 0, 1, 1]);
  // In pixels: the edge tolerance, up to two, and half a pixel more for rounding.
  const slack = Math.min(EDGE_TOLERANCE * (width / Math.hypot(image.matrix[0], image.matrix[1])), 2) + 0.51;
  const near = (a: number, b: number, share = 0): boolean => Math.abs(a - b) <= slack + share * b;
  if (!near(right - left, otherWidth, SCALE_TOLERANCE) || !near(bottom - top, otherHeight, SCALE_TOLERANCE))
    return undefined;
  const across = (left + right - width) / 2;
  const down = (top + bottom - height) / 2;
  if (width === otherWidth && near(left, 0) && Math.abs(down) > 0.25) {
    if (down > 0 ? near(top, height) : near(bottom, 0)) return [0, down > 0 ? height : -otherHeight];
  }
  if (height === otherHeight && near(top, 0) && Math.abs(across) > 0.25) {
    if (across > 0 ? near(left, width) : near(right, 0)) return [across > 0 ? width : -otherWidth, 0];
  }
  return undefined;
}

/** Puts parts together as one picture. Undefined unless they fill a rectangle. */
function assemble(parts: Mosaic['parts']): Mosaic | undefined {
  let left = 0;
  let top = 0;
  let right = 0;
  let bottom = 0;
  let area = 0;
  for (const part of parts) {
    const [width, height] = sizeOf(sourceOf(part.image));
    [left, top] = [Math.min(left, part.left), Math.min(top, part.top)];
    [right, bottom] = [Math.max(right, part.left + width), Math.max(bottom, part.top + height)];
    area += width * height;
  }
  if (area !== (right - left) * (bottom - top)) return undefined;
  return {
    width: right - left,
    height: bottom - top,
    parts: parts.map((part) => ({ ...part, left: part.left - left, top: part.top - top })),
  };
}

/** Whether most seams show, as they do between photographs that are set side by side. A few are enough to tell. */
async function areSeparate(seams: readonly [PlacedImage, PlacedImage, upright: boolean][]): Promise<boolean> {
  const large = seams
    .filter(([a, b]) => [a, b].every((image) => Math.min(...sizeOf(sourceOf(image))) >= MIN_PICTURE))
    .slice(0, MAX_CHECKED_SEAMS);
  let visible = 0;
  for (const [a, b, upright] of large) {
    const [before, after] = await Promise.all([a, b].map((image) => decodeImage(image).catch(() => undefined)));
    if (!before || !after) continue;
    const last = (upright ? before.width : before.height) - 1;
    const beside = (difference(before, last - 1, before, last, upright) + difference(after, 0, after, 1, upright)) / 2;
    // Flat colours tell nothing: a flag is one picture too.
    const textured = beside + difference(before, 0, before, last, upright) > 0;
    if (textured && difference(before, last, after, 0, upright) > Math.max(MIN_SEAM, SEAM_RATIO * beside)) visible++;
  }
  return visible > large.length / 2;
}

/** The mean difference between a column, or a row, of one image and one of another. */
function difference(a: Pixels, lineOfA: number, b: Pixels, lineOfB: number, upright: boolean): number {
  const length = Math.min(...[a, b].map((image) => (upright ? image.height : image.width)));
  const at = ({ width }: Pixels, line: number, i: number): number =>
    4 * (upright ? i * width + line : line * width + i);
  let sum = 0;
  for (let i = 0; i < length; i++) {
    for (let channel = 0; channel < 3; channel++)
      sum += Math.abs(a.data[at(a, lineOfA, i) + channel] - b.data[at(b, lineOfB, i) + channel]);
  }
  return sum / (3 * length);
}
