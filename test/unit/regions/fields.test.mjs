import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { readForm } from '../../../src/pdf/metadata/form';
import { parseTemplate } from '../../../src/regions/template';
import { orderForm } from '../../samples/form.mjs';
import { show } from '../../support/pdf.mjs';
import { withDocument } from '../../support/read.mjs';
import { drawOn, rowsOf } from '../../support/regions.mjs';
import { brief, cells } from '../tables/typed.mjs';

/** For each row: its page, its first value, and its warnings. */
const read = async (pdf, region, locale) =>
  (await rowsOf(pdf, [region], locale)).map(({ page, values, doubts }) => [
    page,
    values[0],
    ...doubts.map(({ message }) => message),
  ]);

describe('a region with an anchor', () => {
  const TOTAL = { pages: '1', x: 170, y: 596, width: 80, height: 14, anchor: { text: 'Total:', x: 80, y: 600 } };
  const line = (y, label, value, x = 80) => show(x, y, label, 10) + show(x + 100, y, value, 10);

  it('moves with its label, whatever its case and colon', async () => {
    assert.deepEqual(await read(line(600, 'Rope', '10') + line(500, 'TOTAL', '60', 95), TOTAL), [[1, '60']]);
  });
  it('prefers the label that stands alone, and then that in its old column', async () => {
    const others =
      line(600, 'Subtotal', '1') +
      line(590, 'Total weight', '2') +
      line(580, 'Net total', '3', 63) +
      line(610, 'Total', '4', 300);
    assert.deepEqual(await read(others + line(300, 'Total', '60'), TOTAL), [[1, '60']]);
  });
  it('is found on a later page, and stays in the row of its own', async () => {
    assert.deepEqual(await read([line(600, 'Total', '4', 300), line(700, 'Total', '60')], TOTAL), [
      [1, '60', 'it was found on page 2'],
    ]);
  });
  it('on all pages has a value on those with its label', async () => {
    const pages = [line(600, 'Total', '1'), line(600, 'Rope', '2'), line(400, 'Total', '3')];
    assert.deepEqual(await read(pages, { ...TOTAL, pages: 'all' }), [
      [1, '1'],
      [2, null],
      [3, '3'],
    ]);
  });
  it('has no value and a warning without its label', async () => {
    assert.deepEqual(await read(line(600, 'Rope', '10'), TOTAL), [[1, '', 'its label "Total:" was not found']]);
  });
  it('is proposed: the label before it, or above it, and never a figure', async () => {
    const content =
      line(700, 'Amount due:', '60') +
      show(180, 650, 'Order date', 10) +
      line(636, '2031', 'May') +
      show(80, 600, 'No:17', 10) +
      line(500, '12', '60');
    const boxes = [
      [170, 696, 250, 710],
      [170, 632, 250, 645],
      [95.5, 596, 150, 610],
      [170, 496, 250, 510],
    ];
    assert.deepEqual(await Promise.all(boxes.map(async (box) => (await drawOn(content, box)).anchor)), [
      { text: 'Amount due', x: 80, y: 700 },
      { text: 'Order date', x: 180, y: 650 },
      { text: 'No', x: 80, y: 600 },
      undefined,
    ]);
  });
});

describe('a value', () => {
  const valueOf = async (text, keys, locale) =>
    (await read(show(80, 700, text, 10), { x: 70, y: 690, width: 300, height: 30, ...keys }, locale))[0].slice(1);

  it('is the first group of its pattern, or the whole match', async () => {
    assert.deepEqual(await valueOf('No. 17 of 20', { pattern: 'of (\\d+)' }), ['20']);
    assert.deepEqual(await valueOf('No. 17 of 20', { pattern: '\\d+' }), ['17']);
    assert.deepEqual(await valueOf('none', { pattern: '\\d+' }), ['', 'its pattern does not match "none"']);
  });
  it('is a number or a date as the locale prints them, or stays with a warning', async () => {
    assert.deepEqual(await valueOf('EUR 1.250,50', { type: 'number' }, 'de'), ['1250.5']);
    assert.deepEqual(await valueOf('1,250.50', { type: 'number' }, 'de'), [
      '1,250.50',
      '"1,250.50" is not a number in the locale de',
    ]);
    assert.deepEqual(await valueOf('03/02/2031', { type: 'date' }, 'fr'), ['2031-02-03']);
    assert.match((await valueOf('03/02/2031', { type: 'date' }))[1], /give the template a locale/);
  });
  it("is that of the form's field under it", async () => {
    const fields = await withDocument(orderForm(), async (pdf) => (await readForm(pdf)).fields);
    const over = (name) =>
      (([x, y, right, top]) => ({ x, y, width: right - x, height: top - y, minOverlap: 0.5 }))(
        fields.find((field) => field.name === name).box,
      );
    assert.deepEqual((await rowsOf(orderForm(), ['customer.name', 'colour', 'gift'].map(over)))[0].values, [
      'Example Ltd',
      'Red',
      'false',
    ]);
  });
});

describe('a table region', () => {
  const TABLE = { x: 70, y: 672, width: 400, height: 38, minOverlap: 0.5, table: true };
  const ITEMS = ['Item|Count|Price|Sum', 'Rope|2|3.00|6.00', 'Oar|1|9.00|9.00', 'Flag|4|1.00|4.00', 'Sail|1|7.00|7.00'];
  const tablesOf = async (pages, keys) =>
    (await rowsOf(pages, [{ ...TABLE, ...keys }])).map(({ tables }) => brief(tables.get(0)));
  const withTotal = (count) => cells([...ITEMS.slice(0, count), '||Total|26.00']);

  it('grows over the items, and not over the total', async () =>
    assert.deepEqual(await tablesOf(withTotal(5)), [ITEMS]));
  it('does not grow if it is told not to', async () =>
    assert.deepEqual(await tablesOf(withTotal(5), { grow: false }), [ITEMS.slice(0, 3)]));
  it('does not grow over a gap', async () => {
    assert.deepEqual(await tablesOf(cells(ITEMS, [700, 688, 676, 651, 639])), [ITEMS.slice(0, 3)]);
  });
  it('grows up where a page begins with items', async () => {
    assert.deepEqual(await tablesOf(cells(ITEMS, [724, 712, 700, 688, 676])), [ITEMS]);
  });
  it('with "grow" ends at the last item, and goes on over pages', async () => {
    assert.deepEqual(await tablesOf(withTotal(2), { grow: true }), [ITEMS.slice(0, 2)]);
    assert.deepEqual(
      await tablesOf([cells(ITEMS.slice(0, 3)), cells([ITEMS[0], ...ITEMS.slice(3)])], { grow: true, pages: '1' }),
      [ITEMS],
    );
  });
  it('keeps a column that one page leaves empty, with or without a head', async () => {
    const [out, paid] = [
      ['A|1||9', 'B|2||8'],
      ['C||3|7', 'D||4|6'],
    ];
    assert.deepEqual((await tablesOf([cells(['Day|Out|In|Left', ...out]), cells(paid)]))[1], paid);
    assert.deepEqual(await tablesOf([cells(out), cells(paid)]), [out, paid]);
  });
  it('takes its column edges from the template', async () => {
    assert.deepEqual(await tablesOf(cells(['12 AB|x', '34 CD|y']), { columns: [95, 300] }), [['12|AB x|', '34|CD y|']]);
  });
});

it('a bad key, pattern or locale is refused by name', () => {
  const having = (keys, scope) => () =>
    parseTemplate(JSON.stringify({ ...scope, regions: [{ x: 0, y: 0, width: 1, height: 1, ...keys }] }));
  assert.throws(having({ pattern: '(' }), /regions\[0\]\.pattern: the regular expression is wrong/);
  assert.throws(having({ type: 'money' }), /regions\[0\]\.type: it must be one of text, number, date/);
  assert.throws(having({ anchor: { text: 'Total' } }), /regions\[0\]\.anchor\.x: it is missing/);
  assert.throws(having({ columns: [9] }), /regions\[0\]: it has "columns", but is not a "table"/);
  assert.throws(having({ patern: 'a' }), /regions\[0\]\.patern: .* did you mean "pattern"/);
  assert.throws(having({ whole_words: true }), /did you mean "wholeWords"/);
  assert.throws(having({}, { locale: 'german' }), /locale: "german" is not a known locale/);
  assert.throws(having({}, { match: '/(/' }), /match: the regular expression is wrong/);
  assert.throws(having({}, { mach: 'Bank' }), /mach: .* did you mean "match"/);
  assert.doesNotThrow(having({ column: 'B', note: 'mine' }, { batch: 'May' }));
});
