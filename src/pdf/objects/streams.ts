import { constants, inflateRawSync, inflateSync } from 'node:zlib';
import { attempt, Failure, messageOf } from '../../page/failure';
import { FlateStream, withWarnings, type BaseStream } from '../pdfjs/core';
import { INFLATE_OPTIONS } from '../pdfjs/shortcuts';

const ZLIB_HEADER_BYTES = 2;
/** Some producers flush their compressor and never finish it. Their data ends in this, and is whole. */
const FLUSH_MARK = Buffer.from([0, 0, 0xff, 0xff]);
const NO_CHECKSUM = Buffer.alloc(4);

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
  try {
    const whole =
      decoder instanceof FlateStream ? inflateWhole(await allBytes(decoder.stream)) : await allBytes(decoder);
    if (whole) return { bytes: whole };
    // pdf.js saves what it can of broken data, and does not tell.
    decoder.stream?.reset();
    decoder.stream?.getBytes(ZLIB_HEADER_BYTES);
    const bytes = await allBytes(decoder);
    return { bytes, problem: `its compressed data is corrupt or cut short, and gives ${bytes.length} bytes` };
  } catch (error) {
    const { buffer, bufferLength } = decoder as { buffer?: Uint8Array; bufferLength?: number };
    const bytes = buffer?.subarray(0, bufferLength) ?? new Uint8Array();
    return { bytes, problem: `its data breaks after ${bytes.length} decoded bytes (${messageOf(error)})` };
  }
}

async function allBytes(stream: BaseStream): Promise<Uint8Array> {
  stream.reset();
  return (stream.isAsync && (await stream.asyncGetBytes())) || stream.getBytes();
}

/** Gives undefined for data that is broken or cut short, or whose checksum is wrong. Some producers write none, or 0. */
function inflateWhole(compressed: Uint8Array): Uint8Array | undefined {
  const endsWith = (mark: Buffer): boolean => mark.equals(compressed.subarray(-mark.length));
  // Plain copies: a buffer of zlib's may hold other data too.
  try {
    return new Uint8Array(inflateSync(compressed, INFLATE_OPTIONS));
  } catch (error) {
    const endsEarly = (error as NodeJS.ErrnoException).code === 'Z_BUF_ERROR';
    if (!endsEarly && !endsWith(NO_CHECKSUM)) return undefined;
    const options = {
      ...INFLATE_OPTIONS,
      finishFlush: endsWith(FLUSH_MARK) ? constants.Z_SYNC_FLUSH : constants.Z_FINISH,
    };
    return attempt(() => new Uint8Array(inflateRawSync(compressed.subarray(ZLIB_HEADER_BYTES), options)));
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
