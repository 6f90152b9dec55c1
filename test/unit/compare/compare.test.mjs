import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { follow } from '../../../src/compare/alignment';
import { compareDocuments } from '../../../src/compare/compare';
import { pointerTest } from '../../../src/compare/pointers';
import { diffSequences } from '../../../src/compare/sequence-diff';
import { withoutUnmoved } from '../../../src/compare/roles';
import { compareHandlers } from '../../../src/library/workers/handlers/compare';
import { paragraphs, reportPdf } from '../../samples/report.mjs';
import { table } from '../../samples/typeset.mjs';
import { flateStream, lines, makePdf, show, stream, textPdf } from '../../support/pdf.mjs';
import { assertClose, withDocument } from '../../support/read.mjs';
import { seeded } from '../../support/seeded.mjs';

const read = (bytes) =>
  withDocument(bytes, async (pdf) => {
    const handlers = compareHandlers(pdf, (page) => pdf.page(page));
    const numbers = Array.from({ length: pdf.pageCount }, (_, i) => i + 1);
    return { pages: await handlers.comparedPages(numbers, {}), ...(await handlers.comparedParts()) };
  });
const compare = async (old, now) => compareDocuments(await read(old), await read(now));
const edits = async (old, now) => (await compare(old, now)).changes.map((change) => [change.old.text, change.new.text]);

describe('changed words', () => {
  it('one sentence in a hundred pages is one change, and the pages after it are kept level', async () => {
    const old = paragraphs(1100);
    const now = old.with(
      20,
      old[20].replace(
        '. ',
        '. The pilot came aboard at dawn, and took the ship out over the bar on the last of the flood. ',
      ),
    );
    const [{ changes, drawings, alignment }, { pages }] = [
      await compare(reportPdf(old), reportPdf(now, { measure: 400 })),
      await read(reportPdf(old)),
    ];
    assert.ok(pages.length >= 100);
    assert.deepEqual(
      changes.map(({ kind, new: { text } }) => [kind, text]),
      [['insert', 'The pilot came aboard at dawn, and took the ship out over the bar on the last of the flood.']],
    );
    assert.deepEqual([changes[0].old.page, changes[0].old.boxes, drawings], [3, [], []]);
    assertClose(follow(alignment, 'old', 100), 108, 3);
  });

  it('random edits under random reflow are reported exactly', async () => {
    const edit = fc
      .record({ removed: fc.nat(12), added: fc.nat(12), at: fc.nat(1000) })
      .filter((own) => own.removed + own.added > 0);
    const layout = fc.record({
      measure: fc.integer({ min: 240, max: 460 }),
      hyphenates: fc.boolean(),
      head: fc.constantFrom('Draft', 'Final Report'),
    });
    const text = fc.array(fc.option(edit, { freq: 2 }), { minLength: 30, maxLength: 40 });
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 1e6 }), text, layout, layout, async (seed, plan, before, after) => {
        const [old, now, expected] = [[], [], []];
        paragraphs(plan.length, seed).forEach((paragraph, i) => {
          const words = paragraph.split(' ');
          const { removed = 0, added = 0, at = 0 } = plan[i] ?? {};
          // Words that stand nowhere else leave only one way to tell the edit.
          const fresh = (count, stem) => Array.from({ length: count }, (_, n) => `${stem}${'abcdefghijkl'[n]}where`);
          const [gone, come, place] = [fresh(removed, 'past'), fresh(added, 'next'), 3 + (at % (words.length - 6))];
          old.push(words.toSpliced(place, 0, ...gone).join(' '));
          now.push(words.toSpliced(place, 0, ...come).join(' '));
          if (plan[i]) expected.push([gone.join(' '), come.join(' ')]);
        });
        assert.deepEqual(await edits(reportPdf(old, before), reportPdf(now, after)), expected);
      }),
      seeded(15),
    );
  });

  it('the hunks of any two sequences turn one into the other', () => {
    const items = fc.array(fc.constantFrom(...'abcdef'), { maxLength: 300, size: 'max' });
    fc.assert(
      fc.property(items, items, items, (shared, a, b) => {
        const [old, now] = [
          [...a, ...shared, ...b],
          [...b, ...shared],
        ];
        const patched = diffSequences(old, now).reduceRight(
          (list, hunk) =>
            list.toSpliced(hunk.oldFrom, hunk.oldTo - hunk.oldFrom, ...now.slice(hunk.newFrom, hunk.newTo)),
          old,
        );
        assert.deepEqual(patched, now);
      }),
      seeded(60),
    );
  });

  it('finds edits in a text that says the same again and again', () => {
    const old = Array(400).fill('so it goes on and on and round again'.split(' ')).flat();
    const now = old.flatMap((word, i) => (i % 12 === 5 ? [word, 'new'] : word));
    assert.equal(diffSequences(old, now).length, 300);
  });

  it('gives the boxes of each side, and a caret where one has no words', async () => {
    const { changes } = await compare(
      textPdf('The fee is 100 pounds a year.\nPay now.'),
      textPdf('The fee is 250 pounds a year.\nPay it now.'),
    );
    assert.deepEqual(
      changes.map(({ kind }) => kind),
      ['replace', 'insert'],
    );
    assertClose(changes[0].new.boxes, [[128, 717.5, 148, 731]], 1.5);
    assertClose(changes[1].old.caret, [92.5, 703, 92.5, 716.5], 1.5);
  });

  const cases = {
    'a sentence that begins like the next is told from its start': [
      'Ships wait. The tide turns.',
      'Ships wait. The wind drops. The tide turns.',
      [['', 'The wind drops.']],
    ],
    'a rewritten sentence is one change, though it shares a word by chance': [
      'A. Cats often sleep near the warm stove all day. B.',
      'A. Dogs must bark at the postman twice each week. B.',
      [['Cats often sleep near the warm stove all day.', 'Dogs must bark at the postman twice each week.']],
    ],
    'a compound may break at its hyphen': ['It is a lock-keeper here.', 'It is a lock-\nkeeper here.', []],
    'an address may break at a slash': ['See example.org/tides/today now.', 'See example.org/tides/\ntoday now.', []],
    'a hyphen that comes inside a line is a change': [
      'They resign today.',
      'They re-sign today.',
      [['resign', 're-sign']],
    ],
    'two words that become one are a change': [
      'It is any\nway you like.',
      'It is anyway you like.',
      [['any way', 'anyway']],
    ],
    'a label that grows into a line keeps its words': [
      'Total 100',
      'Total 100 pounds, to be paid by the first of May.',
      [['', 'pounds, to be paid by the first of May.']],
    ],
    'ideographs are compared one by one': ['今日は晴れです。', '今日は\n曇りです。', [['晴れ', '曇り']]],
  };
  for (const [name, [old, now, expected]] of Object.entries(cases))
    it(name, async () => assert.deepEqual(await edits(textPdf(old), textPdf(now)), expected));

  it('a caption and a table that float past a paragraph are no change, but a cell is', async () => {
    const [a, b, c] = paragraphs(3);
    const float = (depth) => ({
      height: 110,
      draw: (y) =>
        table(
          y + 100,
          [72, 200, 300],
          [
            ['Berth', 'Depth'],
            ['North', depth],
            ['South', '9'],
          ],
        ) + show(72, y + 15, 'Table 1: Depths at low water', 9),
    });
    assert.deepEqual(await edits(reportPdf([a, float('12'), b, c]), reportPdf([a, b, float('14'), c])), [['12', '14']]);
  });

  it('a paragraph that has been moved is a change', async () => {
    const [a, b, c] = paragraphs(3);
    assert.deepEqual(
      (await compare(reportPdf([a, b, c]), reportPdf([b, c, a]))).changes.map(({ kind }) => kind),
      ['delete', 'insert'],
    );
  });

  it('a line that is a running head in one file only is no change', async () => {
    const [body, more] = [paragraphs(2), paragraphs(30, 5)];
    const page = (text) =>
      show(72, 720, 'Rules of the harbour', 11, 'Serif') +
      lines(text.match(/.{1,70}(?= |$)/g).join('\n'), { y: 690, size: 11, font: 'Serif' });
    const { changes } = await compare(makePdf([page(body[0])]), makePdf([body[0], ...more.slice(0, 4)].map(page)));
    assert.deepEqual(
      changes.map(({ kind, new: { page } }) => [kind, page]),
      [['insert', 2]],
    );
  });

  it('the page numbers of the contents follow the text, and other numbers there do not', async () => {
    const text = paragraphs(4).map((own) => lines(own.match(/.{1,70}(?= |$)/g).join('\n')));
    const contents = (pages) =>
      lines(
        ['Contents', ...['Locks', 'Weirs', 'Quays'].map((title, i) => `${title} ${'. '.repeat(30)}${pages[i]}`)].join(
          '\n',
        ),
      );
    const old = makePdf([contents([2, 3, 4]), ...text.slice(0, 3)]);
    assert.deepEqual(
      (await edits(old, makePdf([contents([2, 4, 5]), text[0], text[3], text[1], text[2]]))).map(([gone]) => gone),
      [''],
    );
    assert.deepEqual(await edits(old, makePdf([contents([2, 3, 3]), ...text.slice(0, 3)])), [['4', '3']]);
  });

  it('a page number of the contents is no change where a heading has moved with it', () => {
    const structureOf = (label) => ({ pages: [], sections: [{ label, title: 'Weirs' }] });
    const pointAlike = pointerTest({ old: structureOf('17'), new: structureOf('15') }, []);
    assert.equal(pointAlike([{ text: '17' }], [{ text: '15' }]), true);
    assert.equal(pointAlike([{ text: '17' }], [{ text: '14' }]), false);
  });

  it("a table's head that is repeated on the next page is no change", async () => {
    const rows = Array.from({ length: 12 }, (_, i) => [`Berth ${i + 1}`, String(20 + i), String(7 * i)]);
    const parted = (at) =>
      makePdf(
        [rows.slice(0, at), rows.slice(at)].map((part, i) =>
          table(i ? 600 : 400, [72, 200, 300, 400], [['Name', 'Depth', 'Ships'], ...part]),
        ),
      );
    assert.deepEqual(await edits(parted(5), parted(8)), []);
  });

  it('compares the values of fields, and comments', async () => {
    const form = (value, ...notes) =>
      makePdf(
        {
          content: show(72, 700, 'Name'),
          entries: `/Annots [@field ${notes.map((note) => `<< /Subtype /Text /Rect [9 9 30 30] /Contents (${note}) >>`)}]`,
        },
        {
          catalog: '/AcroForm << /Fields [@field] >>',
          objects: { field: `<< /Subtype /Widget /FT /Tx /T (name) /V (${value}) /Rect [120 690 300 710] >>` },
        },
      );
    assert.deepEqual(await edits(form('Skiff'), form('Dredger', 'Is it?')), [
      ['Skiff', 'Dredger'],
      ['', 'Is it?'],
    ]);
  });

  it('says that unrelated files are so', async () => {
    const { unrelated, changes } = await compare(reportPdf(paragraphs(40, 1)), reportPdf(paragraphs(40, 2)));
    assert.deepEqual([unrelated, changes.map(({ kind }) => kind)], [true, ['replace']]);
  });
});

describe('changed drawings', () => {
  const text = paragraphs(24);
  const chart = (height) => ({
    height: 120,
    draw: (y) => `q 0 0 1 rg 100 ${y} 40 ${height} re f 150 ${y} m 200 ${y + 90} 220 ${y} 260 ${y + 60} c S Q\n`,
  });
  const drawings = async (old, now) => (await compare(old, now)).drawings;
  const page = (drawn, options) => makePdf(show(72, 700, 'Plan of the quay') + drawn, options);

  it('a figure that goes with the text to another page is no change, but a bar that grew is', async () => {
    const report = (height, options) => reportPdf(text.toSpliced(7, 0, chart(height)), options);
    assert.deepEqual(await drawings(report(50), report(50, { measure: 300 })), []);
    const changed = await drawings(report(50), report(80, { measure: 300 }));
    assert.deepEqual(
      changed.flatMap(({ oldBoxes, newBoxes }) => [...oldBoxes, ...newBoxes]).map((box) => box[3] - box[1]),
      [50, 80],
    );
  });

  it('two charts that swap their captions are a change, even if the text moves', async () => {
    const figure = (y, height, caption) => chart(height).draw(y) + show(100, y - 20, caption, 10);
    const charted = (first, second, drop) =>
      makePdf(
        lines(text[0].slice(0, 70), { y: 720 - drop }) +
          figure(560 - drop, first, 'Figure 1: Grain landed at the quay.') +
          figure(360 - drop, second, 'Figure 2: Coal landed at the quay.'),
      );
    assert.deepEqual(await drawings(charted(50, 80, 0), charted(50, 80, 30)), []);
    assert.equal((await drawings(charted(50, 80, 0), charted(80, 50, 30))).length, 1);
  });

  it('two bars that swap their heights are a change, even if the text moves', async () => {
    const charted = (heights, y) =>
      makePdf(
        heights.map((height, i) => `${100 + 60 * i} ${y} 40 ${height} re f\n`).join('') +
          lines(text[0].slice(0, 70), { y: y + 160 }) +
          show(100, y - 20, 'Figure 1: Grain landed at the quay.', 10),
      );
    assert.deepEqual(await drawings(charted([20, 50], 560), charted([20, 50], 530)), []);
    assert.equal((await drawings(charted([20, 50], 560), charted([50, 20], 530))).length, 1);
  });

  it('a logo on a page that reflow has added is no change, nor is shading that a page break cuts', async () => {
    const logo = '500 750 m 520 770 l 540 750 l f\n';
    const shaded = (part) =>
      `${logo} q .9 g 60 ${730 - 14.4 * part.length} 480 ${14.4 * part.length + 4} re f Q ${lines(part.join('\n'))}`;
    const rows = text[0].concat(' ', text[1]).match(/.{1,60}(?= |$)/g);
    assert.deepEqual(
      await drawings(makePdf([shaded(rows)]), makePdf([rows.slice(0, 4), rows.slice(4)].map(shaded))),
      [],
    );
  });

  const cases = {
    moved: [
      '100 100 50 50 re f',
      '300 100 50 50 re f',
      [
        [100, 100, 150, 150],
        [300, 100, 350, 150],
      ],
    ],
    recoloured: ['100 100 50 50 re f', '1 0 0 rg 100 100 50 50 re f', [[100, 100, 150, 150]]],
    'bent within its box': [
      '100 100 m 110 150 l 150 100 l S',
      '100 100 m 140 150 l 150 100 l S',
      [[100, 100, 150, 150]],
    ],
    'a line added': ['', '100 100 m 300 100 l S', [[100, 100, 300, 100]]],
    'the same, written otherwise': ['100 100 50 50 re f', '2 0 0 2 0 0 cm 50 50 m 75 50 l 75 75 l 50 75 l h f', []],
  };
  for (const [name, [old, now, boxes]] of Object.entries(cases))
    it(`on a page whose text stays: ${name}`, async () =>
      assert.deepEqual(
        (await drawings(page(old), page(now))).flatMap((change) => change.boxes),
        boxes,
      ));

  it('the underline of a changed word is no change of its own', async () => {
    const underlined = (words, width) =>
      makePdf(`${show(72, 700, `See the ${words} of the quay for the berths`)} 115 698 ${width} .5 re f`);
    assert.deepEqual(await drawings(underlined('plan', 22), underlined('drawing', 42)), []);
  });

  it('a picture differs by its pixels, and not by how they are packed', async () => {
    const entries = '/Subtype /Image /Width 2 /Height 1 /BitsPerComponent 8 /ColorSpace /DeviceGray';
    const pictured = (image) =>
      page('q 80 0 0 40 100 100 cm /I Do Q', { resources: '/XObject << /I @image >>', objects: { image } });
    assert.deepEqual(await drawings(pictured(stream(entries, 'ab')), pictured(flateStream(entries, 'ab'))), []);
    assert.deepEqual((await drawings(pictured(stream(entries, 'ab')), pictured(stream(entries, 'az'))))[0].boxes, [
      [100, 100, 180, 140],
    ]);
  });
});

it('a value that moves to another column of its row is a change, and columns that move are none', async () => {
  const account = (places, column) =>
    makePdf(
      [
        ['Details', 'Paid out', 'Paid in'],
        ['Grocer', '41.20'],
        ['Adjustment', ...(column === 1 ? ['250.00'] : ['', '250.00'])],
        ['Wages', '', '900.00'],
      ]
        .flatMap((row, i) => row.map((cell, j) => show(places[j], 700 - 16 * i, cell, 10)))
        .join(''),
    );
  assert.deepEqual(await edits(account([72, 300, 400], 1), account([72, 300, 400], 2)), [['250.00', '250.00']]);
  assert.deepEqual(await edits(account([72, 300, 400], 1), account([72, 400, 500], 1)), []);
});

it('a line that is only read in another order is no change, unless other text has moved on its page', () => {
  const word = (text, baseline) => ({ text, page: 1, line: { baseline, size: 10 } });
  const [none, line] = [{ words: [] }, { words: [word('Married', 500)] }];
  const changes = [
    { old: line, new: none },
    { old: none, new: line },
  ];
  const other = (baseline) => [{ old: word('Single', 520), new: word('Single', baseline) }];
  assert.deepEqual(withoutUnmoved(changes, other(520)), []);
  assert.deepEqual(withoutUnmoved(changes, other(480)), changes);
});
