import assert from 'node:assert/strict';
import { it } from 'node:test';
import { show } from '../../../support/pdf.mjs';
import { textOf } from '../../../support/read.mjs';

it('a list with hanging bullets is read before the column beside it, as on the front page of a datasheet', async () => {
  const items = Array.from({ length: 8 }, (_, i) => `Feature ${i}`);
  const text = Array.from({ length: 8 }, (_, i) => `the line ${i} of its description`);
  const list = items.map((item, i) => show(72, 700 - 14 * i, '•', 10) + show(90, 700 - 14 * i, item, 10)).join('');
  const column = text.map((line, i) => show(320, 700 - 14 * i, line, 10)).join('');
  // The gap after the bullets goes on below the columns, and so is the longer gutter.
  const below =
    show(72, 570, '•', 10) +
    show(90, 570, 'A last item that is so long that it runs under both of the columns above it', 10);
  const read = (await textOf(list + column + below)).split(/\n+/);
  assert.deepEqual(read.slice(0, 16), [...items.map((item) => `• ${item}`), ...text]);
});
