import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { isIndexName, parseAddress } from '../../../src/remote/address';
import { Connection } from '../../../src/remote/connection';
import { safeParts } from '../../../src/remote/file-path';

describe("a remote index's address", () => {
  it("may have a proxy's path before the name", () => {
    const { url, node, index } = parseAddress('https://Host.example:9200/search/library/');
    assert.deepEqual(
      [url, node, index],
      ['https://host.example:9200/search/library', 'https://host.example:9200/search', 'library'],
    );
  });

  it('is refused with the cause', () => {
    assert.throws(() => parseAddress('host:9200/name'), /written as/);
    assert.throws(() => parseAddress('https://host.example'), /lacks the index's name/);
    for (const name of ['Name', '_all', 'a*', 'a,b', 'a%2Cb'])
      assert.throws(() => parseAddress(`https://host.example/${name}`), /lower case/);
  });

  it("is stricter than the export's name, which goes into no URL", () => assert.ok(isIndexName('top-5%')));

  it('gets no credentials over plain http', () => {
    const options = { auth: 'a:b', timeoutMs: 1, tries: 1 };
    assert.throws(() => Connection.open(parseAddress('http://host.example/name'), options), /only over https/);
  });
});

describe('a path from a server', () => {
  it('is taken if it names a PDF inside the folder', () => {
    assert.deepEqual(safeParts('a b/..c/#1.PDF'), ['a b', '..c', '#1.PDF']);
  });

  it('is mapped to nothing if it could lead out, or to another kind of file', () => {
    for (const path of [
      '../a.pdf',
      'a/../../b.pdf',
      '/a.pdf',
      '//host/a.pdf',
      '..\\a.pdf',
      'C:/a.pdf',
      '.. /a.pdf',
      'a\0.pdf',
      'a.sh',
      '',
    ])
      assert.equal(safeParts(path), undefined, path);
  });
});
