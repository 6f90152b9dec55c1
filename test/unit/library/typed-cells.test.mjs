import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { typedRows } from '../../../src/formats/sheet';
import { dateCell, numberCell } from '../../../src/formats/typed-cells';
import { toXlsx } from '../../../src/formats/xlsx';
import { readXlsx } from '../../support/xlsx.mjs';
import { DATES, NUMBERS, TEXTS } from '../../samples/printed-cells.mjs';

describe('a cell of a spreadsheet', () => {
  it('is a number in a format that has all that was printed', () => {
    for (const [text, mark, value, format] of NUMBERS)
      assert.deepEqual(numberCell(text, mark), { text, value, format });
  });

  it('is a date in the format in which it was printed', () => {
    for (const [text, iso, format, order] of DATES)
      assert.deepEqual(dateCell(text, iso, order), { text, value: new Date(iso), format });
  });

  it('stays text if its point may part thousands', () => {
    const values = (texts, locale) =>
      typedRows({ rows: texts.map((text) => [text]), headerRows: 0, columns: [0] }, locale).map(
        ([cell]) => cell.value ?? cell,
      );
    assert.deepEqual(values(['3.597', '732']), ['3.597', '732']);
    assert.deepEqual(values(['3.597', '732'], 'de'), [3597, 732]);
    assert.deepEqual(values(['3.597', '732', '0.5']), [3.597, 732, 0.5]);
  });

  it('has the scale of its column where only some rows print the percent sign', () => {
    const cells = (...texts) => typedRows({ rows: texts.map((text) => [text]), headerRows: 0, columns: [0] }).flat();
    const values = (...texts) => cells(...texts).map(({ value }) => value);
    assert.deepEqual(values('25 %', '24', '(7)%'), [25, 24, -7]);
    assert.equal(cells('25%', '24')[0].format, '0\\%');
    const accounts = { rows: [['2023'], ['25%'], ['—'], ['7%']], headerRows: 1, columns: [0] };
    assert.deepEqual(
      typedRows(accounts)
        .slice(1)
        .map(([{ value }]) => value),
      [0.25, 0, 0.07],
    );
    assert.deepEqual(values('1,200', '7%'), [1200, 0.07]);
  });

  it('is 0 in a column of only dashes among the figures of accounts, but not in one of notes', () => {
    const rows = [
      ['', 'Note', '2023', '2022'],
      ['Sales', '-', '12', '-'],
      ['Total', '-', '12', '-'],
    ];
    const [, sales] = typedRows({ rows, headerRows: 1, columns: [0, 1, 2, 3] });
    assert.deepEqual(
      sales.map((cell) => cell.value ?? cell),
      ['Sales', '-', 12, 0],
    );
  });

  it('has one scale for the percentages of all columns', () => {
    const rows = [
      ['(6.4)%', '(16.6)%'],
      ['2.0%', '15.6'],
    ];
    const typed = typedRows({ rows, headerRows: 0, columns: [0, 1] });
    assert.deepEqual(
      typed[0].map(({ value }) => value),
      [-6.4, -16.6],
    );
  });

  it('stays text in a column of hexadecimal numbers', () => {
    const rows = ['16', '17', '18', '19', '1A', '20'].map((text) => [text]);
    assert.deepEqual(typedRows({ rows, headerRows: 0, columns: [0] }), rows);
  });

  it('keeps the sign for an unreadable character', async () => {
    const rows = [['10 k\ufffd']];
    assert.deepEqual(readXlsx(await toXlsx([{ name: 'one', rows, headerRows: 0 }])).one.rows, rows);
  });

  it('stays text where something would be lost', () => {
    for (const text of TEXTS) assert.equal(numberCell(text, '.'), text);
    for (const [text, iso] of [
      ['28.02.1900', '1900-02-28'],
      ['4 July 1776', '1776-07-04'],
      ['3rd May 2031', '2031-05-03'],
    ])
      assert.equal(dateCell(text, iso), text);
  });
});
