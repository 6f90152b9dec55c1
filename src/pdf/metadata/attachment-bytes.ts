import { inflateRawSync } from 'node:zlib';
import { attempt, Failure } from '../../page/failure';
import type { PdfDocument } from '../document';
import { fetchObject, numberAt } from '../objects/entries';
import { FlateStream, type BaseStream } from '../pdfjs/core';
import { statedSize } from './attachments';

const ZLIB_HEADER_BYTES = 2;

/** An attachment's whole content. It throws for a damaged stream, of which pdf.js gives a part or nothing, without an error. */
export async function readAttachmentBytes(pdf: PdfDocument, object: string): Promise<Uint8Array> {
  const bytes = await pdf.streamBytes(object);
  const stream = fetchObject(pdf.core.xref, object) as BaseStream;
  if (statedSize(stream) === bytes.length || isWhole(stream, bytes)) return bytes;
  throw new Failure('damaged', 'its data is damaged or cut short');
}

/** A stated size is often missing or wrong, so the encoded data decides. Its checksum is ignored, as readers ignore it. */
function isWhole(stream: BaseStream, decoded: Uint8Array): boolean {
  const input = stream instanceof FlateStream ? stream.stream : undefined;
  if (!input) return decoded.length > 0 || !numberAt(stream.dict, 'Length');
  const inflate = (): Uint8Array => {
    input.reset();
    return inflateRawSync(input.getBytes().subarray(ZLIB_HEADER_BYTES), { maxOutputLength: decoded.length + 1 });
  };
  return attempt(inflate)?.length === decoded.length;
}
