import { PdfArray, PdfDict, PdfName, PdfNumber, type PdfRef } from '@libpdf/core';
import { setOrDelete, type ObjectGraph } from './object-graph';

/** The entries that tie an annotation to its page, or to other annotations on it. A copy must not have them. */
const PAGE_BOUND_KEYS = ['P', 'Popup', 'IRT', 'StructParent', 'NM'];

/**
 * Replaces the file's pages with `pages`, and returns warnings. An object may stand in the page tree only once, so a
 * page that repeats is a new one with the same content. Links and bookmarks lead to its first occurrence.
 */
export function arrangePages(graph: ObjectGraph, pages: readonly { ref: PdfRef; dict: PdfDict }[]): string[] {
  const catalog = graph.pdf.getCatalog();
  const root = graph.dictAt(catalog, 'Pages');
  const rootRef = catalog.get('Pages');
  if (!root || !rootRef) throw new Error('it has no page tree');
  const seen = new Set<PdfDict>();
  let lostFields = false;
  const kids = pages.map(({ ref, dict }) => {
    dict.set('Parent', rootRef);
    if (!seen.has(dict)) {
      seen.add(dict);
      return ref;
    }
    const annotations = graph.itemsAt(dict, 'Annots').flatMap((item) => graph.dict(item) ?? []);
    const isOfType = (annotation: PdfDict, type: string): boolean =>
      graph.at(annotation, 'Subtype') === PdfName.of(type);
    lostFields ||= annotations.some((annotation) => isOfType(annotation, 'Widget'));
    const copies = annotations
      .filter((annotation) => !isOfType(annotation, 'Widget') && !isOfType(annotation, 'Popup'))
      .map((annotation) => graph.pdf.register(without(annotation, PAGE_BOUND_KEYS)));
    const page = without(dict, ['StructParents']);
    setOrDelete(page, 'Annots', copies.length > 0 && new PdfArray(copies));
    return graph.pdf.register(page);
  });
  root.set('Kids', new PdfArray(kids));
  root.set('Count', PdfNumber.of(kids.length));
  return lostFields ? ['a page that repeats has its form fields only the first time'] : [];
}

function without(dict: PdfDict, keys: readonly string[]): PdfDict {
  const copy = new PdfDict(dict);
  for (const key of keys) copy.delete(key);
  return copy;
}
