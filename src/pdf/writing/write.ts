import type { Change, WrittenCopy } from '../../page/document/changes';
import type { NetEdits } from '../../page/document/edits';
import { Failure, messageOf } from '../../page/failure';
import { loadBundle } from '../../runtime/load-bundle';
import type { PdfDocument } from '../document';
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
