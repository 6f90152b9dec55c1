/** The entry point of a bundle of its own, so that the object-level library is loaded only to write. */
import { PDF, PdfName } from '@libpdf/core';
import type { Highlight, Rgb, WrittenCopy } from '../../page/document/changes';
import type { NetEdits } from '../../page/document/edits';
import { annotate } from './annotate';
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
  /** Whether the file is encrypted, and its page count, as pdf.js finds them. The writing library must agree. */
  readonly encrypted: boolean;
  readonly pageCount: number;
}

/** The copy is written anew as a whole, and is encrypted as the original is. */
export async function writeEdited(original: Original, edit: Edit): Promise<WrittenCopy> {
  const pdf = await load(original);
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
  return { bytes: await pdf.save({ subsetFonts: true }), warnings };
}

/** The original with an incremental update after it. Null if its table of objects is too damaged to build on. */
export async function writeUpdate(
  original: Original,
  edits: NetEdits,
  assignments: readonly Assignment[],
): Promise<WrittenCopy | null> {
  const pdf = await load(original);
  if (pdf.recoveredViaBruteForce) return null;
  // The library declines to update a linearized file, which by ISO 32000 then simply counts as an ordinary one.
  pdf.canSaveIncrementally = (): null => null;
  annotate(pdf, edits);
  const warnings = assignments.length > 0 ? fillForm(pdf, assignments) : [];
  return { bytes: await pdf.save({ incremental: true, subsetFonts: true }), warnings };
}

async function load({ bytes, password, encrypted, pageCount }: Original): Promise<PDF> {
  const pdf = await PDF.load(bytes, { credentials: password });
  if (encrypted && !(pdf.isEncrypted && pdf.isAuthenticated)) throw new Error('its encryption cannot be written');
  if (pdf.getPageCount() !== pageCount) throw new Error('its tree of pages is damaged');
  return pdf;
}
