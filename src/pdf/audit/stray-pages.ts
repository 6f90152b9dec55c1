/** Some programs delete a page by taking it off the list of pages, and leave all that it shows in the file. */
import type { Visit } from '../../page/document/subjects';
import { attempt } from '../../page/failure';
import type { PdfDocument } from '../document';
import { nameAt } from '../objects/entries';
import { Dict, Ref } from '../pdfjs/core';
import { NOWHERE } from './places';

export async function visitStrayPages(pdf: PdfDocument, visit: Visit, onProgress: () => void): Promise<void> {
  const pages = [...(await pdf.corePages()).values()];
  // If a listed page cannot be found, its object may be any of these. That is reported as damage.
  if (pages.length < pdf.pageCount) return;
  const listed = new Set(pages.map(({ ref }) => ref?.num));
  const { xref } = pdf.core;
  xref.entries.forEach((entry, object) => {
    if (!entry || !xref.getEntry(object) || listed.has(object)) return;
    onProgress();
    const dict = attempt(() => xref.fetchIfRef(Ref.get(object, entry.uncompressed ? entry.gen : 0)));
    if (dict instanceof Dict && nameAt(dict, 'Type') === 'Page' && attempt(() => dict.get('Contents')))
      visit('strayPage', { ...NOWHERE, object });
  });
}
