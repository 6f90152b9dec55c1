import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { search } from '../../../../src/search/search';
import { indexTexts, matching, ranked } from '../../../support/index.mjs';

const loose = true;

describe('loose matching', () => {
  const PAIRS = [
    ['3.3V', '3.3 V'],
    ['4.12.3', 'v4.12.3'],
    ['QT7720C', 'QT-7720-C'],
    ['2418.60', '2,418.60'],
    ['plugin', 'plug-in'],
    ['Bruecke', 'Brücke'],
    ['SluiceGate', 'sluice gate'],
  ];
  for (const [one, other] of PAIRS) {
    it(`lets ${one} and ${other} find each other, and ranks the exact one first`, () => {
      const index = indexTexts({ a: `see ${one} here`, b: `see ${other} here` });
      assert.deepEqual(ranked(index, one, { loose }), ['a', 'b']);
      assert.deepEqual(ranked(index, other, { loose }), ['b', 'a']);
      assert.deepEqual(matching(index, one), ['a']);
    });
  }

  it('ranks the exact spelling first among the pages too', () => {
    const [{ passages }] = search(indexTexts({ a: 'plug-in plug-in\fa plugin' }), { query: 'plugin', loose }).files;
    assert.deepEqual(
      passages.map(({ page }) => page),
      [2, 1],
    );
  });

  it('finds the parts of camelCase, but no other piece of a word', () => {
    const index = indexTexts({ a: 'openSluiceGate', b: 'floodgate Gateway', c: 'gateKeeper' });
    assert.deepEqual(matching(index, 'gate', { loose }), ['a', 'c']);
  });

  it('does not take other words or numbers for spellings', () => {
    const index = indexTexts({ a: 'not able, 1020, Brucke' });
    for (const query of ['notable', '10-20', 'Bruecke'])
      assert.deepEqual(matching(index, query, { loose, readAs: 'query' }), []);
  });

  it('leaves out only what was typed', () => {
    assert.deepEqual(matching(indexTexts({ a: 'x plug-in', b: 'x plugin' }), 'x -plugin', { loose }), ['a']);
  });

  for (const query of ['\\note', '--note', '.NOTE', '%note%']) {
    it(`puts the page with the signs of ${query} first, and shows that place`, () => {
      const text = `note note\fa note ${'and more '.repeat(30)}use ${query} so`;
      const [{ passages }] = search(indexTexts({ a: text }), { query, loose }).files;
      assert.ok(passages[0].snippet.includes(query));
      const titled = { text: 'note', properties: { Title: 'Note' } };
      assert.deepEqual(ranked(indexTexts({ titled, signed: text }), query, { loose }), ['signed', 'titled']);
    });
  }
});

describe('pasted text', () => {
  const PASTED = [
    'Why does the boiler whistle?',
    'C:\\Tools\\pump',
    'Subject: Mooring fees',
    'must NOT be opened',
    'between -20 and 60',
    '../docs/pump.md',
    'b) refill',
  ];
  const index = indexTexts({
    ...Object.fromEntries(PASTED.map((text, i) => [`p${i}`, `So: ${text} it says`])),
    decoy: 'it must have opened between 50 and 60',
    'invoice-2031-04.pdf': 'the sluice gates, part XF9182, x <- 1, REQ-0012-3456',
  });
  const read = (query, options) => {
    const { files, readAs } = search(index, { query, loose, ...options });
    return [files.map(({ path }) => path).join(), readAs];
  };

  PASTED.forEach((text, i) =>
    it(`finds ${text}`, () => {
      assert.equal(read(text)[0], `p${i}`);
      assert.deepEqual(
        search(index, { query: text, loose }).problems.filter(({ severity }) => severity === 'error'),
        [],
      );
    }),
  );

  it('says how it was read', () => {
    const expected = {
      'name:invoice*.pdf': 'query',
      '"sluice gat*"': 'query',
      '"<-"': 'text',
      '/REQ-\\d{4}-\\d{4}/': 'text',
      F918: 'inside-words',
    };
    for (const [query, readAs] of Object.entries(expected))
      assert.deepEqual(read(query), ['invoice-2031-04.pdf', readAs], query);
  });

  it('can be held to one reading, and keeps operators that were meant', () => {
    assert.deepEqual(read('F918', { readAs: 'query' }), ['', 'query']);
    assert.deepEqual(read('must NOT be'), ['p3', 'text']);
    assert.deepEqual(read('opened NOT be'), ['decoy', 'query']);
    assert.deepEqual(read('boiler -whistle'), ['', 'query']);
  });
});

describe('in any mode', () => {
  const index = indexTexts({
    a: { text: 'maintenance of 10.4.7.2\fdraft', bookmarks: [{ text: 'Annex', page: 2, level: 1 }] },
    b: { text: '10.4.71 of maintenance', properties: { Keywords: 'syntax' }, xmp: { 'dc:subject': ['tax'] } },
  });

  it('ignores invisible joiners, and reads full-width quotes', () => {
    assert.deepEqual(matching(index, 'mainte\u2060nance o\u200bf'), ['a', 'b']);
    assert.deepEqual(matching(index, '＂of maintenance＂'), ['b']);
  });

  it('reads on past the dot of a number', () => {
    assert.deepEqual(matching(index, '10.4.', { prefix: true }), ['a', 'b']);
    assert.deepEqual(matching(index, '10.4.7.*'), ['a']);
  });

  it('keeps an XMP keyword that is part of another word', () =>
    assert.deepEqual(matching(index, 'keywords:tax'), ['b']));

  it('applies page: to negations and to bookmarks', () => {
    assert.deepEqual(matching(index, 'page:2 -draft', { scope: 'page' }), []);
    assert.deepEqual(matching(index, 'page:1 bookmark:annex'), []);
    assert.deepEqual(matching(index, 'page:2 bookmark:annex'), ['a']);
  });
});
