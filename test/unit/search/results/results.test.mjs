import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { Budget } from '../../../../src/search/query/budget';
import { search } from '../../../../src/search/search';
import { Completer, didYouMean } from '../../../../src/search/suggestions';
import { indexPdfs, indexTexts, matching, ranked } from '../../../support/index.mjs';
import { makePdf, stream, textPdf } from '../../../support/pdf.mjs';
import { assertClose, infoOf } from '../../../support/read.mjs';

const filler = (count) => 'filler '.repeat(count);

describe('ranking', () => {
  const index = indexTexts({
    short: `${'walrus '.repeat(5)}${filler(5)}`,
    long: `${'walrus '.repeat(10)}${filler(980)}`,
    titled: { text: filler(200), properties: { Title: 'Seal' } },
    plain: `seal ${filler(199)}`,
  });

  it('scores the whole file by BM25', () => {
    const [file] = search(index, { query: 'walrus', explain: true }).files;
    assertClose(
      file.explanation[0].score,
      (Math.log(1 + 2.5 / 2.5) * 5) / (5 + 1.2 * (0.25 + (0.75 * 10) / 350)),
      1e-9,
    );
  });

  it('puts a short file with 5 hits before a long one with 10, unless sorted by hits', () => {
    assert.deepEqual(ranked(index, 'walrus'), ['short', 'long']);
    assert.deepEqual(ranked(index, 'walrus', { sort: 'hits' }), ['long', 'short']);
  });

  it('follows boosts and field weights', () => {
    assert.deepEqual(ranked(index, 'walrus OR seal^9'), ['titled', 'plain', 'short', 'long']);
    assert.equal(ranked(index, 'walrus^9 OR seal')[0], 'short');
    const files = {
      titled: { text: 'x', properties: { Title: 'seal' } },
      plain: 'seal',
      other: { text: 'y', properties: { Title: 'z' } },
    };
    assert.deepEqual(ranked(indexTexts(files), 'seal'), ['titled', 'plain']);
    assert.deepEqual(ranked(indexTexts(files, { 'search.fields': { title: { weight: 0.1 } } }), 'seal'), [
      'plain',
      'titled',
    ]);
  });

  it('scores a wildcard, and puts an exact match of a fuzzy word first', () => {
    assert.deepEqual(ranked(index, 'wal*'), ['short', 'long']);
    const spellings = indexTexts({
      far: 'karnang '.repeat(9),
      near: 'kernnig '.repeat(5),
      exact: `kerning ${filler(999)}`,
    });
    assert.deepEqual(ranked(spellings, 'kerning~'), ['exact', 'near', 'far']);
  });

  it('is explained by parts that add up to the score', () => {
    for (const file of search(index, { query: 'walrus^2 OR seal~ OR "filler filler" OR fil*', explain: true }).files) {
      assertClose(
        file.explanation.reduce((sum, { score }) => sum + score, 0),
        file.score,
        1e-9,
      );
      for (const part of file.explanation.filter(({ kind }) => kind === 'term')) {
        const saturation = part.frequency / (part.frequency + 1.2 * part.lengthFactor);
        assertClose(part.boost * part.weight * part.rarity * saturation, part.score, 1e-9);
      }
    }
  });
});

describe('facets, sorting and paging', () => {
  const file = (pages, size, created, properties) => ({
    text: Array(pages).fill('word').join('\f'),
    size,
    created,
    properties,
  });
  const index = indexTexts({
    'a/x/n10': file(1, 3e6, '2021-05-01T00:00:00', { Author: 'Desk A; Desk B', Keywords: 'tax, law' }),
    'a/n9': file(12, 2e3, '2023-01-01T00:00:00', { Author: 'Desk A', Keywords: 'tax' }),
    'b/n1': file(3, 2e5, null, {}),
  });
  const counts = (field, options) =>
    search(index, { query: 'word', limit: 1, facets: [field], ...options }).facets[field].map(
      ({ value, count }) => `${value}=${count}`,
    );

  it('counts over all matches', () => {
    assert.deepEqual(counts('folder'), ['a=2', 'a/x=1', 'b=1']);
    assert.deepEqual(counts('author'), ['Desk A=2', 'Desk B=1']);
    assert.deepEqual(counts('keywords', { facetLimit: 1 }), ['tax=2']);
    assert.deepEqual(counts('year'), ['2021=1', '2023=1']);
    assert.deepEqual(counts('pages'), ['1=1', '2-10=1', '11-50=1']);
    assert.deepEqual(counts('size'), ['<100KB=1', '100KB-1MB=1', '1MB-10MB=1']);
    assert.throws(() => counts('colour'), /not a facet/);
  });

  it('filters by a value, also without a query', () => {
    assert.deepEqual(
      matching(index, '', {
        filters: [
          { field: 'folder', value: 'a' },
          { field: 'pages', value: '11-50' },
        ],
      }),
      ['a/n9'],
    );
  });

  it('sorts by each key, with the files that lack the value last', () => {
    const order = (sort, reverse) =>
      ranked(index, 'word', { sort, reverse })
        .map((path) => path.split('/').at(-1))
        .join();
    assert.deepEqual([order('name'), order('pages'), order('size')], ['n1,n9,n10', 'n9,n1,n10', 'n10,n1,n9']);
    assert.deepEqual([order('created'), order('created', true)], ['n9,n10,n1', 'n10,n9,n1']);
  });

  it('reads the text of the shown files only', () => {
    const read = new Set();
    for (const {
      file: { path },
      content,
    } of index.documents) {
      const text = content.text.bind(content);
      content.text = (page) => (read.add(path), text(page));
    }
    const { total, files } = search(index, { query: 'word', sort: 'pages', offset: 1, limit: 1 });
    assert.deepEqual([total, files.map(({ path }) => path), [...read]], [3, ['b/n1'], ['b/n1']]);
  });
});

describe('places on the globe', () => {
  const at = (Latitude, Longitude) => textPdf('map', { info: { Latitude, Longitude } });
  const index = indexPdfs({
    buffalo: at('45.17614', '-93.87341'),
    york: at('40.7143', '-74.006'),
    francisco: at('37.7752', '-122.4232'),
    fiji: at('-16.8', '179.99'),
    pole: at('89.99', '10'),
  });

  it('finds the files within a distance, and sorts by it', async () => {
    const totals = await Promise.all(
      ['4km', '2km', '2000km', '4000km', '2.2mi', '3000m'].map(
        async (within) => matching(await index, `map geo:45.15,-93.85,${within}`).length,
      ),
    );
    assert.deepEqual(totals, [1, 0, 2, 3, 1, 0]);
    const { files } = search(await index, { query: 'geo:45.15,-93.85,4000km', sort: 'distance' });
    assert.deepEqual(
      files.map(({ path }) => path),
      ['buffalo', 'york', 'francisco'],
    );
    assertClose(files[0].distanceKm, 3.44);
  });

  it('reaches across the date line and the pole', async () => {
    assert.deepEqual(matching(await index, 'geo:-16.8,-179.99,5km OR geo:89.99,-170,5km'), ['fiji', 'pole']);
  });

  const locationOf = async (entries, options) =>
    Object.values((await infoOf({ content: '', entries }, options)).location);

  it("takes the centre of a map's viewport, also across the date line", async () => {
    const viewport = (box, corners) => `<< /BBox [${box}] /Measure << /Subtype /GEO /GPTS [${corners}] >> >>`;
    assertClose(
      await locationOf(`/VP [${viewport('0 0 9 9', '1 1 2 2')} ${viewport('0 0 99 99', '50 -1 52 -1 52 3 50 3')}]`),
      [51, 1],
    );
    assertClose(await locationOf(`/VP [${viewport('0 0 99 99', '-10 178 -12 178 -12 -176 -10 -176')}]`), [-11, -179]);
  });

  it('takes the centre of an OGC frame through its projection', async () => {
    // Zone 31 has its central meridian at 3° E, where a northing of 5,538,631 m is 50° N.
    const frame =
      '/CTM [(10) (0) (0) (10) (499500) (5538131)] /Neatline [0 0 100 100] /Projection << /ProjectionType (UT) /Zone 31 /Hemisphere (N) /Datum (WE) >>';
    assertClose(await locationOf(`/LGIDict << ${frame} >>`), [50, 3], 1e-4);
  });

  it('reads hemispheres as words, and no other word as one', async () => {
    const read = (Latitude, Longitude) => locationOf('', { info: { Latitude, Longitude } });
    assertClose(await read('45.17 degrees', '93.87 degrees West'), [45.17, -93.87]);
    assertClose(await read('South 45,5', '93d 30m 36s'), [-45.5, 93.51]);
  });

  it('takes XMP before the Info keys', async () => {
    const packet =
      '<rdf:RDF><rdf:Description exif:GPSLatitude="45,30.0S"><exif:GPSLongitude>93,15,36W</exif:GPSLongitude></rdf:Description></rdf:RDF>';
    const options = {
      catalog: '/Metadata @xmp',
      objects: { xmp: stream('/Type /Metadata /Subtype /XML', packet) },
      info: { Latitude: '1', Longitude: '1' },
    };
    assertClose(await locationOf('', options), [-45.5, -93.26]);
  });

  it('has no place for a PDF without one', async () =>
    assert.deepEqual(matching(await indexPdfs({ a: makePdf('') }), 'geo:0,0,30000km'), []));
});

describe('suggestions', () => {
  const index = indexTexts({
    a: { text: 'authority authority authentic kerning', properties: { Author: 'Type Office' } },
  });
  const complete = (query) => new Completer(index).complete(query).map((completion) => completion.query);

  it('complete field names, then the commonest words', () =>
    assert.deepEqual(complete('x -aut'), ['x -author:', 'x -authority', 'x -authentic']));

  it("complete a field's values", () => {
    assert.deepEqual(complete('author:of'), ['author:office']);
    assert.deepEqual(complete('is:s'), ['is:scanned']);
  });

  it('offer a better spelling only if it finds something', () => {
    assert.equal(
      didYouMean(index, { query: 'kernnig author:ofice -autority2' }, new Budget()),
      'kerning author:office -autority2',
    );
    assert.equal(didYouMean(index, { query: 'kernnig zzzzzz' }, new Budget()), undefined);
  });
});
