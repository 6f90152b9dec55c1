import { PdfArray, PdfDict } from '@libpdf/core';
import { setOrDelete, type ObjectGraph } from './object-graph';

/** Keeps the fields that have a widget among the kept annotations. */
export function pruneFields(graph: ObjectGraph, annotations: ReadonlySet<PdfDict>): void {
  const catalog = graph.pdf.getCatalog();
  const form = graph.dictAt(catalog, 'AcroForm');
  const kept = new Set([...annotations].flatMap((annotation) => graph.lineage(annotation)));
  // A widget need not name its parent, nor the form list it, so the tree is walked both ways.
  const parents = new Map<PdfDict, PdfDict | undefined>();
  const add = (parent: PdfDict | undefined, key: string): void => {
    for (const field of graph.itemsAt(parent, key).map((item) => graph.dict(item)))
      if (field && !parents.has(field)) parents.set(field, parent === form ? undefined : parent);
  };
  add(form, 'Fields');
  for (const field of kept) add(field, 'Kids');
  for (const field of parents.keys()) add(field, 'Kids');
  for (const field of kept) kept.add(parents.get(field) ?? field);
  for (const field of parents.keys()) if (!kept.has(field)) graph.discard(field);

  const prune = (dict: PdfDict, key: string): void => {
    const items = graph.itemsAt(dict, key).filter((item) => kept.has(graph.dict(item) as PdfDict));
    setOrDelete(dict, key, items.length > 0 && new PdfArray(items));
  };
  for (const field of kept) prune(field, 'Kids');
  if (!form) return;
  for (const key of ['Fields', 'CO']) prune(form, key);
  // The XFA data holds the values of all the fields, those of removed pages too.
  form.delete('XFA');
  const resources = graph.dictAt(form, 'DR');
  if (resources)
    form.set('DR', new PdfDict([...resources].filter(([key]) => ['Font', 'Encoding'].includes(key.value))));
  if (!form.has('Fields')) catalog.delete('AcroForm');
}
