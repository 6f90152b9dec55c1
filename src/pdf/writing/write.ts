import type { Change, MergeInput, WrittenCopy } from '../../page/document/changes';
import type { NetEdits } from '../../page/document/edits';
import { Failure, messageOf } from '../../page/failure';
import { loadBundle } from '../../runtime/load-bundle';
import { PdfDocument } from '../document';
import { readForm } from '../metadata/form';
import { withCrossReference } from './cross-reference';
import { assign, assignEntries } from './form-values';
import type * as Writer from './writer-main';

/** Checks a change against the open document, and makes it in a copy of `bytes`. */
export async function writeCopy(
  pdf: PdfDocument,
  bytes: Uint8Array,
  password: string | undefined,
  change: Change,
): Promise<WrittenCopy> {
  const { xref } = pdf.core;
  const original = { bytes, password, encrypted: Boolean(xref.encrypt), pageCount: pdf.pageCount };
  if (change.type === 'update') return writeUpdate(pdf, original, change.edits);
  const edit: Writer.Edit =
    change.type === 'fill' ? { type: 'fill', assignments: assign(await readForm(pdf), change.values) } : change;
  try {
    return await writer().writeEdited({ ...original, bytes: withCrossReference(bytes, xref) }, edit);
  } catch (error) {
    throw new Failure('damaged', `the copy cannot be made: ${messageOf(error)}`);
  }
}

/** Joins files into one. `onProgress` is called for each step of the work. */
export async function writeMerged(inputs: readonly MergeInput[], onProgress: () => void): Promise<WrittenCopy> {
  const originals: (Writer.Original & { name: string })[] = [];
  const repairs: string[] = [];
  for (const { name, bytes, password } of inputs) {
    onProgress();
    // Parsing alters the bytes, so pdf.js gets a copy.
    const pdf = await PdfDocument.open(new Uint8Array(bytes), password);
    try {
      const { xref } = pdf.core;
      const encrypted = Boolean(xref.encrypt);
      originals.push({ name, bytes: withCrossReference(bytes, xref), password, encrypted, pageCount: pdf.pageCount });
      if (pdf.wasRebuilt) repairs.push(`${name} is damaged, and only what could be found in it is merged`);
    } finally {
      pdf.close();
    }
  }
  try {
    const { bytes, warnings } = await writer().writeMerged(originals, onProgress);
    return { bytes, warnings: [...repairs, ...warnings] };
  } catch (error) {
    throw new Failure('damaged', `the files cannot be merged: ${messageOf(error)}`);
  }
}

async function writeUpdate(pdf: PdfDocument, original: Writer.Original, edits: NetEdits): Promise<WrittenCopy> {
  const assignments = edits.entries.length > 0 ? assignEntries(await readForm(pdf), edits.entries) : [];
  const { xref } = pdf.core;
  // Offsets count from the header, which junk may precede.
  const junk = original.bytes.subarray(0, xref.stream.start);
  const body = original.bytes.subarray(xref.stream.start);
  const update = (bytes: Uint8Array): Promise<WrittenCopy | null> =>
    writer().writeUpdate({ ...original, bytes }, edits, assignments);
  try {
    const written =
      (pdf.wasRebuilt ? null : await update(body).catch(() => null)) ??
      (await update(withCrossReference(original.bytes, xref)));
    if (!written) throw new Error('its table of objects is damaged');
    return junk.length > 0 ? { ...written, bytes: Buffer.concat([junk, written.bytes]) } : written;
  } catch (error) {
    throw new Failure('damaged', `the edits cannot be written: ${messageOf(error)}`);
  }
}

function writer(): typeof Writer {
  return loadBundle<typeof Writer>('pdf-writer');
}
