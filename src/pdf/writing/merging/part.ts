import { PdfArray, PdfDict, PdfNull, PdfRef, type PDF, type PdfObject } from '@libpdf/core';

/** One input of a merge, once its objects belong to the merged file. */
export interface Part {
  /** Warnings call the input by this name. */
  readonly name: string;
  /** The input's own catalog, which is no object of the merged file. */
  readonly catalog: PdfDict;
  readonly pages: readonly { readonly ref: PdfRef; readonly dict: PdfDict }[];
  /** Every dictionary and stream that the catalog leads to. */
  readonly dicts: readonly PdfDict[];
}

/**
 * Moves the objects of `source` into `target`, which spoils `source`. The target must adopt itself before any other
 * file: that clears its references to missing objects, whose numbers the others' objects may take.
 */
export function adopt(target: PDF, source: PDF, name: string): Part {
  const pages = source.getPages();
  const catalog = source.getCatalog();
  const newRefs = new Map<string, PdfRef>();
  // A set visits what is added during the loop, so a long chain of objects needs no deep stack.
  const objects = new Set<PdfObject>([catalog]);
  const moveRef = (ref: PdfRef): PdfRef | undefined => {
    const key = `${ref.objectNumber} ${ref.generation}`;
    const known = newRefs.get(key);
    if (known) return known;
    const object = source.getObject(ref);
    if (!object || object instanceof PdfRef) return undefined;
    const newRef = source === target ? ref : target.register(object);
    newRefs.set(key, newRef);
    objects.add(object);
    return newRef;
  };
  const move = (value: PdfObject): PdfObject => {
    if (value instanceof PdfRef) return moveRef(value) ?? PdfNull.instance;
    if (value instanceof PdfDict || value instanceof PdfArray) objects.add(value);
    return value;
  };
  const movedPages = pages.map(({ ref, dict }) => ({ ref: moveRef(ref) ?? target.register(dict), dict }));
  for (const object of objects) {
    if (object instanceof PdfArray) [...object].forEach((item, i) => object.set(i, move(item)));
    if (!(object instanceof PdfDict)) continue;
    for (const [key, value] of [...object]) {
      const moved = move(value);
      if (moved instanceof PdfNull) object.delete(key);
      else object.set(key, moved);
    }
  }
  const ownCatalog = new PdfDict(catalog);
  for (const key of [...catalog.keys()]) catalog.delete(key);
  const dicts = [...objects].filter((object) => object instanceof PdfDict);
  return { name, catalog: ownCatalog, pages: movedPages, dicts };
}
