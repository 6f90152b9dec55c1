/** Sets of the documents of one segment. */
import type { IndexedSegment, SearchDocument } from '../index/document';

/** By a document's number: 1 if it is in the set, and else 0. The functions here leave their arguments as they are. */
export type Mask = Uint8Array;

export function maskOf(home: IndexedSegment, documents: readonly SearchDocument[]): Mask {
  const mask = new Uint8Array(home.documents.length);
  for (const { number } of documents) mask[number] = 1;
  return mask;
}

export function documentsIn({ documents }: IndexedSegment, mask: Mask): SearchDocument[] {
  const found: SearchDocument[] = [];
  for (let number = 0; number < mask.length; number++) {
    const document = mask[number] === 1 ? documents[number] : undefined;
    if (document) found.push(document);
  }
  return found;
}

export function intersection(a: Mask, b: Mask): Mask {
  const both = new Uint8Array(a.length);
  for (let i = 0; i < a.length; i++) both[i] = a[i] & b[i];
  return both;
}

export function union(a: Mask, b: Mask): Mask {
  const either = new Uint8Array(a.length);
  for (let i = 0; i < a.length; i++) either[i] = a[i] | b[i];
  return either;
}

export function without(a: Mask, b: Mask): Mask {
  const rest = new Uint8Array(a.length);
  for (let i = 0; i < a.length; i++) rest[i] = a[i] & ~b[i];
  return rest;
}
