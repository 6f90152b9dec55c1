// Cells that are easily cut in two, or put in the wrong row.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { markdownTable } from '../../../src/text/markdown/table';
import { at, body, brief, centred, flushRight, level, tablesOn } from './typed.mjs';

const rowsOf = async (content) => brief((await tablesOn(content))[0]);
const eachRow = (items, row, top = 680) => items.map((item, i) => row(item, top - 14 * i)).join('');

describe('a cell stays whole', () => {
  it('where the dashes of its ranges are lined up', async () => {
    const head = at(72, 700, 'Asset') + at(300, 700, 'Life') + flushRight(480, 700, 'Cost') + level(694);
    const row = ([name, from, to], y) =>
      at(72, y, name) + flushRight(300, y, from) + at(303, y, `- ${to} years`) + flushRight(480, y, '1,154');
    const rows = await rowsOf(
      head +
        eachRow(
          [
            ['Games', '3', 11],
            ['Tools', '2', 5],
            ['Names', '7', 10],
            ['Rights', '4', 12],
            ['Other', '1', 15],
          ],
          row,
        ),
    );
    assert.equal(rows[1], 'Games|3 - 11 years|1,154');
  });

  it('where the points of its numbers are lined up', async () => {
    const head = at(72, 700, 'Number') + at(200, 700, 'Title') + at(400, 700, 'Filed') + level(694);
    const row = ([whole, part], y) =>
      flushRight(87, y, whole) + at(90, y, part) + at(200, y, 'Deed') + at(400, y, 'Yes');
    const rows = await rowsOf(
      head +
        eachRow(
          [
            ['4', '.9'],
            ['4', '.10'],
            ['10', '.1'],
            ['10', '.2'],
            ['10', '.3'],
          ],
          row,
        ),
    );
    assert.equal(rows[0], 'Number|Title|Filed');
  });

  it('where its percent sign hangs over the edge of its column', async () => {
    const head = flushRight(400, 700, '2031') + flushRight(460, 700, '2030') + level(694);
    const amounts = eachRow(
      ['Sales', 'Costs', 'Total'],
      (name, y) => at(72, y, name) + flushRight(400, y, '3,114') + at(407, y, '$') + flushRight(460, y, '3,592'),
    );
    const rows = await rowsOf(
      head + amounts + at(72, 638, 'Share') + flushRight(410, 638, '29.2 %') + flushRight(470, 638, '35.1 %'),
    );
    assert.equal(rows.at(-1), 'Share|29.2 %|35.1 %');
  });
});

describe('a first cell that is centred', () => {
  it('beside a paragraph has that paragraph in its row', async () => {
    const head = at(72, 700, 'Exhibit') + at(150, 700, 'Description') + at(450, 700, 'Filed') + level(694);
    let top = 684;
    const entries = [3, 2, 4, 2].map((count, i) => {
      const middle = top - 5.5 * (count - 1);
      const text = Array.from({ length: count }, (_, n) =>
        at(150, top - 11 * n, `Deed${i} of the year, line ${n} of it`),
      );
      top -= 11 * count;
      return at(72, middle, `A${i}`) + text.join('') + at(450, middle, 'Before');
    });
    const [{ rows }] = await tablesOn(head + entries.join(''));
    assert.deepEqual(
      rows.slice(1).map(([key, text]) => `${key} ${text.split('\n').length}`),
      ['A0 3', 'A1 2', 'A2 4', 'A3 2'],
    );
  });

  it('in two lines beside a group of rows names the group', async () => {
    const head =
      level(712) + at(200, 700, 'Model') + flushRight(400, 700, 'Size') + flushRight(500, 700, 'Score') + level(694);
    const group = (top, name) =>
      at(72, top - 14, name) +
      at(72, top - 28, 'Models') +
      eachRow(
        ['Ant', 'Bee', 'Cat', 'Dog'],
        (model, y) => at(200, y, model) + flushRight(400, y, '340') + flushRight(500, y, '50.3'),
        top,
      ) +
      level(top - 48);
    const rows = await rowsOf(head + group(680, 'Small') + group(620, 'Large'));
    assert.deepEqual(rows.slice(1, 3), ['Small/Models|Ant|340|50.3', '|Bee|340|50.3']);
  });
});

describe('a heading', () => {
  it('over two columns is no first line of the longer heading under it', async () => {
    const tier = (x, name) =>
      centred(x + 50, 712, name) +
      centred(x - 15, 700, 'Calls made') +
      centred(x + 105, 700, 'Share of all the adults');
    const rows = await rowsOf(
      tier(180, 'Landline') +
        tier(405, 'Wireless') +
        level(694) +
        body(680, [175, 295, 400, 520], 'High|224|27%|630|33%', 'Middle|90|30%|263|33%', 'Low|135|43%|158|33%'),
    );
    assert.equal(rows[0], '|Landline||Wireless|');
  });

  it('keeps its column although a note on the units runs under it and its neighbour', async () => {
    const head =
      at(322, 724, 'For-the-Quarters') +
      level(720, 200, 545) +
      at(200, 710, 'December') +
      at(295, 710, 'September') +
      at(375, 710, 'June') +
      at(480, 710, 'March') +
      level(706, 200, 545) +
      at(297, 696, 'In-millions-of-euros');
    const rows = await rowsOf(
      head +
        body(682, [270, 350, 430, 530], 'Sales|1,986|1,282|1,396|1,825', 'Costs|656|442|433|563', 'Other|12|14|16|18'),
    );
    assert.ok(rows.includes('|December|September|June|March'), rows.join('\n'));
  });
});

it('a first row of amounts is not the head in Markdown', async () => {
  const [table] = await tablesOn(
    body(700, [400], 'First year|2,331.5', 'Second year|1,222.1', 'Third year|1,055.1', 'Later|900.0'),
  );
  assert.deepEqual(markdownTable(table).split('\n').slice(0, 3), [
    '|  |  |',
    '| --- | --- |',
    '| First year | 2,331.5 |',
  ]);
});
