// Tables as papers, datasheets and worksheets rule them, and the titles that they get.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { findTables } from '../../../src/tables/finding/find-tables';
import { markdownTable } from '../../../src/text/markdown/table';
import { framesOf } from '../../../src/text/page-text';
import { show } from '../../support/pdf.mjs';
import { pageOf } from '../../support/read.mjs';
import { prose, tagged, withStructure } from '../../support/structure.mjs';
import { across, brief, cells, down } from './typed.mjs';

async function found(content, options) {
  const page = await pageOf(content, options);
  return findTables(page, framesOf(page, {})).tables;
}
const rowsOf = async (content) => (await found(content)).map(brief);
const centred = (middle, y, text) => show(middle - 3 * text.length, y, text, 10, 'Mono');
const RESULTS = ['Method|Easy|Hard', 'Plain|66.4|70.9', 'Tuned|73.2|81.8', 'Rival|70.3|79.9'];

describe('vertical rules in pieces', () => {
  /** Each piece stops short of the horizontal rules around it. */
  const pieces = (...stretches) => stretches.map(([from, to]) => down([170, 270], from, to)).join('');
  const booktabs = (rows) =>
    cells(rows, [700, 682, 670, 652]) +
    across([712.5, 694.5, 664.5, 646.5]) +
    pieces([697, 709], [667, 691], [649, 661]);

  it('make one table, with its head and its last row', async () => {
    assert.deepEqual(await rowsOf(booktabs(RESULTS)), [RESULTS]);
  });

  it('keep rows apart whose names are in lower case', async () => {
    const rows = ['Method|Easy|Hard', 'Plain|66.4|70.9', 'with hints|73.2|81.8', 'Rival|70.3|79.9'];
    assert.deepEqual(await rowsOf(booktabs(rows)), [rows]);
  });

  const halves = (between) =>
    cells([...RESULTS.slice(0, 2), between, ...RESULTS.slice(2)]) +
    across([709, 697, 685, 673, 649]) +
    pieces([685, 709], [649, 673]);

  it('go on past the heading of a group, but not past a caption', async () => {
    assert.equal((await found(halves('Larger'))).length, 1);
    assert.equal((await found(halves('Table 2: More'))).length, 2);
  });

  it('do not join two tables that each end in a rule', async () => {
    const table = (top) =>
      cells(RESULTS.slice(0, 2), [top - 9, top - 21]) + across([top, top - 12, top - 24]) + pieces([top - 24, top]);
    assert.equal((await found(table(709) + table(677))).length, 2);
  });

  it('have columns between them whose figures and headings are only a space apart', async () => {
    const rows = ['Set|Easy Hard|Size', 'One|53.8 54.0|7', 'Two|59.4 61.4|8', 'Six|60.6 62.7|9'];
    const cell = (x, y, text) => text.split(' ').map((word, i) => show(x + 23.5 * i, y, word, 10, 'U'));
    const content = rows.flatMap((row, r) =>
      row.split('|').flatMap((text, c) => cell(80 + 100 * c, 700 - 12 * r, text)),
    );
    assert.deepEqual(await rowsOf(content.join('') + across([709, 697, 661]) + pieces([661, 709])), [
      rows.map((row) => row.replace(' ', '|')),
    ]);
  });
});

describe('the diagram of a register', () => {
  const diagram = (head) =>
    head.map((bit, i) => centred(102 + 60 * i, 700, bit)).join('') +
    [
      [102, 'OS', '1h'],
      [222, 'MUX', '0h'],
      [342, 'EN', '1h'],
    ]
      .map(([x, name, reset]) => centred(x, 686, name) + centred(x, 672, reset))
      .join('') +
    across([710, 696, 682], 72, 372) +
    down([72, 372], 668, 710) +
    across([668], 72, 372) +
    down([132, 312], 682, 696);

  it('has each field and its reset value under all of its bits', async () => {
    const [table] = await found(diagram(['7', '6', '5', '4', '3']));
    assert.deepEqual(markdownTable(table).split('\n').slice(2, 4), [
      '| OS | MUX | MUX | MUX | EN |',
      '| 1h | 0h | 0h | 0h | 1h |',
    ]);
  });

  it('is no model for other columns that share their rules', async () => {
    assert.equal(brief((await found(diagram(['NAME', 'MIN', 'TYP', 'MAX', 'UNIT'])))[0])[1], 'OS||MUX||EN');
  });
});

describe('a merged cell in Markdown', () => {
  const written = (rows, span) =>
    markdownTable({ rows: [['a', 'b', 'c'], ...rows], spans: [span], headerRows: 1, columns: [] })
      .split('\n')
      .slice(2, -1);

  it('is repeated down its rows, or pointed to if it is long', () => {
    const long = 'word '.repeat(20).trim();
    const rows = (text) => [
      ['x', text, ''],
      ['y', '', ''],
    ];
    const span = { row: 1, column: 1, rows: 2, columns: 2 };
    assert.deepEqual(written(rows('V'), span), ['| x | V | V |', '| y | V | V |']);
    assert.deepEqual(written(rows(long), span), [`| x | ${long} | ← |`, '| y | ↑ | ← |']);
  });

  it('stands once if it heads a group of rows', () => {
    assert.deepEqual(written([['Input', '', '']], { row: 1, column: 0, rows: 1, columns: 3 }), ['| Input |  |  |']);
  });
});

describe('rows of one cell', () => {
  const boxes = (rows) =>
    cells(rows) + across([709, ...rows.map((_, i) => 697 - 12 * i)]) + down([72, 400], 709 - 12 * rows.length, 709);
  const AREAS = ['Areas of competence', 'Reducing and reusing waste', 'Circular economy', 'Social enterprise'];

  it('are a table if each is boxed', async () => {
    assert.deepEqual(await rowsOf(boxes(AREAS)), [AREAS]);
  });

  it('are none if they are few, or short as the labels of a diagram', async () => {
    assert.deepEqual(await rowsOf(boxes(AREAS.slice(0, 3))), []);
    assert.deepEqual(await rowsOf(boxes(['SDA', 'SCL', 'GND', 'VDD'])), []);
  });

  const blanks = cells(['Cation|Rate', 'Sodium', 'Calcium', 'Check']);
  const caption = show(72, 720, 'Table 3. Your results', 10);
  for (const [name, rules] of Object.entries({
    'a rule under their head': across([709, 697, 661]),
    'a caption and two rules': caption + across([709, 661]),
    'a full grid': across([709, 697, 685, 673, 661]) + down([72, 170, 400], 661, 709),
  }))
    it(`are a table to be filled in, with ${name}`, async () => {
      assert.deepEqual(await rowsOf(blanks + rules), [['Cation|Rate', 'Sodium|', 'Calcium|', 'Check|']]);
    });

  it('are none between two rules without a caption', async () => {
    assert.deepEqual(await rowsOf(blanks + across([709, 661])), []);
  });
});

describe('a title', () => {
  const table = cells(RESULTS);
  const titleOf = async (above) => (await found(above + table))[0].title;

  it('is taken out of a tagged table, with the line that says what the figures count', async () => {
    const title = show(80, 735, 'Scores by method', 14) + show(80, 718, '% of answers that are right', 10);
    const [first] = await found(...tagged([['Table', title + table]]));
    assert.deepEqual(
      [first.title, first.units, brief(first)],
      ['Scores by method', '% of answers that are right', RESULTS],
    );
  });

  it('goes on in lower case', async () => {
    const title = show(80, 735, 'Tuning helps most', 12, 'Bold') + show(80, 721, 'on hard tasks', 12, 'Bold');
    assert.equal(await titleOf(title), 'Tuning helps most on hard tasks');
  });

  it('is no line of a paragraph or a list, though that is in larger type', async () => {
    const full = 'Most of those who took the test did so in the';
    assert.equal(await titleOf(show(80, 745, full, 12) + show(80, 730, 'spring.', 12)), null);
    assert.equal(await titleOf(show(80, 730, '• College graduates', 12)), null);
  });

  it('is no running head', async () => {
    const page = (n) => show(300, 765, `${n}`, 9) + show(200, 745, 'HARBOUR TRUST', 9) + table + prose(8, { y: 600 });
    const { tables } = await withStructure([1, 2, 3].map(page), (ask, scope) => ask.tables(scope, [2]));
    assert.equal(tables[0].title, null);
  });

  it('has nothing of the caption beside it, and no broken word', async () => {
    const captions = [
      ['Table 1: The scores before and after', 'Table 2: Results on three dif-'],
      ['they were ranked once more by hand.', 'ferent sets'],
    ].map(([left, right], i) => show(60, 755 - 12 * i, left, 10) + show(250, 755 - 12 * i, right, 10));
    const [{ title }] = await found(captions.join('') + cells(RESULTS, undefined, { left: 255 }));
    assert.equal(title, 'Table 2: Results on three different sets');
  });
});

describe('the rows of a statement', () => {
  const wide = (rows, heights) =>
    rows
      .flatMap((row, r) => row.split('|').map((cell, c) => show(c === 0 ? 80 : 250 + 80 * c, heights[r], cell, 10)))
      .join('');
  const START = ['|2031|2030', 'Opening balance|310|290', 'Shares issued|12|14', 'Pay earned|92|82'];

  it('give the first line of a wrapped name to the figures below it', async () => {
    const rows = [...START, 'Decrease in the value of', 'other interests|33|26', 'Closing balance|447|412'];
    const [table] = await rowsOf(wide(rows, [700, 686, 672, 658, 647, 636, 622]));
    assert.deepEqual(table.slice(3, 5), ['Pay earned|92|82', 'Decrease in the value of/other interests|33|26']);
  });

  it('end before a footnote', async () => {
    assert.deepEqual(await rowsOf(wide([...START, '(1) Without tax.'], [700, 686, 672, 658, 647])), [START]);
  });

  it('have no overbar where a short piece of a rule lies over one letter of a word', async () => {
    assert.deepEqual(await rowsOf(cells(RESULTS) + across([708], 80, 86)), [RESULTS]);
  });
});

describe('a boxed row with a paragraph in one cell', () => {
  it('is one row, although each of its narrow cells wraps', async () => {
    const rowOf = (first) => [
      `${first}|Self-owned|You can bind it`,
      'made|name of a|to a bucket of',
      'domain|host that|your own, and',
      'name|you rent|reach it so.',
    ];
    const heights = [700, 682, 670, 658, 646, 628, 616, 604, 592];
    const content =
      cells(['Type|Form|Use', ...rowOf('Site-'), ...rowOf('User-')], heights) +
      across([712, 694, 640, 586]) +
      down([72, 175, 275, 400], 586, 712);
    for (const variant of [content, content.replaceAll('You can bind it', 'kms:get')])
      assert.equal((await found(variant))[0].rows.length, 3);
  });
});
