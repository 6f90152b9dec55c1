import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { textOfCell, typedRows } from '../../../src/formats/sheet';
import { sheetName } from '../../../src/formats/sheet-names';
import { figureCell } from '../../../src/formats/typed-cells';
import { findTables } from '../../../src/tables/finding/find-tables';
import { joinTables } from '../../../src/tables/join';
import { wrongTotals } from '../../../src/tables/totals';
import { framesOf } from '../../../src/text/page-text';
import { commandLine } from '../../support/cli.mjs';
import { makePdf, show } from '../../support/pdf.mjs';
import { pageOf } from '../../support/read.mjs';
import { readXlsx } from '../../support/xlsx.mjs';
import { across, brief, cells, down } from './typed.mjs';

const LEADING = 13;
const flushRight = (end, y, text) => show(end - 6 * text.length, y, text, 10, 'Mono');
/** Each line is a label and its figures, with `|` between them. Leading spaces indent the label. */
const statement = (lines, top = 680) =>
  lines
    .map((line, i) => {
      const [label, ...figures] = line.split('|');
      const y = top - LEADING * i;
      const indent = label.length - label.trimStart().length;
      return (
        show(72 + 5 * indent, y, label.trim(), 10) +
        figures.map((text, j) => flushRight(420 + 80 * j, y, text)).join('')
      );
    })
    .join('');
const ASSETS = ['|2031|2030', 'Current assets:', '  Cash|1,200|900', '  Stock|300|-', 'Total assets|1,500|900'];
const READ = ['|2031|2030', 'Current assets:||', 'Cash|1,200|900', 'Stock|300|-', 'Total assets|1,500|900'];
const titled = (title) =>
  show(220, 740, 'Alder Timber Inc.', 11, 'Bold') +
  show(210, 725, title, 11, 'Bold') +
  show(235, 710, '(in millions)', 10);

it('years under a ruled-off line of the head belong to the head', async () => {
  const rule = '70 676.5 m 590 676.5 l S\n';
  const lines = [
    'Year ended|Actual|Actual|Change',
    '(in millions)|2031|2030|2031 v 2030',
    'Cash|1,200|900|300',
    'Stock|300|200|100',
    'Plant|50|40|10',
  ];
  const [{ headerRows, rows }] = await tablesOn(statement(lines) + rule);
  assert.equal(rows[headerRows][0], 'Cash');
});

async function tablesOn(content, number = 1) {
  const page = { ...(await pageOf(content)), number };
  return findTables(page, framesOf(page, {})).tables;
}
const rowsOn = async (content) => (await tablesOn(content)).map(brief);

describe('a statement', () => {
  it('has its title, its units and its indents, under a head that a section label follows', async () => {
    const [table] = await tablesOn(titled('Consolidated Balance Sheets') + statement(ASSETS));
    assert.deepEqual(
      [brief(table), table.title, table.units, table.indents],
      [READ, 'Consolidated Balance Sheets', 'in millions', [0, 0, 1, 1, 0]],
    );
  });
  it('is one table where a browser has shaded its rows cell by cell', async () => {
    const lines = ['|2031|2030', ...Array.from({ length: 8 }, (_, i) => `Item ${'ABCDEFGH'[i]}|1,${i}00|${i}5`)];
    const shaded = (_, i) => {
      const colour = i % 4 < 2 ? '.8 .9 1' : '1 1 1';
      const parts = [
        [70, 280],
        [350, 75],
        [425, 1.5],
        [426.5, 80],
      ];
      return `q ${colour} rg ${parts.map(([x, width]) => `${x} ${677 - LEADING * i} ${width} ${LEADING} re f`).join(' ')} Q `;
    };
    assert.deepEqual(await rowsOn(lines.map(shaded).join('') + statement(lines)), [lines]);
  });
  it('goes on past many labels, and ends at the years of the next', async () => {
    const labels = Array.from({ length: 6 }, (_, i) => `Note ${'ABCDEF'[i]}`);
    const [first, second] = await rowsOn(statement([...ASSETS, ...labels, 'Equity|700|600', 'Debts', ...ASSETS]));
    assert.deepEqual([first.at(-1), second.slice(-4)], ['Equity|700|600', READ.slice(1)]);
  });
  it('keeps each currency sign with the figure after it', async () => {
    const signs = show(350, 667, '$', 10, 'Mono') + show(423, 667, '$', 10, 'Mono');
    assert.deepEqual(
      (await rowsOn(signs + statement(['|2031|2030', 'Sales|1,200|900', 'Costs|(300)|(200)', 'Profit|900|700'])))[0][1],
      'Sales|$ 1,200|$ 900',
    );
  });
  it('is found under the link "Table of Contents"', async () => {
    assert.deepEqual(await rowsOn(show(72, 770, 'Table of Contents', 8) + statement(ASSETS)), [READ]);
  });
  it('is found on a page that lies askew', async () => {
    assert.deepEqual(await rowsOn(`q .9998 .021 -.021 .9998 10 -6 cm ${statement(ASSETS)} Q`), [READ]);
  });
  it('says that a line of figures near it is in no table', async () => {
    const [{ warnings }] = await tablesOn(statement(ASSETS) + statement(['Debts|40|30'], 560));
    assert.deepEqual(warnings, ['the line "Debts 40 30" beside it has figures, and is in no table']);
  });
  it('is joined to the next page unless that has another title', async () => {
    const joined = async (title) =>
      joinTables([
        ...(await tablesOn(titled('Balance Sheets') + statement(ASSETS))),
        ...(await tablesOn(titled(title) + statement(ASSETS), 2)),
      ]).length;
    assert.deepEqual([await joined('Balance Sheets (continued)'), await joined('Cash Flows')], [1, 2]);
  });
});

it('an entry of a bank statement begins with its day, also without an amount', async () => {
  const lines = [
    'Date|Text|Amount',
    '01 Apr|Opening|10.00',
    '02 Apr|Interest for',
    '|the year',
    '03 Apr|Payment|3.00',
    '|Savings',
    '04 Apr|Rent|2.00',
  ];
  const [rows] = await rowsOn(cells(lines) + across([696]));
  assert.deepEqual(rows.slice(2, 4), ['02 Apr|Interest for/the year|', '03 Apr|Payment/Savings|3.00']);
});

it('one boxed row is a table if a caption names it', async () => {
  const row =
    cells(['ODR1|ODR0|LPen|Xen'], [680]) + across([676, 692], 72, 472) + down([72, 172, 272, 372, 472], 676, 692);
  assert.deepEqual(
    [await rowsOn(show(200, 705, 'Table 9. Control register', 10) + row), await rowsOn(row)],
    [[['ODR1|ODR0|LPen|Xen']], []],
  );
});

describe('a total', () => {
  const check = (...lines) => {
    const rows = lines.map((line) => line.split('|'));
    return wrongTotals({ rows, spans: [], headerRows: 1, columns: rows[0].map(() => ({})) }).map(
      ({ message }) => message,
    );
  };
  it('is not checked against percentages', () =>
    assert.deepEqual(check('|A|B', 'Steps|7|2', 'Kept|54%|56%', 'Lost|46%|44%', 'Total claims|117|87'), []));

  it('is not checked across a row in which a footnote stands for a part', () => {
    const rows = ['|A|B|Total', 'Loans|10|20|30', 'Cards|1|2|3', 'Other|4|4|8'];
    assert.deepEqual(check(...rows, 'Firms|(b)|85|150'), []);
    assert.equal(check(...rows, 'Firms||85|150').length, 1);
  });

  it('may be made of subtotals, deductions and rounded parts', () => {
    const lines = [
      '|A|B',
      'Cash|10|20',
      'Stock|5|—',
      'Total current|15|20',
      'Plant|100|90',
      'Less wear|30|20',
      'Net plant|70|70',
      'Total|86|90',
    ];
    assert.deepEqual(check(...lines), []);
  });
  it('is flagged where one figure is off, and where a row is missing', () => {
    assert.deepEqual(check('|A|B', 'Cash|10|20', 'Stock|5|7', 'Total|15|72'), [
      '"Total" under "B" is 72, but its parts add up to 27',
    ]);
    assert.equal(check('|A|B', 'Cash|10|20', 'Stock|5|7', 'Total|45|57').length, 2);
  });
  it('is not asked of rates', () =>
    assert.deepEqual(check('|Sales|Margin', 'North|10|3.5', 'South|5|7.1', 'Total|15|4.7'), []));
  it('is not asked of blank parts, or of a column that opens with a percentage', () => {
    assert.deepEqual(check('|A|B|C', 'North|10||4%', 'South|5||7', 'Total|15|9|5'), []);
  });
  it('is checked along a row too', () => {
    assert.deepEqual(check('|Q1|Q2|Total', 'North|10|20|30', 'South|5|7|21', 'East|1|2|3'), [
      '"South" under "Total" is 21, but its parts add up to 12',
    ]);
  });
});

describe('a workbook', () => {
  it('has numbers for a dash, a debit and a figure with a footnote mark, but not for a power', () => {
    const texts = ['—', '$69.80 DR', '1,410.20 CR', '17.25³', '1,200 (a)', '45-', '10³'];
    assert.deepEqual(
      texts.map((text) => figureCell(text, '.').value),
      [0, -69.8, 1410.2, 17.25, 1200, -45, undefined],
    );
  });
  it('keeps a dash as text where it means that no value is given', () => {
    const dashIn = (...lines) => {
      const rows = lines.map((line) => line.split('|'));
      const dash = typedRows({ rows, headerRows: 1, columns: rows[0] })
        .flat()
        .find((cell) => textOfCell(cell) === '-');
      return dash.value ?? dash;
    };
    assert.equal(dashIn('Symbol|Min|Max', 'IOL|20|-', 'Total|2|5'), '-');
    assert.equal(dashIn('Model|F1', 'Tide (Lee, 2021)|50.30', 'Human|-'), '-');
    assert.equal(dashIn('Rate|Current', '400|36', '1344|-'), '-');
    assert.equal(dashIn('Item|2031', 'Rope|50.30', 'Tar|-'), 0);
    assert.equal(dashIn('Item|Paid', 'Rope|$12.50', 'Tar|-'), 0);
    assert.equal(dashIn('Substance|To air', 'Total Nitrogen|50 000', 'Tar|-'), '-');
    assert.equal(dashIn('Port|Ships', 'Cork|14', 'Leith|-', 'Total|14'), 0);
  });
  it('keeps bits with a footnote star as text', () => {
    const rows = [['Value'], ['000*'], ['1']];
    assert.deepEqual(typedRows({ rows, headerRows: 1, columns: [{}] }), rows);
  });
  it('names a sheet by what tells it from the others', () => {
    const found = {
      file: 'in/AMERICANTIMBER_2031_10K.pdf',
      table: { page: 96, title: 'Consolidated Statements of Cash Flows' },
    };
    assert.deepEqual(
      [sheetName(found, true), sheetName(found, false)],
      ['Cash Flows p96', 'AMERI…_10K Cash Flows p96'],
    );
  });
  it('has the title, units and source above a table, and its warnings below; a title chooses the table', () => {
    const wrong = ASSETS.with(-1, 'Total assets|1,800|900');
    const cli = commandLine({
      'r.pdf': makePdf([titled('Balance Sheets') + statement(wrong), titled('Cash Flows') + statement(ASSETS)]),
    });
    const { stderr } = cli.run('tables', 'r.pdf', '--title', 'balance', '--out', 'r.xlsx');
    assert.match(stderr, /page 1: "Total assets" under "2031" is 1,800, but its parts add up to 1500/);
    const sheets = readXlsx(fs.readFileSync(path.join(cli.folder, 'r.xlsx')));
    assert.deepEqual(Object.keys(sheets), ['Balance Sheets p1']);
    const text = JSON.stringify(sheets['Balance Sheets p1'].rows);
    assert.match(text, /Balance Sheets.*in millions.*r\.pdf, page 1.*2031.*Total assets.*Check: /);
  });
});
