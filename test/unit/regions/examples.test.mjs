import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { commandLine } from '../../support/cli.mjs';
import { makePdf, show } from '../../support/pdf.mjs';

const line = (y, label, value) => show(72, y, label, 10) + show(250, y, value, 10);
const bill = (number, date, total, items = 0) =>
  makePdf([
    show(72, 740, `Rechnung Nr. ${number} vom ${date}`, 12) + line(700, 'Lieferdatum:', '05.03.2031'),
    ...Array(items).fill(line(700, 'Tauwerk', '3,20')),
    line(600 - 20 * items, 'Summe', `${total} EUR`),
  ]);

describe('the command template', () => {
  const cli = commandLine({
    'a.pdf': bill('R-17', '05.03.2031', '1.250,50'),
    'b.pdf': bill('RK-2044', '16.09.2031', '8,79', 2),
  });
  let made = 0;
  const draft = (...flags) => {
    const name = `${made++}.regions.json`;
    const { status, stderr } = cli.run('template', 'a.pdf', ...flags, '--out', name);
    assert.equal(status, 0, stderr);
    const [{ values, warnings }] = cli.json('regions', name, 'b.pdf', '--per-file');
    assert.equal(warnings, undefined);
    return { values, stderr };
  };

  it('gives values as they are printed, if the examples are', () => {
    const { values, stderr } = draft('--field', 'number=R-17', '--field', 'total=1.250,50');
    assert.deepEqual([values, stderr], [{ number: 'RK-2044', total: '8,79' }, '']);
  });

  it('chooses a type and a locale for examples in their plain form', () => {
    assert.deepEqual(draft('--field', 'total=1250.50', '--field', 'day=2031-03-05').values, {
      total: '8.79',
      day: '2031-09-16',
    });
    const { version, locale, regions } = JSON.parse(cli.output('template', 'a.pdf', '--field', 'total=1250.50'));
    assert.deepEqual([version, locale, regions[0].type, regions[0].pages], [2, 'de', 'number', 'last']);
  });

  it('says that a value stands in several places, and takes the label that is named', () => {
    assert.match(
      draft('--field', 'day=05.03.2031').stderr,
      /day: "05.03.2031" stands in 2 places. The one by "vom" on page 1 was chosen, and not by "Lieferdatum"/,
    );
    assert.deepEqual(draft('--field', 'day=05.03.2031', '--label', 'day=liefer'), {
      values: { day: '05.03.2031' },
      stderr: '',
    });
  });

  it('refuses a value that stands nowhere, and a wrong call', () => {
    cli.fails(1, /total: "250,5" stands nowhere/, 'template', 'a.pdf', '--field', 'total=250,5');
    cli.fails(2, /--field takes a name/, 'template', 'a.pdf', '--field', 'total');
    cli.fails(2, /"page" is the name of a built-in column/, 'template', 'a.pdf', '--field', 'page=R-17');
    cli.fails(2, /--field names "a" twice/, 'template', 'a.pdf', '--field', 'a=R-17', '--field', 'a=R-17');
  });
});
