// The caption and the units that a table is given, and where a table between rules ends.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { show } from '../../support/pdf.mjs';
import { at, body, brief, cells, level, tablesOn, upright } from './typed.mjs';

const ends = [300, 400];
const figures = (top) => body(top, ends, 'Item|Gross|Net', 'Income|815|105', 'Tax|625|586', 'Other|138|102');
const titlesOf = async (content) => (await tablesOn(content)).map(({ title }) => title);

describe('a table between two captions', () => {
  const between = (above, below) =>
    at(72, 600 + above, 'Table 1: Upper.') + figures(600) + at(72, 558 - below, 'Table 2: Lower.');

  it('has the lower one if that is clearly nearer', async () =>
    assert.deepEqual(await titlesOf(between(36, 20)), ['Table 2: Lower.']));

  it('has the upper one if both are about as near', async () =>
    assert.deepEqual(await titlesOf(between(30, 32)), ['Table 1: Upper.']));
});

it('a caption at the top of the page is no running head', async () =>
  assert.deepEqual(await titlesOf(at(72, 750, 'Table 10: Scores.') + figures(720)), ['Table 10: Scores.']));

it('units that are centred over a table hold for all its columns', async () => {
  const wide = [250, 350, 450];
  const head =
    body(700, wide, 'Quarter|First|Second|Third') + level(697, 210, 455) + at(310, 688, '(in millions)') + level(684);
  const rows = body(672, wide, 'Sales|14.7|112.6|9.1', 'Costs|20.7|46.3|8.2', 'Tax|3.8|95.8|1.1');
  assert.equal((await tablesOn(head + rows))[0].units, 'in millions');
});

it('a cell of paragraphs reaches to the rule under it, in a table without a head under a running head', async () => {
  const long = (y) => at(130, y, 'the charge of the two spheres is the same before and after they have touched so');
  const band = (top, label, heights) => at(72, top, label) + [top, ...heights].map(long).join('');
  const content =
    [760, 612, 540, 512, 420].map((y) => level(y, 70, 530)).join('') +
    band(600, 'Question', [588, 576, 564, 552]) +
    band(528, 'Rule', [516]) +
    band(500, 'Answer', [488, 464, 452]) +
    at(130, 428, 'Therefore the answer is two.') +
    at(72, 402, 'Table 22: An example.');
  const [{ rows, title }] = await tablesOn(content);
  assert.deepEqual([rows.length, title], [3, 'Table 22: An example.']);
  assert.match(rows[2][1], /the answer is two/);
});

it('a last shaded row belongs to its table, although it has no label', async () => {
  const rows = ['Number:|9314', 'Name:|Mill Ltd', 'Town:|Hull', 'Street:|Quay 88', '|HU1 2AB'].map((row, i) => {
    const [label, value] = row.split('|');
    const y = 700 - 18 * i;
    return (i % 2 === 0 ? `q .9 g 70 ${y - 5} 400 17 re f Q ` : '') + at(72, y, label) + at(260, y, value);
  });
  assert.equal(brief((await tablesOn(rows.join('')))[0]).at(-1), '|HU1 2AB');
});

it('the pins of a chip are doubted', async () => {
  const box = (x, y, text) => `${x} ${y - 3} 14 14 re S ` + at(x + 4, y, text);
  const pins = [0, 1, 2].map((i) => {
    const y = 660 - 20 * i;
    return box(93, y, `${i + 1}`) + at(112, y, `IN${i}`) + at(215, y, `OUT${i}`) + box(243, y, `${7 - i}`);
  });
  const frame = level(700, 100, 250) + level(580, 100, 250) + upright(100, 580, 700) + upright(250, 580, 700);
  const ends = box(168, 696, '8') + at(165, 680, 'SCL') + at(165, 596, 'GND') + box(168, 576, '4');
  const [{ warnings }] = await tablesOn(frame + pins.join('') + ends);
  assert.match(warnings.join(), /may be a drawing/);
});

it('a heading of 12 points ends a table of 10', async () => {
  const totals = body(620, [400], 'Net|473', 'Tax|56', 'Gross|529');
  const tables = await tablesOn(figures(700) + at(72, 638, 'Totals', 12) + totals);
  assert.deepEqual(
    tables.map(({ rows }) => rows.length),
    [4, 3],
  );
});

it('a cell with two texts far apart is doubted', async () => {
  const rows = body(
    686,
    ends,
    'Input leakage current at the pins|1|2',
    'Supply voltage at the input pin|3|5',
    'Offset error at the full scale|4|6',
  );
  const symbol = at(72, 644, 'INL') + at(115, 644, 'Nonlinearity') + body(644, ends, '|7|8');
  const [{ warnings }] = await tablesOn(body(700, ends, 'Parameter of the converter|Min|Max') + rows + symbol);
  assert.deepEqual(warnings, ['column 1 may be two: "INL" and "Nonlinearity" stand apart in one cell']);
});

it('one boxed row of two cells is a table under a caption', async () => {
  const box = level(712, 70, 400) + level(694, 70, 400) + [70, 150, 400].map((x) => upright(x, 694, 712)).join('');
  const row = box + at(72, 700, 'Ref[7:0]') + at(152, 700, 'Reference value');
  assert.deepEqual(
    [await titlesOf(at(72, 722, 'Table 45. Fields') + row), await titlesOf(row)],
    [['Table 45. Fields'], []],
  );
});

it('a listing that spells out a table with bars is none', async () => {
  const rows = [
    '|| Model | Size | Score ||',
    '|| base | 12 | 85.3 ||',
    '|| large | 24 | 87.7 ||',
    '|| huge | 48 | 91.6 ||',
  ];
  const typed = rows.flatMap((row, i) =>
    row.split(' ').map((word, j) => show(72 + 50 * j, 700 - 12 * i, word, 10, 'Mono')),
  );
  assert.deepEqual(await tablesOn(typed.join('')), []);
});

it('a table without a head, under one of its width, is doubted', async () => {
  const remark = at(72, 640, 'We take the liberty of charging you for the following items from the last delivery');
  const rest = body(620, ends, 'Steak|275|105', 'Water|109|586', 'Deposit|554|102');
  const [, { warnings }] = await tablesOn(figures(700) + remark + rest);
  assert.match(warnings.join(), /may be the rest of the table above/);
});

it('a legend under a caption is no part of it', async () => {
  const above = at(80, 730, 'Table 8. Mode register') + at(80, 718, 'Legend: * default value.');
  const [{ title }] = await tablesOn(above + cells(['Bit|Name|Value', '7|RESTART|0', '6|SLEEP|1']));
  assert.equal(title, 'Table 8. Mode register');
});
