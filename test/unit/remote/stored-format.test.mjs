import assert from 'node:assert/strict';
import { it } from 'node:test';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { packHead, packPage, unpackHead, unpackPage } from '../../../src/remote/stored-format';
import { RELEASED_INDEX } from '../../cluster/released.mjs';

const documents = RELEASED_INDEX.bulk
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line))
  .filter(({ head }) => head);
const raw = (packed) => JSON.parse(inflateRawSync(Buffer.from(packed, 'base64')));

it('all that format 1 stored is read, and written back the same', () => {
  const pages = documents.flatMap((document) => document.pages.map(({ data }) => data));
  for (const { head } of documents) assert.deepEqual(raw(packHead(unpackHead(head))), raw(head));
  for (const page of pages) assert.deepEqual(raw(packPage(unpackPage(page))), raw(page));
  for (const key of ['softBreaks', 'continuations', 'zones'])
    assert.ok(
      pages.some((page) => raw(page)[key].length > 0),
      key,
    );
});

it('a key that the format does not have is not written, and a missing one is an error', () => {
  const [{ head }] = documents;
  assert.deepEqual(raw(packHead({ ...unpackHead(head), added: 1 })), raw(head));
  const broken = deflateRawSync(JSON.stringify({ ...raw(head), facts: undefined })).toString('base64');
  assert.throws(() => unpackHead(broken), /stores of a file is damaged.*facts/);
});
