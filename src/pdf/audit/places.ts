import type { Place } from '../../page/document/subjects';
import { Ref, type Dict } from '../pdfjs/core';

export const NOWHERE: Place = { page: null, box: null, object: null };

/** The number of a dictionary's object. Null if it is written inside another. */
export function objectOf(dict: Dict | undefined): number | null {
  return Ref.fromString(dict?.objId ?? '')?.num ?? null;
}

export function placeOf({ page, box, object }: Place): Place {
  return { page, box, object };
}
