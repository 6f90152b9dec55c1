import { messageOf } from '../../page/failure';
import { decodedBytes } from '../objects/streams';
import { BaseStream, Ref, type Dict } from '../pdfjs/core';

const LINE_FEED = Uint8Array.of(0x0a);

/** The decoded content of a page or a form. */
export interface ContentBytes {
  readonly bytes: Uint8Array;
  /** The streams that the bytes are joined from. */
  readonly parts: readonly { readonly object: number; readonly start: number }[];
  readonly dict: Dict | undefined;
  /** Why a part could not be decoded in full. */
  readonly problem: string | undefined;
}

/** Joins a page's content streams, with a line feed between two. An entry that is no stream is left out. */
export async function pageContent(pageDict: Dict): Promise<ContentBytes> {
  const listed = pageDict.get('Contents');
  if (!Array.isArray(listed)) return isContent(listed) ? streamContent(listed) : joined([]);
  const parts: ContentBytes[] = [];
  for (const item of listed) {
    try {
      const stream = pageDict.xref?.fetchIfRef(item);
      if (isContent(stream)) parts.push(await streamContent(stream));
    } catch (error) {
      parts.push({ ...joined([]), problem: messageOf(error) });
    }
  }
  return joined(parts);
}

export async function streamContent(stream: BaseStream): Promise<ContentBytes> {
  const { dict } = stream;
  const { bytes, problem } = await decodedBytes(stream);
  const ref = Ref.fromString(dict?.objId ?? '');
  return {
    bytes,
    parts: ref ? [{ object: ref.num, start: 0 }] : [],
    dict,
    problem: problem && ref ? `${ref.num} ${ref.gen} R: ${problem}` : problem,
  };
}

function isContent(value: unknown): value is BaseStream {
  return value instanceof BaseStream && !value.isImageStream;
}

function joined(contents: readonly ContentBytes[]): ContentBytes {
  let start = 0;
  const parts = contents.flatMap(({ bytes, parts: [part] }) => {
    const placed = part ? [{ object: part.object, start }] : [];
    start += bytes.length + LINE_FEED.length;
    return placed;
  });
  const { buffer, byteOffset, length } = Buffer.concat(contents.flatMap(({ bytes }) => [bytes, LINE_FEED]));
  const problem = contents.find((content) => content.problem)?.problem;
  return { bytes: new Uint8Array(buffer, byteOffset, length), parts, dict: undefined, problem };
}
