/** The entry point of a bundle of its own, so that the object-level library is loaded only to write. */
import { PDF, PdfName } from '@libpdf/core';
import type { Highlight, PagesChange, Rgb, WrittenCopy } from '../../page/document/changes';
import type { NetEdits } from '../../page/document/edits';
import { about } from '../../page/failure';
import { annotate } from './annotate';
import { writeNumbersExactly } from './exact-numbers';
import { fillForm } from './fill';
import type { Assignment } from './form-values';
import { addHighlights } from './mark';
import { joinFiles, type LoadedInput } from './merging/join-files';
import { keepPages } from './pages/keep-pages';
import { rotatePages } from './pages/rotate';
import { addTextLayers } from './text-layer/add-layers';

// The library prints what it could not parse and did not need, with stack traces. This thread has no other output.
console.warn = (): void => undefined;
writeNumbersExactly();

export type Edit =
  | { readonly type: 'fill'; readonly assignments: readonly Assignment[] }
  | { readonly type: 'mark'; readonly highlights: readonly Highlight[]; readonly color: Rgb }
  | PagesChange;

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
  const warnings = isSigned(pdf) ? ["the original's digital signature is not valid in the copy"] : [];
  if (edit.type === 'fill') warnings.push(...fillForm(pdf, edit.assignments));
  else if (edit.type === 'mark') addHighlights(pdf, edit.highlights, edit.color);
  else warnings.push(...changePages(pdf, edit));
  return { bytes: await pdf.save({ subsetFonts: true }), warnings };
}

/** Writes the pages of all the originals into one file, which is encrypted as the first encrypted original is. */
export async function writeMerged(
  originals: readonly (Original & { readonly name: string })[],
  onProgress: () => void,
): Promise<WrittenCopy> {
  const inputs: LoadedInput[] = [];
  const warnings: string[] = [];
  for (const { name, ...original } of originals) {
    onProgress();
    try {
      const pdf = await load(original);
      if (isSigned(pdf)) warnings.push(`the digital signature of ${name} is not valid in the merged file`);
      inputs.push({ name, pdf });
    } catch (error) {
      throw about(name, error);
    }
  }
  // The text of a locked file must not end up in an open one, so a file with a password goes before any other.
  const locked = inputs.find((_, i) => originals[i].encrypted && originals[i].password);
  const encrypted = locked ?? inputs.find((_, i) => originals[i].encrypted);
  if (encrypted) warnings.push(`it has the ${locked ? 'password' : 'permissions'} of ${encrypted.name}`);
  const target = encrypted ?? inputs[0];
  warnings.push(...joinFiles(target, inputs, onProgress));
  return { bytes: await target.pdf.save(), warnings };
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

function changePages(pdf: PDF, { pages, rotate, layers = [] }: PagesChange): string[] {
  addTextLayers(pdf, layers);
  if (rotate) rotatePages(pdf, rotate);
  return pages ? keepPages(pdf, pages) : [];
}

function isSigned(pdf: PDF): boolean {
  return (pdf.getForm()?.getSignatureFields() ?? []).some((field) => field.isSigned());
}

async function load({ bytes, password, encrypted, pageCount }: Original): Promise<PDF> {
  const pdf = await PDF.load(bytes, { credentials: password });
  if (encrypted && !(pdf.isEncrypted && pdf.isAuthenticated)) throw new Error('its encryption cannot be written');
  if (pdf.getPageCount() !== pageCount) throw new Error('its tree of pages is damaged');
  return pdf;
}
