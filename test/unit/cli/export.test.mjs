import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { commandLine } from '../../support/cli.mjs';
import { writeFiles } from '../../support/paths.mjs';
import { stream, textPdf } from '../../support/pdf.mjs';

describe('export', () => {
  const xmp = `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
    <rdf:Description xmlns:exif="http://ns.adobe.com/exif/1.0/" exif:GPSLatitude="45,30.0N" exif:GPSLongitude="93,45.0W"/></rdf:RDF></x:xmpmeta>`;
  const fields = {
    author: { name: 'authored_by', split: false },
    producer: { indexed: false },
    subject: { stored: false },
  };
  const cli = commandLine({
    'b/one.pdf': textPdf(['first "page"', 'second'], {
      info: {
        Author: 'An Author',
        CreationDate: 'D:20260301120000Z',
        Location: 'shelf 3',
        'a.b': 'dotted',
        _id: 'own',
      },
      catalog: '/Metadata @xmp',
      objects: { xmp: stream('/Type /Metadata /Subtype /XML', xmp) },
    }),
    'a.pdf': textPdf('other'),
    'broken.pdf': 'not a PDF',
    '.vscode/settings.json': JSON.stringify({ 'pdfLoupe.search.fields': fields }),
  });
  const exported = (...args) =>
    cli
      .output('export', '.', '--format', 'opensearch', ...args)
      .split(/(?<=\n)/)
      .map((line) => (assert.match(line, /\n$/), JSON.parse(line)));

  it('gives an action and a source for each PDF, under the configured names', () => {
    const [first, , action, source, ...rest] = exported('--index', 'papers');
    assert.deepEqual([rest, action.index._index, first.index._id === action.index._id], [[], 'papers', false]);
    assert.deepEqual(
      [source.path, source.authored_by, source.author, source.pages],
      ['b/one.pdf', 'An Author', undefined, 2],
    );
    assert.deepEqual(
      [Date.parse(source.created), source.location],
      [Date.UTC(2026, 2, 1, 12), { lat: 45.5, lon: -93.75 }],
    );
    assert.deepEqual([source.info_location, source.a_b, source.info__id], ['shelf 3', 'dotted', 'own']);
    assert.equal(source.text, 'first "page"\n\fsecond\n');
    assert.match(cli.run('export', '.').stderr, /broken\.pdf is left out/);
  });

  it('maps every field that it exports', () => {
    const [{ mappings }] = exported('--mapping');
    const { created, location, authored_by: author, producer } = mappings.properties;
    assert.deepEqual(
      [created.type, location.type, author.type, producer.index, mappings._source.excludes],
      ['date', 'geo_point', 'keyword', false, ['subject']],
    );
    assert.deepEqual(
      Object.keys(exported()[3]).filter((name) => !mappings.properties[name]),
      [],
    );
  });

  it('keeps the id of a file that changes', () => {
    const [before] = exported();
    writeFiles(cli.folder, { 'a.pdf': textPdf('changed') });
    assert.deepEqual(exported()[0], before);
    cli.fails(2, /lower case/, 'export', '.', '--index', 'My Index');
  });
});
