import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { findIn, search } from '../../../src/search/search';
import { indexPdfs } from '../../support/index.mjs';
import { lines, makePdf, show } from '../../support/pdf.mjs';
import { footnote, marked, prose, words } from '../../support/structure.mjs';

/** What a query highlights, as `page: text`. It also checks that hits are counted as they are listed. */
async function highlights(pages, query, { settings, ...options } = {}) {
  const index = await indexPdfs({ 'a.pdf': makePdf(pages) }, settings);
  const [document] = index.documents;
  const { hits } = findIn(index, document, { query, ...options });
  assert.equal(search(index, { query, ...options }).files[0]?.hitCount, hits?.pages.length);
  return document.content.labels.flatMap((_, i) =>
    (hits?.marksOn(i + 1) ?? []).map(
      ({ start, end }) => `${i + 1}: ${document.content.text(i + 1).text.slice(start, end)}`,
    ),
  );
}

const ending = (text, options) => prose(6, { y: 300, last: `${words(68 - text.length)} ${text}`, ...options });
const opening = (text, options) => prose(6, { first: `${text} ${words(68 - text.length)}`, ...options });
const furniture = (number) => show(72, 750, 'The Gate Book', 9) + show(300, 40, String(number), 9);
const book = (end, start, [foot, top] = ['', '']) => [
  furniture(7) + ending(end) + foot,
  furniture(8) + top + opening(start, top && { y: 500 }),
];
const BOTH = ['1: slowly opens', '2: the upper gate'];

describe('a phrase', () => {
  const query = '"slowly opens the upper gate"';
  const figure = show(200, 650, 'inlet', 11) + show(72, 560, 'Figure 4: A lock seen from above', 11);
  const between = {
    'a foot and a head that begins with its next word': undefined,
    footnotes: [footnote(90, '1', 'Only by day.'), ''],
    'a figure': ['', figure],
  };
  for (const [name, parts] of Object.entries(between)) {
    it(`is found and highlighted past ${name}`, async () =>
      assert.deepEqual(await highlights(book('slowly opens', 'the upper gate', parts), query), BOTH));
  }

  it("is found in a broken word, past a figure's label", async () => {
    const pages = book('slowly op-', 'ens the upper gate', ['', figure]);
    assert.deepEqual(await highlights(pages, query), ['1: slowly op', '2: ens the upper gate']);
  });

  it('is found past a page that is only a figure', async () => {
    const [first, last] = book('slowly opens', 'the upper gate');
    assert.deepEqual(await highlights([first, figure, last], query), ['1: slowly opens', '3: the upper gate']);
  });

  it('is found from one column into the next, past a footnote and a caption', async () => {
    const left = prose(8, { length: 36, last: `${words(24)} slowly opens` }) + footnote(560, '1', 'Only by day.');
    const right =
      show(320, 700, 'Figure 4: A lock', 9) +
      prose(8, { x: 320, y: 660, length: 36, first: `the upper gate ${words(22)}` });
    assert.deepEqual(await highlights(left + right, query), ['1: slowly opens', '1: the upper gate']);
  });

  it('is found from the end of one paragraph into the next page', async () => {
    assert.deepEqual(await highlights(book('slowly opens.', 'The upper gate'), query), [
      '1: slowly opens',
      '2: The upper gate',
    ]);
  });

  it('is found in a footnote that runs over the page', async () => {
    const rest = `72 112 100 .4 re f ${show(72, 100, 'the upper gate, as the rule demands of every keeper.', 9)}`;
    assert.deepEqual(
      await highlights([prose(6) + footnote(100, '1', 'The keeper slowly opens'), prose(6) + rest], query),
      BOTH,
    );
  });

  it('is found with stop words, with slop, and half typed', async () => {
    const pages = book('slowly opens', 'the upper gate');
    assert.deepEqual(await highlights(pages, query, { settings: { 'search.stopWords': 'english' } }), BOTH);
    assert.deepEqual(await highlights(pages, '"opens upper"~1'), ['1: opens', '2: upper']);
    assert.deepEqual(await highlights(pages, '"slowly opens the upper ga', { prefix: true }), BOTH);
  });

  it('does not leave its page with the scope `page`, and steps over nothing else', async () => {
    const pages = book('slowly opens', 'the upper gate');
    assert.deepEqual(await highlights(pages, query, { scope: 'page' }), []);
    assert.deepEqual(await highlights(pages, '"opens upper"'), []);
  });

  it("steps over a footnote's mark, but not over an exponent", async () => {
    const page =
      marked(600, 'The ferry took sheep,', '12', ' as well as 10') + marked(560, 'It took 10', '6', ' people');
    assert.deepEqual(await highlights(page, '"took sheep as well"'), ['1: took sheep', '1: as well']);
    assert.deepEqual(await highlights(page, '"sheep 12 as"'), ['1: sheep', '1: as']);
    assert.deepEqual(await highlights(page, '"10 people"'), []);
  });

  it('steps over a mark at the end of a page', async () => {
    const [, last] = book('', 'the upper gate');
    const first =
      furniture(7) + prose(5, { y: 300, last: words() }) + marked(230, `${words(56)} slowly opens`, '3', '');
    assert.deepEqual(await highlights([first, last], query), BOTH);
  });
});

describe('a word that is broken at the end of a page', () => {
  const pages = book('reno-', 'vation began', [footnote(90, '1', 'No renovation since.'), '']);

  it('is found whole, in a phrase, and by its halves', async () => {
    assert.deepEqual(await highlights(pages, '"renovation began"'), ['1: reno', '2: vation began']);
    assert.deepEqual(await highlights(pages, '"reno vation"'), ['1: reno', '2: vation']);
    for (const query of ['renovation', 'reno*'])
      assert.deepEqual(await highlights(pages, query), ['1: reno', '1: renovation', '2: vation']);
  });

  it('is not joined to a page number in lower case', async () => {
    const numbered = [ending('reno-') + show(300, 40, 'iv', 11), opening('vation') + show(300, 40, 'v', 11)];
    assert.deepEqual(await highlights(numbered, 'renovation'), ['1: reno', '2: vation']);
  });
});

it('a word of ideographs is found past a running head', async () => {
  const text = (first, last) =>
    lines(`${first}${'港の灯台'.repeat(5)}\n${'港の灯台'.repeat(5)}${last}`, { y: 600, size: 11 });
  assert.deepEqual(await highlights([furniture(7) + text('潮', '防波'), furniture(8) + text('堤', '潮')], '防波堤'), [
    '1: 防波',
    '2: 堤',
  ]);
});

it('what a phrase steps over is found itself, and a hit knows its section and printed page', async () => {
  const pages = book('slowly opens', 'the upper gate', [
    show(72, 330, '2 Locks', 16) + footnote(90, '1', 'Only by day.'),
    '',
  ]);
  assert.deepEqual(await highlights(pages, '"gate book" OR "by day"'), ['1: Gate Book', '1: by day', '2: Gate Book']);
  const [{ page, label, section }] = search(await indexPdfs({ 'a.pdf': makePdf(pages) }), { query: 'upper' }).files[0]
    .hits;
  assert.deepEqual([page, label, section], [2, '8', ['2 Locks']]);
});
