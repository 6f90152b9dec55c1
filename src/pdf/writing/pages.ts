import { PdfArray, PdfDict, PdfRef, type PDF, type PdfObject } from '@libpdf/core';

/** Parts of the catalog that describe pages by number, or that would keep the text of removed pages in the file. */
const ABOUT_ALL_PAGES = ['Outlines', 'PageLabels', 'StructTreeRoot', 'MarkInfo', 'Threads', 'OpenAction', 'Perms'];

/**
 * Removes all other pages. Working in place keeps the layers, the form, the metadata and the encryption.
 * `deadLinks` gives, for each kept page, the places in its /Annots of the links that lead to a removed one.
 */
export function keepPages(pdf: PDF, deadLinks: ReadonlyMap<number, readonly number[]>): void {
  const resolve = (object: PdfObject | undefined): PdfObject | null | undefined =>
    object instanceof PdfRef ? pdf.getObject(object) : object;
  const itemsAt = (dict: PdfDict, key: string): PdfObject[] => {
    const array = resolve(dict.get(key));
    return array instanceof PdfArray ? [...array] : [];
  };
  const gone = new Set<unknown>();
  const pages = pdf.getPages().map(({ dict }) => dict);
  for (let number = pages.length; number >= 1; number--) {
    const [dict, dead] = [pages[number - 1], deadLinks.get(number)];
    if (dead) {
      const annotations = itemsAt(dict, 'Annots').filter((item) => resolve(item) instanceof PdfDict);
      if (dead.length > 0) dict.set('Annots', new PdfArray(annotations.filter((_, i) => !dead.includes(i))));
      dict.delete('B');
      continue;
    }
    for (const annotation of itemsAt(dict, 'Annots')) gone.add(resolve(annotation));
    pdf.removePage(number - 1);
    // A named destination may still point here, and must not bring the content along.
    for (const key of [...dict.keys()]) dict.delete(key);
  }

  const catalog = pdf.getCatalog();
  for (const key of ABOUT_ALL_PAGES) catalog.delete(key);
  /** Drops the fields whose widgets have all gone, and says whether any is left. */
  const prune = (dict: PdfDict, key: string): boolean => {
    const kept = itemsAt(dict, key).filter((item) => {
      const field = resolve(item);
      if (!(field instanceof PdfDict) || gone.has(field)) return false;
      gone.add(field); // Also ends a circle of fields.
      return !field.has('Kids') || prune(field, 'Kids');
    });
    dict.set(key, new PdfArray(kept));
    return kept.length > 0;
  };
  const form = resolve(catalog.get('AcroForm'));
  if (!(form instanceof PdfDict)) return;
  for (const key of ['XFA', 'CO']) form.delete(key);
  if (!prune(form, 'Fields')) catalog.delete('AcroForm');
}
