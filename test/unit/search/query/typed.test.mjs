// What people type into the sidebar, as properties of generated inputs.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { search } from '../../../../src/search/search';
import { indexTexts, matching, ranked } from '../../../support/index.mjs';

const SIDEBAR = { loose: true, prefix: true };
const STRICT_LOOSE = { loose: true, readAs: 'query' };
const check = (...args) => fc.assert(fc.property(...args), { seed: 31, numRuns: 40 });

const word = fc.stringMatching(/^[bcdfgklm][aeiou][nprst][aeiou][vwxz]$/);
const digits = (min, max) => fc.stringMatching(new RegExp(`^[1-9][0-9]{${min - 1},${max - 1}}$`));
const pagesOf = (text, query) =>
  search(indexTexts({ a: text }), { query, ...SIDEBAR, hits: 10 })
    .files.at(0)
    ?.passages.map(({ page }) => page) ?? [];

/** The query finds the printed text, and a script's query still does not. */
function findsOnlyLoosely(query, printed) {
  const index = indexTexts({ a: `see ${printed} here`, other: 'see nothing here' });
  assert.deepEqual(matching(index, query, STRICT_LOOSE), ['a'], `${query} in ${printed}`);
  assert.deepEqual(matching(index, query), [], `${query} in ${printed}`);
}

describe('what people type', () => {
  it('finds a file by its pasted path', () => {
    const name = fc.tuple(
      word,
      fc.constantFrom(' ', '-', '_', ' - ', '.', ' & '),
      fc.oneof(word, digits(1, 4), fc.constantFrom('(1)', '[final]', 'v1.2', 'AND', 'Übersicht')),
    );
    const form = fc.constantFrom(
      (path) => path,
      (path) => `./${path}`,
      (path) => `/home/me/${path}#page=2`,
      (path) => `C:\\Users\\${path.replaceAll('/', '\\')}`,
      (path) => path.replaceAll('/', '\\'),
      (path) => `.\\${path.replaceAll('/', '\\')}`,
      (path) => `"${path}"`,
      (path) => `"${path.replaceAll('/', '\\')}"`,
    );
    check(fc.array(name, { minLength: 2, maxLength: 3 }), form, (names, paste) => {
      const path = `${names.map((parts) => parts.join('')).join('/')}.pdf`;
      const index = indexTexts({ [path]: 'text', 'other/file.pdf': 'text' });
      assert.equal(ranked(index, paste(path), SIDEBAR)[0], path);
    });
  });

  it('ranks the page with the sign of a quoted option first', () => {
    check(fc.constantFrom('-', '--', '-X'), word, (sign, name) => {
      const bare = (sign + name).replace(/^-+/, '');
      const text = `${bare} ${bare} and well-${bare}\fa long page that also says to pass ${sign}${name} to it`;
      assert.deepEqual(pagesOf(text, `"${sign}${name}"`), [2, 1]);
    });
  });

  it('finds a long number in any groups, and the reverse', () => {
    const groups = fc.tuple(
      fc.oneof(digits(2, 4), fc.stringMatching(/^[A-Z]{2}\d\d$/)),
      fc.array(digits(3, 5), { minLength: 2, maxLength: 5 }),
    );
    check(groups, fc.constantFrom(' ', '-', '/', '.'), ([first, rest], gap) => {
      const whole = first + rest.join('');
      const printed = [first, ...rest].join(gap);
      findsOnlyLoosely(whole, printed);
      findsOnlyLoosely(printed, whole);
      findsOnlyLoosely(`"${printed}"`, whole);
    });
  });

  it('does not take the numbers on an axis, or a decimal fraction, for a long number', () => {
    assert.deepEqual(matching(indexTexts({ a: '1 2 3 4 5 6 7', b: '1234.567' }), '1234567', STRICT_LOOSE), []);
  });

  it('matches a number and its unit with or without the space, also in a phrase', () => {
    const number = fc.oneof(
      digits(1, 3),
      fc.tuple(digits(1, 2), digits(1, 2)).map((parts) => parts.join('.')),
    );
    check(number, fc.constantFrom('V', 'mA', 'kHz', 'mm', 'GB', 'kbps', 'Ω'), word, (value, unit, before) => {
      for (const [typed, printed] of [
        ['', ' '],
        [' ', ''],
      ]) {
        findsOnlyLoosely(value + typed + unit, value + printed + unit);
        findsOnlyLoosely(`"${before} ${value}${typed}${unit} here"`, `${before} ${value}${printed}${unit}`);
      }
    });
  });

  it('counts a sign before a number in the ranking', () => {
    const space = fc.constantFrom('', ' ');
    check(fc.constantFrom('§', '#', '¶', '€'), digits(1, 3), space, space, (sign, number, typed, printed) => {
      const text = `${number} of ${number}\fa long page that also refers to ${sign}${printed}${number} in passing`;
      assert.deepEqual(pagesOf(text, sign + typed + number), [2, 1]);
    });
  });

  it('takes a star after a dotted number for the numbers below it, also in a phrase', () => {
    check(digits(1, 2), digits(1, 2), digits(1, 2), (a, b, c) => {
      const index = indexTexts({ below: `section ${a}.${b}.${c} holds`, beside: `section ${a}.${b}${c} holds` });
      for (const query of [`${a}.${b}.*`, `section ${a}.${b}.*`, `"section ${a}.${b}.* holds"`])
        assert.deepEqual(matching(index, query, SIDEBAR), ['below']);
    });
  });

  it('takes a star inside a phrase for one word', () => {
    check(fc.uniqueArray(word, { minLength: 3, maxLength: 3 }), ([first, middle, last]) => {
      const index = indexTexts({
        one: `${first} ${middle} ${last}`,
        two: `${first} ${middle} ${middle} ${last}`,
        printed: `${first} * ${last}`,
      });
      assert.deepEqual(matching(index, `"${first} * ${last}"`, SIDEBAR), ['one', 'printed']);
      assert.deepEqual(matching(index, `"${first} * ${last}"`), ['printed']);
    });
  });

  it('reads u for µ before a unit', () => {
    const space = fc.constantFrom('', ' ');
    check(digits(1, 3), fc.constantFrom('A', 'F', 's', 'm'), space, space, (number, unit, typed, printed) => {
      findsOnlyLoosely(`${number}${typed}u${unit}`, `${number}${printed}µ${unit}`);
      findsOnlyLoosely(`${number}${typed}µ${unit}`, `${number}${printed}u${unit}`);
    });
    assert.deepEqual(matching(indexTexts({ a: 'tell us' }), 'µs', STRICT_LOOSE), []);
  });

  it('joins the two ways to write a hexadecimal number', () => {
    check(fc.integer({ min: 0, max: 0xffff }), (value) => {
      const hex = value
        .toString(16)
        .toUpperCase()
        .padStart(value > 0xff ? 4 : 2, '0');
      findsOnlyLoosely(`0x${hex}`, `${hex}h`);
      findsOnlyLoosely(`${hex}h`, `0x${hex}`);
    });
    assert.deepEqual(matching(indexTexts({ a: '0xEAC' }), 'each', STRICT_LOOSE), []);
  });

  it('finds an amount with a decimal comma with or without its thousands', () => {
    check(fc.integer({ min: 100_000, max: 900_000_000 }), (cents) => {
      const grouped = (cents / 100).toLocaleString('de', { minimumFractionDigits: 2 });
      findsOnlyLoosely(grouped.replaceAll('.', ''), grouped);
      findsOnlyLoosely(grouped, grouped.replaceAll('.', ''));
    });
  });

  it('finds a whole amount with zero cents, or with points between its thousands', () => {
    for (const printed of ['12,500.00', '12500.00', '12.500']) findsOnlyLoosely('12500', printed);
  });

  it('finds a name with a raised digit in its plain form, but takes no power for a number', () => {
    findsOnlyLoosely('I²C', 'I2C');
    findsOnlyLoosely('m³', 'm3');
    assert.deepEqual(matching(indexTexts({ a: '102' }), '10²', STRICT_LOOSE), []);
  });

  it('ranks °C before another C', () => {
    assert.deepEqual(pagesOf('C and C and C\fa long page on which it gets as warm as 85 °C', '°C'), [2, 1]);
  });
});
