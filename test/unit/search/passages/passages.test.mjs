import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { findIn, passagesOf, search } from '../../../../src/search/search';
import { handbook } from '../../../samples/handbook.mjs';
import { indexPdfs, indexTexts, ranked } from '../../../support/index.mjs';
import { makePdf, show } from '../../../support/pdf.mjs';
import { prose } from '../../../support/structure.mjs';

const filler = (count) => 'filler '.repeat(count);
const passages = (index, query, options) => search(index, { query, hits: 100, ...options }).files[0].passages;
const order = (index, query, options) => passages(index, query, options).map(({ page }) => page);
const orderOf = (pages, query, info) => order(indexTexts({ a: { text: pages.join('\f'), ...info } }), query);

describe('passages', () => {
  it('put a heading before a mention, and contents and index last', async () => {
    const index = await indexPdfs({ 'a.pdf': handbook() });
    const found = passages(index, 'sluice gates');
    assert.deepEqual(
      found.slice(0, 4).map(({ page }) => page),
      [4, 5, 3, 2],
    );
    assert.deepEqual(
      found
        .slice(4)
        .map(({ page }) => page)
        .sort(),
      [1, 6],
    );
    assert.match(found[0].snippet, /^2\.1 Sluice gates/);
    assert.deepEqual(found[0].section, ['2 Locks', '2.1 Sluice gates']);
    assert.doesNotMatch(found.find(({ page }) => page === 1).snippet, /\. \. \./);
  });

  it('leave the hits in page order, and name the hit that they show', async () => {
    const index = await indexPdfs({ 'a.pdf': handbook() });
    const [file] = search(index, { query: 'sluice gates', hits: 100 }).files;
    assert.equal(file.hits[0].page, 1);
    assert.equal(file.passageCount, 6);
    for (const passage of file.passages)
      assert.deepEqual({ ...file.hits[passage.index], score: passage.score }, passage);
    assert.deepEqual(passagesOf(index, 'a.pdf', { query: 'sluice gates' }, 100), file.passages);
    assert.equal(findIn(index, index.documents[0], { query: 'sluice gates' }).hits.pages.length, file.textHitCount);
  });

  it('prefer bold type, and large type, to a plain mention', async () => {
    const page = (size, font) => prose(8) + show(72, 560, 'a wharf, as we call it,', size, font) + prose(8, { y: 546 });
    const fonts = { B: '<</Type/Font/Subtype/Type1/BaseFont/Helvetica-Bold>>' };
    for (const marked of [page(11, 'B'), page(14, 'F')])
      assert.deepEqual(
        order(await indexPdfs({ 'a.pdf': makePdf([page(11, 'F'), marked], { fonts }) }), 'wharf'),
        [2, 1],
      );
  });

  it('prefer more mentions, a shorter page and the rarer word', () => {
    assert.deepEqual(orderOf([`weir ${filler(9)}`, `weir weir ${filler(8)}`], 'weir'), [2, 1]);
    assert.deepEqual(orderOf([`weir ${filler(90)}`, `weir ${filler(9)}`], 'weir'), [2, 1]);
    assert.equal(orderOf(['lock a', 'lock b', 'weir c', 'lock d'], 'lock weir')[0], 3);
  });

  it('prefer words that are near, and in the order of the query', () => {
    const pages = ['upper a b c gate', 'gate upper a b c', 'upper gate a b c'];
    assert.deepEqual(orderOf(pages, 'upper gate'), [3, 2, 1]);
  });

  it('prefer the whole phrase to its pairs', () => {
    assert.deepEqual(orderOf(['old upper x upper gate', 'old upper gate x upper'], 'old upper gate'), [2, 1]);
  });

  it('prefer the page of a bookmark, and the one that says no more than the query', () => {
    const bookmarks = [
      { text: 'Old weirs', page: 2, level: 1 },
      { text: '3.1 Weirs', page: 3, level: 1 },
    ];
    assert.deepEqual(orderOf(['weirs a', 'weirs b', 'weirs c'], 'weirs', { bookmarks }), [3, 2, 1]);
  });

  it('are there for a word that scores nothing', () =>
    assert.deepEqual(orderOf(['weir a', 'weir b'], 'weir^0'), [1, 2]));

  it('show the densest place of a page', () => {
    const index = indexTexts({ a: `upper ${filler(40)} the upper gate ${filler(40)} gate` });
    assert.match(passages(index, 'upper gate')[0].snippet, /the upper gate/);
  });

  it('put a repeated snippet after the others', () => {
    assert.deepEqual(orderOf(['weir one', 'weir one', `weir two ${filler(5)}`], 'weir'), [1, 3, 2]);
  });

  it('include hits in fields, and keep to the pages that satisfy the query', () => {
    const index = indexTexts({ a: { text: 'weir\fweir lock', properties: { Title: 'Weir' } } });
    assert.deepEqual(
      passages(index, 'weir').map(({ field }) => field),
      ['text', 'text', 'title'],
    );
    assert.deepEqual(order(index, 'text:weir lock', { scope: 'page' }), [2]);
  });

  it('order the files: words together on a page beat more of them apart', () => {
    const index = indexTexts({
      apart: `upper upper ${filler(9)}\fgate gate ${filler(9)}`,
      together: `upper gate ${filler(9)}\f${filler(11)}`,
    });
    assert.deepEqual(ranked(index, 'upper gate'), ['together', 'apart']);
    const [{ explanation }] = search(index, { query: 'upper gate', explain: true }).files;
    assert.deepEqual(
      explanation.flatMap(({ signal }) => signal ?? []),
      ['words', 'nearness', 'phrase'],
    );
  });
});
