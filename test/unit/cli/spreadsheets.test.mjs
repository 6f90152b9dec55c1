import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { bills } from '../../samples/bills.mjs';
import { orderForm } from '../../samples/form.mjs';
import { table } from '../../samples/typeset.mjs';
import { commandLine } from '../../support/cli.mjs';
import { makePdf, scanPdf, show, textPdf } from '../../support/pdf.mjs';
import { readXlsx, serialDay } from '../../support/xlsx.mjs';

const ruled = (rows, top = 700) =>
  table(
    top,
    [72, 200, 300, 400],
    rows.map((row) => row.split('|')),
  );
const HEAD = 'Name|Code|Share';
const cli = commandLine({
  ...bills(),
  'bills/letter.pdf': textPdf('Dear reader'),
  'risky.pdf': makePdf(ruled([HEAD, '=1+1|007|12.5%', '[a](b)|12|-3%'])),
  'parts.pdf': makePdf([
    show(72, 710, 'Table 1. Old', 10) + ruled([HEAD, 'A|1|2']),
    ruled([HEAD, 'B|3|4']),
    show(80, 700, 'C', 9.5) + show(287, 700, '5', 9.5) + show(387, 700, '6', 9.5),
    show(72, 710, 'Table 2. New', 10) + ruled([HEAD, 'D|7|8']),
  ]),
  'scan.pdf': scanPdf(),
  'any.regions.json': JSON.stringify({ regions: [{ x: 0, y: 0, width: 9, height: 9 }] }),
  'forms/a.pdf': orderForm(),
  'forms/b.pdf': textPdf('No form'),
});
const csvLines = (...args) =>
  cli
    .output(...args, '--format', 'csv', '--no-bom')
    .trimEnd()
    .split('\r\n');
const workbook = (...args) => {
  cli.output(...args, '--out', 'out.xlsx', '--force');
  return readXlsx(cli.read('out.xlsx'));
};

describe('tables', () => {
  it('gives each table with its place, and joins one that runs over pages', () => {
    const parts = cli.json('tables', 'bills/statement.pdf');
    assert.deepEqual(Object.keys(parts[0]), [
      'file',
      'page',
      'box',
      'rows',
      'spans',
      'headerRows',
      'caption',
      'title',
      'units',
      'warnings',
    ]);
    const [whole, ...others] = cli.json('tables', 'bills/statement.pdf', '--join');
    assert.deepEqual([parts.length, others, whole.lastPage, whole.rows.length], [2, [], 2, 37]);
    assert.deepEqual(whole.rows.at(-1).slice(0, 4), ['05/04/2026', 'Mooring fee', '', '102.50']);
  });

  it('drops a repeated head, takes a last row that stands alone, and stops at another caption', () => {
    const names = cli.json('tables', 'parts.pdf', '--join').map(({ rows }) => rows.map(([name]) => name).join());
    assert.deepEqual(names, ['Name,A,B,C', 'Name,D']);
    assert.deepEqual(
      cli.json('tables', 'parts.pdf', '--pages', 'last').map(({ caption }) => caption),
      ['Table 2. New'],
    );
  });

  it('keeps text as text in CSV, Markdown and XLSX', () => {
    assert.deepEqual(csvLines('tables', 'risky.pdf'), ['Name,Code,Share', "'=1+1,007,12.5%", '[a](b),12,-3%']);
    assert.match(cli.output('tables', 'risky.pdf', '--format', 'markdown'), /\| \\\[a\\\]\(b\) \| 12 \|/);
    const { rows, source } = workbook('tables', 'risky.pdf')['risky p1'];
    assert.deepEqual(rows.slice(1), [
      ['=1+1', '007', 0.125],
      ['[a](b)', '12', -0.03],
    ]);
    assert.doesNotMatch(source, /<f>/);
  });

  it('gives a sheet real numbers and dates, as the cells show them to be printed', () => {
    const sheets = workbook('tables', 'bills', '--join');
    assert.deepEqual(sheets['bill-21 p1'].rows[3], ['Ankerkette', 1, 1180, 1180]);
    assert.deepEqual(sheets['statement p1'].rows[1], [serialDay('2026-03-01'), 'Chandlery', 20, null, 480]);
  });

  it('says that a scan needs recognizing, and refuses a wrong call', () => {
    assert.match(cli.run('tables', 'scan.pdf').stderr, /1 page has to be recognized .* there: 1$/m);
    cli.fails(2, /--locale: "xx" is not a known locale/, 'tables', 'risky.pdf', '--locale', 'xx');
  });

  it('gives Markdown its grids', () => {
    assert.match(
      cli.output('text', 'bills/statement.pdf', '--format', 'markdown'),
      /\| 02\/03\/2026 \| Mooring fee \| {2}\| 17\.50 \|/,
    );
  });
});

describe('regions on a mixed folder', () => {
  const SHOP = ['regions', 'bills/shop.regions.json', 'bills'];

  it('gives other files no row, and counts them', () => {
    const { status, stdout, stderr } = cli.run(...SHOP, '--json');
    const rows = JSON.parse(stdout);
    assert.deepEqual(
      rows.map(({ values: { number, date, total } }) => [number, date, total]),
      [
        ['17', '2026-03-03', '277.4'],
        ['21', '2026-04-14', '1626.2'],
        ['22', 'folgt', '128'],
      ],
    );
    assert.deepEqual(
      rows.map(({ warnings }) => warnings),
      [undefined, undefined, ['date: "folgt" is not a date in the locale de']],
    );
    assert.deepEqual(
      [status, stderr],
      [0, 'pdf-loupe: no template matches 2 files: bills/letter.pdf, bills/statement.pdf\n'],
    );
  });

  it("gives a row for each item, after its file's values", () => {
    const lines = csvLines(...SHOP, '--rows');
    assert.deepEqual(lines.slice(0, 2), [
      'file,page,number,date,total,Artikel,Menge,Preis,Betrag',
      'bills/bill-17.pdf,1,17,2026-03-03,277.4,"Tauwerk, 12 mm",40,"3,20","128,00"',
    ]);
    assert.equal(lines.length, 1 + 2 + 6 + 1);
  });

  it('gives each file to the template that matches it, and the rest to one without a match', () => {
    const rows = cli.json('regions', 'bills', 'any.regions.json', 'bills', '--per-file');
    assert.deepEqual(
      rows.map(({ template }) => template),
      ['shop', 'shop', 'shop', 'any', 'bank'],
    );
    assert.equal(rows[4].tables.entries.length, 37);
    cli.fails(2, /would each take every file/, 'regions', 'any.regions.json', 'any.regions.json', 'bills');
    cli.fails(2, /--rows needs a region with "table"/, 'regions', 'any.regions.json', 'bills', '--rows');
  });

  it('writes a workbook with typed values, and a sheet of the items', () => {
    const { Files, Items } = workbook(...SHOP, '--per-file');
    assert.deepEqual(
      Files.rows.slice(2).map((row) => row.slice(1, 4)),
      [
        ['21', serialDay('2026-04-14'), 1626.2],
        ['22', 'folgt', 128],
      ],
    );
    assert.deepEqual(Items.rows[1].slice(5), ['Tauwerk, 12 mm', 40, 3.2, 128]);
  });
});

it('forms gives a row for each file of a folder', () => {
  const [head, ...rows] = csvLines('forms', 'forms');
  assert.match(head, /^file,customer\.name,customer\.code,colour,gift/);
  assert.match(rows.join('\n'), /^forms\/a\.pdf,Example Ltd,,r,false[^\n]*$/);
  assert.equal(cli.json('forms', 'forms')[0].values.gift, false);
  assert.equal(workbook('forms', 'forms').Forms.rows[1][1], 'Example Ltd');
  cli.fails(2, /--set takes one file/, 'forms', 'forms', '--set', 'a=b', '--out', 'x.pdf');
});
