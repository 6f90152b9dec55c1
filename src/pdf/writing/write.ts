import type { Change, WrittenCopy } from '../../page/changes';
import { Failure, messageOf } from '../../page/failure';
import { loadBundle } from '../../runtime/load-bundle';
import type { PdfDocument } from '../document';
import { readForm } from '../metadata/form';
import { withCrossReference } from './cross-reference';
import { assign } from './form-values';
import type * as Writer from './writer-main';

/** Checks a change against the open document, and makes it in a copy of `bytes`. */
export async function writeCopy(
  pdf: PdfDocument,
  bytes: Uint8Array,
  password: string | undefined,
  change: Change,
): Promise<WrittenCopy> {
  const edit: Writer.Edit =
    change.type === 'fill' ? { type: 'fill', assignments: assign(await readForm(pdf), change.values) } : change;
  const { xref } = pdf.core;
  try {
    return await loadBundle<typeof Writer>('pdf-writer').writeEdited(
      { bytes: withCrossReference(bytes, xref), password, encrypted: Boolean(xref.encrypt), pageCount: pdf.pageCount },
      edit,
    );
  } catch (error) {
    throw new Failure('damaged', `the copy cannot be made: ${messageOf(error)}`);
  }
}
