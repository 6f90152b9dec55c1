// An invoice's references, with a contact beside them that is no column of theirs.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { show } from '../../support/pdf.mjs';
import { textOf } from '../../support/read.mjs';
import { at, brief, level, tablesOn } from './typed.mjs';

const REFERENCES = ['Invoice date|5 May', 'Order|BC543', 'Contract|Welcome pack', 'Carrier|Tide Lines', 'Port|Brest'];
const CONTACT = ['Sales contact', 'Harbour office', 'Quay seven', 'Leith docks'];
const references = (rows = REFERENCES, font = 'U') =>
  rows.map((row, i) => show(72, 700 - 17 * i, row.split('|')[0], 10, font) + at(180, 700 - 17 * i, row.split('|')[1]));
const contact = (leading = 11.5) => CONTACT.map((text, i) => at(360, 700 - leading * i, text));
const briefly = async (content) => (await tablesOn(content)).map(brief);
const linesOf = async (content) => (await textOf(content)).split(/\n+/);
const spaced = (rows) => rows.map((row) => row.replace('|', ' '));

describe('a block with its own line spacing, painted after a table', () => {
  const content = references().join('') + contact().join('');

  it('is no column of it', async () => assert.deepEqual(await briefly(content), [REFERENCES]));

  it('is read after it', async () => assert.deepEqual(await linesOf(content), [...spaced(REFERENCES), ...CONTACT]));

  it("is read after it, where the table's gutter goes on into one below", async () => {
    const rows = ['Terms of payment are thirty days|', ...REFERENCES.slice(1)];
    const items = Array.from(
      { length: 9 },
      (_, i) => at(72, 590 - 14 * i, 'Rope') + at(180, 590 - 14 * i, 'w'.repeat(60)),
    );
    const lines = await linesOf(references(rows).join('') + contact().join('') + items.join(''));
    assert.deepEqual(lines.slice(1, 9), [...spaced(REFERENCES.slice(1)), ...CONTACT]);
  });

  it('is a column if its lines are level with the rows, or a rule runs across both', async () => {
    const widths = async (page) => (await tablesOn(page)).map(({ columns }) => columns.length);
    assert.deepEqual(await widths(references().join('') + contact(17).join('')), [3]);
    assert.deepEqual(await widths(content + level(696)), [3]);
  });
});

describe('a table of labels and values', () => {
  it('keeps the row whose label comes close to its value', async () => {
    const rows = REFERENCES.with(1, 'Conditions of pay go|30% on order and the rest in a month');
    assert.deepEqual(await briefly(references(rows).join('')), [rows]);
  });

  it('has no head if every label is bold and every value plain', async () => {
    const [{ headerRows }] = await tablesOn(references(REFERENCES, 'Bold').join(''));
    assert.equal(headerRows, 0);
  });

  it('has no title in the last lines of an address', async () => {
    const address = at(72, 744, 'Quay Street 15', 12) + at(72, 730, '69876 Frankfurt', 12);
    const [{ title }] = await tablesOn(address + references().join(''));
    assert.equal(title, null);
  });
});

describe('a list of names in the columns of a page', () => {
  const people = (x, names) => names.map((name, i) => at(x, 700 - 12 * i, name)).join('');
  const left = people(72, ['Ann Reed', 'Harbour master', 'Bo Lund', 'Pilot', 'Cy Hart', 'Lock keeper']);
  const right = people(250, ['Di Moss', 'Clerk', 'Ed Ray', 'Diver', 'Flo Webb', 'Surveyor']);
  const rest = [400, 388, 376].map((y) => at(72, y, 'Warden of the outer harbour')).join('');

  it('is no table where two columns happen to be level', async () => {
    assert.deepEqual(await briefly(left + rest + right), []);
    assert.equal((await briefly(left + right + rest)).length, 1);
  });
});
