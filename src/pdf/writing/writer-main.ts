/** The entry point of a bundle of its own, so that the object-level library is loaded only to write. */
import { PDF, PdfName } from '@libpdf/core';
import type { Highlight, Rgb, WrittenCopy } from '../../page/changes';
import { fillForm } from './fill';
import type { Assignment } from './form-values';
import { addHighlights } from './mark';
import { keepPages } from './pages/keep-pages';

// The library prints what it could not parse and did not need, with stack traces. This thread has no other output.
console.warn = (): void => undefined;

export type Edit =
  | { readonly type: 'fill'; readonly assignments: readonly Assignment[] }
  | { readonly type: 'mark'; readonly highlights: readonly Highlight[]; readonly color: Rgb }
  | { readonly type: 'pages'; readonly pages: readonly number[] };

export interface Original {
  readonly bytes: Uint8Array;
  readonly password: string | undefined;
  /** As pdf.js finds them. */
  readonly encrypted: boolean;
  readonly pageCount: number;
}

/** The copy is written anew as a whole, and is encrypted as the original is. */
export async function writeEdited(
  { bytes, password, encrypted, pageCount }: Original,
  edit: Edit,
): Promise<WrittenCopy> {
  const pdf = await PDF.load(bytes, { credentials: password });
  if (encrypted && !(pdf.isEncrypted && pdf.isAuthenticated)) throw new Error('its encryption cannot be written');
  if (pdf.getPageCount() !== pageCount) throw new Error('its tree of pages is damaged');
  // With nothing changed, the library would hand back the bytes as they came, faults and old revisions included.
  pdf.getCatalog().set('Type', PdfName.of('Catalog'));
  const signed = pdf
    .getForm()
    ?.getSignatureFields()
    .some((field) => field.isSigned());
  const warnings = signed ? ["the original's digital signature is not valid in the copy"] : [];
  if (edit.type === 'fill') warnings.push(...fillForm(pdf, edit.assignments));
  else if (edit.type === 'mark') addHighlights(pdf, edit.highlights, edit.color);
  else warnings.push(...keepPages(pdf, edit.pages));
  return { bytes: await pdf.save(), warnings };
}
