// Which rows are a table's head, and columns and labels that leave the lines of their rows.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { wrongTotals } from '../../../src/tables/totals';
import { markdownTable } from '../../../src/text/markdown/table';
import { show } from '../../support/pdf.mjs';
import { at, body, brief, centred, flushRight, level, tablesOn, upright } from './typed.mjs';

const rowsOf = async (content) => (await tablesOn(content)).map(brief);
const grid = (heights, places) =>
  heights.map((y) => level(y, places[0], places.at(-1))).join('') +
  places.map((x) => upright(x, heights.at(-1), heights[0])).join('');

describe('a first row', () => {
  const described = (first) =>
    grid([712, 694, 676, 658], [70, 150, 450]) +
    first +
    at(72, 682, 'TR') +
    at(152, 682, 'Trigger selection. Default value: 0') +
    at(72, 664, 'FTH') +
    at(152, 664, 'Default value: 00000');
  const sentence = 'Mode selection. Default value: 00';

  it('that describes a bit as the others do is no head, in Markdown either', async () => {
    const [table] = await tablesOn(described(at(72, 700, 'FM') + at(152, 700, sentence)));
    assert.equal(table.headerRows, 0);
    assert.equal(markdownTable(table).split('\n')[2], `| FM | ${sentence} |`);
  });

  it('is the head if it names its column, or has a type of its own', async () => {
    for (const heading of [at(152, 700, 'Name of each exchange that lists it'), show(152, 700, sentence, 10, 'Bold')])
      assert.equal((await tablesOn(described(at(72, 700, 'Bit') + heading)))[0].headerRows, 1);
  });

  it('of labels and values is no head', async () => {
    const rows = ['Currency:|EUR', 'Order:|B123', 'Seller:|Mill'].map((row, i) => {
      const [label, value] = row.split('|');
      return at(72, 700 - 18 * i, label) + at(152, 700 - 18 * i, value);
    });
    assert.equal((await tablesOn(grid([712, 694, 676, 658], [70, 150, 450]) + rows.join('')))[0].headerRows, 0);
  });

  it('that is the total over groups of rows is no head', async () => {
    const rows = ['a|Male|65', 'b|Female|55', 'c|Urban|60', 'd|Rural|50'].map((row, i) => {
      const [letter, label, share] = row.split('|');
      return at(72, 680 - 14 * i, letter) + at(100, 680 - 14 * i, label) + flushRight(300, 680 - 14 * i, share);
    });
    const [table] = await tablesOn(
      at(100, 700, 'All adults') + flushRight(300, 700, '59%') + level(694) + rows.join(''),
    );
    assert.deepEqual([table.headerRows, table.rows[0]], [0, ['', 'All adults', '59%']]);
  });
});

describe('centred headings over figures that are flush right', () => {
  const ends = [330, 430, 530];
  const head =
    at(72, 700, 'Item') + ['Level 1', 'Level 2', 'Total'].map((name, i) => centred(ends[i] - 45, 700, name)).join('');

  it('stay with them across the label of a group', async () => {
    const rows = body(686, ends, 'Assets', 'Forwards|1|3|4', 'Swaps|2|16|18', 'Bonds|5|2|7');
    assert.deepEqual(await rowsOf(head + level(696) + rows), [
      ['Item|Level 1|Level 2|Total', 'Assets|||', 'Forwards|1|3|4', 'Swaps|2|16|18', 'Bonds|5|2|7'],
    ]);
  });

  it('keep the rows under a label, after a first row with an empty cell', async () => {
    const rows = body(686, ends, 'Earnings||13|18', 'Other income:', 'Currency|1,200,300,400|3|4', 'Hedges|2|16|18');
    const [table, ...others] = await rowsOf(head + level(696) + rows);
    assert.deepEqual([table.at(-1), table.length, others], ['Hedges|2|16|18', 5, []]);
  });
});

describe('a label that wraps without an indent', () => {
  const ends = [400, 500];
  const head = at(72, 700, 'Plan') + flushRight(400, 700, 'Shares') + flushRight(500, 700, 'Price') + level(696);

  it('is one cell, also where every label does and rules stand around them', async () => {
    const rows = [
      'Plans that were',
      'approved by holders|25,632|51.21',
      'Plans that were not',
      'approved by holders|115|-',
    ];
    const total = level(640) + body(630, ends, 'Total|25,747|51.21');
    assert.deepEqual((await rowsOf(head + body(686, ends, ...rows) + total))[0].slice(1), [
      'Plans that were/approved by holders|25,632|51.21',
      'Plans that were not/approved by holders|115|-',
      'Total|25,747|51.21',
    ]);
  });
});

describe('a column that is set off the lines of the others', () => {
  it('is a column of its own if it holds figures', async () => {
    const items = ['Grass|19 %|10,00', 'Steak|7 %|27,50', 'Water|7 %|109,80'].map((item, i) => {
      const [name, rate, amount] = item.split('|');
      const y = 700 - 30 * i;
      const first = at(72, y, `KR${i}M`) + at(170, y, name) + flushRight(400, y, rate);
      return first + at(72, y - 11, `Code-A${i}`) + flushRight(500, y - 11, amount);
    });
    const [{ rows }] = await tablesOn(items.join(''));
    assert.deepEqual(rows.map((row) => row[3]).filter(Boolean), ['10,00', '27,50', '109,80']);
  });

  it('is doubted if it holds a text', async () => {
    const terms = ['Date|5 May', 'Due|5 June', 'Order|BC543', 'Market|Welcome', 'Terms|Free'].map((row, i) => {
      const [label, value] = row.split('|');
      return at(72, 700 - 16 * i, label) + at(170, 700 - 16 * i, value);
    });
    const contact = [at(330, 692, 'Tony Dubois'), at(330, 676, 'Sales office'), '', at(330, 652, 'Lyon')];
    const paintedRowByRow = terms.map((row, i) => row + (contact[i] ?? '')).join('');
    const [{ warnings }] = await tablesOn(paintedRowByRow);
    assert.match(warnings.join(), /column 3 keeps its own line spacing/);
  });
});

describe('a table of segments', () => {
  const ends = [340, 420, 500];
  const head = body(700, ends, 'Millions|US|Abroad|Rest') + level(696);
  const year = [
    'Total fees|16,440|12,196|8,262',
    'Of contracts|12,478|10,844|5,301',
    'Interest income|8,457|2,070|1,453',
  ];
  const rows = [...year, 'Interest expense|983|697|654', 'Total revenues|23,914|13,569|9,061'];

  it('adds up without its row of "of which", and anew under each year', async () => {
    const [table] = await tablesOn(
      head + body(684, ends, '2031', ...rows, 'Tax|94|52|37', 'Other|5|6|7', '2030', ...rows),
    );
    assert.deepEqual([table.rows.length, wrongTotals(table)], [15, []]);
  });

  it("has no column for one footnote's mark", async () => {
    const [table] = await tablesOn(head + body(684, ends, ...rows) + at(170, 670, '(b)', 7));
    assert.deepEqual(table.rows[2], ['Of contracts (b)', '12,478', '10,844', '5,301']);
  });
});

it("a table's only row keeps its line breaks in Markdown", () => {
  const table = { rows: [['TLI', 'Default: 0000\n1 LSb = 1/ODR']], headerRows: 0, spans: [], columns: [0, 1] };
  assert.equal(markdownTable(table).split('\n')[2], '| TLI | Default: 0000<br>1 LSb = 1/ODR |');
});
