// Where a table ends among running text and figures, and what is no table.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { findTables } from '../../../src/tables/finding/find-tables';
import { framesOf } from '../../../src/text/page-text';
import { show } from '../../support/pdf.mjs';
import { pageOf } from '../../support/read.mjs';
import { across, at, body, brief, cells, down, flushRight, level, tablesOn, upright } from './typed.mjs';

const briefly = async (content) => (await tablesOn(content)).map(brief);
const column = (x, top, texts, leading = 14) => texts.map((text, i) => at(x, top - leading * i, text)).join('');
const repeat = (count, text) => Array(count).fill(text);
const PORTS = ['Port|Ships|Tons', 'Brest|14|2.5', 'Cork|27|3.5', 'Leith|9|1.5'];
const ports = (left, top) =>
  cells(
    PORTS,
    PORTS.map((_, i) => top - 14 * i),
    { left, font: 'U' },
  );

describe('running text beside a table', () => {
  it('is no column of it, however narrow it is set', async () => {
    const text = column(72, 728, repeat(9, 'and the tide turns'));
    assert.deepEqual(await briefly(text + ports(220, 700)), [PORTS]);
  });

  it('is told from it on a page where one line runs into the margin', async () => {
    const line = 'AND SO THE TIDE TURNS AGAIN AND AGAIN AT NOON';
    const table = PORTS.map((row, i) =>
      row
        .split('|')
        .map((cell, c) => at(100 + 60 * c, 700 - 14 * i, cell))
        .join(''),
    );
    const left = table.join('') + column(72, 616, repeat(24, line));
    const right = column(315, 700, repeat(30, line)) + at(315, 280, 'w'.repeat(58));
    assert.deepEqual(await briefly(left + right), [PORTS]);
  });
});

describe('a table between level rules', () => {
  const answer = (top, count) => column(310, top, repeat(count, 'the keeper lights it before the dusk falls'), 12);
  const question = (top, count) => column(130, top, repeat(count, 'Who is it that tends a lamp'), 12);
  const content =
    [712, 694, 610, 440].map((y) => level(y)).join('') +
    at(72, 700, 'Set') +
    at(130, 700, 'Question') +
    at(310, 700, 'Answer') +
    at(72, 680, 'First') +
    question(680, 4) +
    answer(680, 6) +
    at(72, 596, 'Second') +
    question(596, 3) +
    answer(596, 12) +
    at(200, 420, 'Table 4: Questions');

  it('is whole although its cells are paragraphs', async () => {
    const [{ rows }, ...others] = await tablesOn(content);
    const lineCounts = rows.map((row) => row.map((cell) => cell.split('\n').length).join());
    assert.deepEqual([lineCounts, others], [['1,1,1', '1,4,6', '1,3,12'], []]);
  });

  it('keeps a justified paragraph in one cell, whatever its lines begin with', async () => {
    const text = [
      'Ships that enter at night',
      'Must wait for a pilot too',
      'and show two white lights',
      'At the mast until the day',
    ];
    const entry = (top, names) => column(72, top, names, 12) + column(200, top, [...text, 'ends.'], 12);
    const head = level(712, 70, 330) + at(72, 700, 'Rule') + at(200, 700, 'Text') + level(694, 70, 330);
    const table = head + entry(680, ['North', 'Quay']) + entry(620, ['South', 'Mole']) + level(560, 70, 330);
    const [{ rows }] = await tablesOn(table + at(72, 540, 'Table 5: Rules'));
    assert.deepEqual(
      rows.map(([name]) => name),
      ['Rule', 'North\nQuay', 'South\nMole'],
    );
  });
});

it('a tagged table is one with its head, which is repeated without tags', async () => {
  const content = ['Bolt||4', 'Nut||8']
    .map((row, i) => `/P << /MCID ${i} >> BDC ${cells([row], [687 - 12 * i])} EMC `)
    .join('');
  const options = {
    catalog: '/StructTreeRoot << /K << /S /Table /Pg @page1 /K [<< /S /TR /K 0 >> << /S /TR /K 1 >>] >> >>',
  };
  const rules = across([712, 696, 684, 672], 72, 372) + down([72, 172, 272, 372], 672, 712);
  const page = await pageOf(cells(['Part|Note|Count']) + content + rules, options);
  assert.deepEqual(findTables(page, framesOf(page, {})).tables.map(brief), [['Part|Note|Count', 'Bolt||4', 'Nut||8']]);
});

describe('is no table:', () => {
  const values = [
    [33, 24],
    [45, 21],
    [19, 26],
    [28, 39],
  ];
  const chart = (widthOf) =>
    at(200, 716, 'Agree') +
    at(380, 716, 'Differ') +
    values
      .map(([a, b], i) => {
        const y = 700 - 16 * i;
        const bar = (x, value) => `q .8 g ${x} ${y - 3} ${widthOf(value)} 12 re f Q ${at(x + 4, y, String(value))}`;
        return at(72, y, `Group ${'ABCD'[i]}`) + bar(196, a) + bar(376, b);
      })
      .join('');

  it('figures in bars that are drawn to their scale, unlike figures in shaded cells', async () => {
    assert.deepEqual(await tablesOn(chart((value) => 3 * value)), []);
    assert.equal((await tablesOn(chart(() => 90))).length, 1);
  });

  it('a grid in the frame of a figure, unlike one outside it or in the border of the page', async () => {
    const pins =
      cells(['1|Ground', '2|Clock', '3|Data']) + across([712, 697, 685, 672], 72, 272) + down([72, 172, 272], 672, 712);
    const caption = show(72, 560, 'Fig 2. Pins', 10);
    assert.deepEqual(await tablesOn(pins + caption + upright(50, 550, 730) + upright(400, 550, 730)), []);
    assert.equal((await tablesOn(pins + caption)).length, 1);
    const pageBorder = upright(30, 30, 762) + upright(580, 30, 762);
    assert.equal((await tablesOn(pins + caption + pageBorder)).length, 1);
  });
});

describe('a table of a filing', () => {
  it('needs only three rows where its currency signs stand apart', async () => {
    const signs = at(400, 700, '$') + at(400, 672, '$');
    assert.deepEqual(await briefly(body(700, [460], 'Savings|49.3', 'Charges|33.4', 'Total|82.7') + signs), [
      ['Savings|$ 49.3', 'Charges|33.4', 'Total|$ 82.7'],
    ]);
  });

  it('keeps a tall head whose last line is short, over amounts with footnote marks', async () => {
    const head =
      at(230, 724, 'Shares to be issued') +
      at(400, 724, 'Shares still unused') +
      at(230, 712, 'under all the plans') +
      at(400, 712, 'under all the plans') +
      at(72, 700, 'Plan') +
      at(255, 700, '(a)') +
      at(425, 700, '(b)') +
      level(696) +
      at(72, 686, 'Plans that were');
    const marks = [674, 646].map((y) => at(333, y, '(1)') + at(503, y, '(3)')).join('');
    const rows = body(674, [325, 495], 'approved|48,930|41,225', 'Others|1,000|2,000', 'Total|49,930|43,225');
    const [table] = await tablesOn(head + rows + marks);
    assert.match(brief(table)[0], /^Plan\|Shares to be issued/);
    assert.match(brief(table).at(-1), /^Total\|49,930/);
  });

  it('takes an underlined heading of all its figures that stands well above their years', async () => {
    const years = flushRight(400, 690, '2031') + flushRight(500, 690, '2030') + level(686);
    const tier = at(393, 713, 'At the end of March') + level(708, 340, 505);
    const [[first]] = await briefly(
      tier + years + body(674, [400, 500], 'Cash|815|1,058', 'Debt|625|586', 'Other|138|102'),
    );
    assert.equal(first, '|At the end of March|');
  });

  it('has no units of its own where its columns differ in theirs', async () => {
    const table = (second) =>
      flushRight(400, 690, 'Accounts (thousands)') +
      flushRight(540, 690, second) +
      level(686) +
      body(674, [400, 540], 'Loans|149|1,002', 'Cards|27|900', 'Other|4|8');
    const unitsOf = async (second) => (await tablesOn(table(second)))[0].units;
    const seconds = ['Sums (millions)', 'Sums', 'Sums (thousands)'];
    assert.deepEqual(await Promise.all(seconds.map(unitsOf)), [null, null, 'thousands']);
  });
});

describe('a table ends', () => {
  const names = (y) => at(72, y, 'Region') + flushRight(400, y, 'Films') + flushRight(500, y, 'Total') + level(y - 4);
  const figures = (top) => body(top, [400, 500], 'North|4,411|7,156', 'South|1,114|1,909', 'Sales|5,525|9,065');

  it('where its head stands again, under the next year', async () => {
    const year = (top, name) =>
      at(410, top, `Year ended ${name}`) + level(top - 3, 370, 505) + names(top - 14) + figures(top - 28);
    const tables = await briefly(year(720, '2031') + year(648, '2030'));
    assert.deepEqual(
      tables.map((rows) => [rows[0], rows.length]),
      [
        ['Region|Year ended 2031|', 5],
        ['Region|Year ended 2030|', 5],
      ],
    );
  });

  it('at a short sentence that leads into the next', async () => {
    const between = at(72, 658, 'The costs of the year were as follows:');
    assert.equal((await tablesOn(names(714) + figures(700) + between + figures(644))).length, 2);
  });

  it('above the number of a short page', async () => {
    const table =
      at(72, 714, 'Region') +
      flushRight(315, 714, 'Films') +
      flushRight(500, 714, 'Total') +
      level(710) +
      body(700, [315, 500], 'North|4,411|7,156', 'South|1,114|1,909', 'Sales|5,525|9,065');
    assert.equal((await briefly(table + at(301, 658, '62')))[0].at(-1), 'Sales|5,525|9,065');
  });
});

it('a list of exhibits under its heading is no table', async () => {
  const entries = ['3.1', '3.2', '31.1', '32.1'].map(
    (number, i) => at(72, 686 - 14 * i, number) + at(130, 686 - 14 * i, 'Deed of the firm'),
  );
  assert.deepEqual(
    await tablesOn(at(72, 700, 'Item 6.') + at(130, 700, 'Exhibits') + level(696) + entries.join('')),
    [],
  );
});

it('a table of wrapped texts says that its rows are not sure, unless rules part them', async () => {
  const entry = (top, name) =>
    at(72, top, name) + at(200, top, 'Each week') + column(350, top, ['Check the', 'seal of the', 'door'], 12);
  const head = at(72, 700, 'Part') + at(200, 700, 'When') + at(350, 700, 'What') + level(694);
  const table = head + entry(682, 'Door') + entry(640, 'Lamp') + entry(598, 'Tray');
  const warningsOf = async (content) => (await tablesOn(content))[0].warnings;
  assert.match((await warningsOf(table)).join(), /no rules part its rows/);
  assert.deepEqual(await warningsOf(table + level(652) + level(610)), []);
});

describe('a table takes in', () => {
  it('the heading of its figures, over the label of its first group', async () => {
    const head = at(420, 714, 'Year ended 2031') + level(710, 400, 505) + at(72, 700, 'Sales by region:');
    const [rows] = await briefly(head + body(686, [500], 'North|3,607', 'South|2,464', 'East|946', 'Total|7,017'));
    assert.deepEqual(rows.slice(0, 2), ['|Year ended 2031', 'Sales by region:|']);
  });

  it('a last row with few figures, under a box around one of its columns', async () => {
    const ends = [300, 370, 440, 510];
    const rows = body(700, ends, 'Item|Old|New|Change|Like', 'Sales|544|694|1|2', 'Costs|117|118|5|1', 'Cash|166|848');
    const box = level(712, 70, 520) + level(668, 450, 520) + upright(450, 668, 712) + upright(520, 668, 712);
    assert.equal((await briefly(rows + level(696, 70, 520) + box))[0].at(-1), 'Cash|166|848||');
  });
});

it('contents are no table although their rows are ruled', async () => {
  const entries =
    body(686, [500], 'Business|4', 'Risks|8', 'Properties|19', 'Proceedings|20') +
    across([696, 682, 668, 654, 640], 70, 505);
  assert.deepEqual(await tablesOn(at(72, 708, 'Contents') + entries), []);
  assert.equal((await tablesOn(at(72, 708, 'Staff') + entries)).length, 1);
});

it('a price and a percentage in one cell are a doubt, whichever side the currency sign is on', async () => {
  const rows = cells(['Item|Price', 'Nougat|4,55 € 10%', 'Biscuits|3,20 €', 'Oil|19,80 €'], [700, 686, 672, 658], {
    font: 'U',
  });
  const [{ warnings }] = await tablesOn(
    rows + across([712, 696, 682, 668, 654], 72, 272) + down([72, 172, 272], 654, 712),
  );
  assert.match(warnings.join(), /column 2 may be two/);
});

it('a ruled table whose headings stand again under another label says so', async () => {
  const heights = Array.from({ length: 8 }, (_, i) => 700 - 14 * i);
  const rows = [
    '|Best case',
    'Room|Low|High',
    'Hall|1,505|1,580',
    'Loft|1,512|1,586',
    '|Worst case',
    'Room|Low|High',
    'Hall|1,456|1,439',
    'Loft|1,465|1,472',
  ];
  const rules =
    across([712, ...heights.map((y) => y - 4)], 72, 372) +
    down([72, 372], 598, 712) +
    down([172, 272], 654, 696) +
    down([172, 272], 598, 640);
  const [{ warnings }] = await tablesOn(cells(rows, heights) + rules);
  assert.match(warnings.join(), /row 6 repeats a part of the head/);
});

it('a loose line of a justified cell does not end its table', async () => {
  const full = 'Head of the north quay and of all the tugs in the port';
  const loose = (y) =>
    ['Was', 'pilot', 'then', 'mate'].map((word, i) => at([200, 278.3, 366.7, 450][i], y, word)).join('');
  const officer = (y, name) =>
    at(72, y, name) +
    at(200, y, full) +
    flushRight(540, y, '59') +
    loose(y - 12) +
    at(200, y - 24, 'Of the ferry to the isles from 2013 to May of 2018.');
  const content =
    at(72, 716, 'Name') +
    at(300, 716, 'Position') +
    flushRight(540, 716, 'Age') +
    ['Reed', 'Moss', 'Fern'].map((name, i) => officer(700 - 40 * i, name)).join('');
  const tables = await tablesOn(content);
  assert.deepEqual(
    tables.map(({ rows }) => rows.map(([name]) => name)),
    [['Name', 'Reed', 'Moss', 'Fern']],
  );
  assert.match(tables[0].rows[3][1], /2018\.$/);
});

it("a group's name that misses the middle of its rows by half a row spans them all, past an underline that takes in a space", async () => {
  const group = (top, name) =>
    [0, 1, 2, 3, 4]
      .map((i) => at(200, top - 13 * i, `Model ${name}${i}`) + flushRight(400, top - 13 * i, `4${i}.5`))
      .join('') +
    at(72, top - 13, `Open ${name}`) +
    at(72, top - 26, 'Models');
  const content =
    [712, 694, 622, 550].map((y) => level(y)).join('') +
    at(72, 700, 'Kind') +
    at(200, 700, 'Model') +
    flushRight(400, 700, 'F1') +
    group(682, 'A') +
    group(610, 'B') +
    level(569.5, 380, 403);
  const [{ rows, spans }] = await tablesOn(content);
  assert.deepEqual(
    spans.map(({ row, rows: count }) => [rows[row][0], row, count]),
    [
      ['Open A\nModels', 1, 5],
      ['Open B\nModels', 6, 5],
    ],
  );
});
