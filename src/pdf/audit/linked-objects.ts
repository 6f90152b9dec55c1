/** Finds the actions, jumps, attachments and media clips, which can hang on nearly any object. */
import type { Place, Visit } from '../../page/document/subjects';
import { attempt } from '../../page/failure';
import { roundedBox } from '../../page/geometry';
import type { PdfDocument } from '../document';
import { rectangleOf } from '../objects/annotations';
import type { Destinations } from '../objects/destinations';
import { dictAt, dictsAt, listAt, nameAt, textAt, textOf } from '../objects/entries';
import { pageTransform } from '../objects/page-transform';
import { Ref, type Dict } from '../pdfjs/core';
import { dictOf, entriesOf } from '../source/object-file';
import { NOWHERE, objectOf } from './places';

/** The entries that lead back up, or to many objects among which none of those that are sought can be. */
const NOT_FOLLOWED = ['Parent', 'P', 'StructTreeRoot', 'SE', 'SD', 'Font', 'Contents', 'Dests', 'Dest', 'AP'];
const ACTIVE_ACTIONS = ['JavaScript', 'Launch'];

interface Context extends Place {
  readonly isInAnnotation: boolean;
}

export async function visitLinkedObjects(pdf: PdfDocument, visit: Visit, onProgress: () => void): Promise<void> {
  const pages = await pdf.corePages();
  const destinations = await pdf.destinations();
  // Each of these is a start of its own, so that what hangs on it gets its place.
  const starts = new Map<unknown, Context>();
  for (const [page, core] of pages) {
    for (const dict of dictsAt(core.pageDict, 'Annots')) {
      const box = roundedBox(rectangleOf(dict, pageTransform(core)));
      starts.set(dict, { page, box, object: null, isInAnnotation: nameAt(dict, 'Subtype') === 'FileAttachment' });
    }
    starts.set(core.pageDict, { ...NOWHERE, page, isInAnnotation: false });
  }
  starts.set(pdf.root, { ...NOWHERE, isInAnnotation: false });

  const seen = new Set<Ref>();
  for (const [start, context] of starts) {
    const pending: [value: unknown, object: number | null][] = [[start, null]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      onProgress();
      const [value] = next;
      const dict = dictOf(value);
      const object = objectOf(dict) ?? next[1];
      if (dict) visitDictionary(dict, { ...context, object }, destinations, visit);
      for (const [key, item] of entriesOf(value).reverse()) {
        if (typeof item !== 'object' || NOT_FOLLOWED.includes(String(key))) continue;
        if (item instanceof Ref && (seen.has(item) || !seen.add(item))) continue;
        const inner = attempt(() => pdf.core.xref.fetchIfRef(item));
        if (!starts.has(inner)) pending.push([inner, object]);
      }
    }
  }
}

function visitDictionary(dict: Dict, context: Context, destinations: Destinations, visit: Visit): void {
  const { isInAnnotation, ...place } = context;
  const type = nameAt(dict, 'S') ?? '';
  if (ACTIVE_ACTIONS.includes(type)) visit('action', { ...place, type });
  if (type === 'MCD') {
    const descriptions = listAt(dict, 'Alt').map((text) => textOf(text) ?? '');
    visit('mediaClip', { ...place, hasContentType: Boolean(textAt(dict, 'CT')), descriptions });
  }
  if (dictAt(dict, 'EF'))
    visit('attachment', { ...place, name: textAt(dict, 'F'), unicodeName: textAt(dict, 'UF'), isInAnnotation });
  const isBookmark = dict.has('Title') && dict.has('Parent');
  const jumps = dict.has('Dest') || nameAt(dictAt(dict, 'A'), 'S') === 'GoTo';
  if (jumps && (isBookmark || dict.has('Rect')))
    visit('jump', { ...place, isBookmark, hasTarget: destinations.of(dict).page !== null });
}
