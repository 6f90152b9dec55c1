// The heads, rows and cells of tables as reports and datasheets set them.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { wrongTotals } from '../../../src/tables/totals';
import { markdownTable } from '../../../src/text/markdown/table';
import { show } from '../../support/pdf.mjs';
import { prose } from '../../support/prose.mjs';
import { at, body, centred, flushRight, level, tablesOn, upright } from './typed.mjs';

const rowsOf = async (content) => (await tablesOn(content))[0].rows.map((row) => row.join('|'));

describe('a head', () => {
  const twoYears = body(660, [460, 540], 'Income|815|1,058', 'Tax|625|586', 'Other|138|102');

  it('has each year over its figures, although it stands before them', async () => {
    const head =
      at(400, 690, 'Twelve-months-to-March') + at(72, 676, 'Item') + at(415, 676, '2030') + at(490, 676, '2031');
    assert.equal((await rowsOf(head + level(672) + twoYears))[1], '|2030|2031');
  });

  const ends = [300, 350, 400, 450];
  const fourColumns =
    level(672) + body(660, ends, 'Income|815|105|105|7.3', 'Tax|625|586|310|1.2', 'Other|138|102|204|0.4');
  const names = (last) => ['Gross', 'EBIT', 'Net', last].map((name, i) => flushRight(ends[i], 676, name)).join('');

  it('keeps a year with its date, wherever an edge between columns falls', async () => {
    for (const x of [286, 291, 296, 301, 306]) {
      const date = show(x, 690, 'Three Months Ended June 30, 2031', 9);
      const [first] = await rowsOf(date + at(72, 676, 'Item') + names('EPS') + fourColumns);
      assert.match(first, /June 30, 2031/);
    }
  });

  it("does not take a column's first line for the end of the heading above it", async () => {
    const head =
      at(277.7, 700, 'Twelve-months-to-the-last-of-March') +
      flushRight(450, 688, 'EPS') +
      at(72, 676, 'Item') +
      names('cents');
    assert.equal((await rowsOf(head + fourColumns))[1], '|Gross|EBIT|Net|EPS\ncents');
  });

  it('leaves out a title that is centred over the whole table', async () => {
    const title =
      centred(306, 718, 'STATEMENTS OF EQUITY AND INTEREST') + centred(306, 704, '(In Millions, Except per Share)');
    const years = flushRight(340, 690, '2031') + flushRight(540, 690, '2030');
    const [table] = await tablesOn(
      title + years + body(676, [340, 540], 'Income|815|1,058', 'Tax|625|586', 'Other|138|102'),
    );
    assert.deepEqual([table.title, table.rows[0]], ['STATEMENTS OF EQUITY AND INTEREST', ['', '2031', '2030']]);
  });

  it('stays with a table that is set across two columns of prose', async () => {
    const head =
      at(150, 712, 'Models') +
      at(395, 718, 'Zero-shot') +
      at(470, 718, 'In-context') +
      at(400, 706, 'F1') +
      at(480, 706, 'F1') +
      at(340, 712, 'Size');
    const rows = ['large', 'small', 'tiny'].map(
      (name) => `TAPAS-${name} (Tabfact) (Herzig and others, 2020), tuned|340|50.3|42.4`,
    );
    const columns = prose(8, { y: 560, length: 42 }) + prose(8, { y: 560, x: 320, length: 42 });
    const [first] = await rowsOf(head + level(701) + body(690, [360, 420, 500], ...rows) + columns);
    assert.match(first, /^Models\|Size\|Zero-shot/);
  });
});

describe('rows', () => {
  it('stay apart between two rules if one has only negative figures', async () => {
    const rules = [686, 672, 656, 642, 612].map((y) => level(y)).join('');
    const rows =
      body(676, [400, 500], 'Item|Cans|Jars') +
      body(660, [400, 500], 'Sales|815|105', 'Growth|6|5', 'Volume|(7)|(6)', 'Price|2|2');
    assert.deepEqual((await rowsOf(rules + rows)).slice(-2), ['Volume|(7)|(6)', 'Price|2|2']);
  });

  it('give a currency sign right after a long label to its figure', async () => {
    const first =
      at(72, 660, 'Net earnings of all the interests $') +
      flushRight(290, 660, '2,210') +
      at(310, 660, '$') +
      flushRight(360, 660, '1,786');
    const rows = await rowsOf(
      body(674, [290, 360], '|2031|2030') + first + body(646, [290, 360], 'Tax|625|586', 'Other|138|102'),
    );
    assert.equal(rows[1], 'Net earnings of all the interests|$ 2,210|$ 1,786');
  });

  it('have no wrong total if they give only the total', () => {
    const parts = Array.from({ length: 9 }, (_, i) => [`Item ${i}`, '10', String(i), String(10 + i)]);
    const rows = [['', 'Cans', 'Jars', 'Total'], ['Tax', '', '', '103'], ...parts];
    assert.deepEqual(wrongTotals({ rows, spans: [], headerRows: 1, columns: rows[0].map(() => ({})) }), []);
  });
});

describe('a ruled table', () => {
  const frame =
    [700, 680, 650, 630].map((y) => level(y, 70, 400)).join('') +
    [70, 150, 400].map((x) => upright(x, 630, 700)).join('');
  const head = at(75, 686, 'Pin') + at(155, 686, 'Use');

  it('keeps overbars in its cells, and subscripts and line breaks in Markdown', async () => {
    const enable = at(75, 667, 'OE') + level(675.5, 75, 85) + at(155, 667, 'Enables the') + at(155, 655, 'outputs');
    const supply = at(75, 636, 'V') + at(80, 634, 'DD', 7) + at(155, 636, 'Supply');
    const [table] = await tablesOn(frame + head + enable + supply);
    assert.deepEqual(
      table.rows.map(([pin]) => pin),
      ['Pin', 'O\u0305E\u0305', 'VDD'],
    );
    assert.match(markdownTable(table), /\| Enables the outputs \|\n\| V<sub>DD<\/sub> \|/);
  });

  it('keeps bullets with their items', async () => {
    const items = [667, 655, 636].map((y) => at(155, y, '●') + at(175, y, 'An item')).join('');
    assert.equal((await rowsOf(frame + head + at(75, 667, 'A') + at(75, 636, 'B') + items))[2], 'B|● An item');
  });
});

it('a narrow column of prose beside the scale of a chart is no table', async () => {
  const text = [
    'adults were all users.',
    'Still the rates among',
    'seniors trail those of the',
    'people as a whole by',
    'quite a wide margin, as',
  ];
  assert.deepEqual(
    await tablesOn(
      text.map((line, i) => at(72, 600 - 16 * i, line) + flushRight(260, 600 - 16 * i, String(100 - 20 * i))).join(''),
    ),
    [],
  );
});

it('the cards of a slide are no table', async () => {
  const card = (x) =>
    at(x, 600, 'Title', 18) + at(x, 575, 'Short line') + at(x, 561, 'Another line') + at(x, 547, 'Last line');
  assert.deepEqual(await tablesOn([72, 240, 410].map(card).join('')), []);
});
