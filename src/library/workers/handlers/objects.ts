import { attempt, Failure } from '../../../page/failure';
import { TRAILER } from '../../../page/document/source-model';
import { BaseStream } from '../../../pdf/pdfjs/core';
import { toNotation } from '../../../pdf/source/notation';
import { ObjectFile } from '../../../pdf/source/object-file';
import { objectText, placeOf, placesOfReferences } from '../../../pdf/source/object-text';
import { childNodes, objectNode } from '../../../pdf/source/object-tree';
import { listRevisions } from '../../../pdf/source/revisions';
import { decodedBytes, rawBytes, withWorkingFilters } from '../../../pdf/objects/streams';
import type { Handlers } from '../../../protocol/rpc';
import type { ObjectRequests } from '../../../protocol/source';

/** Opens a file for its objects alone. */
export function objectHandlers(bytes: Uint8Array, password: string | undefined): Handlers<ObjectRequests> {
  const file = ObjectFile.open(bytes, password);
  return {
    overview: () => ({ objectCount: file.numbers.length, pages: file.pages, problems: file.problems }),
    objects: () => file.numbers.map((number) => file.describe(number)),
    describeObject: (number) => file.describe(number),
    object(number) {
      const exists = ({ num }: { num: number }): boolean =>
        file.xref.getEntry(num) !== null && attempt(() => file.fetch(num)) !== null;
      const value = toNotation(file.fetch(number), exists);
      return {
        ...file.describe(number),
        value,
        referrers: file.referrersOf(number).filter((other) => other !== TRAILER),
      };
    },
    objectText(number) {
      if (number !== TRAILER && !file.xref.getEntry(number)) throw new Failure('usage', `there is no object ${number}`);
      return objectText(file, number);
    },
    async objectStream(number, form) {
      if (!(file.fetch(number) instanceof BaseStream)) throw new Failure('usage', `object ${number} is not a stream`);
      const fetch = (): BaseStream => file.fetch(number) as BaseStream;
      const read =
        form === 'raw' ? { bytes: rawStream(file, number) } : await decodedBytes(await withWorkingFilters(fetch));
      return { ...read, bytes: new Uint8Array(read.bytes) };
    },
    placeOf: (address) => placeOf(file, address),
    references: (number) => placesOfReferences(file, number),
    objectNodes: (numbers) => numbers.map((number) => objectNode(file, String(number), number)),
    objectNumbers: (from, to) => file.numbers.slice(from, to),
    childNodes: (address, from, to) => childNodes(file, address, from, to),
    revisions: () => listRevisions(bytes, password),
  };
}

/**
 * A stream's bytes before decoding. pdf.js drops the data of a stream whose filter it cannot set up, so such a stream
 * is read from the file's own bytes.
 */
function rawStream(file: ObjectFile, number: number): Uint8Array {
  const bytes = rawBytes(file.fetch(number) as BaseStream);
  const offset = file.offsetOf(number);
  if (bytes.length > 0 || offset === null) return bytes;
  const rest = Buffer.from(file.xref.stream.bytes.buffer, offset);
  const keyword = rest.indexOf('stream') + 'stream'.length;
  const start = rest.indexOf('\n', keyword) + 1;
  return rest.subarray(start, start + (file.describe(number).streamBytes ?? 0));
}
