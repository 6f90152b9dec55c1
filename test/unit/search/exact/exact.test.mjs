import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { Pattern } from '../../../../src/search/exact/pattern';
import { PlainText } from '../../../../src/search/analysis/plain-text';
import { certainPartOf, pageFilter } from '../../../../src/search/exact/narrowing';
import { findIn, search } from '../../../../src/search/search';
import { handbook } from '../../../samples/handbook.mjs';
import { indexPdfs, indexTexts } from '../../../support/index.mjs';
import { seeded } from '../../../support/seeded.mjs';

/** The text of each hit, as the viewer would highlight it. */
function found(text, query, options) {
  const [file] = search(indexTexts({ a: text }), { query, syntax: 'literal', hits: 100, ...options }).files;
  const ranges = new Pattern({ query, syntax: 'literal', ...options }).findIn(text);
  assert.equal(file?.hitCount ?? 0, ranges.length);
  return ranges.map((range) => text.slice(...range));
}

describe('exact text', () => {
  it('keeps its signs, and is found inside words', () => {
    const text = 'section \\section \\subsection x<-1 a %in% b --prefix prefix (c)';
    for (const query of ['\\section', '<-', '%in%', '--prefix', '(c)', 'bsecti'])
      assert.deepEqual(found(text, query), [query]);
  });

  it('ignores the kind of white space, and case and accents unless asked', () => {
    const text = 'Die  große\n\nBrücke, die grosse brucke';
    assert.deepEqual(found(text, 'grosse brucke'), ['große\n\nBrücke', 'grosse brucke']);
    assert.deepEqual(found(text, 'große  Brücke', { matchCase: true }), ['große\n\nBrücke']);
    assert.deepEqual(found('x e\u0301te\u0301 y', 'été'), ['e\u0301te\u0301']);
  });

  it('numbers its hits and marks through the pages', () => {
    const index = indexTexts({ a: 'a<-b<-c\fnone\fd<-e' });
    const { hits } = findIn(index, index.documents[0], { query: '<-', syntax: 'literal' });
    assert.deepEqual(hits.pages, [1, 1, 3]);
    assert.deepEqual(
      hits.slice(1, 3).map(({ index: number, page }) => [number, page]),
      [
        [1, 1],
        [2, 3],
      ],
    );
    assert.deepEqual(hits.marksOn(3), [{ hit: 2, start: 1, end: 3 }]);
  });

  it('can keep to whole words', () => {
    assert.equal(found('gate gates floodgate (gate)', 'gate', { wholeWords: true }).length, 2);
  });

  it('ranks a heading first, and the contents last', async () => {
    const index = await indexPdfs({ 'a.pdf': handbook() });
    const [{ passages }] = search(index, { query: 'ice gates', syntax: 'literal', hits: 9 }).files;
    assert.deepEqual(
      passages.map(({ page }) => page),
      [4, 5, 3, 1, 6],
    );
  });

  it('reads only the pages that have its words and its signs', () => {
    const [home] = indexTexts({ a: 'a section\fa \\section\fx <- \\sect' }).segments;
    assert.deepEqual(
      ['\\section', '<-', 'ection'].map((text) => pageFilter(text, 'standard')(home)(0)),
      [[2], [3], [1, 2]],
    );
  });

  it('tells pages apart by a last sign, and by the one character after a sign', () => {
    const [home] = indexTexts({ a: 'the size.\fthe size?\fthe size!\fx =a\fx =e' }).segments;
    assert.deepEqual(
      ['size?', '=e'].map((text) => pageFilter(text, 'standard')(home)(0)),
      [[2], [5]],
    );
  });

  it('loses no page to the narrowing by the index, with any analyzer', () => {
    const pieces = [
      'ab',
      'Cd',
      'é',
      'ß',
      '12',
      '3.45',
      '.',
      '-',
      ' ',
      '\n',
      '\\',
      '_',
      'C++',
      '水',
      '½',
      'ﬁ',
      '²',
      'ᵃ',
      '⁻',
      '™',
    ];
    const texts = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 }).map((some) => some.join(''));
    const analyzers = fc.constantFrom('standard', 'whitespace', 'keyword');
    const check = (before, middle, after, analyzer) => {
      const [page, options] = [
        before + middle + after,
        { query: new PlainText(middle, false).text, syntax: 'literal' },
      ];
      fc.pre(options.query.trim() !== '');
      const [file] = search(indexTexts({ a: `x\f${page}` }, { 'search.analyzer': analyzer }), options).files;
      assert.equal(file?.hitCount ?? 0, new Pattern(options).findIn(page).length);
    };
    fc.assert(fc.property(texts, texts, texts, analyzers, check), seeded(600));
  });
});

describe('a regular expression', () => {
  const syntax = 'regex';

  it('runs across words and lines', () => {
    assert.deepEqual(found('see REQ-0012-3456 and REQ-1', 'req-\\d{4}-\\d{4}', { syntax }), ['REQ-0012-3456']);
    assert.deepEqual(found('total:\n 12 €', 'total: \\d+', { syntax }), ['total:\n 12']);
  });

  it('is narrowed only by what every match must have', () => {
    for (const query of [
      'colou?r',
      'grey|color',
      '(grey )?color',
      'c[aeiou]lor',
      '\\x63olor',
      'cox{0}lor',
      'co[a-z]*?lor',
      '-?color',
      '\\bcolor',
      '(?i)COLOR',
      '\\pLolor',
    ])
      assert.deepEqual(found('a color', query, { syntax }), ['color'], query);
    assert.match(certainPartOf('invoice \\d+'), /^invoice /);
  });

  it('gives no empty hits, and says what is wrong with it', () => {
    assert.deepEqual(found('abc', 'x*', { syntax }), []);
    assert.match(
      search(indexTexts({ a: 'x' }), { query: 'a(', syntax }).problems[0].message,
      /regular expression is wrong/,
    );
  });
});
