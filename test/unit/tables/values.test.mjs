import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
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
