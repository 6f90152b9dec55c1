/** An object as text to read. */
import { attempt, messageOf } from '../../page/failure';
import { TRAILER, type ObjectPlace, type ValueAddress } from '../../page/document/source-model';
import { BaseStream } from '../pdfjs/core';
import { dictOf, type ObjectFile } from './object-file';
import { decodedBytes, withWorkingFilters } from '../objects/streams';
import { comment, layOut, type PrintedLine } from './syntax';

/** How much is shown of a stream that is text, and of an object that cannot be read. */
const MAX_SHOWN_STREAM_BYTES = 64 * 1024;
const MAX_SHOWN_BROKEN_BYTES = 2048;
const BINARY = /[^\t\n\f\r -~\xa0-\ufffc]/;

export async function objectText(file: ObjectFile, number: number): Promise<string> {
  const lines = linesOf(file, number).map(({ text }) => text);
  const isStream = attempt(() => file.fetch(number)) instanceof BaseStream;
  const stream = isStream ? ['stream', await streamText(file, number), 'endstream'] : [];
  return [...lines, ...stream, number === TRAILER ? '' : 'endobj\n'].join('\n');
}

export function placeOf(file: ObjectFile, { object, path }: ValueAddress): ObjectPlace {
  const lines = linesOf(file, object);
  // A value on a line with others has no line of its own.
  for (let length = path.length; length > 0; length--) {
    const line = lines.findIndex(
      (printed) => printed.path.length === length && printed.path.every((key, i) => key === path[i]),
    );
    if (line >= 0) return { object, line, column: lines[line].text.search(/\S/), length: 0 };
  }
  return { object, line: 0, column: 0, length: 0 };
}

/** Every reference to an object, in the texts of the others. */
export function placesOfReferences(file: ObjectFile, number: number): ObjectPlace[] {
  const stringOrReference = new RegExp(`\\((?:\\\\.|[^\\\\)])*\\)|%.*|(?<=^|[ [])(${number} \\d+ R)`, 'g');
  return file
    .referrersOf(number)
    .flatMap((object) =>
      linesOf(file, object).flatMap(({ text }, line) =>
        [...text.matchAll(stringOrReference)]
          .filter((match) => match.at(1))
          .map((match) => ({ object, line, column: match.index, length: match[0].length })),
      ),
    );
}

function linesOf(file: ObjectFile, number: number): PrintedLine[] {
  const { generation, offset, objectStream, problem } = file.describe(number);
  const where = objectStream === null ? `at byte ${offset}` : `in the object stream ${objectStream} 0 R`;
  const head = number === TRAILER ? 'trailer' : `${number} ${generation} obj${comment(problem ?? where)}`;
  if (problem === undefined) {
    const value = file.fetch(number);
    return [{ text: head, path: [] }, ...layOut(dictOf(value) ?? value)];
  }
  const bytes = offset === null ? [] : file.xref.stream.bytes.subarray(offset, offset + MAX_SHOWN_BROKEN_BYTES);
  const [written] = Buffer.from(bytes).toString('latin1').split('endobj');
  const quoted = written.split(/[\r\n]+/).map((line) => comment(line.replace(/[^ -~]/g, '.')).trim());
  return [head, ...quoted].map((text) => ({ text, path: [] }));
}

async function streamText(file: ObjectFile, number: number): Promise<string> {
  const note = (text: string): string => comment(text).trim();
  try {
    const { bytes, problem } = await decodedBytes(await withWorkingFilters(() => file.fetch(number) as BaseStream));
    const start = new TextDecoder().decode(bytes.subarray(0, MAX_SHOWN_STREAM_BYTES), { stream: true });
    const isWhole = bytes.length <= MAX_SHOWN_STREAM_BYTES;
    const size = `${bytes.length.toLocaleString('en')} bytes`;
    const shown = BINARY.test(start)
      ? [note(`${size} of binary data`)]
      : [start.replace(/\r\n?/g, '\n').trimEnd(), ...(isWhole ? [] : [note(`and more: ${size} in all`)])];
    return [...shown, ...(problem ? [note(problem)] : [])].join('\n');
  } catch (error) {
    return note(messageOf(error));
  }
}
