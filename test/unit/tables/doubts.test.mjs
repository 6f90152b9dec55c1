// What a reader is told of a table whose figures may not be what they seem.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { typedRows } from '../../../src/formats/sheet';
import { doubtsAboutParts } from '../../../src/tables/doubts/doubts';
import { wrongTotals } from '../../../src/tables/totals';
import { commandLine } from '../../support/cli.mjs';
import { makePdf } from '../../support/pdf.mjs';
import { across, at, body, brief, cells, down, flushRight, level, tablesOn } from './typed.mjs';

const ENDS = [400, 500];
const HEAD = 'Item|2031|2030';

describe('a total on a later page of a table', () => {
  const first = body(140, ENDS, HEAD, 'Rope|100|10', 'Tar|200|20', 'Oars|300|30');
  const second = (sum) => body(700, ENDS, HEAD, 'Sail|400|40', 'Nets|500|50', `Total|${sum}|150`);
  const cli = commandLine({
    'right.pdf': makePdf([first, second('1,500')]),
    'wrong.pdf': makePdf([first, second('1,900')]),
  });
  const warningsOf = (file) => cli.json('tables', file).map(({ warnings }) => warnings);

  it('is checked with the rows of the page before, also without --join', () => {
    assert.deepEqual(warningsOf('right.pdf'), [[], []]);
    assert.deepEqual(warningsOf('wrong.pdf'), [[], ['"Total" under "2031" is 1,900, but its parts add up to 1500']]);
  });
});

it('a total whose point marks thousands is right', () => {
  const check = (sum) => {
    const rows = ['Country|Calls', 'Spain|700', 'Italy|478', `Total|${sum}`].map((row) => row.split('|'));
    return wrongTotals({ rows, spans: [], headerRows: 1, columns: rows[0] }).length;
  };
  assert.deepEqual([check('1.178'), check('1.278')], [0, 1]);
});

describe('a warning', () => {
  const warningsOn = async (content) => (await tablesOn(content))[0].warnings.join();
  const table = (figure) => body(700, ENDS, HEAD, `North|${figure}|14,484`, 'South|11,456|9,347', 'East|8,290|6,679');

  it('names a figure with a currency sign in it', async () => {
    assert.match(await warningsOn(table('17,17$9')), /printed over each other, as in "17,17\$9"/);
    assert.equal(await warningsOn(table('17,179')), '');
  });

  it('says that the text is the layer of a scan', async () =>
    assert.match(await warningsOn(`3 Tr ${table('17,179')}`), /recognized from a picture/));

  it('is given to a table and to a headless one under it of as many columns, whose edges differ a little', () => {
    const part = (right, headerRows, count) => ({
      box: [28, 0, right, 0],
      headerRows,
      title: null,
      columns: Array(count),
    });
    const counts = (tables) => tables.map((_, i) => doubtsAboutParts(tables, i).length);
    assert.deepEqual(counts([part(582, 1, 3), part(593, 0, 3)]), [1, 1]);
    assert.deepEqual(counts([part(582, 1, 4), part(593, 0, 3)]), [0, 0]);
  });
});

it('a dash is no 0 over a note that says what it stands for', async () => {
  const table = body(700, ENDS, HEAD, 'Rope|$100|$10', 'Tar|-|20', 'Oars|300|30');
  const dashOn = async (content) => typedRows((await tablesOn(content))[0])[2][1];
  assert.equal((await dashOn(table)).value, 0);
  assert.equal(await dashOn(table + at(72, 610, '- Not available.', 8)), '-');
});

describe('in a ruled table', () => {
  const ROWS = ['Measure|First|Third', 'Colour|0.14|0.15', 'Grade||-0.11', 'Maths|0.24|0.26'];
  const frame = across([712, 696, 684, 672, 660], 72, 372) + down([72, 172, 372], 660, 712);

  it('a figure in the last column stays there, although the rule before it is missing', async () => {
    const [table] = await tablesOn(
      cells(ROWS, [700, 687, 675, 663]) + frame + down([272], 684, 712) + down([272], 660, 672),
    );
    assert.deepEqual([brief(table), table.spans], [ROWS, []]);
  });

  it("the first line of a tall heading is no title, although the head's type is larger than the body's", async () => {
    const head =
      at(180, 716, 'Age 3', 12) + at(80, 701, 'Measure', 12) + at(180, 701, 'Score', 12) + at(280, 701, 'Third', 12);
    const rows = ROWS.slice(1).flatMap((row, r) =>
      row.split('|').map((cell, c) => at(80 + 100 * c, 687 - 12 * r, cell, 9)),
    );
    const rules = across([730, 696, 684, 672, 660], 72, 372) + down([72, 172, 272, 372], 660, 730);
    assert.match((await tablesOn(head + rows.join('') + rules))[0].rows[0][1], /^Age 3/);
  });
});

it("a title keeps the overbar of a pin's name", async () => {
  const caption = at(80, 730, 'Table 11. Outputs when OE = 1') + level(738.5, 195, 205);
  const [{ title }] = await tablesOn(caption + cells(['Bit|Name|Value', '7|RESTART|0', '6|SLEEP|1']));
  assert.equal(title, 'Table 11. Outputs when O\u0305E\u0305 = 1');
});

describe('a total is right', () => {
  const check = (...lines) => {
    const rows = lines.map((line) => line.split('|'));
    return wrongTotals({ rows, spans: [], headerRows: 1, columns: rows[0] }).map(({ column }) => column);
  };

  it('after a subtotal of one row', () =>
    assert.deepEqual(
      check(
        HEAD,
        'Net income|487|1,153',
        'Currency|(10)|(30)',
        'Other income|(10)|(30)',
        'Minorities|-|-',
        'Total income|477|1,123',
      ),
      [],
    ));

  it('in a column that is a running balance, but not where another is wrong', () => {
    const months = ['Month|Bought|Left', 'May|100|900', 'June|200|700', 'July|300|400'];
    assert.deepEqual(check(...months, 'Total|600|400'), []);
    assert.deepEqual(check(...months, 'Total|600|500'), [2]);
  });
});

it('two headings side by side on different lines may head two columns', async () => {
  const head =
    at(130, 712, 'Article') + at(72, 700, 'Pos') + at(200, 700, 'Description') + flushRight(500, 700, 'Amount');
  const rows = [1, 2, 3].map(
    (n) =>
      at(72, 690 - 14 * n, `${n}`) +
      at(150, 690 - 14 * n, 'Rent for a day') +
      flushRight(500, 690 - 14 * n, `${n}0.50`),
  );
  const [{ warnings }] = await tablesOn(head + rows.join(''));
  assert.match(warnings.join(), /column 2 may be two: "Article" and "Description" stand apart in its head/);
});
