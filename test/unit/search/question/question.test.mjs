import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { findDefinitions } from '../../../../src/search/analysis/definitions';
import { Destinations } from '../../../../src/search/destinations';
import { findIn, search } from '../../../../src/search/search';
import { annualReport } from '../../../samples/annual-report.mjs';
import { indexPdfs, indexTexts, ranked } from '../../../support/index.mjs';
import { makePdf, show } from '../../../support/pdf.mjs';
import { prose } from '../../../support/prose.mjs';

const ask = (index, query) => search(index, { query, syntax: 'question', hits: 20 });
const pagesIn = (index, query) =>
  ask(index, query)
    .files.at(0)
    ?.passages.map(({ page }) => page) ?? [];
const pagesOf = (pages, query) => pagesIn(indexTexts({ a: pages.join('\f') }), query);
const bestOfPdf = async (pages, query, options) =>
  pagesIn(await indexPdfs({ 'a.pdf': makePdf(pages, options) }), query)[0];
const filler = (count) => Array.from({ length: count }, (_, i) => `word${i}`).join(' ');

describe('the words of a question', () => {
  it('match by their stems, any of them, and without those that only ask', () => {
    const pages = ['How do you know what they did', 'Measuring pressures', 'The pressure'];
    assert.deepEqual(pagesOf(pages, 'How do I measure my pressure?'), [2, 3]);
  });

  it('are never syntax', () => {
    assert.deepEqual(pagesOf(['nothing', 'title and force'], 'what about title:"--force* (AND NOT?'), [2]);
    const index = indexTexts({ a: 'some text\fmore text' });
    const text = fc.string({
      unit: fc.oneof(fc.constantFrom('page 1', 'Table ', '?', '. ', 'text', ' '), fc.string({ unit: 'binary' })),
    });
    fc.assert(
      fc.property(text, (query) => ask(index, query).problems.length === 0),
      { seed: 31, numRuns: 200 },
    );
  });

  it('keep a name that looks like a function word', () => {
    assert.deepEqual(pagesOf(['the budget', 'the IT budget of the year'], 'What is the IT budget?'), [2, 1]);
  });

  it('count little where they only say how to answer', () => {
    assert.equal(pagesOf(['a round integer', 'many ferries'], 'How many ferries? Give a round integer.')[0], 2);
  });

  it('match a year in its fiscal forms', () => {
    for (const [typed, printed] of [
      ['2022', 'FY22'],
      ['FY2022', '2022'],
      ['FY22', 'FY2022'],
    ])
      assert.equal(pagesOf(['sales in 2021', `sales in ${printed}`], `What were sales in ${typed}?`)[0], 2);
  });

  it('stand for what the document defines them as, in both directions', () => {
    const definition = `capital expenditure (capex) ${filler(60)}`;
    assert.equal(pagesOf([definition, 'Sales fell', 'Capital expenditure fell'], 'Why capex fell?')[0], 3);
    assert.equal(pagesOf([definition, 'Sales fell', 'Capex fell'], 'Why capital expenditure fell?')[0], 3);
    assert.deepEqual(findDefinitions(['the boats (mostly) sail', 'a Low Noise Amplifier (LNA)']), [
      ['LNA', 'Low Noise Amplifier'],
    ]);
  });

  it('are read in the language of the document', () => {
    const pages = ['Die Stadt und der Hafen mit der Fähre, die nicht fährt', 'Alte Häuser'];
    assert.deepEqual(pagesOf(pages, 'Wo ist das Haus, und die?'), [2]);
  });

  it('are corrected if no file has them, and match in a script without spaces', () => {
    assert.deepEqual(pagesOf(['nothing', 'the consequence'], 'What is the consequnce?'), [2]);
    assert.equal(pagesOf(['天气很好', '如何测量血压'], '血压怎么测量？')[0], 2);
  });
});

describe('a page ranks higher', () => {
  it('with the words in one passage', () => {
    assert.equal(pagesOf([`raft ${filler(80)} guard`, `${filler(70)} guard ${filler(10)} raft`], 'raft guard')[0], 2);
  });

  it('with neighbours in the question side by side', () => {
    assert.equal(pagesOf(['raft or life', 'or life raft'], 'Where is the life raft?')[0], 2);
  });

  const mention = prose(5, { last: 'and the ticket prices.' });
  const titles = {
    heading: show(72, 730, 'Ticket prices', 18, 'Bold') + prose(6),
    caption: `${prose(6)}72 400 300 150 re f\n${show(72, 380, 'Figure 1: Ticket prices by season', 9)}`,
  };
  for (const [kind, page] of Object.entries(titles))
    it(`with the words in a ${kind}`, async () =>
      assert.equal(await bestOfPdf([prose(6), mention, page], 'What are the ticket prices?'), 3));

  it('if the question names it, by its printed number first', async () => {
    const pages = [prose(3), prose(3), prose(3), mention];
    assert.equal(await bestOfPdf(pages, 'What ticket prices are on page 2?'), 2);
    assert.equal(
      await bestOfPdf(pages, 'What is on page 2?', { catalog: '/PageLabels<</Nums[0<</S/r>> 1<</S/D>>]>>' }),
      3,
    );
  });

  it('with the figure that the question names, than with a mention of it', async () => {
    const pages = [prose(5, { last: 'as the ferry in Figure 1 and the ferry in Figure 1 show.' }), titles.caption];
    assert.equal(await bestOfPdf(pages, 'Which ferry is in Figure 1?'), 2);
  });

  it('but not for the words that name its file', () => {
    const index = indexTexts({
      'BESTBUY_2023.pdf': 'Best Buy\fthe CEO is named\fBest Buy stores',
      'amazon.pdf': 'the CEO, the best CEO to buy from',
    });
    assert.deepEqual(ranked(index, 'Who is the CEO of Best Buy?', { syntax: 'question' })[0], 'BESTBUY_2023.pdf');
    assert.equal(pagesIn(index, 'Who is the CEO of Best Buy?')[0], 2);
  });

  it('for a running foot only if the word is nowhere else', async () => {
    const pages = [1, 2, 3, 4, 5].map(
      (n) => prose(8, { last: n === 4 ? 'and the harbour.' : undefined }) + show(72, 30, 'Harbour hotline 555', 8),
    );
    const index = await indexPdfs({ 'a.pdf': makePdf(pages) });
    assert.deepEqual(pagesIn(index, 'Where is the harbour?'), [4]);
    assert.match(ask(index, 'What is the hotline?').files[0].passages[0].snippet, /Harbour hotline 555/);
  });
});

describe('an answer', async () => {
  const index = await indexPdfs({ 'report.pdf': annualReport() });
  const highlighted = (query) => {
    const [document] = index.documents;
    const { hits } = findIn(index, document, { query, syntax: 'question' });
    const [{ start, end }] = hits.marksOn(hits.pages[0]);
    return document.content.text(hits.pages[0]).text.slice(start, end);
  };

  it('shows and highlights the sentence that answers', () => {
    const [{ passages, answer }] = ask(index, 'When are the rafts inspected?').files;
    assert.deepEqual([passages[0].page, passages[0].section], [4, ['Safety']]);
    assert.equal(passages[0].snippet, 'The rafts are inspected every March by the coast guard.');
    assert.deepEqual(
      passages[0].marks.map((range) => passages[0].snippet.slice(...range)),
      ['rafts', 'inspected'],
    );
    assert.deepEqual(answer, { isLikely: true, missing: [] });
    assert.equal(highlighted('When are the rafts inspected?'), passages[0].snippet);
  });

  it('goes on past a heading', () =>
    assert.match(highlighted('What about safety?'), /^Safety\s+Each ferry carries two life rafts\.$/));

  it('says when it is not sure, and what the file lacks', () => {
    assert.deepEqual(ask(index, 'Which ferry has a sauna and a cinema?').files[0].answer, {
      isLikely: false,
      missing: ['sauna', 'cinema'],
    });
  });

  it('is explained by parts that add up to its score', () => {
    const [{ score, explanation }] = search(index, {
      query: 'rafts in the report',
      syntax: 'question',
      explain: true,
    }).files;
    assert.deepEqual(
      explanation.map(({ evidence }) => evidence),
      ['text', 'name', 'page'],
    );
    assert.equal(
      explanation.reduce((sum, part) => sum + part.score, 0),
      score,
    );
  });

  it('is given in the sidebar for a question, and for plain words that no file has together', () => {
    const readAs = (query, options) => search(index, { query, loose: true, mayAsk: true, ...options }).readAs;
    for (const query of ['who inspects the rafts?', 'how old are the ferries', 'what does -ferry do?', 'rafts sauna'])
      assert.equal(readAs(query), 'question', query);
    for (const query of [
      'life rafts',
      'ra?t',
      '"life sauna"',
      'rafts AND sauna',
      'title:sauna is what?',
      'rafts -life',
    ])
      assert.equal(readAs(query), 'query', query);
    assert.equal(readAs('rafts sauna', { mayAsk: false }), 'query');
    assert.equal(readAs('who inspects the rafts?', { readAs: 'query' }), 'query');
  });
});

describe('going to anything', () => {
  const files = {
    'chip.pdf': makePdf(
      [
        prose(6),
        show(72, 730, '8.2 CTRL_REG1 (20h)', 18, 'Bold') + prose(6),
        `${prose(6)}72 400 300 150 re f\n${show(72, 380, 'Figure 4: Timing diagram', 9)}`,
      ],
      { info: { Title: 'Motion sensor' } },
    ),
    'acme.pdf': makePdf([prose(6), show(72, 730, 'Balance Sheets', 18, 'Bold') + prose(6)]),
  };
  const found = (destinations, typed) =>
    destinations.find(typed).map(({ path, page, text }) => `${path} ${page} ${text}`);

  it('finds titles, headings and captions by beginnings, despite slips, and with the name of the file', async () => {
    const destinations = new Destinations(await indexPdfs(files));
    assert.deepEqual(found(destinations, 'ctrl reg1'), ['chip.pdf 2 8.2 CTRL_REG1 (20h)']);
    assert.deepEqual(found(destinations, 'ctrl reg2'), []);
    assert.deepEqual(found(destinations, 'balnce sheet'), ['acme.pdf 2 Balance Sheets']);
    assert.deepEqual(found(destinations, 'chip tim'), ['chip.pdf 3 Figure 4: Timing diagram']);
    assert.deepEqual(found(destinations, 'chip'), ['chip.pdf 1 Motion sensor']);
    const [, bottom, , top] = destinations.boxOf(destinations.find('timing')[0]);
    assert.ok(bottom < 380 && top > 380 && top < 392);
  });

  it('follows the index', async () => {
    const index = await indexPdfs(files);
    const destinations = new Destinations(index);
    assert.equal(found(destinations, '').length, 2);
    index.delete('acme.pdf');
    assert.deepEqual(found(destinations, 'balance'), []);
  });
});
