import type { SizedObject, SizeKind, SizeReport } from '../../page/document/size-model';
import { attempt } from '../../page/failure';
import { groupBy, total } from '../../page/statistics';
import { entry, nameAt, numberAt } from '../objects/entries';
import { dictOf, ObjectFile } from '../source/object-file';
import { findDuplicates } from './duplicates';
import { measureObjects } from './extents';
import { readPurposes } from './purposes';

/** In pixels to the inch: twice what print needs, which is 300 for a photograph and 600 for black and white. */
const MAX_RESOLUTION = 600;
const MAX_BILEVEL_RESOLUTION = 1200;
/** A smaller image is not worth scaling down. */
const MIN_OVERSIZED_BYTES = 20_000;

/** `shown` has, by object number, the lowest resolution at which each image is shown and the page on which it is. */
export function measureFile(
  bytes: Uint8Array,
  password: string | undefined,
  shown: ReadonlyMap<number, { readonly page: number; readonly resolution: number }>,
  onProgress: () => void,
): SizeReport {
  const file = ObjectFile.open(bytes, password);
  const extents = measureObjects(file, onProgress);
  const purposes = readPurposes(file, onProgress);
  const objects = [...extents.objects]
    .map(([object, length]): SizedObject => {
      const { kind = unreachedKind(file, object), name = null, page = null } = purposes.get(object) ?? {};
      return { object, kind, bytes: length, name, page };
    })
    .sort((a, b) => b.bytes - a.bytes || a.object - b.object);
  const sizeOf = (some: readonly { bytes: number }[] = []): number => total(some, (item) => item.bytes);
  const parts: { kind: SizeKind; bytes: number }[] = [
    ...objects,
    { kind: 'revisions', bytes: extents.replaced },
    { kind: 'structure', bytes: bytes.length - extents.replaced - sizeOf(objects) },
  ];
  const byPage = groupBy(objects, ({ object, page }) => (purposes.get(object)?.isShared ? 'shared' : page));
  const pages = file.pages.map((_, i) => ({ page: i + 1, bytes: sizeOf(byPage.get(i + 1)) }));
  const sharedBytes = sizeOf(byPage.get('shared'));
  return {
    bytes: bytes.length,
    kinds: [...groupBy(parts, ({ kind }) => kind)]
      .map(([kind, ofKind]) => ({ kind, bytes: sizeOf(ofKind) }))
      .filter((kind) => kind.bytes > 0)
      .sort((a, b) => b.bytes - a.bytes),
    pages,
    sharedBytes,
    documentBytes: bytes.length - sharedBytes - sizeOf(pages),
    objects,
    duplicates: findDuplicates(file, objects, onProgress),
    oversizedImages: objects.flatMap(({ object, bytes: length }) => {
      const use = length >= MIN_OVERSIZED_BYTES ? shown.get(object) : undefined;
      return use && use.resolution > resolutionLimit(file, object) ? { object, bytes: length, ...use } : [];
    }),
  };
}

/** Nothing refers to cross-reference streams, or to the two objects that linearize a file, and yet they are used. */
function unreachedKind(file: ObjectFile, object: number): SizeKind {
  const dict = dictOf(attempt(() => file.fetch(object)));
  const isHintTable = numberAt(dict, 'S') !== undefined && dict?.has('Length');
  return nameAt(dict, 'Type') === 'XRef' || dict?.has('Linearized') || isHintTable ? 'structure' : 'unused';
}

function resolutionLimit(file: ObjectFile, image: number): number {
  const dict = dictOf(attempt(() => file.fetch(image)));
  const isBilevel = entry(dict, 'ImageMask') === true || numberAt(dict, 'BitsPerComponent') === 1;
  return isBilevel ? MAX_BILEVEL_RESOLUTION : MAX_RESOLUTION;
}
