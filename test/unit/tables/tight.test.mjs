// Tables whose columns or rows are easily mistaken: tight heads, lone signs, names of groups, and charts.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { doubtsAboutColumns } from '../../../src/tables/doubts/doubts';
import { findTables } from '../../../src/tables/finding/find-tables';
import { piecesOf } from '../../../src/tables/grid/leaders';
import { splitNumbers } from '../../../src/tables/grid/tight-cells';
import { markdownTable } from '../../../src/text/markdown/table';
import { framesOf } from '../../../src/text/page-text';
import { show } from '../../support/pdf.mjs';
import { pageOf } from '../../support/read.mjs';
import { tagged } from '../../support/structure.mjs';
import { at, body, brief, centred, flushRight, level, tablesOn, upright } from './typed.mjs';

const rowsOf = async (content) => brief((await tablesOn(content))[0]);

describe('tight columns', () => {
  const ends = [300, 350, 400];
  const rows =
    level(672) +
    body(660, ends, 'Sales at home|815|105|731', 'Tax on sales|625|586|310', 'All other items|138|102|204');
  const lastLine =
    at(72, 676, 'Item') + ['held', 'paid', 'due'].map((text, i) => flushRight(ends[i], 676, text)).join('');

  it('parts headings that touch, where each is a string of its own', async () => {
    const touching = flushRight(300, 688, 'Collateral') + at(300, 688, 'Recognized') + flushRight(400, 688, 'Net');
    assert.equal((await rowsOf(touching + lastLine + rows))[0], 'Item|Collateral/held|Recognized/paid|Net/due');
  });

  it('keeps the tiers of a head above a line whose headings run together', async () => {
    const tier = (y, ...texts) => texts.map((text, i) => flushRight(ends[i], y, text)).join('');
    const head = tier(712, 'Home', 'Away', 'Both') + tier(700, 'Gross', 'Gross', 'Gross');
    const together = tier(688, 'Recognized', 'Collateral', 'Collateral');
    const narrow = at(72, 676, 'Item') + [255, 305, 355].map((x) => at(x, 676, '(a)')).join('');
    const tables = await tablesOn(head + together + narrow + rows);
    assert.equal(tables.length, 1);
    assert.match(tables[0].rows[0].join('|'), /^Item\|Home/);
  });

  it('parts amounts that each have their currency sign', async () => {
    const [{ segments }] = framesOf(await pageOf(show(72, 660, '$367.8 $2,135.6', 10)), {});
    assert.deepEqual(
      splitNumbers(piecesOf(segments)[0]).map(({ text }) => text),
      ['$367.8', '$2,135.6'],
    );
  });

  it('gives a wide heading its own column only, where the next has a heading too', async () => {
    const head = at(72, 676, 'Item') + flushRight(318, 676, 'Interest-payments') + flushRight(350, 676, 'Held');
    const figures = ['Bonds|5|815', 'Loans|6|625', 'Notes|7|138'];
    const found = await rowsOf(
      head + level(672) + body(660, [270, 350], ...figures) + [660, 646, 632].map((y) => at(312, y, '$')).join(''),
    );
    assert.equal(found[0], 'Item|Interest-payments|Held');
  });

  it('gives a sign that touches the figure before it to the figure after it', async () => {
    const row = (y, label) =>
      at(72, y, label) + flushRight(300, y, '$6.2') + at(301, y, '$') + flushRight(350, y, '4.1');
    const head = at(72, 676, 'Item') + flushRight(300, 676, 'Held') + flushRight(350, 676, 'Paid') + level(672);
    assert.equal((await rowsOf(head + row(660, 'Sales') + row(646, 'Tax') + row(632, 'Fees')))[1], 'Sales|$6.2|$ 4.1');
  });

  it('parts the figures of a short table under a tall heading', async () => {
    const tall = ['Amount-of-gain', 'that-is-shown', 'in-other-income'].map((text, i) =>
      centred(315, 712 - 12 * i, text),
    );
    const head =
      at(72, 676, 'Item') + ['2030', '2031', 'Both'].map((text, i) => flushRight(ends[i], 676, text)).join('');
    const found = await rowsOf(
      tall.join('') + head + level(672) + body(660, ends, 'Sales|815|105|920', 'Tax|625|586|1,211'),
    );
    assert.equal(found.at(-1), 'Tax|625|586|1,211');
  });

  it("keeps the last word of a long label out of the figures' column", async () => {
    const columns = [246, 350, 400];
    const labels =
      show(72, 660, 'Adjusted sales and income', 10, 'Mono') +
      show(72, 646, 'Growth of each Year Share EPS', 10, 'Mono');
    const figures =
      body(676, columns, 'Item|in-hand|paid|due') +
      body(660, columns, '|815|105|731', '|||5', 'Tax|625|586|310', 'Fees|138|102|204');
    const [table] = await tablesOn(labels + figures + level(672));
    assert.match(brief(table).join('\n'), /Share EPS\|\|\|5$/m);
    assert.match(markdownTable(table), /Share EPS \| {2}\| {2}\| 5 \|/);
  });
});

describe('lone signs', () => {
  const head = at(72, 676, 'Item') + flushRight(300, 676, 'Sales') + flushRight(372, 676, 'Change') + level(672);

  it('joins a percent sign to its figure', async () => {
    const rows = body(660, [300, 350, 372], 'Shoes|815|25|%', 'Shirts|625|8|%', 'Bags|138|-2|%');
    assert.equal((await rowsOf(head + rows))[1], 'Shoes|815|25 %');
  });

  it('leaves it in a column of units', async () => {
    const rows = body(660, [300, 350, 372], 'Error|815|25|%', 'Supply|625|8|V', 'Drain|138|-2|mA');
    assert.equal((await rowsOf(head + rows))[1], 'Error|815|25|%');
  });

  it('makes no column of one dash', async () => {
    const rows = body(660, [300, 372], ...['A', 'B', 'C', 'D', 'E'].map((name) => `Item ${name}|815|25`));
    assert.equal((await rowsOf(head + rows + at(312, 646, '—')))[2], 'Item B|815|25');
  });

  it('takes points for figures, each of which has its row', async () => {
    const rows =
      body(660, [300, 372], 'Sales|815|5 %') + level(656) + body(644, [300, 372], 'Volume||4 pts', 'Price||(1) pt');
    assert.deepEqual((await rowsOf(head + rows + level(626) + body(614, [300, 372], 'Net|625|8 %'))).slice(2, 4), [
      'Volume||4 pts',
      'Price||(1) pt',
    ]);
  });
});

describe('the end of a head', () => {
  const ends = [300, 400];
  const names = flushRight(300, 690, 'Users') + flushRight(400, 690, 'Adults');

  it('lies above a row of totals that stands over the first rule', async () => {
    const keyed = (y, key, row) => at(56, y, key) + body(y, ends, row);
    const groups = [650, 610].map(
      (y) =>
        level(y + 22, 55) +
        at(72, y + 12, 'Group') +
        level(y + 9, 55) +
        keyed(y - 2, 'a', 'Men|39|25') +
        keyed(y - 14, 'b', 'Women|52|29'),
    );
    const [table] = await tablesOn(names + body(677, ends, 'All ages|46%|27%') + groups.join(''));
    assert.equal(table.headerRows, 1);
    assert.match(brief(table)[1], /All ages\|46%\|27%$/);
  });

  it('lets the rule under a last heading give its columns', async () => {
    const head = at(72, 676, 'Item') + flushRight(300, 676, '2031') + centred(372, 676, 'Change');
    const rules = level(672, 70, 200) + level(672, 260, 302) + level(672, 325, 422);
    const [table] = await tablesOn(
      head + rules + body(660, [300, 375, 420], 'Sales|815|105|25', 'Tax|625|586|17', 'Fees|138|102|36'),
    );
    assert.deepEqual(table.spans, [{ row: 0, column: 2, rows: 1, columns: 2 }]);
  });

  it('takes in a heading whose rule leaves out the labels', async () => {
    const wide = [200, 540];
    const head =
      centred(320, 690, 'May 31, 2030') +
      level(686, 105) +
      at(72, 676, 'Item') +
      flushRight(200, 676, 'Held') +
      flushRight(540, 676, 'Paid');
    const rows = await rowsOf(head + level(672) + body(660, wide, 'Sales|815|105', 'Tax|625|586', 'Fees|138|102'));
    assert.match(rows[0], /May 31, 2030/);
  });

  it('spreads a short heading between upright rules, beside one that spans columns', async () => {
    const columns = [200, 240, 280, 330, 370, 410];
    const tiers = centred(230, 690, 'Entities-and-names') + centred(360, 690, 'ACE');
    const shots = body(678, columns, 'Model|few|some|many|few|some|many');
    const rules =
      level(702, 70, 415) + level(672, 70, 415) + level(625, 70, 415) + upright(170, 625, 702) + upright(295, 625, 702);
    const rows = body(
      660,
      columns,
      'Small|1.5|2.5|3.5|4.5|5.5|6.5',
      'Large|1.6|2.6|3.6|4.6|5.6|6.6',
      'Huge|1.7|2.7|3.7|4.7|5.7|6.7',
    );
    assert.match(markdownTable((await tablesOn(tiers + shots + rules + rows))[0]), /ACE few \| ACE some \| ACE many/);
  });
});

describe('the name of a group of rows', () => {
  const row = (y, label, value) => at(140, y, label) + flushRight(300, y, value) + flushRight(360, y, value);
  const frame = (name) =>
    [
      level(690, 70, 365),
      at(140, 678, 'Part'),
      flushRight(240, 678, 'Labels'),
      flushRight(300, 678, 'Size'),
      flushRight(360, 678, 'Mean'),
    ].join('') +
    [660, 628]
      .map((y, i) => level(y + 12, 70, 365) + row(y, 'Train', '14.5') + row(y - 12, 'Test', '3.5') + name(y - 6, i))
      .join('') +
    level(608, 70, 365);

  it('has a column of its own where it stands between two rows, and its value spans them too', async () => {
    const [table] = await tablesOn(frame((y, i) => at(72, y, ['News', 'Law'][i]) + flushRight(240, y, `${i + 4}`)));
    assert.deepEqual(brief(table).slice(1), [
      'News|Train|4|14.5|14.5',
      '|Test||3.5|3.5',
      'Law|Train|5|14.5|14.5',
      '|Test||3.5|3.5',
    ]);
  });

  it('has one where it is turned', async () => {
    const turned = (y, i) => `q 0 1 -1 0 132 ${y - 8} cm ${at(0, 0, ['LLM', 'SLM'][i])} Q `;
    const rows = await rowsOf(frame(turned) + at(100, 678, 'Kind') + upright(205, 608, 690));
    assert.match(rows[1], /^LLM\|Train\|/);
  });
});

it('joins the lines of a label that hangs, though most labels end in lower case', async () => {
  const row = (y, ...lines) =>
    lines.map((text, i) => at(i ? 80 : 72, y - 12 * i, text)).join('') +
    body(y - 12 * (lines.length - 1), [300, 350], '|6.2|4.1');
  const head = at(72, 676, 'Item') + flushRight(300, 676, 'Held') + flushRight(350, 676, 'Paid') + level(672);
  const rows =
    row(660, 'Grain', 'contracts') +
    row(636, 'Foreign', 'exchange', 'contracts') +
    row(600, 'Equity', 'contracts') +
    row(576, 'Total');
  assert.equal((await rowsOf(head + rows))[2], 'Foreign/exchange/contracts|6.2|4.1');
});

it('keeps the other column of the page out of a caption that opens its line', async () => {
  const caption = at(306, 710, 'Table 9: The difference between') + at(306, 698, 'the two ways.');
  const beside = at(72, 698, 'and so we set the temperature to nothing');
  const rows = [676, 660, 646].map(
    (y, i) =>
      at(320, y, ['Set', 'With', 'Without'][i]) +
      flushRight(420, y, i ? '54.0' : 'One') +
      flushRight(470, y, i ? '57.3' : 'Two'),
  );
  const [table] = await tablesOn(
    caption +
      beside +
      rows.join('') +
      level(672, 318, 472) +
      level(688, 318, 472) +
      level(640, 318, 472) +
      upright(380, 640, 688),
  );
  assert.equal(table.caption, 'Table 9: The difference between the two ways.');
});

describe('what is no table', () => {
  it('is a line chart in a frame that is tagged as one', async () => {
    const labels = [700, 660, 620]
      .map((y) => at(100, y, '57') + at(200, y, 'Both parties') + at(400, y, '66'))
      .join('');
    const count = async (drawing) => {
      const [content, options] = tagged([['Table', labels]]);
      const page = await pageOf(content + drawing, options);
      return findTables(page, framesOf(page, {})).tables.length;
    };
    assert.equal(await count(''), 1);
    assert.equal(await count(' 115 690 m 200 640 l 300 680 l 390 630 l S'), 0);
  });

  it('is a diagram whose font names no characters', async () => {
    const fonts = {
      N: '<< /Type /Font /Subtype /Type1 /BaseFont /Any /FirstChar 1 /LastChar 2 /Widths [500 500] /Encoding << /Differences [1 /x1x /y2y] >> >>',
    };
    const pins = [700, 680, 660]
      .map((y) => show(80, y, '\x01\x02', 10, 'N') + show(180, y, '\x02\x01', 10, 'N'))
      .join('');
    const boxes =
      [715, 695, 675, 655].map((y) => level(y, 70, 250)).join('') +
      [70, 160, 250].map((x) => upright(x, 655, 715)).join('');
    const page = await pageOf(pins + boxes, { fonts });
    assert.deepEqual(findTables(page, framesOf(page, {})).tables, []);
  });
});

describe('a doubt about the columns', () => {
  const doubts = (...lines) => {
    const rows = lines.map((line) => line.split('|'));
    return doubtsAboutColumns({ rows, spans: [], headerRows: 1, columns: rows[0].map(() => ({ start: 0, end: 0 })) });
  };

  it('names a column with two amounts in a cell', () => {
    assert.deepEqual(doubts('Item|Held', 'Sales|$ 25 $ 30', 'Tax|4'), [
      'column 2 may be two: one of its cells is "$ 25 $ 30"',
    ]);
    assert.deepEqual(doubts('Item|Held', 'Sales|1 250', 'Tax|62.6 (2.7)'), []);
  });

  it('names a column of figures that lacks the heading which the others have', () => {
    assert.match(doubts('Item|A|B C|', 'Sales|1|2|3', 'Tax|4|5|6').join(), /^column 4 has figures and no heading/);
    assert.deepEqual(doubts('Item|||', 'Sales|1|2|3', 'Tax|4|5|6'), []);
  });
});

it('a running head with its page number stays out of a table under it, on a page with wide margins', async () => {
  const head = at(72, 690, '12') + at(200, 690, 'CHAPTER 2.') + at(270, 690, 'ON THE USE OF BOATS');
  const row = (y, ...texts) => texts.map((text, i) => at(180 + 50 * i, y, text)).join('');
  const table =
    row(665, 'Name', 'Count', 'Share') +
    level(661, 175, 310) +
    row(651, 'Punt', '32', '1.5') +
    row(639, 'Yawl', '96', '2.5');
  assert.equal((await rowsOf(head + table))[0], 'Name|Count|Share');
});

describe('a boxed table', () => {
  const box = (...heights) =>
    heights.map((y) => level(y, 70, 470)).join('') +
    [70, 270, 470].map((x) => upright(x, heights.at(-1), heights[0])).join('');

  it('has the headings that stand above its rules', async () => {
    const cells = [680, 660].map((y, i) => at(80, y, `Pack ${'AB'[i]}`) + at(280, y, 'Reads pictures')).join('');
    assert.equal((await rowsOf(at(80, 700, 'Name') + at(280, 700, 'Use') + box(695, 675, 655) + cells))[0], 'Name|Use');
  });

  it('keeps two lists that are out of step in one row', async () => {
    const list = (x, top, names) => names.map((name, i) => at(x, top - 12 * i, name)).join('');
    const left = list(80, 680, ['At each station', 'Extract']) + list(80, 640, ['Buffer', 'Enzyme', 'Salt', 'Water']);
    const right = list(280, 680, ['Rack', 'Tubes', 'Tips', 'Beaker', 'Marker', 'Bath']);
    const rows = await rowsOf(at(80, 700, 'Reagents') + at(280, 700, 'Supplies') + box(712, 695, 595) + left + right);
    assert.equal(rows.length, 2);
  });
});

it('a heading of the top tier is not given the rule of one in the second', async () => {
  const ends = [200, 250, 300, 360, 410, 460];
  const tiers = centred(335, 712, 'Training-sets') + centred(240, 700, 'Orders') + centred(400, 700, 'Taste');
  const rules = level(696, 175, 302) + level(696, 325, 462) + level(672, 70, 462);
  const rows =
    body(682, ends, 'Kind|one|two|six|ten|red|tan') +
    body(660, ends, 'Total|52|29|12|19|60|16', 'Used|51|10|52|12|60|20');
  assert.match(markdownTable((await tablesOn(tiers + rules + rows))[0]), /\| Training-sets Orders one \|/);
});

describe('a statement', () => {
  const ends = [300, 380, 460];
  const head = body(676, ends, 'Period|Shares|Price|Left') + level(672);

  it('gives a dollar sign right after a count to the next figure', async () => {
    const row = (y, month) => body(y, ends, `${month}|1,658|130.82|10,764`) + at(303, y, '$') + at(383, y, '$');
    assert.equal(
      (await rowsOf(head + row(660, 'March') + row(646, 'April') + row(632, 'May')))[1],
      'March|1,658|$ 130.82|$ 10,764',
    );
  });

  it('is found, though its last column repeats an amount in brackets', async () => {
    const rows = body(
      660,
      ends,
      'Income|487|487|1,153',
      'Currency|(10)|(10)|(30)',
      'Other|(10)|(10)|(30)',
      'Total|477|477|1,123',
    );
    assert.equal((await tablesOn(head + rows)).length, 1);
  });

  it('keeps a head in small type over the label of its first group, which is a row', async () => {
    const names = ['Level one', 'Level two', 'Level six'].map((name, i) => at(ends[i] - 32, 690, name, 7)).join('');
    const rows = body(662, ends, 'Funds|532|532|10', 'Bills|37|37|20', 'Bonds|65|65|30', 'Notes|12|12|40');
    const found = await rowsOf(names + at(72, 676, 'Assets:') + level(672) + rows);
    assert.deepEqual(found.slice(0, 2), ['|Level one|Level two|Level six', 'Assets:|||']);
  });

  it('goes on after a gap with a row whose figures are on its second line', async () => {
    const row = (y, label) => body(y, [300, 380], `${label}|532|37`) + at(400, y, 'Cash');
    const names = body(676, [300, 380], 'Item|Held|Paid') + at(400, 676, 'Where') + level(672);
    const wrapped =
      at(72, 596, 'Forward contracts') +
      at(400, 596, 'Accrued') +
      body(584, [300, 380], 'held as hedges|2|4') +
      at(400, 584, 'expenses');
    const found = await rowsOf(
      names + row(660, 'Funds') + row(648, 'Bills') + row(636, 'Bonds') + at(72, 608, 'Debts:') + wrapped,
    );
    assert.equal(found.at(-1), 'Forward contracts/held as hedges|2|4|Accrued/expenses');
  });
});

it('each line between two rules is a row if it has a label and a figure, though only the first names the group', async () => {
  const row = (y, label, count) => at(200, y, label) + flushRight(400, y, count);
  const group = (y, name) =>
    level(y + 12, 70, 402) + at(72, y, name) + row(y, 'Physics', '151') + row(y - 12, 'Chemistry', '203');
  const head = at(72, 690, 'Domain') + row(690, 'Set', 'Count');
  const rows = await rowsOf(head + group(672, 'School') + group(642, 'College') + group(612, 'Work'));
  assert.deepEqual(rows.slice(1, 3), ['School|Physics|151', '|Chemistry|203']);
});

it('a caption is not that of a table in the next section', async () => {
  const above = at(72, 740, 'Table 5: Examples.') + at(72, 712, '2 Details', 12);
  const [table] = await tablesOn(above + body(690, [300, 380], 'Set|Held|Paid', 'One|15|20', 'Two|16|21', 'Six|17|22'));
  assert.equal(table.caption, null);
});
