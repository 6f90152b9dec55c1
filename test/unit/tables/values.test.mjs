import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { typedRows } from '../../../src/formats/sheet';
import { guessDateOrder, parseDate } from '../../../src/tables/values/dates';
import { decimalMarkOf, guessDecimalMark, parseNumber } from '../../../src/tables/values/numbers';
import { seeded } from '../../support/seeded.mjs';

const LOCALES = ['en', 'en-GB', 'en-IN', 'de', 'de-CH', 'fr', 'es', 'pt-BR', 'pl', 'ru', 'sv', 'ja'];

it('numbers are read with their signs and units', () => {
  const read = {
    '1,250.50': '1250.5',
    '(61.50)': '-61.5',
    '61.50-': '-61.5',
    '−$5': '-5',
    'EUR 1 200': '1200',
    '19 %': '19',
    '.5': '0.5',
    100: '100',
    '-0.00': '0',
    '△747': '-747',
    '１２': '12',
  };
  for (const [text, plain] of Object.entries(read)) assert.equal(parseNumber(text, '.')?.plain, plain, text);
  assert.equal(parseNumber('1.250,-', ',').plain, '1250');
  for (const text of ['', '12,50', '1.2.3', '(5', 'INV-2031', '2026-0141', '17.25³', '3 boxes', '12 34'])
    assert.equal(parseNumber(text, '.'), undefined, text);
});

it('a decimal mark, or the order of a date, is guessed only where something shows it', () => {
  assert.deepEqual([['1,250'], ['1,250', '3,5'], ['1.250,00'], ['2.5']].map(guessDecimalMark), [
    undefined,
    ',',
    ',',
    '.',
  ]);
  assert.deepEqual([['03/02/31'], ['03/02/31', '14/02/31'], ['02/14/31']].map(guessDateOrder), [
    undefined,
    'day-first',
    'month-first',
  ]);
});

it('dates are read without a locale where there is one way to', () => {
  for (const text of [
    '2031-02-03',
    '3.2.2031',
    'Feb 3rd, 2031',
    '3 de febrero de 2031',
    'Monday, 3 February 2031',
    '03-FEB-31',
    '2031年2月3日',
  ])
    assert.equal(parseDate(text), '2031-02-03', text);
  for (const text of ['03/02/2031', '30.2.2031', '3 Feb', 'Paid 3 Feb 2031', '1.2.345'])
    assert.equal(parseDate(text), undefined, text);
});

it('what a locale prints is read back', () => {
  const day = fc.date({ min: new Date('1971-01-01'), max: new Date('2069-01-01'), noInvalidDate: true });
  fc.assert(
    fc.property(
      fc.constantFrom(...LOCALES),
      fc.integer(),
      day,
      fc.constantFrom('short', 'medium', 'long'),
      (locale, cents, date, dateStyle) => {
        const amount = new Intl.NumberFormat(locale, { style: 'currency', currency: 'EUR' }).format(cents / 100);
        assert.equal(parseNumber(amount, decimalMarkOf(locale))?.plain, String(cents / 100), amount);
        const printed = new Intl.DateTimeFormat(locale, { dateStyle, timeZone: 'UTC' }).format(date);
        assert.equal(parseDate(printed, locale), date.toISOString().slice(0, 10), `${locale} ${printed}`);
      },
    ),
    seeded(1000),
  );
});

it('an amount may end in the stroke that stands for no paise', () => {
  const read = {
    '₹1,939/-': '1939',
    'Rs. 1,23,456/-': '123456',
    'Rs.500 /-': '500',
    'INR500/-': '500',
    '1,939.50/-': '1939.5',
    '(₹250/-)': '-250',
    '2,000/=': '2000',
  };
  for (const [text, plain] of Object.entries(read)) assert.equal(parseNumber(text, '.')?.plain, plain, text);
  for (const text of ['12/', '12/-5', '/-', '+/-5']) assert.equal(parseNumber(text, '.'), undefined, text);
});

it('a date with a time is read as the day that is printed', () => {
  for (const text of [
    '03.05.2031 14:30',
    '03.05.31, 14.30 Uhr',
    '3. Mai 2031 um 9 Uhr',
    '2031-05-03T08:15:00Z',
    '2031-05-03T23:59:59.123-08:00',
    '2031-05-03 00:15:00 +0530',
    '3 May 2031, 2:05 PM',
    'May 3, 2031 at 2 p.m. EST',
    'Sat, 03 May 2031 08:15:00 GMT+2',
    'Sat May 3 08:15:00 2031',
    '3 mai 2031 à 14h30',
    '14:30 - 03.05.2031',
    '14:30 MAY 3 2031',
    '2031年5月3日 14時30分',
  ])
    assert.equal(parseDate(text), '2031-05-03', text);
  for (const text of ['14:30', '3 May 11 PM', '03.05.2031 25:30', '03.05.2031 14:61', '03/05/2031 14:30', '1:2:2031'])
    assert.equal(parseDate(text), undefined, text);
  assert.equal(parseDate('03/05/2031 14:30', 'en-US'), '2031-03-05');
});

it('a cell with a time keeps it in a workbook', () => {
  for (const text of [
    '05.03.2018 14:30',
    '05.05.2005 05:05',
    '2019-06-10T08:15:00Z',
    '3 May 2031, 2:05 PM',
    '5 May 31 5 PM',
  ]) {
    const rows = [[text], [text]];
    assert.deepEqual(typedRows({ rows, headerRows: 0, columns: [{}] }), rows);
  }
});
