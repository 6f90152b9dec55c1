import { PdfArray, PdfDict, PdfRef, type PDF, type PdfObject } from '@libpdf/core';

export type TreeEntry = readonly [key: PdfObject, value: PdfObject];

/** A page may take these entries from the nodes above it. */
export const INHERITED_KEYS = ['Resources', 'MediaBox', 'CropBox', 'Rotate'];

/** Forgiving reads of the objects of a file that is being written. */
export class ObjectGraph {
  /** Warnings about what the copy lacks. */
  readonly warnings = new Set<string>();
  readonly #discarded = new Set<PdfDict>();

  constructor(readonly pdf: PDF) {}

  resolve(object: PdfObject | undefined): PdfObject | undefined {
    return object instanceof PdfRef ? (this.pdf.getObject(object) ?? undefined) : object;
  }

  dict(object: PdfObject | undefined): PdfDict | undefined {
    const value = this.resolve(object);
    return value instanceof PdfDict ? value : undefined;
  }

  at(dict: PdfDict | undefined, key: string): PdfObject | undefined {
    return this.resolve(dict?.get(key));
  }

  dictAt(dict: PdfDict | undefined, key: string): PdfDict | undefined {
    return this.dict(dict?.get(key));
  }

  /** The items of an array entry, with references unresolved. A lone value counts as an array of one. */
  itemsAt(dict: PdfDict | undefined, key: string): PdfObject[] {
    const raw = dict?.get(key);
    const value = this.at(dict, key);
    return value instanceof PdfArray ? [...value] : raw && value ? [raw] : [];
  }

  /** The dictionary and those that its /Parent leads to, from the bottom up. */
  lineage(dict: PdfDict): PdfDict[] {
    const line = new Set([dict]);
    for (const member of line) line.add(this.dictAt(member, 'Parent') ?? member);
    return [...line];
  }

  /** Gives an entry of the dictionary, or else of the nearest one above it that has the entry. */
  inherited(dict: PdfDict, key: string): PdfObject | undefined {
    return this.lineage(dict)
      .find((node) => node.has(key))
      ?.get(key);
  }

  /** The entries of a name tree or a number tree, in order. */
  treeEntries(root: PdfDict | undefined, key: 'Names' | 'Nums'): TreeEntry[] {
    const entries: TreeEntry[] = [];
    const seen = new Set<PdfDict>();
    for (const pending = [root]; pending.length > 0;) {
      const node = pending.pop();
      if (!node || seen.has(node)) continue;
      seen.add(node);
      const items = this.itemsAt(node, key);
      for (let i = 0; i + 1 < items.length; i += 2) entries.push([this.resolve(items[i]) ?? items[i], items[i + 1]]);
      for (const kid of this.itemsAt(node, 'Kids').reverse()) pending.push(this.dict(kid));
    }
    return entries;
  }

  /** Notes that a dictionary is no part of the copy. */
  discard(dict: PdfDict): void {
    this.#discarded.add(dict);
  }

  /** Empties the discarded dictionaries, so that a reference from anywhere else brings none of their content along. */
  emptyDiscarded(): void {
    for (const dict of this.#discarded) for (const key of [...dict.keys()]) dict.delete(key);
  }
}

export function flatTree(entries: readonly TreeEntry[], key: 'Names' | 'Nums'): PdfDict {
  return PdfDict.of({ [key]: new PdfArray(entries.flat()) });
}

export function setOrDelete(dict: PdfDict, key: string, value: PdfObject | undefined | false): void {
  if (value) dict.set(key, value);
  else dict.delete(key);
}
