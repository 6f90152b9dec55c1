import { Failure, messageOf } from '../../page/failure';
import { withWarnings, type BaseStream } from '../pdfjs/core';

/** A stream's bytes, decrypted but with its filters still on. */
export function rawBytes(stream: BaseStream): Uint8Array {
  const original = stream.getOriginalStream();
  original.reset();
  return original.getBytes();
}

/**
 * A stream's bytes with its filters undone, except an image filter such as JPEG. A broken stream gives what comes
 * before the break.
 */
export async function decodedBytes(stream: BaseStream): Promise<{ bytes: Uint8Array; problem?: string }> {
  const decoder = stream.isImageStream ? (stream.stream ?? stream) : stream;
  decoder.reset();
  try {
    return { bytes: (decoder.isAsync && (await decoder.asyncGetBytes())) || decoder.getBytes() };
  } catch (error) {
    const { buffer, bufferLength } = decoder as { buffer?: Uint8Array; bufferLength?: number };
    const bytes = buffer?.subarray(0, bufferLength) ?? new Uint8Array();
    return { bytes, problem: `its data breaks after ${bytes.length} decoded bytes (${messageOf(error)})` };
  }
}

/** Makes a stream, and fails if pdf.js could not set up its filters. It would give an empty stream in its place. */
export async function withWorkingFilters(fetch: () => BaseStream): Promise<BaseStream> {
  const warnings: string[] = [];
  let stream: BaseStream | undefined;
  await withWarnings(
    (message) => warnings.push(message),
    () => Promise.resolve(void (stream = fetch())),
  );
  const problem = warnings.find((message) => /^Invalid stream|^Filter /.test(message));
  if (problem || !stream) throw new Failure('damaged', `its stream cannot be decoded (${problem})`);
  return stream;
}
